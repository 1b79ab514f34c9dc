package form

import (
	"context"

	"reprise/analysis/internal/returns"
)

// Span is a stretch of the recording in seconds.
type Span struct{ Start, End float64 }

// Form holds the measurements from which sections and refrain quickly follow.
// It is safe for concurrent use.
type Form struct {
	duration  float64
	movements []*movement
	// Cut says that music too long for one movement had to be cut.
	Cut bool
}

// New measures a piece in which at least one frame is not silent.
func New(ctx context.Context, in Input) (*Form, error) {
	w, err := fitted()
	if err != nil {
		return nil, err
	}
	paths, err := returns.Find(ctx, in.Semitones, in.Silent)
	if err != nil {
		return nil, err
	}
	f := &Form{duration: in.Duration}
	for _, r := range movements(in, paths) {
		m, err := newMovement(ctx, in.frames(r.Range), returns.Within(paths, r.From/returns.Pool, r.To/returns.Pool))
		if err != nil {
			return nil, err
		}
		m.weigh(w)
		f.movements = append(f.movements, m)
		f.Cut = f.Cut || r.cut
	}
	return f, ctx.Err()
}

// Return is a passage that comes back.
type Return struct {
	Original, Repeat Span
	Similarity       float64
	Semitones        int
	// Path pairs times in the original with those in the repeat.
	Path [][2]float64
}

// Returns gives the substantial returns in order of time. Their repeats do not overlap.
func (f *Form) Returns() (all []Return) {
	const pathStep = returns.Rate // cells between the points of a path
	for _, m := range f.movements {
		at := func(cell int) float64 { return min(m.origin+cellTime(cell), f.duration) }
		for _, p := range m.principal {
			r := Return{Original: Span{at(p.From()), at(p.To())}, Repeat: Span{at(p.Start), at(p.End())}, Similarity: p.MeanSimilarity(), Semitones: p.Semitones}
			for k := 0; k < p.Len(); k += pathStep {
				r.Path = append(r.Path, [2]float64{at(int(p.Original[k])), at(p.Start + k)})
			}
			r.Path = append(r.Path, [2]float64{r.Original.End, r.Repeat.End})
			all = append(all, r)
		}
	}
	return all
}

// cellTime returns the time of a cell of a path.
func cellTime(cell int) float64 { return float64(cell) / returns.Rate }

// pathCell returns the cell of a path that is nearest to a time.
func pathCell(seconds float64) int { return int(seconds*returns.Rate + 0.5) }
