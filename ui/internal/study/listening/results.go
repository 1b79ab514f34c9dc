package listening

import (
	"slices"

	"gonum.org/v1/gonum/stat"

	"reprise/analysis"
	"reprise/ui/internal/study"
)

// Result is how one method fared on one criterion. Deviations are the sample's, and 0 for a single value.
type Result struct {
	Method, Criterion string
	Count, Listeners  int
	// Mean is that of the listeners' means, so each counts once, however many songs they rated.
	Mean float64
	// Deviation is among all ratings, and AcrossListeners among the listeners' means (Chu and Logan, figure 5).
	Deviation, AcrossListeners float64
}

// Results returns, criterion by criterion, the result of each method that was
// rated. It takes each listener's ratings. A count of parts is followed by its ratio.
func Results(listeners ...[]Rating) (results []Result) {
	methods := methodsIn(slices.Concat(listeners...))
	add := func(criterion Criterion, name string, value func(Rating) float64) {
		for _, method := range methods {
			var all, means []float64
			for _, ratings := range listeners {
				before := len(all)
				for _, r := range ratings {
					if r.Method == method && r.Criterion == criterion.Name {
						all = append(all, value(r))
					}
				}
				if len(all) > before {
					means = append(means, stat.Mean(all[before:], nil))
				}
			}
			if len(all) > 0 {
				results = append(results, Result{method, name, len(all), len(means), stat.Mean(means, nil), deviation(all), deviation(means)})
			}
		}
	}
	for _, scale := range Scales {
		for _, criterion := range scale.Criteria {
			add(criterion, criterion.Name, func(r Rating) float64 { return float64(r.Grade) })
			if scale.Counts() {
				add(criterion, criterion.RatioName(), func(r Rating) float64 { return float64(r.Grade) / float64(len(r.Spans)) })
			}
		}
	}
	return results
}

func deviation(values []float64) float64 {
	if len(values) < 2 {
		return 0
	}
	return stat.StdDev(values, nil)
}

// methodsIn returns the known methods as the menu has them, then any others that were rated, and last the random excerpt.
func methodsIn(ratings []Rating) (methods []string) {
	for _, m := range analysis.Methods() {
		methods = append(methods, m.Name)
	}
	for _, r := range ratings {
		if r.Method != study.Random && !slices.Contains(methods, r.Method) {
			methods = append(methods, r.Method)
		}
	}
	return append(methods, study.Random)
}
