package ffmpeg

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"sync"
	"sync/atomic"

	"reprise/audio/internal/codec"
	"reprise/audio/internal/pcm"
)

// ErrMissing says that there is no ffmpeg on the PATH, or in the usual folders.
var ErrMissing = errors.New("ffmpeg is not on the PATH")

var (
	samples    = pcm.Encoding{Bytes: 4, Float: true}
	spoolEarly atomic.Bool
)

// SpoolEarly says that this program plays what it opens. From now on the first
// scan of a file fills its spool, so that playback can start anywhere at once.
func SpoolEarly() { spoolEarly.Store(true) }

type decoder struct {
	program, path string
	plan          plan
	tracks        []stream
	track         int  // the index of the one that is decoded
	alone         bool // whether it is the only stream, so that it must last as long as the file
	format        codec.Format
	warnings      *codec.Warnings
	claimed       int64 // frames, by the container; 0 if it does not know
	length        atomic.Int64
	life          context.Context
	end           context.CancelFunc
	busy          sync.WaitGroup // counts processes and the spool's goroutine

	mu    sync.Mutex
	first *process // started by Open, and waiting for the first reader
	spool *spool
}

// Open starts to decode a sound track of the regular file f, which is at path.
// Tracks count from 1, and 0 is the default one.
func Open(ctx context.Context, path string, f codec.File, track int) (codec.Decoder, error) {
	program, err := find()
	if err != nil {
		return nil, err
	}
	if path, err = filepath.Abs(path); err != nil {
		return nil, err
	}
	d := &decoder{program: program, path: path, warnings: f.Warnings}
	d.life, d.end = context.WithCancel(context.Background())
	if err := d.begin(ctx, track); err != nil {
		d.end()
		return nil, err
	}
	if endsInsideOggPage(f) {
		f.Warnings.Add(codec.CutOff)
	}
	d.format = d.first.format
	var chosen stream
	if d.track < len(d.tracks) { // or else the log has another form
		chosen = d.tracks[d.track]
	}
	seconds, trusted := d.first.report.describe(&d.format, chosen)
	frames := int64(seconds * float64(d.format.Rate))
	if trusted {
		d.claimed = frames
	} else if frames > codec.MaxFrames(d.format.Rate) {
		frames = 0 // a guess is no ground for refusal
	}
	d.length.Store(frames)
	return d, nil
}

// begin starts the first process. It tries the first sound track, which suits most
// files, and starts again if the log shows a picture or another track to be the right one.
func (d *decoder) begin(ctx context.Context, number int) (err error) {
	log := newReport(d.warnings)
	d.first, err = start(ctx, d.life, d.program, d.path, plan{}, log)
	c := log.input()
	if d.tracks, d.alone = c.all("Audio"), len(c.all("")) <= 1; len(d.tracks) == 0 && (err != nil || number <= 1) {
		return err
	}
	var refusal error
	d.track, refusal = c.choose(number)
	isVideo := len(c.all("Video")) > 0
	if d.track == 0 && !isVideo && refusal == nil {
		return err
	}
	if d.first != nil {
		d.first.stop()
	}
	if refusal != nil {
		return refusal
	}
	if d.plan = (plan{index: d.tracks[d.track].index, clocked: isVideo}); isVideo {
		d.plan.lead = measureLead(ctx, d.program, d.path, c, d.tracks[d.track])
	}
	d.first, err = start(ctx, d.life, d.program, d.path, d.plan, newReport(d.warnings))
	return err
}

// Tracks describes the sound tracks of a decoder that Open has returned, and says which it decodes, counting from 1.
func Tracks(of codec.Decoder) (names []string, open int) {
	d, ok := of.(*decoder)
	if !ok {
		return nil, 1
	}
	for _, track := range d.tracks {
		names = append(names, track.name())
	}
	return names, d.track + 1
}

func (d *decoder) Format() codec.Format { return d.format }
func (d *decoder) Length() int64        { return d.length.Load() }
func (d *decoder) frameBytes() int64    { return int64(d.format.Channels * samples.Bytes) }

// finish records the exact length, once a process has met the end.
func (d *decoder) finish(bytes int64, log *report) {
	frames := bytes / d.frameBytes()
	d.length.Store(frames)
	if !d.alone && !log.sawTornPacket() { // the claim is that of the longest stream
		return
	}
	missing := d.claimed - frames
	if missing > max(int64(2*d.format.Rate), d.claimed/50) && !slices.Contains(d.warnings.List(), string(codec.Corrupt)) {
		d.warnings.Add(codec.CutOff)
	}
}

// process returns a process at the first sample, which ends with ctx or the
// decoder, and the function that ends it sooner.
func (d *decoder) process(ctx context.Context) (p *process, release func(), err error) {
	d.mu.Lock()
	if d.life.Err() != nil {
		d.mu.Unlock()
		return nil, nil, os.ErrClosed
	}
	p, d.first = d.first, nil
	d.busy.Add(1)
	d.mu.Unlock()
	if p == nil {
		if p, err = start(ctx, d.life, d.program, d.path, d.plan, newReport(d.warnings)); err != nil {
			d.busy.Done()
			return nil, nil, err
		}
	}
	stop := sync.OnceFunc(func() {
		p.stop()
		d.busy.Done()
	})
	forgetCaller, forgetDecoder := context.AfterFunc(ctx, stop), context.AfterFunc(d.life, stop)
	release = func() {
		forgetCaller()
		forgetDecoder()
		stop()
	}
	if p.format.Rate != d.format.Rate || p.format.Channels != d.format.Channels {
		release()
		return nil, nil, errors.New("the file changed while it was open; open it again")
	}
	return p, release, nil
}

// spooled returns the spool, which it starts if asked to; nil if there is none.
func (d *decoder) spooled(start bool) *spool {
	d.mu.Lock()
	defer d.mu.Unlock()
	if d.spool == nil && start && d.life.Err() == nil {
		s := newSpool()
		d.spool = s
		d.busy.Go(func() { s.fill(d) })
	}
	return d.spool
}

func (d *decoder) Reach(ctx context.Context, frames int64) (int64, error) {
	if frames <= 0 {
		return 0, nil
	}
	r := d.NewReader(ctx, codec.Listen)
	defer r.Close()
	frames = min(frames, codec.MaxFrames(d.format.Rate)+1)
	n, err := r.Read(make([]float64, d.format.Channels), frames-1)
	if n == 0 {
		frames = d.Length()
	}
	return frames, err
}

func (d *decoder) NewReader(ctx context.Context, use codec.Use) codec.Reader {
	return &reader{d: d, ctx: ctx, spool: d.spooled(use == codec.Listen || spoolEarly.Load())}
}

func (d *decoder) Close() {
	d.mu.Lock()
	d.end()
	first, s := d.first, d.spool
	d.first = nil
	d.mu.Unlock()
	if first != nil {
		first.stop()
	}
	d.busy.Wait()
	if s != nil {
		s.remove()
	}
}
