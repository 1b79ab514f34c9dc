package beat

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func noise(seconds int) []float32 {
	random, strengths := rand.New(rand.NewPCG(1, 2)), make([]float32, seconds*Rate)
	for i := range strengths {
		strengths[i] = 0.2 * random.Float32()
	}
	return strengths
}

func TestTicksFallOnTheBeats(t *testing.T) {
	for name, period := range map[string]func(at float64) float64{
		"steady":    func(float64) float64 { return 0.473 },
		"slowing":   func(at float64) float64 { return 0.5 + at/600 },
		"new tempo": func(at float64) float64 { return 0.7 - 0.13*math.Floor(at/30) },
	} {
		strengths, beats := noise(60), []float64(nil)
		for at := 0.3; at < 59.9; at += period(at) {
			strengths[int(math.Round(at*Rate))]++
			beats = append(beats, at)
		}
		ticks, _, err := Ticks(t.Context(), strengths)
		if err != nil {
			t.Fatal(err)
		}
		missed := slices.DeleteFunc(slices.Clone(beats), func(at float64) bool {
			return slices.ContainsFunc(ticks, func(tick float64) bool { return math.Abs(tick-at) < 0.03 })
		})
		if len(missed) > 3 || math.Abs(float64(len(ticks)-2*len(beats))) > 4 {
			t.Errorf("%s: %d ticks for %d beats, and none at %.2f", name, len(ticks), len(beats), missed)
		}
	}
}

func TestTicksAreEvenWithoutABeat(t *testing.T) {
	for name, strengths := range map[string][]float32{"noise": noise(60), "silence": make([]float32, 60*Rate)} {
		ticks, _, err := Ticks(t.Context(), strengths)
		if err != nil || len(ticks) < 195 {
			t.Fatalf("%s: %d ticks (%v)", name, len(ticks), err)
		}
		for i := 1; i < len(ticks); i++ {
			if gap := ticks[i] - ticks[i-1]; math.Abs(gap-freePeriod/Rate/2) > 1e-9 {
				t.Fatalf("%s: a gap of %g s at %g s", name, gap, ticks[i])
			}
		}
	}
}
