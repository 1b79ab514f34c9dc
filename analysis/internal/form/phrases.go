package form

import (
	"math"
	"slices"

	"reprise/analysis/internal/dsp"
	"reprise/analysis/internal/lattice"
)

const (
	// The lengths of phrases in seconds.
	shortestPhrase, usualPhrase, longPhrase, longestPhrase = 4, 18, 25, 45

	// clearestPeriod limits what a length earns for being the piece's period,
	// lest verse and chorus together pass for one phrase.
	clearestPeriod = 4
	// Each phrase earns detailBonus times the detail, and up to extremeBonus more
	// towards the ends of its range, which moves even the clearest divisions.
	detailBonus, extremeBonus = 3, 6
	// freeBonus makes up in free tempo for what whole bars and exact repeats earn on a steady beat.
	// Nor do they tell a phrase from two there, so one of twice the usual length pays freeLongCost.
	freeBonus, freeLongCost = 6, 8
	// certain is a bonus that no other score outweighs.
	certain = 50
)

func phraseCueNames() []string {
	return []string{
		"boundary", "returns begin", "returns change", "downbeat", "swell", "novelty",
		"length", "overlong", "whole bars", "period", "twin", "returns by half",
	}
}

// newPhraseCues returns the cues of a boundary between phrases, in the order of phraseCueNames.
func (m *movement) newPhraseCues() dsp.Rows {
	s := m.signs
	always := mapped(s.begun, func(float64) float64 { return 1 })
	return averaged([][]float64{always, s.begun, s.changed, s.downbeat, s.swell, s.novelty},
		func(link func(a, b int, weight float32)) {
			m.repeats.ties(m.cells(openingSeconds), m.cells(nearestSeconds), link)
		})
}

// phraseLattice lets a phrase start at any edge (compare Marmoret, Cohen and Bimbot, 2023).
func (m *movement) phraseLattice() lattice.Cues {
	cues := lattice.Cues{Times: make([]float64, m.len()+1), Shortest: float64(m.cells(shortestPhrase)), Longest: float64(len(m.period)) - 0.5, Boundary: m.phraseCues}
	for i := range cues.Times {
		cues.Times[i] = float64(i) // phrases are measured in cells
	}
	usual, long, bars := float64(m.cells(usualPhrase)), float64(m.cells(longPhrase)), float64(m.cells(phraseSeconds))
	logs, metre := make([]float32, len(m.period)), make([]float32, len(m.period))
	for length := range logs {
		logs[length], metre[length] = float32(math.Log(float64(length)/usual)), m.wholeBars(length, 1)
	}
	cues.Section = func(dst []float32, from, to int) {
		p, length := between(from, to), float64(to-from)
		over := max(0, length/long-1)
		dst[0], dst[1] = logs[p.Len()], float32(over*over)
		if from > 0 && to < m.len() { // upbeats and dying chords make the outer phrases any length
			dst[2], dst[3] = metre[p.Len()], float32(min(m.period[p.Len()], clearestPeriod))
		}
		next, _ := m.halves(p, p.Len())
		previous, _ := m.halves(p, -p.Len())
		_, uneven := m.bestReturn(p)
		twin := max(next, previous) / m.typical
		uneven *= length / bars / 2 // half returning and half not costs more the longer they are
		dst[4], dst[5] = float32(twin), float32(uneven*uneven)
	}
	return cues
}

// wholeBars tells whether a number of cells makes whole groups of bars, as far as the beat is steady.
func (m *movement) wholeBars(cells, group int) float32 {
	const miscounted = 0.7 // the share of sections in free tempo whose beats are not counted right
	return float32(is(cells*m.pool%(group*m.bar) == 0) * (1 - m.freedom*miscounted))
}

// blatant is what a boundary earns for a clear shift of the levels. The phrases'
// weights come from music for one piano, which has none to learn it from.
func (m *movement) blatant(edge int) float32 {
	const weight = 2.5
	return float32(weight * max(0, m.signs.shift[edge]-clearShift))
}

func (m *movement) weighPhrases() {
	w := m.weights.Phrase.of(phraseCueNames())
	m.phrases = m.phraseLattice().Scores(w).Plus(m.blatant)
	m.boundary = make([]float64, m.len()+1)
	for i, cues := range m.phraseCues {
		m.boundary[i] = float64(dsp.Dot(cues[1:], w[1:]))
	}
	m.phrasing = m.phrases.Chances()
}

