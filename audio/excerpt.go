package audio

import (
	"context"
	"errors"
	"fmt"
	"io"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"reprise/audio/internal/mix"
	"reprise/audio/internal/stretch"
	"reprise/audio/internal/wav"
)

// exportSamples is how many samples are written at a time.
const exportSamples = 1 << 15

// MinSpeed is the slowest that a recording plays at its own pitch, as a share of its own speed.
const MinSpeed = 0.25

// MaxSpeed is the fastest.
const MaxSpeed = 2.0

// A Span is a part of a recording, in seconds.
type Span struct{ Start, End float64 }

// WriteWAV writes the parts, one after the other, as a WAV file at the
// recording's own rate and channels. The samples have 16 bits if the source is
// lossy, and the source's depth otherwise. It streams, never seeks, and writes
// RF64 past 4 GB.
//
// Parts are clamped to the recording, so End may be +Inf; it is an error if
// nothing is left. The whole fades in and out over fade seconds, and
// consecutive parts overlap in a cross-fade of that length. No fade takes more
// than half of a part. With a fade of 0 the samples are the source's own.
//
// An error of w is returned as it is.
func (r *Recording) WriteWAV(ctx context.Context, w io.Writer, parts []Span, fade float64) error {
	return r.WriteWAVAtSpeed(ctx, w, parts, fade, 1)
}

// WriteWAVAtSpeed is WriteWAV at a speed from MinSpeed to MaxSpeed, and at the
// same pitch. The fade is in seconds of the file that is written.
func (r *Recording) WriteWAVAtSpeed(ctx context.Context, w io.Writer, parts []Span, fade, speed float64) error {
	write := func(b []byte) error {
		_, err := w.Write(b)
		return err
	}
	return pass(ctx, r, write, func(ctx context.Context, emit func([]byte) error) error {
		if !(speed >= MinSpeed && speed <= MaxSpeed) {
			return fmt.Errorf("the speed must be from %g to %g, not %g", MinSpeed, MaxSpeed, speed)
		}
		fades := mix.Fades{Edge: fade, Cross: fade}
		if speed != 1 {
			fades = mix.Fades{Cross: fade * speed} // the edges fade after the stretching, which would blur them
		}
		timeline, err := mix.Arrange(ctx, r.decoder, spans(parts), fades)
		if err != nil {
			return err
		}
		if timeline.Length() == 0 {
			return errors.New("the excerpt is empty; choose a start before its end, inside the recording")
		}
		source := mix.NewReader(ctx, r.decoder, timeline)
		defer source.Close()
		format := r.decoder.Format()
		next, length := blocks(source, format.Channels), timeline.Length()
		if speed != 1 {
			length = max(1, int64(math.Round(float64(length)/speed)))
			next = faded(stretch.Stream(next, format.Rate, format.Channels, speed), format.Channels, length, fade*float64(format.Rate))
		}
		encoding, out, trailer := wav.Envelope(format, length)
		for left := length * int64(format.Channels); left > 0; out = out[:0] {
			samples, err := next()
			if err != nil {
				return err
			}
			samples = samples[:min(left, int64(len(samples)))]
			out = encoding.Append(out, samples)
			if left -= int64(len(samples)); left == 0 {
				out = append(out, trailer...)
			}
			if err := emit(out); err != nil {
				return err
			}
		}
		return nil
	})
}

// blocks returns a function that gives a mix piece by piece, and then no samples.
func blocks(source *mix.Reader, channels int) func() ([]float64, error) {
	samples, at := make([]float64, exportSamples/channels*channels), int64(0)
	return func() ([]float64, error) {
		n, err := source.Read(samples, at)
		at += int64(n)
		return samples[:n*channels], err
	}
}

// faded gives the blocks of a sound of so many frames, with a raised cosine over fade frames at either end.
func faded(next func() ([]float64, error), channels int, length int64, fade float64) func() ([]float64, error) {
	at, fade := 0.5, min(fade, float64(length)/2)
	return func() ([]float64, error) {
		samples, err := next()
		for frame := range slices.Chunk(samples, channels) {
			if edge := min(at, float64(length)-at); edge < fade && edge > 0 {
				floats.Scale(0.5-0.5*math.Cos(math.Pi*edge/fade), frame)
			}
			at++
		}
		return samples, err
	}
}

// Stereo returns the mix that WriteWAV would write, for playback: interleaved
// little-endian float32 stereo at the given rate in Hz. Mono goes to both
// sides, and surround is mixed down. Stereo returns at once; Read does the work
// and reports any error. Close may interrupt a Read.
func (r *Recording) Stereo(parts []Span, fade float64, rate int) io.ReadCloser {
	return mix.NewStereo(r.life, r.decoder, spans(parts), mix.Fades{Edge: fade, Cross: fade}, rate, r.explain)
}

func spans(parts []Span) []mix.Span {
	converted := make([]mix.Span, len(parts))
	for i, p := range parts {
		converted[i] = mix.Span(p)
	}
	return converted
}
