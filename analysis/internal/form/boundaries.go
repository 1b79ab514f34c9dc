package form

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"reprise/analysis/internal/dsp"
)

// Level is one of the three nested levels.
type Level int

// The levels, largest first.
const (
	Large Level = iota
	Coarse
	Fine
	// spare is the level of a boundary that is drawn only to reach a number of sections.
	spare
)

// boundary is an inner edge at which sections start, at its level and all finer ones.
type boundary struct {
	edge     int
	level    Level
	strength float64 // ranks it among those of its level
	// doubling says that it parts a chorus from its immediate repeat. It is a fine one, but letters and names see it.
	doubling bool
}

// edgesAt returns the edges of a level, rising.
func edgesAt(boundaries []boundary, level Level) (edges []int) {
	for _, b := range boundaries {
		if b.level <= level {
			edges = append(edges, b.edge)
		}
	}
	slices.Sort(edges)
	return edges
}

// boundaries returns those of all three levels. detail, from −1 to 1, asks for fewer or more.
func (m *movement) boundaries(detail float64) []boundary {
	found := m.sectionBoundaries(m.plan.boundaries(), detail)
	given := edgesAt(found, Coarse)
	for _, edge := range m.phraseEdges(given, detail) {
		if !slices.Contains(given, edge) && !m.nearSilence(edge) {
			found = append(found, boundary{edge: edge, level: Fine, strength: m.phrasing[edge]})
		}
	}
	return m.withWholeChoruses(m.mirrored(found, Fine), detail)
}

// sectionBoundaries adds the coarse boundaries to the large ones.
func (m *movement) sectionBoundaries(found []boundary, detail float64) []boundary {
	for _, edge := range m.candidates {
		if _, ok := m.silences[edge]; ok && !slices.Contains(edgesAt(found, Large), edge) {
			found = append(found, boundary{edge: edge, level: Coarse, strength: 1})
		}
	}
	if m.featureless() {
		return found
	}
	given := edgesAt(found, Coarse)
	chances := m.sectionChances(given, detail)
	// A boundary raises the expected F-measure if its chance is over half of that
	// measure. A little less will do, since a further one is easy to ignore.
	const worthwhile = 0.85
	hits, expected := float64(len(given)), floats.Sum(chances)
	for _, b := range m.likeliest(m.pooledOverRepeats(chances), given, leastChance) {
		if b.strength < worthwhile*hits/(float64(len(found))+expected) {
			break
		}
		b.edge = m.onPhrase(b.edge, shortestSection)
		if m.hasRoom(b.edge, found) && !m.insideOneSound(b.edge) {
			hits += min(1, b.strength)
			found = append(found, b)
		}
	}
	return m.mirrored(found, Coarse)
}

// featureless tells whether nothing changes and nothing stands out as a return, as in noise or a held tone.
func (m *movement) featureless() bool {
	margin := m.cells(2 * textureSeconds)
	for edge := margin; edge+margin <= m.len(); edge++ {
		if !m.seamless(between(edge-margin, edge), between(edge, edge+margin)) {
			return false
		}
	}
	return true
}

// insideOneSound tells whether the same steady sound goes on across an
// edge, in a piece where nothing long returns and so only the sound can tell.
func (m *movement) insideOneSound(edge int) bool {
	if m.hasLongReturn() {
		return false
	}
	reach := m.phrase
	sides := []dsp.Range{between(max(0, edge-reach), edge), between(edge, min(m.len(), edge+reach))}
	timbre := m.meanSounds(sides)[0]
	return m.signs.shift[edge] < clearShift && !m.returns(sides[0]) && !m.returns(sides[1]) && contrast([2]dsp.Rows{timbre, timbre}, 0, 1) < 0
}

func (m *movement) hasLongReturn() bool { return len(m.whole) > 0 && m.whole[0].Score > bindingScore }

// hasRoom tells whether a further boundary at an edge would leave sections long enough.
func (m *movement) hasRoom(edge int, others []boundary) bool {
	near := m.around(edge, shortestSection-1)
	return near.From > 0 && near.To <= m.len() && !m.nearSilence(edge) &&
		!slices.ContainsFunc(others, func(b boundary) bool { return b.edge >= near.From && b.edge < near.To })
}

// nearSilence tells whether an edge is too near a silence to be a boundary of its own.
func (m *movement) nearSilence(edge int) bool {
	for _, s := range m.silences {
		if t := m.edges[edge]; t > s.Start-shortestSection && t < s.End+shortestSection {
			return true
		}
	}
	return false
}
