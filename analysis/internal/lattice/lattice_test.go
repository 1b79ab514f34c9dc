package lattice

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func TestAnswersAgreeWithTryingEveryDivision(t *testing.T) {
	const sections, reach = 8, 4
	random, s := rand.New(rand.NewPCG(1, 2)), make(Scores, sections)
	for i := range s {
		for range min(reach, sections-i) {
			s[i] = append(s[i], float32(2*random.NormFloat64()))
		}
	}
	var best []int
	var total, highest float64
	odds := make([]float64, sections+1)
	var try func(chosen []int, score float64)
	try = func(chosen []int, score float64) {
		at := chosen[len(chosen)-1]
		if at < sections {
			for k, more := range s[at] {
				try(append(slices.Clip(chosen), at+1+k), score+float64(more))
			}
			return
		}
		total += math.Exp(score)
		for _, candidate := range chosen {
			odds[candidate] += math.Exp(score)
		}
		if best == nil || score > highest {
			best, highest = chosen, score
		}
	}
	try([]int{0}, 0)
	if got := s.Best(); !slices.Equal(got, best) {
		t.Errorf("the best division is %v, want %v", got, best)
	}
	for i, chance := range s.Chances() {
		if want := odds[i] / total; math.Abs(chance-want) > 1e-5 {
			t.Errorf("candidate %d has the chance %g, want %g", i, chance, want)
		}
	}
}
