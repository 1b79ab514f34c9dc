package dsp

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestProductsMatchTheirPlainTwins(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	wholes := func(n int) []float32 { // whose sums are exact in any order
		v := make([]float32, n)
		for i := range v {
			v[i] = float32(random.IntN(9) - 4)
		}
		return v
	}
	for rows := range 6 {
		const inner = 7
		for _, steps := range [][2]int{{inner, 1}, {1, rows}} {
			a, b, got := wholes(rows*inner), wholes(inner*Lanes), wholes(rows*Lanes)
			want := slices.Clone(got)
			MulAdd(got, a, steps[0], steps[1], b)
			mulAddPlain(want, a, steps[0], steps[1], b)
			gate := wholes(len(got))
			Gate(got[:len(got)*9/10], gate)
			gatePlain(want[:len(got)*9/10], gate)
			if !slices.Equal(got, want) {
				t.Errorf("%d rows with steps %d differ", rows, steps)
			}
		}
	}
}
