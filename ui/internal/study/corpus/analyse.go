package corpus

import (
	"cmp"
	"context"
	"sync"

	"reprise/analysis"
	"reprise/ui/internal/study/layer"
	"reprise/ui/internal/study/recording"
)

// Analyse finds the facts of a recording, with the default settings. Its letters are capitals on every level.
func Analyse(ctx context.Context, path string) (f Facts, err error) {
	r, err := recording.Open(ctx, path, false)
	if err != nil {
		return f, err
	}
	defer r.Close()
	f, err = analyse(ctx, r)
	return f, r.Blame(err)
}

func analyse(ctx context.Context, r *recording.Recording) (f Facts, err error) {
	source := &decodedOnce{Source: r.Audio}
	defer source.release()
	piece, err := analysis.Analyze(ctx, source, nil)
	if err != nil {
		return f, err
	}
	outline, outlineErr := piece.Outline(ctx, analysis.Grain{})
	keys, keysErr := piece.Keys(ctx)
	beats, beatsErr := piece.Beats(ctx)
	summary, summaryErr := piece.Summarize(ctx, analysis.Defaults())
	hash, hashErr := recording.Hash(ctx, r.Path)
	f = Facts{
		Title: r.Title(), SHA256: hash, Duration: piece.Duration(), Form: outline.Form, Keys: keys,
		Beats: layer.BeatsOf(beats), Thumbnail: recording.Spans(summary.Excerpts), Warnings: r.Audio.Warnings(),
	}
	for level, name := range layer.LevelNames {
		for _, part := range outline.Level(name) {
			f.Sections.Sections = append(f.Sections.Sections, layer.Section{Section: part.Section, Level: level, Name: part.Name})
		}
	}
	layer.Sort(f.Sections.Sections)
	return f, cmp.Or(outlineErr, keysErr, beatsErr, summaryErr, hashErr)
}

// decodedOnce keeps the first minutes of a recording's samples, and so all of a song's, for the three times that they are read.
// It is read by one caller at a time.
type decodedOnce struct {
	analysis.Source
	rate   int // of the samples, once they are whole
	blocks []*block
	length int
}

type block [1 << 16]float32

// mostBlocks hold 12 minutes in 64 MB.
const mostBlocks = 244

var spareBlocks = sync.Pool{New: func() any { return new(block) }}

func (d *decodedOnce) Mono(ctx context.Context, rate int, yield func([]float32) error) error {
	if rate == d.rate {
		for i, b := range d.blocks {
			if err := cmp.Or(ctx.Err(), yield(b[:min(len(b), d.length-i*len(b))])); err != nil {
				return err
			}
		}
		return nil
	} else if d.length > 0 {
		return d.Source.Mono(ctx, rate, yield)
	}
	err := d.Source.Mono(ctx, rate, func(samples []float32) error {
		d.keep(samples)
		return yield(samples)
	})
	if err == nil && len(d.blocks) < mostBlocks {
		d.rate = rate
	} else {
		d.release()
	}
	return err
}

func (d *decodedOnce) keep(samples []float32) {
	for len(samples) > 0 && len(d.blocks) < mostBlocks {
		at := d.length % len(block{})
		if at == 0 {
			d.blocks = append(d.blocks, spareBlocks.Get().(*block))
		}
		n := copy(d.blocks[len(d.blocks)-1][at:], samples)
		samples, d.length = samples[n:], d.length+n
	}
}

func (d *decodedOnce) release() {
	for _, b := range d.blocks {
		spareBlocks.Put(b)
	}
	d.blocks, d.rate = nil, 0
}
