package form

import (
	"math"
	"slices"
	"sort"
	"sync"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// quantile returns the value with the given share of v below it, or 0 if v is empty.
func quantile(v []float64, share float64) float64 {
	if len(v) == 0 {
		return 0
	}
	return slices.Sorted(slices.Values(v))[int(share*float64(len(v)-1))]
}

// standardized returns v less its mean, in standard deviations. A curve that
// deviates by less than least is noise, and is scaled as if by that much.
func standardized(v []float64, least float64) []float64 {
	mean, deviation := stat.PopMeanStdDev(v, nil)
	if !(deviation > least) {
		deviation = least
	}
	scores := slices.Clone(v)
	floats.AddConst(-mean, scores)
	floats.Scale(1/deviation, scores)
	return scores
}

// mean returns the mean of v from from to to, as far as v reaches, or 0 if it does not.
func mean(v []float64, from, to int) float64 {
	from, to = max(from, 0), min(to, len(v))
	if from >= to {
		return 0
	}
	return floats.Sum(v[from:to]) / float64(to-from)
}

// sharpened lowers each value by as much as it lies under the highest within
// reach, so that the flanks of a peak do not pass for peaks. A peak keeps a
// neighbour on either side, among which the downbeat may choose.
func sharpened(v []float64, reach int) []float64 {
	highest := func(i, reach int) float64 { return slices.Max(v[max(0, i-reach):min(len(v), i+reach+1)]) }
	narrow := make([]float64, len(v))
	for i := range v {
		narrow[i] = max(0, 2*highest(i, 1)-highest(i, reach))
	}
	return narrow
}

// mapped returns what a function makes of each value.
func mapped(v []float64, f func(float64) float64) []float64 {
	out := make([]float64, len(v))
	for i, x := range v {
		out[i] = f(x)
	}
	return out
}

// belowPeak returns how far each value lies under the highest within reach, as a negative number.
func belowPeak(v []float64, reach int) []float64 {
	out := make([]float64, len(v))
	for i := range v {
		out[i] = v[i] - slices.Max(v[max(0, i-reach):min(len(v), i+reach+1)])
	}
	return out
}

// ranks returns the share of the values that lie under each. Ranks keep a
// quiet opening from flattening the differences between loud parts.
func ranks(v []float64) []float64 {
	sorted := slices.Sorted(slices.Values(v))
	return mapped(v, func(x float64) float64 { return float64(sort.SearchFloat64s(sorted, x)) / float64(len(v)) })
}

// chanceOf turns the logarithm of odds into a probability.
func chanceOf(logOdds float32) float64 { return 1 / (1 + math.Exp(-float64(logOdds))) }

// is returns 1 for true.
func is(b bool) float64 {
	if b {
		return 1
	}
	return 0
}

// together runs jobs at the same time.
func together(jobs ...func()) {
	var working sync.WaitGroup
	for _, job := range jobs {
		working.Go(job)
	}
	working.Wait()
}
