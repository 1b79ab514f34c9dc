package form

import (
	"cmp"
	"slices"
	"sort"

	"gonum.org/v1/gonum/floats"

	"reprise/analysis/internal/dsp"
)

// A hook that starts like a phrase gains this much of the boundary's score, and this much for starting with one.
// It pays strayCost in so far as it runs on into a phrase of another kind.
const startWeight, phraseBonus, strayCost = 0.005, 0.05, 0.15

const (
	// A neighbouring phrase belongs to the refrain if it scores this share of the
	// way from the median hook to the best. A lead-in is a worse mistake than a tail.
	beforeShare, afterShare = 0.7, 0.6
	// An occurrence must get these shares of the way from the similarity of
	// any bar to a perfect one, and to that of the best occurrence.
	leastOfPerfect, leastOfBest = 0.17, 0.45
)

// Refrain is the passage that returns most, and most prominently.
type Refrain struct {
	// Span is its best occurrence, whole.
	Span
	// Occurrences are all of them in order of time, or none if it never returns.
	Occurrences []Span
}

// Salience returns how refrain-like the music is around each of count multiples of step seconds, from 0 to 1.
func (f *Form) Salience(step float64, count int) []float64 {
	curve := make([]float64, count)
	for _, m := range f.movements {
		low, high := floats.Min(m.hooks), floats.Max(m.hooks)
		for i := int(m.origin / step); i < count && high > low && float64(i)*step < m.origin+m.edges[m.len()]; i++ {
			start := max(0, min(m.nearest(float64(i)*step-m.origin)-m.hookCells()/2, len(m.hooks)-1))
			curve[i] = (m.hooks[start] - low) / (high - low)
		}
	}
	return curve
}

// Refrain finds the refrain, in the movement that has the clearest.
func (f *Form) Refrain() Refrain {
	m := slices.MaxFunc(f.movements, func(a, b *movement) int { return cmp.Compare(floats.Max(a.hooks), floats.Max(b.hooks)) })
	phrases := m.lettered(m.divided(edgesAt(m.boundaries(0), Fine)), Fine)
	core, at := m.core(phrases)
	whole := m.grow(core, at, phrases)

	// A refrain is often cut short the first time or the last.
	found := m.addReturns([]dsp.Range{whole}, whole)
	found = m.addReturns(found, core)
	span := func(r dsp.Range) Span { return Span{m.span(r).Start, min(m.span(r).End, f.duration)} }
	refrain := Refrain{Span: span(whole)}
	if len(found) > 1 {
		slices.SortFunc(found, func(a, b dsp.Range) int { return cmp.Compare(a.From, b.From) })
		for _, s := range found {
			refrain.Occurrences = append(refrain.Occurrences, span(s))
		}
	}
	return refrain
}

// core returns the best hook that starts like a phrase, up to the end of a
// phrase, and the first and last of the phrases in which it lies.
func (m *movement) core(phrases []part) (core, at dsp.Range) {
	scores := slices.Clone(m.hooks)
	floats.AddScaled(scores, startWeight, m.boundary[:len(scores)])
	runEnd := m.len()
	for i, p := range slices.Backward(phrases) {
		if i+1 < len(phrases) && phrases[i+1].kind != p.kind {
			runEnd = p.To
		}
		for start := p.From; start < min(p.To, len(scores)); start++ {
			beyond := float64(max(0, start+m.hookCells()-runEnd)) / float64(m.hookCells())
			scores[start] += phraseBonus*is(start == p.From) - strayCost*beyond
		}
	}
	core.From = floats.MaxIdx(scores)
	core.To = core.From + m.hookCells()
	ending := func(edge int) int {
		return min(len(phrases)-1, sort.Search(len(phrases), func(i int) bool { return phrases[i].To >= edge }))
	}
	at = between(ending(core.From+1), ending(core.From+(2*m.hookCells()+2)/3))
	if end := phrases[at.To].To; end > core.From && end-core.From <= m.cells(longestPhrase) {
		core.To = end
	}
	return core, at
}

// grow adds to the core the phrases on either side that are nearly as refrain-like.
func (m *movement) grow(core, at dsp.Range, phrases []part) dsp.Range {
	usual, best := quantile(m.hooks, 0.5), m.hooks[core.From]
	belongs := func(s dsp.Range, share float64) bool {
		return m.over(m.hooks, s) > usual+share*(best-usual)
	}
	// A long enough phrase of the same kind is the refrain once more, not more of it.
	again := func(p part) bool {
		return p.kind == phrases[at.From].kind && min(p.Len(), core.Len()) > m.hookCells() && distance(p.Len(), core.Len()) < m.bar/2
	}
	whole, longest := core, m.cells(longestPhrase)
	for i := at.From; i >= 0; i-- {
		before := between(phrases[i].From, whole.From)
		if before.Len() <= 0 {
			continue
		}
		if phrases[i].To < whole.From || whole.To-before.From > longest || !belongs(before, beforeShare) || again(phrases[i]) || m.signs.shift[whole.From] > clearShift {
			break
		}
		whole.From = before.From
	}
	for _, p := range phrases[at.To+1:] {
		if p.From != whole.To || p.To-whole.From > longest || !belongs(p.Range, afterShare) || again(p) || m.signs.shift[p.From] > clearShift {
			break
		}
		whole.To = p.To
	}
	return whole
}

// addReturns adds to found the returns of a passage, closest first. One that
// overlaps another or an end of the piece by up to a fifth is trimmed.
func (m *movement) addReturns(found []dsp.Range, p dsp.Range) []dsp.Range {
	var lags []int
	var values []float64
	for lag := -p.From - p.Len()/5; lag <= m.len()-p.To+p.Len()/5; lag++ {
		if distance(lag, 0) >= p.Len()*4/5 && lag != 0 {
			lags, values = append(lags, lag), append(values, m.repeats.mean(p.From, p.To, lag))
		}
	}
	if len(lags) == 0 {
		return found
	}
	// A steady accompaniment makes every bar somewhat like every other.
	usual := quantile(values, 0.9)
	least := usual + max(leastOfPerfect*(1-usual), leastOfBest*(floats.Max(values)-usual))
	slices.SortStableFunc(lags, func(a, b int) int {
		return cmp.Compare(m.repeats.sum(p.From, p.To, b), m.repeats.sum(p.From, p.To, a))
	})
	for _, lag := range lags {
		if m.repeats.mean(p.From, p.To, lag) <= least {
			break
		}
		s := between(max(0, p.From+lag), min(m.len(), p.To+lag))
		for _, other := range found {
			s = without(s, other)
		}
		if weaker, _ := m.halves(p, lag); 5*s.Len() >= 4*p.Len() && weaker > (usual+least)/2 {
			found = append(found, s)
		}
	}
	return found
}
