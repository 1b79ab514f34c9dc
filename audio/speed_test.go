package audio

import (
	"bytes"
	"fmt"
	"io"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"path/filepath"
	"slices"
	"testing"

	"reprise/audio/internal/audiotest"
)

func atSpeed(t testing.TB, s audiotest.Sound, speed float64) audiotest.Sound {
	r, err := OpenBytes("sound", s.WAV(16))
	audiotest.Must(t, err)
	defer r.Close()
	var file bytes.Buffer
	audiotest.Must(t, r.WriteWAVAtSpeed(t.Context(), &file, []Span{{End: math.Inf(1)}}, 0, speed))
	out, _ := audiotest.ParseWAV(t, file.Bytes())
	return out
}

var knockTimes = []float64{0.3, 0.71, 0.9, 1.37, 1.52, 2.03, 2.6}

// knocks is bursts of noise at knockTimes over a held chord.
func knocks(rate int) audiotest.Sound {
	random := rand.New(rand.NewPCG(3, 4))
	return audiotest.Make(rate, 2, 3, func(t float64, _ int) float64 {
		x := 0.1 * min(1, 10*t, 30-10*t) * (audiotest.Sine(110, t) + audiotest.Sine(165, t))
		if i, _ := slices.BinarySearch(knockTimes, t); i > 0 {
			x += 0.6 * math.Exp(-250*(t-knockTimes[i-1])) * (2*random.Float64() - 1)
		}
		return x
	})
}

// attackError returns how many attacks a stretched copy of knocks has, and in
// seconds how far the worst of them lies from when one is due.
func attackError(s audiotest.Sound, speed float64) (count int, worst float64) {
	last := math.Inf(-1)
	for i := 1; i < s.Frames(); i++ {
		if at := float64(i) / float64(s.Rate); math.Abs(s.Samples[2*i]-s.Samples[2*i-2]) > 0.1 {
			if at-last > 0.01 {
				off := math.Inf(1)
				for _, due := range knockTimes {
					off = min(off, math.Abs(at-due/speed))
				}
				count, worst = count+1, max(worst, off)
			}
			last = at
		}
	}
	return count, worst
}

var chordHz = []float64{82.41, 261.63, 329.63, 1567.98}

// chord is on the left, and half as loud and inverted on the right.
func chord(rate int) audiotest.Sound {
	return audiotest.Make(rate, 2, 2, func(t float64, channel int) (x float64) {
		for _, hz := range chordHz {
			x += 0.2 * audiotest.Sine(hz, t)
		}
		return x * (1 - 1.5*float64(channel))
	})
}

// pitchError returns how far the worst note of a stretched chord is off, in cents and in dB.
func pitchError(s audiotest.Sound) (cents, dB float64) {
	n := s.Rate / 2
	amplitude := func(hz float64, from int) (sum complex128) {
		for i := from; i < from+n; i++ {
			window := 1 - math.Cos(2*math.Pi*float64(i-from)/float64(n))
			sum += cmplx.Rect(2*window*s.Samples[2*i]/float64(n), -2*math.Pi*hz*float64(i)/float64(s.Rate))
		}
		return sum
	}
	for _, hz := range chordHz {
		from, step := (s.Frames()-n)/2, s.Rate/100
		a, b := amplitude(hz, from), amplitude(hz, from+step)
		found := hz + cmplx.Phase(b/a)/(2*math.Pi)*float64(s.Rate)/float64(step)
		cents, dB = max(cents, math.Abs(1200*math.Log2(found/hz))), max(dB, math.Abs(20*math.Log10(cmplx.Abs(a)/0.2)))
	}
	return cents, dB
}

func TestSpeedKeepsAttacksPitchAndStereo(t *testing.T) {
	for speed, rate := range map[float64]int{0.25: 22050, 0.5: 44100, 0.8: 48000, 2: 44100} {
		out := atSpeed(t, knocks(rate), speed)
		if want := int(math.Round(3 * float64(rate) / speed)); out.Frames() != want {
			t.Errorf("speed %g: %d frames, not %d", speed, out.Frames(), want)
		}
		if count, worst := attackError(out, speed); count != len(knockTimes) || worst > 0.005 {
			t.Errorf("speed %g: %d attacks, up to %.4f s off", speed, count, worst)
		}
		out = atSpeed(t, chord(rate), speed)
		if cents, dB := pitchError(out); cents > 1 || dB > 0.5 {
			t.Errorf("speed %g: %.2f cents and %.2f dB off", speed, cents, dB)
		}
		for frame := range slices.Chunk(out.Samples, 2) {
			if math.Abs(frame[0]+2*frame[1]) > 0.001 {
				t.Fatalf("speed %g: the channels have parted: %.4f", speed, frame)
			}
		}
	}
}

func TestLoudSoundIsStretchedWithoutClippingAndFades(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	r, err := OpenBytes("loud", audiotest.Make(16000, 1, 1, func(float64, int) float64 { return 1.9*random.Float64() - 0.95 }).WAV(-32))
	audiotest.Must(t, err)
	var file bytes.Buffer
	audiotest.Must(t, r.WriteWAVAtSpeed(t.Context(), &file, []Span{{End: 1}}, 0.05, 0.4))
	out, _ := audiotest.ParseWAV(t, file.Bytes())
	peak := func(samples []float64) float64 { return max(slices.Max(samples), -slices.Min(samples)) }
	if all, first, last := peak(out.Samples), peak(out.Samples[:20]), peak(out.Samples[out.Frames()-20:]); all > 1 || all < 0.9 || max(first, last) > 0.002 {
		t.Errorf("the peak is %.3f, and %.4f and %.4f at the ends", all, first, last)
	}
}

func TestSpeedOutOfRange(t *testing.T) {
	r, err := OpenBytes("sound", chord(8000).WAV(16))
	audiotest.Must(t, err)
	for _, speed := range []float64{0, 0.2, 2.1, math.NaN()} {
		if r.WriteWAVAtSpeed(t.Context(), io.Discard, []Span{{End: 1}}, 0, speed) == nil {
			t.Errorf("speed %g was accepted", speed)
		}
	}
}

// BenchmarkHalfSpeed measures Reprise and two peers alike, and our time as a share of theirs.
func BenchmarkHalfSpeed(b *testing.B) {
	const speed = 0.5
	report := func(b *testing.B, stretch func(audiotest.Sound) audiotest.Sound) {
		count, worst := attackError(stretch(knocks(44100)), speed)
		cents, _ := pitchError(stretch(chord(44100)))
		b.ReportMetric(float64(count), fmt.Sprintf("attacks-of-%d", len(knockTimes)))
		b.ReportMetric(1000*worst, "ms-off")
		b.ReportMetric(cents, "cents-off")
	}
	long := audiotest.Busy(44100, 2, 30)
	ours := func(s audiotest.Sound) audiotest.Sound { return atSpeed(b, s, speed) }
	b.Run("reprise", func(b *testing.B) {
		for b.Loop() {
			ours(long)
		}
		report(b, ours)
	})
	for program, option := range map[string]string{"rubberband": "--tempo=0.5", "soundstretch": "-tempo=-50"} {
		b.Run(program, func(b *testing.B) {
			peer := func(s audiotest.Sound) audiotest.Sound {
				out := filepath.Join(b.TempDir(), "out.wav")
				audiotest.Run(b, program, audiotest.Save(b, "in.wav", s.WAV(16)), out, option)
				s, _ = audiotest.ParseWAV(b, audiotest.Read(b, out))
				return s
			}
			audiotest.Ratio(b, "of-its-time", func() { ours(long) }, func() { peer(long) })
			report(b, peer)
		})
	}
}
