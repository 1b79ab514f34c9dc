package analysis_test

import (
	"context"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"reprise/analysis"
)

// dance returns a bass note on each downbeat and a chord on each other beat,
// from an upbeat, with the beats that it has. Beat i lasts length(i) seconds.
func dance(metre, count int, length func(i int) float64) (s signal, beats []analysis.Beat) {
	random, at, root := rand.New(rand.NewPCG(7, 8)), 1.0, 0.0
	for i := range count {
		b := analysis.Beat{Time: at, Bar: (i + metre - 1) / metre, Beat: (i+metre-1)%metre + 1}
		notes, hold := []float64{60, 64, 67}, 0.6*length(i)
		if b.Beat == 1 {
			root = math.Mod(root+[]float64{5, 7, 2}[random.IntN(3)], 12)
			notes, hold = []float64{36, 48, 76}, 0.9*float64(metre)*length(i)
		}
		s = append(s, make(signal, max(0, int((at+hold)*testRate)+2-len(s)))...)
		for _, note := range notes {
			step := 2 * math.Pi * 440 * math.Exp2((note+root-69)/12) / testRate
			for k := range int(hold * testRate) {
				x, left := math.Sin(step*float64(k)), 1-float64(k)/(hold*testRate)
				s[int(at*testRate)+k] += float32(0.1 * left * left * (x + x*x*x*x*x + x*x - 0.5))
			}
		}
		beats, at = append(beats, b), at+length(i)
	}
	return s, beats
}

func TestBeatsAndBars(t *testing.T) {
	for name, c := range map[string]struct {
		metre  int
		length func(int) float64
	}{
		"march":           {4, func(int) float64 { return 0.52 }},
		"waltz in rubato": {3, func(i int) float64 { return 0.5 + 0.09*math.Sin(float64(i)/2) }},
	} {
		sound, want := dance(c.metre, 48, c.length)
		got, err := analyzed(t, sound).Beats(t.Context())
		if err != nil {
			t.Fatal(err)
		}
		if !slices.EqualFunc(got[:min(len(got), 48)], want, func(a, b analysis.Beat) bool {
			return math.Abs(a.Time-b.Time) < 0.03 && a.Bar == b.Bar && a.Beat == b.Beat
		}) {
			t.Errorf("%s: got %.2v\nwant %.2v", name, got, want)
		}
	}
}

func TestNoBeatsInSilenceOrAHeldTone(t *testing.T) {
	sound, _ := dance(4, 16, func(int) float64 { return 0.5 })
	piece, end := analyzed(t, sound, make(signal, 8*testRate), sound), float64(len(sound))/testRate
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := piece.Beats(ctx); !errors.Is(err, context.Canceled) {
		t.Errorf("after cancelling: %v", err)
	}
	beats, err := piece.Beats(t.Context())
	if err != nil || len(beats) < 30 || slices.ContainsFunc(beats, func(b analysis.Beat) bool { return b.Time > end && b.Time < end+8.9 }) {
		t.Errorf("with silence from %.1f s for 9 s: %.3v (%v)", end, beats, err)
	}
	if beats, err := analyzed(t, sine(440, 15, 0.3)).Beats(t.Context()); err != nil || len(beats) > 0 {
		t.Errorf("in a held tone: %.3v (%v)", beats, err)
	}
}
