package lattice

import (
	"math"
	"sort"

	"reprise/analysis/internal/dsp"
)

// Cues is the evidence for every possible boundary and section of a piece.
type Cues struct {
	Times    []float64 // of the candidates, rising
	Shortest float64   // a shorter section is chosen only if nothing else will do
	Longest  float64   // the most that a section lasts, unless no candidate is that near
	Boundary dsp.Rows  // for each candidate
	// Section writes the cues of the section between two candidates to a vector of zeros.
	Section func(dst []float32, from, to int)
}

// Reach returns the number of sections that can start at a candidate.
func (c Cues) Reach(from int) int {
	return max(1, sort.SearchFloat64s(c.Times, c.Times[from]+c.Longest)-from-1)
}

// Scores weighs the cues. The weights of the boundary's come first.
func (c Cues) Scores(weights []float32) Scores {
	boundary, section := weights[:c.Boundary.Width()], weights[c.Boundary.Width():]
	scores := make(Scores, len(c.Times)-1)
	dsp.Parallel(len(scores), func(from, to int) {
		cues := make([]float32, len(section))
		for i := from; i < to; i++ {
			opening := dsp.Dot(c.Boundary[i], boundary)
			scores[i] = make([]float32, c.Reach(i))
			for k := range scores[i] {
				clear(cues)
				c.Section(cues, i, i+1+k)
				scores[i][k] = opening + dsp.Dot(cues, section)
				if c.Times[i+1+k]-c.Times[i] < c.Shortest {
					scores[i][k] -= negligible
				}
			}
		}
	})
	return scores
}

// Expect adds to sum the mean of each cue's total over all divisions, each by
// its probability under the scores, times a factor. It returns the logarithm of their summed odds.
func (c Cues) Expect(sum []float32, factor float64, scores Scores) float64 {
	forward, backward := scores.sums()
	total, width := backward[0], c.Boundary.Width()
	cues := make([]float32, len(sum)-width)
	for i, row := range scores {
		dsp.AddScaled(sum[:width], float32(factor*math.Exp(forward[i]+backward[i]-total)), c.Boundary[i])
		for k, score := range row {
			if odds := forward[i] + float64(score) + backward[i+1+k] - total; odds > -negligible {
				clear(cues)
				c.Section(cues, i, i+1+k)
				dsp.AddScaled(sum[width:], float32(factor*math.Exp(odds)), cues)
			}
		}
	}
	return total
}
