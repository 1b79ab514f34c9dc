package align

import (
	"reprise/analysis/internal/dsp"
)

// A passage is a run of a route.
type passage struct {
	a, b dsp.Range // cells
	gain float32   // over having no counterpart
}

func (s search) passages(r route) (passages []passage) {
	for _, run := range r.runs() {
		p := passage{a: run, b: dsp.Range{From: r[run.From], To: r[run.To-1] + 1}}
		for i := run.From; i < run.To; i++ {
			p.gain += s.gain(r, i)
		}
		passages = append(passages, p)
	}
	return passages
}

// gain returns how much better than no counterpart a cell's place is.
func (s search) gain(r route, i int) float32 {
	if isZero(s.a[i]) {
		return 0
	}
	return dsp.Dot(s.a[i], s.b[r[i]]) - s.par
}

// trimCuts shares out the few cells of b that the runs on both sides of a cut lay claim to.
func (s search) trimCuts(r route) {
	passages := s.passages(r)
	for k := 1; k < len(passages); k++ {
		p, q := passages[k-1], passages[k]
		both := p.b.To - q.b.From
		if both <= 0 || 2*both > min(p.b.Len(), q.b.Len()) || s.repeats(p, q) || s.pinnedIn(dsp.Range{From: p.a.From, To: q.a.To}) {
			continue
		}
		// lead is what p gains over q by having each of those cells.
		lead := make([]float32, both)
		contested := func(visit func(i int, ofP bool)) {
			for i := p.a.From; i < q.a.To; i++ {
				if r[i] >= q.b.From && r[i] < p.b.To {
					visit(i, i < p.a.To)
				}
			}
		}
		contested(func(i int, ofP bool) {
			if ofP {
				lead[r[i]-q.b.From] += s.gain(r, i)
			} else {
				lead[r[i]-q.b.From] -= s.gain(r, i)
			}
		})
		split, sum, top := q.b.From, float32(0), float32(0)
		for j, v := range lead {
			sum += v
			if sum > top {
				split, top = q.b.From+j+1, sum
			}
		}
		contested(func(i int, ofP bool) {
			if ofP != (r[i] < split) {
				r[i] = nowhere
			}
		})
	}
}

// convincing reports whether a route is more than the few like bars that any
// two pieces may have: it covers much of the shorter one, or has a long and close run.
func (s search) convincing(r route) bool {
	const much, strong = 0.4, 12 // a share, and seconds of full similarity
	covered := 0
	for _, p := range s.passages(r) {
		covered += min(p.a.Len(), p.b.Len())
		if float64(p.gain)*s.seconds > strong {
			return true
		}
	}
	return float64(covered) > much*float64(min(len(s.a), len(s.b)))
}

// dropEchoes takes from a route the runs that only recall music which a better
// run has matched. Where b has a cut, or is an excerpt, a theme in the missing
// part would otherwise be matched to its return. A repeat is no echo, and nor
// is a run that fits as well as its rival, or one with a pin.
func (s search) dropEchoes(r route) {
	const (
		mostly = 0.6  // of a run's cells in b
		asWell = 0.85 // of the rival's gain
	)
	passages := s.passages(r)
	for i, p := range passages {
		claimed := 0
		for _, rival := range passages {
			if p.gain < asWell*rival.gain && rival != p {
				claimed += p.b.Shared(rival.b)
			}
		}
		repeated := i > 0 && s.repeats(passages[i-1], p) || i+1 < len(passages) && s.repeats(p, passages[i+1])
		if float64(claimed) > mostly*float64(p.b.Len()) && !repeated && !s.pinnedIn(p.a) {
			for i := p.a.From; i < p.a.To; i++ {
				r[i] = nowhere
			}
		}
	}
}

// repeats reports whether the second passage goes back and plays the end of the first again, after no more than a first ending.
func (s search) repeats(first, second passage) bool {
	const nearlyAll = 0.7
	back := float64(first.b.To - second.b.From)
	return back > 0 && float64(first.b.Shared(second.b)) > nearlyAll*back &&
		float64(second.a.From-first.a.To) < s.ending(back)
}

func (s search) pinnedIn(cells dsp.Range) bool {
	for i := range s.pins {
		if i >= cells.From && i < cells.To {
			return true
		}
	}
	return false
}

// ending returns how many cells the first ending of a repeat of some cells may have.
func (s search) ending(repeat float64) float64 {
	const seconds, share = 6, 0.15
	return max(seconds/s.seconds, share*repeat)
}
