package similarity

import (
	"math"
	"slices"
)

// Scores returns Q_L(i), the mean similarity to the whole piece of the excerpt
// of length frames that starts at each frame i from 0 to N−length (eq. 7).
// As printed, eq. 7 adds L+1 columns; the paper's ABBBCC example adds L, and so does this.
func Scores(columnSums []float64, length int) []float64 {
	scores := WindowSums(columnSums, length)
	scale := 1 / (float64(len(columnSums)) * float64(length))
	for i := range scores {
		scores[i] *= scale
	}
	return scores
}

// WindowSums returns the sum of each run of length values, for 1 ≤ length ≤ len(v).
func WindowSums(v []float64, length int) []float64 {
	sums, sum := make([]float64, len(v)-length+1), 0.0
	for _, x := range v[:length] {
		sum += x
	}
	sums[0] = sum
	for i := 1; i < len(sums); i++ {
		sum += v[i+length-1] - v[i-1]
		sums[i] = sum
	}
	return sums
}

// tie is the difference, as a share of the score, that rounding in the running sum can make.
const tie = 1e-12

// Best returns the starts of up to count excerpts that do not overlap, best
// first and the earliest on a tie. The first is the argmax of eq. 8. Excerpts
// that are mostly silent are passed over unless all are; silent may be nil.
// A score of NaN is never chosen.
func Best(scores []float64, length int, silent []bool, count int) []int {
	barred, allowed, quiet := make([]bool, len(scores)), 0, 0
	for n, s := range silent {
		if s {
			quiet++
		}
		if start := n - length + 1; start >= 0 {
			if 2*quiet > length {
				barred[start] = true
			} else if !math.IsNaN(scores[start]) {
				allowed++
			}
			if silent[start] {
				quiet--
			}
		}
	}
	if allowed == 0 {
		clear(barred)
	}

	var starts []int
	for range count {
		best, highest := -1, math.Inf(-1)
		for i, q := range scores {
			if q > highest && !barred[i] && q > highest+tie*math.Abs(q) {
				best, highest = i, q
			}
		}
		if best < 0 {
			break
		}
		starts = append(starts, best)
		for i := max(0, best-length+1); i < min(len(barred), best+length); i++ {
			barred[i] = true
		}
	}
	return starts
}

// Barred returns scores with NaN at the marked starts. Without marks they are not copied.
func Barred(scores []float64, marked []bool) []float64 {
	if marked != nil {
		scores = slices.Clone(scores)
	}
	for i, mark := range marked {
		if mark {
			scores[i] = math.NaN()
		}
	}
	return scores
}

// SteepestFall returns the i within reach of start at which the derivative
// Q(i+step) − Q(i) is least, or start if Q does not fall there. The excerpt from
// i is the last before less typical music comes in (Scholler's conclusion).
// Of several falls that are nearly as steep, it takes the first.
func SteepestFall(scores []float64, start, reach, step int) int {
	const nearly, level = 0.75, 0.01 // shares of the steepest fall
	first := max(0, start-reach)
	var slopes []float64
	for i := first; i <= start+reach && i+step < len(scores); i++ {
		slopes = append(slopes, scores[i+step]-scores[i])
	}
	// A fall is no fall if at that rate Q would take over a thousand steps to cross its range.
	if len(slopes) == 0 || slices.Min(slopes) >= -1e-3*(slices.Max(scores)-slices.Min(scores)) {
		return start
	}
	steepest := slices.Min(slopes)
	i := slices.IndexFunc(slopes, func(slope float64) bool { return slope <= nearly*steepest })
	for i+1 < len(slopes) && slopes[i+1] < slopes[i]+level*steepest {
		i++
	}
	return first + i
}
