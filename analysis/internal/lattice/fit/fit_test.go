package fit

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"reprise/analysis/internal/dsp"
	"reprise/analysis/internal/lattice"
)

func TestLogisticFindsTheOdds(t *testing.T) {
	// Without the cue one case in five is a yes, and with it three in four: odds of 1/4, and twelve times that.
	w := Logistic([]Case{{[]float32{1, 0}, 0.2, 1}, {[]float32{1, 1}, 0.75, 1}}, []float64{0, 0})
	if math.Abs(float64(w[0])-math.Log(0.25)) > 0.01 || math.Abs(float64(w[1])-math.Log(12)) > 0.01 {
		t.Errorf("the weights are %v", w)
	}
}

func TestBoundariesTellsATellingCueFromNoise(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	e := Example{Cues: lattice.Cues{Longest: 40, Boundary: dsp.NewRows(200, 3), Section: func([]float32, int, int) {}}, Tolerance: 0.3, Weight: 1}
	want := []int{0}
	for i, cues := range e.Boundary {
		e.Times, cues[0], cues[2] = append(e.Times, float64(i)), 1, float32(random.NormFloat64())
		if i > 0 && i < 199 && random.IntN(5) == 0 {
			e.Marked, want, cues[1] = append(e.Marked, float64(i)), append(want, i), 1
		}
	}
	w := Boundaries([]Example{e}, []float64{0.1, 0.1, 1}, 50)
	if got := e.Scores(w).Best(); !slices.Equal(got, append(want, 199)) || math.Abs(float64(w[2])) > 0.5 {
		t.Errorf("the weights %v give %v, want %v", w, got, want)
	}
}
