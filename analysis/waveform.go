package analysis

import (
	"context"
	"math"
	"slices"
	"sync"

	"reprise/analysis/internal/dsp"
)

const (
	blockSamples = 256  // that are summed up together
	pageBlocks   = 1024 // that are read together
	pageSamples  = pageBlocks * blockSamples
)

// Waveform gives a recording's outline at any zoom, from the whole down to its
// samples. Wide views come from a summary of about 7 MB an hour, whose parts
// are read when they first come into view, and are kept even if that call is
// cancelled. It is safe for concurrent use.
type Waveform struct {
	src   Seeker
	mu    sync.Mutex
	pages map[int64][]Swing // of blocks; fewer than pageBlocks at the end of the recording
	end   int64             // a page from which on there is nothing
}

// Swing is the lowest and the highest value that the signal takes in some
// stretch, and its RMS there. Full scale is ±1. Beyond the end all are NaN.
type Swing struct{ Low, High, RMS float32 }

// NewWaveform returns the waveform of a recording. It reads nothing yet.
func NewWaveform(src Seeker) *Waveform {
	return &Waveform{src: src, pages: map[int64][]Swing{}, end: math.MaxInt64}
}

// Swings returns the swing in each of width equal parts of a span. Close up,
// the samples are joined by straight lines, so that neighbouring swings touch.
func (w *Waveform) Swings(ctx context.Context, span Span, width int) ([]Swing, error) {
	if err := checkView(span, width); err != nil {
		return nil, err
	}
	rate, nan := float64(w.src.Rate()), float32(math.NaN())
	from, step := span.Start*rate, (span.End-span.Start)*rate/float64(width)
	swings := make([]Swing, width)
	for x := range swings {
		swings[x] = Swing{nan, nan, nan}
	}
	fill := w.fromPages
	if step < 2*blockSamples {
		fill = w.fromSamples
	}
	if err := fill(ctx, swings, from, step); err != nil {
		return nil, err
	}
	return swings, nil
}

// fromSamples fills swings that begin at a sample and are step samples long.
func (w *Waveform) fromSamples(ctx context.Context, swings []Swing, from, step float64) error {
	starts := make([]int64, len(swings))
	for x := range starts {
		starts[x] = int64(from + step*float64(x))
	}
	return visit(ctx, w.src, starts, int(step)+3, func() func(int, []float32) {
		return func(x int, samples []float32) {
			if len(samples) == 0 {
				return
			}
			line := func(at float64) float32 {
				a, b := samples[min(int(at), len(samples)-1)], samples[min(int(at)+1, len(samples)-1)]
				return a + float32(at-math.Floor(at))*(b-a)
			}
			left := from + step*float64(x) - float64(starts[x])
			a, b := line(left), line(left+step)
			s := Swing{min(a, b), max(a, b), float32(math.Abs(float64(a+b) / 2))}
			if inner := samples[1:min(len(samples), int(left+step)+1)]; len(inner) > 0 {
				core := swingOf(inner)
				s = Swing{min(s.Low, core.Low), max(s.High, core.High), core.RMS}
			}
			swings[x] = s
		}
	})
}

func swingOf(samples []float32) Swing {
	s := Swing{samples[0], samples[0], dsp.RMS(samples)}
	for _, v := range samples {
		if v < s.Low {
			s.Low = v
		} else if v > s.High {
			s.High = v
		}
	}
	return s
}

// fromPages is fromSamples for long swings, each of which takes the blocks whose middles it holds.
func (w *Waveform) fromPages(ctx context.Context, swings []Swing, from, step float64) error {
	block := func(x int) int64 { return int64((from+step*float64(x))/blockSamples + 0.5) }
	first := block(0) / pageBlocks
	pages, err := w.read(ctx, first, block(len(swings))/pageBlocks)
	if err != nil {
		return err
	}
	for x := range swings {
		all, count := Swing{Low: math.MaxFloat32, High: -math.MaxFloat32}, 0
		for b, end := block(x)-first*pageBlocks, block(x+1)-first*pageBlocks; b < end; b++ {
			if b/pageBlocks >= int64(len(pages)) || b%pageBlocks >= int64(len(pages[b/pageBlocks])) {
				break
			}
			s := pages[b/pageBlocks][b%pageBlocks]
			all, count = Swing{min(all.Low, s.Low), max(all.High, s.High), all.RMS + s.RMS*s.RMS}, count+1
		}
		if count > 0 {
			all.RMS = float32(math.Sqrt(float64(all.RMS) / float64(count)))
			swings[x] = all
		}
	}
	return nil
}

// read returns the pages from first to last, as far as the recording has them.
func (w *Waveform) read(ctx context.Context, first, last int64) (pages [][]Swing, err error) {
	var starts []int64
	w.mu.Lock()
	for p := first; p <= last && p < w.end; p++ {
		if w.pages[p] == nil {
			starts = append(starts, p*pageSamples)
		}
	}
	w.mu.Unlock()
	err = visit(ctx, w.src, starts, pageSamples, func() func(int, []float32) {
		return func(i int, samples []float32) {
			page := make([]Swing, 0, (len(samples)+blockSamples-1)/blockSamples)
			for block := range slices.Chunk(samples, blockSamples) {
				page = append(page, swingOf(block))
			}
			w.mu.Lock()
			defer w.mu.Unlock()
			if p := starts[i] / pageSamples; len(page) > 0 {
				w.pages[p] = page
			} else {
				w.end = min(w.end, p)
			}
		}
	})
	w.mu.Lock()
	defer w.mu.Unlock()
	for p := first; p <= last && p < w.end; p++ {
		pages = append(pages, w.pages[p])
	}
	return pages, err
}
