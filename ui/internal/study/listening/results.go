package listening

import (
	"slices"

	"gonum.org/v1/gonum/stat"

	"reprise/ui/internal/study"
)

// Result is how one method fared on one criterion.
type Result struct {
	Method, Criterion string
	Count             int
	// Deviation is the sample's standard deviation, and 0 for a single rating.
	Mean, Deviation float64
}

// Results returns, criterion by criterion, the result of each method that was rated.
func (t *Test) Results() (results []Result) {
	for _, criterion := range t.Scale.Criteria {
		for _, method := range append(slices.Clone(t.Methods), study.Random) {
			var grades []float64
			for _, r := range t.Ratings {
				if r.Method == method && r.Criterion == criterion.Name {
					grades = append(grades, float64(r.Grade))
				}
			}
			if len(grades) == 0 {
				continue
			}
			result := Result{Method: method, Criterion: criterion.Name, Count: len(grades), Mean: stat.Mean(grades, nil)}
			if len(grades) > 1 {
				result.Deviation = stat.StdDev(grades, nil)
			}
			results = append(results, result)
		}
	}
	return results
}
