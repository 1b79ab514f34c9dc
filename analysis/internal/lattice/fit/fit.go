// Package fit finds the weights of cues from labelled music. Only the command that fits the form uses it.
package fit

import (
	"math"
	"slices"
	"sort"
	"sync"

	"gonum.org/v1/gonum/optimize"

	"reprise/analysis/internal/dsp"
	"reprise/analysis/internal/lattice"
)

// Example is a piece with the boundaries that somebody marked.
type Example struct {
	lattice.Cues
	Marked    []float64 // seconds, rising
	Tolerance float64   // seconds by which a boundary may miss its mark at little cost
	Weight    float64
}

// errorCost is the logarithm of the odds against a boundary too many or too
// few. It is finite because those who mark boundaries also disagree.
const errorCost = 4

// costs returns how far each section departs from the marks.
func (e Example) costs() lattice.Scores {
	mark, miss := make([]int, len(e.Times)), make([]float64, len(e.Times))
	for i, t := range e.Times {
		mark[i], miss[i] = -1, errorCost
		for m, marked := range e.Marked {
			if d := (t - marked) / e.Tolerance; d*d < miss[i] {
				mark[i], miss[i] = m, d*d
			}
		}
	}
	costs := make(lattice.Scores, len(e.Times)-1)
	for i := range costs {
		from := sort.SearchFloat64s(e.Marked, e.Times[i])
		for j, last := i+1, i+e.Reach(i); j <= last; j++ {
			cost := miss[j]
			if mark[j] >= 0 && mark[j] == mark[i] {
				cost = errorCost
			}
			for m := from; m < len(e.Marked) && e.Marked[m] < e.Times[j]; m++ {
				if m != mark[i] && m != mark[j] {
					cost += errorCost
				}
			}
			costs[i] = append(costs[i], float32(cost))
		}
	}
	return costs
}

// stored returns the example with its sections' cues computed once and for all.
func (e Example) stored(weights int) Example {
	rows := make([]dsp.Rows, len(e.Times)-1)
	for i := range rows {
		rows[i] = dsp.NewRows(e.Reach(i), weights-e.Boundary.Width())
		for k, row := range rows[i] {
			e.Section(row, i, i+1+k)
		}
	}
	e.Section = func(dst []float32, from, to int) { copy(dst, rows[from][to-from-1]) }
	return e
}

// Boundaries returns the weights under which the examples' marks are most probable.
// Each weight is drawn towards zero in proportion to its ridge.
func Boundaries(examples []Example, ridge []float64, iterations int) []float32 {
	examples, costs := slices.Clone(examples), make([]lattice.Scores, len(examples))
	for i, e := range examples {
		examples[i], costs[i] = e.stored(len(ridge)), e.costs()
	}
	return minimize(ridge, iterations, func(weights, gradient []float32) (loss float64) {
		losses, gradients := make([]float64, len(examples)), dsp.NewRows(len(examples), len(weights))
		var working sync.WaitGroup
		for i, e := range examples {
			working.Go(func() {
				scores := e.Scores(weights)
				all := e.Expect(gradients[i], e.Weight, scores)
				for from, row := range scores {
					for k := range row {
						row[k] -= costs[i][from][k]
					}
				}
				losses[i] = e.Weight * (all - e.Expect(gradients[i], -e.Weight, scores))
			})
		}
		working.Wait()
		for i, part := range losses {
			loss += part
			dsp.AddScaled(gradient, 1, gradients[i])
		}
		return loss
	})
}

// Case is a question with a yes or no for an answer, or a share of both.
type Case struct {
	Cues        []float32
	Yes, Weight float64
}

// Logistic returns the weights that make the weighted sum of a case's cues the logarithm of its odds.
func Logistic(cases []Case, ridge []float64) []float32 {
	const iterations = 200
	return minimize(ridge, iterations, func(weights, gradient []float32) (loss float64) {
		for _, c := range cases {
			odds := float64(dsp.Dot(c.Cues, weights))
			loss += c.Weight * (max(odds, 0) + math.Log1p(math.Exp(-math.Abs(odds))) - c.Yes*odds)
			dsp.AddScaled(gradient, float32(c.Weight*(1/(1+math.Exp(-odds))-c.Yes)), c.Cues)
		}
		return loss
	})
}

// minimize returns the weights with the least loss plus Σ ridge·weight²/2.
// loss adds its gradient to a vector of zeros.
func minimize(ridge []float64, iterations int, loss func(weights, gradient []float32) float64) []float32 {
	weightsAt := func(x []float64) []float32 {
		weights := make([]float32, len(x))
		for k, v := range x {
			weights[k] = float32(v)
		}
		return weights
	}
	var gradient []float32
	result, _ := optimize.Minimize(optimize.Problem{ // an error only says that rounding has ended the search
		Func: func(x []float64) float64 {
			weights := weightsAt(x)
			gradient = make([]float32, len(x))
			total := loss(weights, gradient)
			for k, w := range weights {
				total += ridge[k] * float64(w*w) / 2
				gradient[k] += float32(ridge[k]) * w
			}
			return total
		},
		Grad: func(dst, _ []float64) { // always asked for at the place of the last Func
			for k, g := range gradient {
				dst[k] = float64(g)
			}
		},
	}, make([]float64, len(ridge)), &optimize.Settings{MajorIterations: iterations}, &optimize.LBFGS{Store: 40, Linesearcher: &optimize.Backtracking{}})
	return weightsAt(result.X)
}
