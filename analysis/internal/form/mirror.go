package form

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"reprise/analysis/internal/returns"
)

// closeReturn is a return that is near enough to its original to be divided alike.
type closeReturn struct {
	returns.Path
	first, last int // the edges well inside it
}

func (r closeReturn) holds(edge int) bool { return edge >= r.first && edge <= r.last }

func (m *movement) closeReturns() (found []closeReturn) {
	const (
		closeSimilarity, closeScore = 0.6, 60 // half a minute of the same notes, not just the same chords
		margin                      = 3       // seconds at either end, where a return may already have parted
	)
	for _, p := range m.principal {
		if p.MeanSimilarity() > closeSimilarity && p.Score > closeScore {
			found = append(found, closeReturn{p, m.nearest(cellTime(p.Start) + margin), m.nearest(cellTime(p.End()) - margin)})
		}
	}
	return found
}

// pooledOverRepeats gives each original the mean of its own chances and those of its close returns.
func (m *movement) pooledOverRepeats(chances []float64) []float64 {
	sums, counts := slices.Clone(chances), slices.Repeat([]float64{1}, len(chances))
	for _, r := range slices.Backward(m.closeReturns()) {
		for _, edge := range m.candidates {
			if r.holds(edge) {
				sums[m.nearestCandidate(m.original(r.Path, edge))] += sums[edge]
			}
		}
		for edge := m.original(r.Path, r.first); edge <= m.original(r.Path, r.last); edge++ {
			counts[edge] += counts[m.repeat(r.Path, edge)]
		}
	}
	floats.Div(sums, counts)
	sums[0], sums[m.len()] = 0, 0
	return sums
}

func (m *movement) nearestCandidate(edge int) int {
	at, _ := slices.BinarySearch(m.candidates, edge)
	if at > 0 && m.candidates[at]-edge > edge-m.candidates[at-1] {
		at--
	}
	return m.candidates[at]
}

// mirrored divides each close return like its original, at one level.
func (m *movement) mirrored(boundaries []boundary, level Level) []boundary {
	for _, p := range m.closeReturns() {
		boundaries = slices.DeleteFunc(boundaries, func(b boundary) bool {
			_, afterSilence := m.silences[b.edge]
			return b.level == level && p.holds(b.edge) && !afterSilence
		})
		for _, b := range boundaries {
			if cell := pathCell(m.edges[b.edge]); cell < p.From() || cell >= p.To() {
				continue
			}
			if edge := m.repeat(p.Path, b.edge); p.holds(edge) && m.hasRoom(edge, boundaries) {
				boundaries = append(boundaries, boundary{edge: edge, level: level, strength: b.strength})
			}
		}
	}
	return boundaries
}
