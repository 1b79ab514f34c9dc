package similarity

import (
	"math"

	"reprise/analysis/internal/dsp"
)

// Space holds feature vectors as directions and lengths, which serves both measures.
type Space struct {
	Units dsp.Rows  // length 1, or zero for a silent frame
	Norms []float32 // the features' lengths

	silent []bool
}

// NewSpace takes over the rows and normalizes them. Frames marked silent have
// similarity 0 with everything; silent may be nil.
func NewSpace(rows dsp.Rows, silent []bool) *Space {
	s := &Space{Units: rows, Norms: make([]float32, len(rows)), silent: silent}
	for i, row := range rows {
		if s.isSilent(i) {
			clear(row)
		}
		s.Norms[i] = dsp.Normalize(row)
	}
	return s
}

// AddEpsilon gives each zero vector that is not marked silent the direction of
// (ε, ε, ...), so that it is like every other such vector (Scholler, eq. 8).
func (s *Space) AddEpsilon() {
	for i, unit := range s.Units {
		if s.Norms[i] == 0 && !s.isSilent(i) {
			for k := range unit {
				unit[k] = float32(1 / math.Sqrt(float64(len(unit))))
			}
		}
	}
}

func (s *Space) isSilent(i int) bool { return s.silent != nil && s.silent[i] }

// Measure is a similarity matrix that need not be stored.
type Measure interface {
	// ColumnSums returns c(m) = Σ_n w(n)·S(m,n), the inner sum of eq. 6.
	ColumnSums(w []float64) []float64
	// Blocks returns the mean of S over each pair of ranges, one row for each of ys.
	Blocks(xs, ys []dsp.Range) dsp.Rows
}

// Ranges divides the frames from from to to among count pixels. Pixels
// narrower than a frame share it; those beyond the n frames get an empty range.
func Ranges(from, to float64, count, n int) []dsp.Range {
	ranges := make([]dsp.Range, count)
	step := (to - from) / float64(count)
	for i := range ranges {
		left := from + step*float64(i)
		r := dsp.Range{From: int(left + 0.5), To: int(left + step + 0.5)}
		if step < 1 {
			r.From = int(left + step/2)
			r.To = r.From + 1
		}
		ranges[i] = dsp.Range{From: max(0, min(r.From, n)), To: max(0, min(r.To, n))}
	}
	return ranges
}
