// Package lattice chooses boundaries among candidates, with a semi-Markov
// conditional random field: the score of a division is the sum of its
// sections' scores, and reads as the logarithm of its odds.
package lattice

import (
	"math"
	"slices"
)

// Scores holds, for each candidate but the last, the score of the section from
// it to each of the next ones: Scores[i][k] ends at candidate i+1+k. A division
// runs from the first candidate to the last. No row is empty.
type Scores [][]float32

// Plus returns a copy in which each boundary earns a bonus.
func (s Scores) Plus(bonus func(candidate int) float32) Scores {
	sum := make(Scores, len(s))
	for i, row := range s {
		sum[i] = slices.Clone(row)
		for k, more := 0, bonus(i); k < len(row); k++ {
			sum[i][k] += more
		}
	}
	return sum
}

// Best returns the candidates of the division that scores highest, the first and last included.
func (s Scores) Best() []int {
	best, before := make([]float64, len(s)+1), make([]int, len(s)+1)
	for i := range s {
		best[i+1] = math.Inf(-1)
	}
	for i, row := range s {
		for k, score := range row {
			if j := i + 1 + k; best[i]+float64(score) > best[j] {
				best[j], before[j] = best[i]+float64(score), i
			}
		}
	}
	chosen := []int{len(s)}
	for at := len(s); at > 0; at = before[at] {
		chosen = append(chosen, before[at])
	}
	slices.Reverse(chosen)
	return chosen
}

// Chances returns for each candidate the probability that it is a boundary.
func (s Scores) Chances() []float64 {
	forward, backward := s.sums()
	for i := range forward {
		backward[i] = math.Exp(forward[i] + backward[i] - forward[len(s)])
	}
	return backward
}

// sums returns the logarithm of the summed odds of all divisions up to each candidate, and on from it.
func (s Scores) sums() (forward, backward []float64) {
	forward, backward = make([]float64, len(s)+1), make([]float64, len(s)+1)
	ending := make([]logSum, len(s)+1)
	for i, row := range s {
		for k, score := range row {
			ending[i+1+k].add(forward[i] + float64(score))
		}
		forward[i+1] = ending[i+1].value()
	}
	for i, row := range slices.Backward(s) {
		var sum logSum
		for k, score := range row {
			sum.add(float64(score) + backward[i+1+k])
		}
		backward[i] = sum.value()
	}
	return forward, backward
}

// logSum adds numbers that are given as logarithms.
type logSum struct{ largest, relative float64 }

// negligible is the difference of logarithms beyond which the smaller number adds nothing.
const negligible = 16

func (l *logSum) add(v float64) {
	switch d := v - l.largest; {
	case l.relative == 0:
		*l = logSum{v, 1}
	case d > 0:
		*l = logSum{v, l.relative*math.Exp(-d) + 1}
	case d > -negligible:
		l.relative += math.Exp(d)
	}
}

func (l logSum) value() float64 { return l.largest + math.Log(l.relative) }