// phraseEdges returns the inner boundaries of the phrases, among them the given ones.
func (m *movement) phraseEdges(given []int, detail float64) []int {
	// The phrases' weights come from sequenced songs. In other music, the cues of the coarse level help.
	w, help := m.weights.Section.of(sectionCueNames()), float32(max(m.freedom, m.looseness()/2))
	bonus := detail*(detailBonus+extremeBonus*detail*detail) + freeBonus*m.freedom
	scores := m.phrases.Plus(func(edge int) float32 {
		return float32(bonus+certain*is(slices.Contains(given, edge))) + help*dsp.Dot(m.sectionCues[edge], w)
	})
	for from, row := range scores {
		for k := range row {
			over := max(0, m.lasts(between(from, from+1+k))/usualPhrase-1)
			row[k] -= float32(freeLongCost * m.freedom * over * over)
		}
	}
	best := scores.Best()
	parts := m.divided(best[1 : len(best)-1])
	// In free tempo, the want of straight returns is no sign that the music has no phrases.
	phrased := m.freedom > steadyBeat && m.hasLongReturn()
	var edges []int
	for i, p := range parts[1:] {
		if phrased || slices.Contains(given, p.From) || !m.seamless(parts[i], p) {
			edges = append(edges, p.From)
		}
	}
	return edges
}

// seamless tells whether only the usual length of sections speaks for a
// boundary: neither side returns, and the sound stays as it was.
func (m *movement) seamless(a, b dsp.Range) bool {
	const leastNovelty = 0.25 // steady noise stays under this
	return m.signs.novelty[b.From] < leastNovelty && m.signs.shift[b.From] < clearShift && !m.returns(a) && !m.returns(b)
}

func (m *movement) returns(p dsp.Range) bool {
	// The similarity that counts as a return lies between these, above chance.
	const leastReturn, sureReturn = 0.25, 0.6
	whole, _ := m.bestReturn(p)
	// Chance goes further in a short part.
	luck := math.Sqrt(max(1, float64(m.cells(phraseSeconds))/float64(p.Len())))
	return whole >= luck*max(leastReturn, 1.5*m.chance) || whole >= sureReturn
}

// halves compares each half of a stretch with what lies lag away. It returns
// the lesser similarity, and by how much the other is greater.
func (m *movement) halves(s dsp.Range, lag int) (lesser, difference float64) {
	if lag < 0 {
		s, lag = between(s.From+lag, s.To+lag), -lag
	}
	if lag >= len(m.repeats) {
		return 0, 0
	}
	sums := m.repeats[lag]
	at := func(edge int) float32 { return sums[max(0, min(edge, len(sums)-1))] }
	middle, half := at(s.From+s.Len()/2), float32(s.Len())/2
	first, second := middle-at(s.From), at(s.To)-middle
	if first > second {
		first, second = second, first
	}
	return float64(first / half), float64((second - first) / half)
}

// bestReturn returns the most of both results of halves, over the lags at which
// the stretch's first and last bars return best.
func (m *movement) bestReturn(s dsp.Range) (whole, uneven float64) {
	last := max(s.From, s.To-m.phrase)
	for _, lags := range m.lags {
		for _, lag := range [2]int{lags[s.From], lags[last]} {
			if distance(lag, 0) >= s.Len() {
				lesser, difference := m.halves(s, lag)
				whole, uneven = max(whole, lesser), max(uneven, difference)
			}
		}
	}
	return whole, uneven
}

// onPhrase moves a boundary by up to some seconds to where a phrase is far more likely to start, if the beat is steady.
func (m *movement) onPhrase(edge int, seconds float64) int {
	if _, afterSilence := m.silences[edge]; afterSilence {
		return edge
	}
	const likely = 0.1
	near, best, least := m.around(edge, seconds*(1-m.freedom)), edge, max(likely, 2*m.phrasing[edge])
	for _, e := range m.candidates[1 : len(m.candidates)-1] {
		if e >= near.From && e < near.To && m.phrasing[e] > least {
			best, least = e, m.phrasing[e]
		}
	}
	return best
}
