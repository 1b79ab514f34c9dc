package form

import "math"

// best returns, for each edge, how similar the length cells after it are to
// their best return, and its lag. Returns nearer than nearest do not count,
// nor do those that overlap the one at the edge's lag in taken, which may be nil.
func (r repeats) best(length, nearest int, taken []int) (similar []float64, lags []int) {
	similar, lags = make([]float64, len(r)+1), make([]int, len(r)+1)
	offer := func(edge, lag int, value float64) {
		if value > similar[edge] && (taken == nil || distance(lag, taken[edge]) >= length) {
			similar[edge], lags[edge] = value, lag
		}
	}
	for lag := nearest; lag < len(r); lag++ {
		sums := r[lag]
		for i := range sums {
			value := float64(sums[min(i+length, len(sums)-1)]-sums[i]) / float64(length)
			offer(i, lag, value)
			offer(i+lag, -lag, value)
		}
	}
	return similar, lags
}

func distance(a, b int) int { return max(a-b, b-a) }

// ordinary returns the similarity over length cells that only 3% of pairs of places exceed.
func (r repeats) ordinary(length, nearest int) float64 {
	var sample []float64
	stride := len(r)*len(r)/40000 | 1
	at := 0
	for lag := nearest; lag < len(r); lag++ {
		for ; at < len(r[lag]); at += stride {
			sample = append(sample, r.mean(at, at+length, lag))
		}
		at -= len(r[lag])
	}
	return quantile(sample, 0.97)
}

// turnover compares, at each edge, the returns of the length cells before it
// with those of the length cells after it (Serrà's structure features). begun
// is the strength of the returns that begin there; changed is the share of
// all that begin or end there.
func (r repeats) turnover(length, nearest int) (begun, changed []float64) {
	n := len(r)
	begun, changed = make([]float64, n+1), make([]float64, n+1)
	total := make([]float64, n+1)
	floor, scale := float32(r.ordinary(length, nearest)), 1/float32(length)
	for lag := nearest; lag < n; lag++ {
		sums := r[lag]
		for i, sum := range sums {
			after := (sums[min(i+length, len(sums)-1)]-sum)*scale - floor
			before := (sum-sums[max(i-length, 0)])*scale - floor
			if after <= 0 && before <= 0 {
				continue
			}
			a, b := float64(max(after, 0)), float64(max(before, 0))
			rise := float64(max(0, after-max(before, -floor)))
			for _, edge := range [2]int{i, i + lag} {
				begun[edge] += a * rise * rise
				changed[edge] += (a - b) * (a - b)
				total[edge] += a*a + b*b
			}
		}
	}
	const faintest = 0.02 // keeps the share small where hardly anything returns
	for i := range begun {
		begun[i], changed[i] = math.Sqrt(begun[i]), math.Sqrt(changed[i]/(total[i]+faintest))
	}
	return begun, changed
}

// ties links the edges that repeat each other, in that the length cells on both sides of them are alike.
func (r repeats) ties(length, nearest int, link func(a, b int, weight float32)) {
	const equal = 0.1 // a repeat this far above the ordinary counts as much as the edge itself
	least := float32(r.ordinary(length, nearest)) * float32(length)
	for lag := nearest; lag < len(r); lag++ {
		sums := r[lag]
		for i, sum := range sums {
			if after := sums[min(i+length, len(sums)-1)] - sum; after > least {
				if w := (min(after, sum-sums[max(i-length, 0)]) - least) / float32(length) / equal; w > 0 {
					link(i, i+lag, w*w)
				}
			}
		}
	}
}

// echo returns, for each edge, how much the length cells after it resemble
// something within reach before it, and those before it something after it.
func (r repeats) echo(length, reach int) (ofPast, inFuture []float64) {
	ofPast, inFuture = make([]float64, len(r)+1), make([]float64, len(r)+1)
	for i := range ofPast {
		for lag := length; lag <= reach; lag++ {
			ofPast[i], inFuture[i] = max(ofPast[i], r.mean(i, i+length, -lag)), max(inFuture[i], r.mean(i-length, i, lag))
		}
	}
	return ofPast, inFuture
}
