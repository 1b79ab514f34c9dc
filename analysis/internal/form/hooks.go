package form

import (
	"slices"

	"reprise/analysis/internal/dsp"
)

const (
	hookSeconds  = 13 // the length over which a passage is judged: a short refrain
	apartSeconds = 20 // a refrain comes back after something else

	// A hook's score is its similarity to its returns, plus these.
	secondShare    = 0.25 // of the second-best return, beside the best
	fullnessWeight = 0.5  // for being the fullest sound of the piece rather than the thinnest
	chorusWeight   = 1    // for being a chorus for certain
	// In sung music the words already tell a refrain from a verse, so the chorus counts less by this share.
	sungShare = 0.75
)

// hook holds what tells a refrain from a verse. It compares only the events,
// because verses share their tune too, but not their words.
type hook struct {
	// For the hookCells from each edge: the similarity to their best return, and to their second best.
	first, second []float64
	// full ranks how full each cell sounds, from 0 to 1.
	full []float64
	// exacter is, for each edge, how much more closely the music after it returns than that before.
	exacter []float64
}

// hookCells is hookSeconds in cells, or less in a short piece.
func (g grid) hookCells() int { return max(1, min(g.cells(hookSeconds), g.len()/5)) }

func newHook(g grid, v views, events repeats) (h hook) {
	apart := max(1, min(g.cells(apartSeconds), g.len()/4))
	together(func() {
		var lags []int
		h.first, lags = events.best(g.hookCells(), apart, nil)
		h.second, _ = events.best(g.hookCells(), apart, lags)
	}, func() {
		length := g.cells(textureSeconds)
		best, _ := events.best(length, apart, nil)
		rise := make([]float64, len(best))
		for i := length; i+length < len(best); i++ {
			rise[i] = best[i] - best[i-length]
		}
		h.exacter = mapped(standardized(rise, 0.05), func(v float64) float64 { return max(0, v) })
		h.full = ranks(v.fullness)
	})
	return h
}

// newHooks returns how refrain-like the hookCells from each edge are, as far as they
// fit: how closely they return, twice if possible, how full they sound, and how likely they are a chorus.
func (m *movement) newHooks() []float64 {
	chorus := make([]float64, m.len())
	sections := m.divided(edgesAt(m.sectionBoundaries(m.plan.boundaries(), 0), Coarse))
	for i, chance := range m.chorusChances(sections) {
		chance *= is(m.returns(sections[i])) // if nothing returns, the fullest passage is the best guess
		copy(chorus[sections[i].From:], slices.Repeat([]float64{chance}, sections[i].Len()))
	}
	length := m.hookCells()
	scores := make([]float64, m.len()-length+1)
	for i := range scores {
		scores[i] = (1-secondShare)*m.hook.first[i] + secondShare*m.hook.second[i] + fullnessWeight*mean(m.hook.full, i, i+length) +
			chorusWeight*(1-sungShare*m.looseness())*mean(chorus, i, i+length)
	}
	return scores
}

// over returns the mean of a curve of hooks over those that lie in a section.
func (m *movement) over(curve []float64, r dsp.Range) float64 {
	from := max(0, min(r.From, (r.From+r.To-m.hookCells())/2))
	return mean(curve, from, max(from, r.To-m.hookCells())+1)
}
