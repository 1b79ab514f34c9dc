package similarity

import "reprise/analysis/internal/dsp"

// Cosine is S(i,j) = u_i · u_j, the cosine of the angle between two frames' features (eq. 2).
type Cosine struct{ *Space }

// ColumnSums takes O(N): c(m) = u_m · Σ_n w(n)·u_n.
func (c Cosine) ColumnSums(w []float64) []float64 {
	// Short runs are added in float32 and the runs in float64: the terms nearly
	// cancel, and an opera has hundreds of thousands of them.
	const run = 32
	total, part := make([]float64, c.Units.Width()), make([]float32, c.Units.Width())
	for n, u := range c.Units {
		dsp.AddScaled(part, float32(w[n]), u)
		if n%run == run-1 || n == len(c.Units)-1 {
			for k, v := range part {
				total[k] += float64(v)
			}
			clear(part)
		}
	}
	for k, v := range total {
		part[k] = float32(v)
	}
	sums := make([]float64, len(c.Units))
	for m, u := range c.Units {
		sums[m] = float64(dsp.Dot(u, part))
	}
	return sums
}

// Blocks is exact: the mean of S over a block is the dot product of two mean unit vectors.
func (c Cosine) Blocks(xs, ys []dsp.Range) dsp.Rows {
	return products(Means(c.Units, xs), Means(c.Units, ys))
}

// Means returns the mean of the rows in each range.
func Means(rows dsp.Rows, ranges []dsp.Range) dsp.Rows {
	means := dsp.NewRows(len(ranges), rows.Width())
	for i, r := range ranges {
		rows[r.From:r.To].Mean(means[i])
	}
	return means
}

// products returns the dot product of every y with every x, one row for each y.
func products(xs, ys dsp.Rows) dsp.Rows {
	columns, out := xs.Transposed(), dsp.NewRows(len(ys), len(xs))
	dsp.Parallel(len(ys), func(from, to int) {
		for i := from; i < to; i++ {
			for k, v := range ys[i] {
				dsp.AddScaled(out[i], v, columns[k])
			}
		}
	})
	return out
}
