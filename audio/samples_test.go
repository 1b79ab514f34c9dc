package audio

import (
	"slices"
	"testing"

	"reprise/audio/internal/audiotest"
)

func TestSamplesAreThoseOfMono(t *testing.T) {
	const rate, length = 44100, 3000
	sound := audiotest.Busy(rate, 2, 1.5)
	cancelling := audiotest.Make(rate, 2, 1.5, func(t float64, channel int) float64 { return audiotest.Tune(t, 0) * float64(1-2*channel) })
	for name, file := range map[string][]byte{
		"a.wav": sound.WAV(16), "cancelling.wav": cancelling.WAV(24), "a.mp3": sound.Lame(t), "a.flac": sound.FFmpeg(t, "a.flac"), "a.ogg": sound.FFmpeg(t, "a.ogg"),
	} {
		r, err := Open(t.Context(), audiotest.Save(t, name, file))
		audiotest.Must(t, err)
		defer r.Close()
		const before = 2 * length
		whole := make([]float32, before)
		audiotest.Must(t, r.Mono(t.Context(), r.Rate(), func(block []float32) error {
			whole = append(whole, block...)
			return nil
		}))
		end := int64(len(whole) - before)
		starts := []int64{-before, -100, 50, 50, 40000, 41000, 7, end - 1000, end - 10, end, 1 << 60}
		next := 0
		audiotest.Must(t, r.Samples(t.Context(), starts, length, func(got []float32) error {
			want := whole[before+min(starts[next], end):]
			if !slices.Equal(got, want[:min(length, len(want))]) {
				t.Errorf("%s: the %d samples from %d are wrong", name, len(got), starts[next])
			}
			next++
			return nil
		}))
		if next != len(starts) {
			t.Errorf("%s: %d runs", name, next)
		}
	}
}
