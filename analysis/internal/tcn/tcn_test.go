package tcn

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"reprise/analysis/internal/dsp"
)

func noise(random *rand.Rand, n int) []float32 {
	v := make([]float32, n)
	for i := range v {
		v[i] = float32(random.NormFloat64())
	}
	return v
}

func TestBackwardGivesTheSlope(t *testing.T) {
	const frames = 151
	random := rand.New(rand.NewPCG(1, 2))
	w, x, slope := Random(random), noise(random, frames*Inputs), noise(random, frames*Width)
	var pass Pass
	var gradient Weights
	pass.Forward(w, x)
	pass.Backward(w, &gradient, slope)
	for i, l := range layers {
		// Along a layer's own gradient, the loss rises by the gradient's length.
		direction := slices.Clone(gradient[l.at:][:(len(l.offsets)*l.inputs+1)*Width])
		want := dsp.Normalize(direction)
		loss := func(step float32) float32 {
			moved := *w
			dsp.AddScaled(moved[l.at:][:len(direction)], step, direction)
			return dsp.Dot(slope, pass.Forward(&moved, x))
		}
		if got := (loss(0.003) - loss(-0.003)) / 0.006; !(math.Abs(float64(got/want-1)) < 0.03) {
			t.Errorf("layer %d: the loss rises by %g, and the gradient is %g long", i, got, want)
		}
	}
}

func TestOutputsDependOnlyOnFramesWithinReach(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 4))
	w, x := Random(random), noise(random, (Reach+2)*Inputs)
	sum := 0
	for _, d := range distances {
		sum += d
	}
	whole, cut := new(Pass).Forward(w, x), new(Pass).Forward(w, x[:(Reach+1)*Inputs])
	if sum != Reach || !slices.EqualFunc(whole[:Width], cut[:Width], func(a, b float32) bool { return math.Abs(float64(a-b)) < 1e-4 }) {
		t.Errorf("the distances add up to %d; with a frame less, %.3f becomes %.3f", sum, whole[:Width], cut[:Width])
	}
}
