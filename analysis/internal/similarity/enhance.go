package similarity

import (
	"math"

	"reprise/analysis/internal/dsp"
)

// maxTaps is the most cells averaged along one diagonal; longer filters skip cells.
const maxTaps = 21

// SmoothDiagonals returns the mean of s along the diagonal through each cell,
// over length columns, and of the given slopes the highest (Müller, Fundamentals
// of Music Processing, chapter 4). Cells beyond the edge count as 0.
func SmoothDiagonals(s dsp.Rows, length int, slopes []float64) dsp.Rows {
	n, half := s.Width(), length/2
	taps := min(2*half+1, maxTaps)
	smooth := dsp.NewRows(len(s), n)
	dsp.Parallel(len(s), func(from, to int) {
		mean := make([]float32, n)
		for i := from; i < to; i++ {
			for k, slope := range slopes {
				clear(mean)
				for tap := range taps {
					dx := -half + tap*2*half/max(1, taps-1)
					y := i + int(math.Round(slope*float64(dx)))
					if left, right := max(0, -dx), min(n, n-dx); y >= 0 && y < len(s) && left < right {
						dsp.AddScaled(mean[left:right], 1/float32(taps), s[y][left+dx:])
					}
				}
				if k == 0 {
					copy(smooth[i], mean)
				}
				keepHigher(smooth[i], mean)
			}
		}
	})
	return smooth
}

// Slopes returns five relative tempi from 1/(1+tolerance) to 1+tolerance, or only 1.
func Slopes(tolerance float64) []float64 {
	if tolerance <= 0 {
		return []float64{1}
	}
	step := math.Sqrt(1 + tolerance)
	return []float64{1 / (step * step), 1 / step, 1, step, step * step}
}

// AnyKey returns for each cell the highest of refine(S) over all cyclic shifts
// of the ys, which for chroma are the twelve transpositions (Müller, chapter 4).
func AnyKey(xs, ys dsp.Rows, refine func(dsp.Rows) dsp.Rows) dsp.Rows {
	best := refine(products(xs, ys))
	shifted := dsp.NewRows(len(ys), ys.Width())
	for shift := 1; shift < ys.Width(); shift++ {
		for i, v := range ys {
			copy(shifted[i][copy(shifted[i], v[shift:]):], v)
		}
		for i, row := range refine(products(xs, shifted)) {
			keepHigher(best[i], row)
		}
	}
	return best
}

func keepHigher(dst, other []float32) {
	for j, v := range other {
		if v > dst[j] {
			dst[j] = v
		}
	}
}

// TimeLag returns the matrix whose cell (lag, i) is S(i, i+lag), and NaN beyond
// the end. Repeats become horizontal lines (Müller, chapter 4).
func TimeLag(s dsp.Rows) dsp.Rows {
	lagged := dsp.NewRows(len(s), len(s))
	for lag, row := range lagged {
		for i := range row {
			row[i] = float32(math.NaN())
			if i+lag < len(s) {
				row[i] = s[i][i+lag]
			}
		}
	}
	return lagged
}
