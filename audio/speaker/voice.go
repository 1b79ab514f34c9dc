package speaker

import (
	"context"
	"errors"
	"io"
	"io/fs"
	"math"
	"slices"
	"sync/atomic"
	"time"

	"reprise/audio"
	"reprise/audio/internal/mix"
	"reprise/audio/internal/pcm"
	"reprise/audio/internal/stretch"
)

const (
	edgeFade  = 15 * time.Millisecond  // takes the click out of a start or a stop
	crossFade = 250 * time.Millisecond // between parts

	chunkFrames = rate / 50
	chunksAhead = 50  // a second, to ride out a slow disk
	keptMarks   = 200 // more than the buffers between here and the ear can hold
)

// A chunk is decoded sound that waits to be played.
type chunk struct {
	samples []float64
	begins  *mix.Stereo // the pass over the parts that starts with it, if one does
}

// A lap is one pass over the parts.
type lap struct {
	*mix.Stereo
	first float64 // its first frame, counted over all laps
}

// A run is sound that comes from one lap at one speed.
type run struct {
	stretch.Block
	lap lap
}

// time returns the time in the recording of one of the run's frames.
func (r run) time(frame float64) float64 { return r.lap.Locate(r.From + frame*r.Speed - r.lap.first) }

// A mark says that from a frame of the output on, a run was played.
type mark struct {
	output int64
	run    // whose samples are gone, but for their number
}

// A voice is one call of Play or Switch. A goroutine decodes its chunks ahead, lap after
// lap, so that a loop has no gap and the sound card never waits for a file.
// They are stretched only as they are played, so that a new speed is heard at once.
type voice struct {
	chunks  chan chunk
	cancel  context.CancelFunc
	decoded atomic.Bool // whether chunks is closed
	err     error       // valid once chunks is closed

	// The rest belongs to the speaker's lock.
	start     float64 // seconds in the recording
	stretcher *stretch.Stretcher
	fed       float64 // frames given to the stretcher
	drained   bool    // whether those are all
	laps      []lap   // the one that is playing, and those that have been fed since
	current   stretch.Block
	played    int // frames
	marks     []mark
	end       int64 // the output frame after its last; 0 until that is known
	fadeLeft  int   // frames until a stopped voice is silent
	trim      float64

	// After a Switch, the voice that it relieves is heard until this one has caught up.
	relieves *voice
	behind   int64 // the output frame that it has got to
	fadeIn   int   // frames until it is at full strength
}

// newVoice returns a voice that plays the first parts once, and then the later ones again and again.
func newVoice(r *audio.Recording, first, later []audio.Span, trim float64) *voice {
	ctx, cancel := context.WithCancel(context.Background())
	v := &voice{chunks: make(chan chunk, chunksAhead), cancel: cancel, start: max(0, first[0].Start), trim: trim, stretcher: stretch.New(rate, 2)}
	parts, later := slices.Clone(first), slices.Clone(later)
	go func() {
		defer v.decoded.Store(true)
		defer close(v.chunks)
		for v.decodeLap(ctx, r.Stereo(parts, 0, rate).(*mix.Stereo)) {
			parts = later
		}
	}()
	return v
}

// decodeLap reports whether another lap can follow.
func (v *voice) decodeLap(ctx context.Context, lap *mix.Stereo) bool {
	defer lap.Close()
	defer context.AfterFunc(ctx, func() { lap.Close() })()
	lap.Fades = mix.Fades{Edge: edgeFade.Seconds(), Cross: crossFade.Seconds()}
	raw := make([]byte, chunkFrames*frameBytes)
	for frame := int64(0); ; frame += chunkFrames {
		n, err := io.ReadFull(lap, raw)
		next := chunk{samples: make([]float64, n/4)}
		pcm.Encoding{Bytes: 4, Float: true}.Decode(next.samples, raw)
		if frame == 0 {
			next.begins = lap
		}
		if n > 0 {
			select {
			case v.chunks <- next:
			case <-ctx.Done():
				return false
			}
		}
		switch {
		case errors.Is(err, io.EOF), errors.Is(err, io.ErrUnexpectedEOF):
			return frame > 0 || n > 0
		case errors.Is(err, fs.ErrClosed), ctx.Err() != nil:
			return false
		case err != nil:
			v.err = err
			return false
		}
	}
}

// refill makes the next block current, and reports whether the decoder had got that far.
func (v *voice) refill(speed float64) (ok bool) {
	for {
		if v.current, ok = v.stretcher.Next(speed); ok {
			return true
		}
		select {
		case next, open := <-v.chunks:
			if !open {
				v.drained = true
				v.stretcher.End()
			}
			if next.begins != nil {
				v.laps = append(v.laps, lap{next.begins, v.fed})
			}
			v.stretcher.Write(next.samples)
			v.fed += float64(len(next.samples) / 2)
		default:
			return false
		}
	}
}

// take returns up to n frames for the given frame of the output: none if the
// decoder is late. At the end of the voice it sets end, and returns the error
// that caused it, if any.
func (v *voice) take(n int, output int64, loop bool, speed float64) (run, error) {
	if len(v.current.Samples) == 0 && !v.refill(speed) {
		return run{}, nil
	}
	for loop && len(v.laps) > 1 && v.current.From >= v.laps[1].first {
		v.laps = v.laps[1:]
	}
	left, last := math.Inf(1), !loop // frames of output to the lap's end, and whether none follows
	if len(v.laps) > 1 {
		left = (v.laps[1].first - v.current.From) / v.current.Speed
	} else if v.drained {
		left, last = (v.fed-v.current.From)/v.current.Speed, true
	}
	if left <= 0 {
		v.end = max(1, output)
		v.cancel()
		if v.drained && len(v.laps) <= 1 {
			return run{}, v.err
		}
		return run{}, nil
	}
	n = int(min(float64(n), float64(len(v.current.Samples)/2), math.Ceil(left)))
	taken := run{v.current, v.laps[0]}
	taken.Samples, v.current.Samples = taken.Samples[:2*n], taken.Samples[2*n:]
	v.current.From += float64(n) * v.current.Speed
	if math.Abs(taken.Speed-1) > 1e-6 {
		if !last {
			left = math.Inf(1)
		}
		fadeEdges(taken.Samples, float64(v.played), left)
	}
	for i := range taken.Samples {
		taken.Samples[i] *= v.trim * (1 - float64(max(0, v.fadeIn-i/2))/float64(frames(edgeFade)))
	}
	v.played, v.fadeIn = v.played+n, max(0, v.fadeIn-n)
	v.marks = append(v.marks[max(0, len(v.marks)-keptMarks):], mark{output, taken})
	return taken, nil
}

// fadeEdges fades samples that begin so many frames after the start and before
// the end. Stretching blurs the fades that the laps have.
func fadeEdges(samples []float64, played, left float64) {
	for i := range samples {
		frame := float64(i / 2)
		samples[i] *= min(1, min(played+frame, left-frame)/float64(frames(edgeFade)))
	}
}

// locate returns the time in the recording that sounds at a frame of the output.
func (v *voice) locate(output float64) float64 {
	for _, m := range slices.Backward(v.marks) {
		if since := output - float64(m.output); since >= 0 {
			return m.time(min(since, float64(len(m.Samples)/2)))
		}
	}
	return v.start
}
