package form

import (
	"math"

	"gonum.org/v1/gonum/floats"
)

// accents returns how much the harmony changes and the bass plays at each edge.
func accents(v views) []float64 {
	const chordCells = 4
	accents := novelty(v.harmony, chordCells)
	for i, squared := range accents {
		accents[i] = math.Sqrt(squared)
	}
	accents = standardized(accents, 0.05)
	floats.Add(accents, standardized(v.bass, 0.05))
	return standardized(accents, 1)
}

// barTicks returns the number of half beats in a bar: six if accents recur
// after bars of three beats more than after bars of four, and otherwise eight.
func barTicks(accents []float64, pool int) int {
	recurrence := func(ticks ...int) (sum float64) {
		for _, lag := range ticks {
			if lag%pool == 0 && lag/pool < len(accents) {
				sum += floats.Dot(accents[lag/pool:], accents[:len(accents)-lag/pool])
			}
		}
		return sum
	}
	// Twenty-four ticks are whole bars in both.
	if recurrence(6, 12, 36) > recurrence(8, 16, 32) {
		return 6
	}
	return 8
}

// downbeats returns how much each edge is like the start of a bar. Each is
// averaged with those at the distances at which accents recur.
func downbeats(accents []float64) []float64 {
	const reach = 64
	n := len(accents)
	weights := make([]float64, min(reach, n))
	for lag := 1; lag < len(weights); lag++ {
		correlation := max(0, floats.Dot(accents[lag:], accents[:n-lag])/float64(n))
		weights[lag] = correlation * correlation * (1 - float64(lag)/reach)
	}
	weights[0] = floats.Max(weights) + 1e-6
	curve := make([]float64, n)
	for i := range curve {
		total := 0.0
		for j := max(0, i-len(weights)+1); j < min(n, i+len(weights)); j++ {
			w := weights[max(i-j, j-i)]
			curve[i] += w * accents[j]
			total += w
		}
		curve[i] /= total
	}
	return curve
}
