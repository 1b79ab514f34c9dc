package audio

import (
	"context"
	"errors"
	"io"
	"math"
	"strings"
	"testing"

	"reprise/audio/internal/audiotest"
)

// FuzzOpenBytes wants any bytes either refused on one line, or read to finite
// samples of the promised length. Fuzz it with -fuzzminimizetime 1x.
func FuzzOpenBytes(f *testing.F) {
	sound := audiotest.Busy(8000, 2, 0.02)
	f.Add(sound.WAV(16))
	f.Add(sound.WAV(-32))
	tags := []string{"-metadata", "title=é", "-metadata", "artist=a"}
	f.Add(sound.FFmpeg(f, "a.wav", append(tags, "-rf64", "always", "-c:a", "pcm_s24le")...))
	f.Add(sound.FFmpeg(f, "a.aifc", append(tags, "-write_id3v2", "1", "-c:a", "pcm_s16le")...))
	f.Add(sound.FFmpeg(f, "a.flac", append(tags, "-frame_size", "64", "-metadata_header_padding", "0")...))
	f.Add(audiotest.Busy(44100, 2, 0.1).Lame(f, "-b", "64", "--resample", "44.1", "--add-id3v2", "--tt", "title"))
	f.Add(audiotest.Busy(8000, 2, 0.4).Lame(f, "-b", "16"))
	f.Add(audiotest.Busy(22050, 1, 0.1).Lame(f, "--freeformat", "-b", "33"))
	f.Fuzz(func(t *testing.T, data []byte) {
		r, err := OpenBytes("fuzz", data)
		if err != nil {
			if !strings.HasPrefix(err.Error(), "fuzz: ") || strings.Contains(err.Error(), "\n") {
				t.Errorf("%q", err)
			}
			return
		}
		defer r.Close()
		ctx, info, enough := context.Background(), r.Info(), errors.New("enough")
		n := 0
		finite := func(block []float32) error {
			for _, x := range block {
				if !(math.Abs(float64(x)) < 1<<26) {
					t.Fatalf("a sample is %v", x)
				}
			}
			if n += len(block); n > 1<<18 {
				return enough
			}
			return nil
		}
		rate := max(1000, info.Rate/2)
		if err := r.Mono(ctx, rate, finite); !errors.Is(err, enough) && (err != nil || math.Abs(float64(n)-info.Duration*float64(rate)) > 1.5) {
			t.Errorf("%d samples of %+v: %v", n, info, err)
		}
		if _, _, ok := r.GranuleTiming(); ok {
			if err := r.Granules(ctx, finite); err != nil && !errors.Is(err, enough) {
				t.Error(err)
			}
		}
		if err := r.WriteWAV(ctx, io.Discard, []Span{{info.Duration - 0.1, info.Duration}, {0, 0.1}}, 0.01); err != nil {
			t.Error(err)
		}
	})
}
