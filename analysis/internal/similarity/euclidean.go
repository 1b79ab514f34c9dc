package similarity

import (
	"math"
	"sync"

	"reprise/analysis/internal/dsp"
)

// The stored matrix has every frame up to five minutes (36 MB). A longer
// recording needs the room for its features, and gets fewer rows of pooled frames.
const mostExactFrames, mostPools = 3000, 2000

// samplesPerBlock is how many frames along each side stand for a pixel's block.
const samplesPerBlock = 3

// Euclidean turns the distance d of eq. 1 into the similarity 1 − d/D, where D
// is the root mean square distance between the song's frames. As with the
// cosine, equal frames get 1 and unrelated ones about 0.
type Euclidean struct {
	*Space
	// Pool is how many frames share a row of the stored matrix.
	Pool int

	typical float32 // D
	matrix  func() dsp.Rows
}

// NewEuclidean returns the measure. Its matrix is computed on first use.
func NewEuclidean(s *Space) *Euclidean {
	e := &Euclidean{Space: s, Pool: 1, typical: 1}
	if len(s.Units) > mostExactFrames {
		e.Pool = (len(s.Units) + mostPools - 1) / mostPools
	}
	var count, squares float64
	mean := make([]float64, s.Units.Width())
	for i, u := range s.Units {
		if s.isSilent(i) {
			continue
		}
		norm := float64(s.Norms[i])
		count, squares = count+1, squares+norm*norm
		for k, v := range u {
			mean[k] += norm * float64(v)
		}
	}
	variance := squares / count
	for _, v := range mean {
		variance -= v * v / (count * count)
	}
	if variance > 0 {
		e.typical = float32(math.Sqrt(2 * variance))
	}
	e.matrix = sync.OnceValue(func() dsp.Rows {
		var pools []dsp.Range
		for at := 0; at < len(s.Units); at += e.Pool {
			pools = append(pools, dsp.Range{From: at, To: min(at+e.Pool, len(s.Units))})
		}
		return e.between(pools, pools)
	})
	return e
}

// centres returns the mean feature vector of the sounding frames of each
// range, and its squared length, which is negative if there are none.
func (e *Euclidean) centres(ranges []dsp.Range) (dsp.Rows, []float32) {
	centres, squares := dsp.NewRows(len(ranges), e.Units.Width()), make([]float32, len(ranges))
	for i, r := range ranges {
		var count float32
		for n := r.From; n < r.To; n++ {
			if !e.isSilent(n) {
				count++
			}
		}
		if count == 0 {
			squares[i] = -1
			continue
		}
		for n := r.From; n < r.To; n++ {
			dsp.AddScaled(centres[i], e.Norms[n]/count, e.Units[n])
		}
		squares[i] = dsp.Dot(centres[i], centres[i])
	}
	return centres, squares
}

// between returns the similarity of the centres of each pair of ranges.
func (e *Euclidean) between(xs, ys []dsp.Range) dsp.Rows {
	x, xx := e.centres(xs)
	y, yy := e.centres(ys)
	s := products(x, y)
	dsp.Parallel(len(s), func(from, to int) {
		for i := from; i < to; i++ {
			for j, dot := range s[i] {
				if xx[j] < 0 || yy[i] < 0 {
					continue // silent, and the dot product is already 0
				}
				s[i][j] = 1 - float32(math.Sqrt(float64(max(0, xx[j]+yy[i]-2*dot))))/e.typical
			}
		}
	})
	return s
}

// ColumnSums takes O(N²), and is exact only if Pool is 1.
func (e *Euclidean) ColumnSums(w []float64) []float64 {
	s := e.matrix()
	weights, pooled := make([]float32, len(s)), make([]float32, len(s))
	for n, v := range w {
		if !e.isSilent(n) {
			weights[n/e.Pool] += float32(v)
		}
	}
	s.Project(pooled, weights)
	sums := make([]float64, len(w))
	for m := range sums {
		if !e.isSilent(m) {
			sums[m] = float64(pooled[m/e.Pool])
		}
	}
	return sums
}

// Blocks averages S over a few evenly spread frames of each range.
func (e *Euclidean) Blocks(xs, ys []dsp.Range) dsp.Rows {
	pick := func(ranges []dsp.Range, sample int) []dsp.Range {
		picked := make([]dsp.Range, len(ranges))
		for i, r := range ranges {
			at := r.From + (2*sample+1)*(r.To-r.From)/(2*samplesPerBlock)
			picked[i] = dsp.Range{From: at, To: min(at+1, r.To)}
		}
		return picked
	}
	mean := dsp.NewRows(len(ys), len(xs))
	for k := range samplesPerBlock * samplesPerBlock {
		for i, row := range e.between(pick(xs, k%samplesPerBlock), pick(ys, k/samplesPerBlock)) {
			dsp.AddScaled(mean[i], 1.0/(samplesPerBlock*samplesPerBlock), row)
		}
	}
	return mean
}
