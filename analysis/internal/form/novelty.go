package form

import (
	"math"

	"gonum.org/v1/gonum/stat"

	"reprise/analysis/internal/dsp"
)

// novelty returns, for each edge, the squared distance between the means of
// the reach rows before and after it. This equals Foote's checkerboard kernel
// run along the matrix of the rows' dot products.
func novelty(rows dsp.Rows, reach int) []float64 {
	curve, change := make([]float64, len(rows)+1), make([]float32, rows.Width())
	for i := 1; i < len(rows); i++ {
		// Both sides shrink near an end, and the little that they hold counts for less.
		clear(change)
		for k := range min(reach, i, len(rows)-i) {
			dsp.AddScaled(change, 1/float32(reach), rows[i+k])
			dsp.AddScaled(change, -1/float32(reach), rows[i-1-k])
		}
		curve[i] = float64(dsp.Dot(change, change))
	}
	return curve
}

// shifts returns, for each edge, how much more the bars around it differ taken
// together than on either side alone: the mean over the bands of the logarithm
// of the ratio of variances. It is large where a steady sound gives way to
// another, however near they are.
func shifts(levels dsp.Rows, bar int) []float64 {
	const (
		bars     = 4    // on either side
		faintest = 0.01 // variance in nepers squared: about half a decibel
	)
	curve := make([]float64, len(levels)+1)
	means := dsp.NewRows(max(0, len(levels)-bar+1), levels.Width())
	for i, row := range means {
		levels[i : i+bar].Mean(row)
	}
	for i := bars * bar; i+bars*bar <= len(levels); i++ {
		for band := range levels.Width() {
			var before, after [bars]float64
			for k := range bars {
				before[k], after[k] = float64(means[i-(k+1)*bar][band]), float64(means[i+k*bar][band])
			}
			was, varied := stat.PopMeanVariance(before[:], nil)
			is, varies := stat.PopMeanVariance(after[:], nil)
			curve[i] += math.Log1p((is-was)*(is-was)/4/((varied+varies)/2+faintest)) / float64(levels.Width())
		}
	}
	return curve
}
