package form

import (
	"math"
	"slices"

	"reprise/analysis/internal/dsp"
	"reprise/analysis/internal/lattice"
	"reprise/analysis/internal/returns"
)

const (
	// The lengths of coarse sections in seconds.
	shortestSection, usualSection, longestSection = 4, 20, 100
	// A boundary counts as found within tolerance seconds, so the chances within that distance are pooled.
	tolerance = 2.8
	// leastChance is the pooled chance under which no boundary is drawn, however few there are.
	leastChance = 0.15
	// sectionBonus is what each section earns at the greatest detail.
	sectionBonus = 2.5
)

func sectionCueNames() []string {
	return []string{
		"boundary", "boundary, in free tempo", "boundary, in a long piece", "phrase starts", "phrase starts, on a steady beat",
		"returns begin", "returns change, on a steady beat", "downbeat",
		"boundary, if sung", "levels shift, if sung", "timbre changes, on a steady beat",
		"register changes", "notes change", "key changes, in free tempo", "softer", "lull", "lull, in free tempo",
		"unlike what went before", "unlike what follows", "returns more exactly",
		"paths begin", "paths change", "original starts", "path ends", "opening returns", "inside a figure",
		"length", "length squared", "short first", "short last", "four bars", "two like halves",
	}
}

// phraseStartsCue is the place of the first of the two cues that depend on the weights of the phrases.
const phraseStartsCue = 3

// newSectionCues returns the cues of a boundary between coarse sections, in the order of sectionCueNames.
func (m *movement) newSectionCues(texture textureSigns, paths []returns.Path) dsp.Rows {
	const figure, recent, usualDuration = 4, 12, 240 // seconds
	s, p := m.signs, newPathSigns(paths, m.grid)
	constant := func(v float64) []float64 { return mapped(m.edges, func(float64) float64 { return v }) }
	times := func(factor float64, curve []float64) []float64 {
		return mapped(curve, func(v float64) float64 { return factor * v })
	}
	steady := 1 - m.freedom
	sung := steady * m.looseness()
	ofPast, inFuture := m.repeats.echo(m.cells(figure), m.cells(recent))
	// Analysts divide a long piece more coarsely, but only so far.
	long := math.Log(max(usualDuration/2, min(m.edges[m.len()], 2.5*usualDuration)) / usualDuration)
	return averaged([][]float64{
		constant(1), constant(m.freedom), constant(long), constant(0), constant(0),
		s.begun, times(steady, s.changed), s.downbeat,
		constant(sung), times(3*sung, s.shift), times(steady, texture.timbre),
		texture.register, texture.notes, times(m.freedom, texture.key), texture.softer, texture.lull, times(m.freedom, texture.lull),
		times(-3/m.typical, ofPast), times(-3/m.typical, inFuture), m.hook.exacter,
		p.begun, p.changed, p.source, p.ended, p.opening, p.inner,
	}, func(link func(a, b int, weight float32)) { m.pathTies(paths, link) })
}

// sectionLattice chooses the candidates, about one to a bar, and returns their cues.
func (m *movement) sectionLattice() lattice.Cues {
	const reach = 2 // cells within which only the clearest edge is a candidate
	names := sectionCueNames()
	downbeat, begun, register, lull := slices.Index(names, "downbeat"), slices.Index(names, "returns begin"), slices.Index(names, "register changes"), slices.Index(names, "lull")
	clarity := make([]float64, m.len()+1)
	for e, cues := range m.sectionCues {
		clarity[e] = 6*math.Sqrt(m.phrasing[e])*(1-m.freedom/2) + float64(1.5*cues[downbeat]+0.5*cues[begun]+0.5*cues[register]+cues[lull])
	}
	m.candidates = []int{0}
	for e := 1; e < m.len(); e++ {
		_, afterSilence := m.silences[e]
		if afterSilence || e > reach && e < m.len()-reach && clarity[e] > slices.Max(clarity[e-reach:e]) && clarity[e] >= slices.Max(clarity[e:e+reach+1]) {
			m.candidates = append(m.candidates, e)
		}
	}
	m.candidates = append(m.candidates, m.len())

	cues := lattice.Cues{Longest: longestSection, Boundary: dsp.NewRows(len(m.candidates), m.sectionCues.Width())}
	for i, e := range m.candidates {
		cues.Times = append(cues.Times, m.edges[e])
		if i > 0 {
			copy(cues.Boundary[i], m.sectionCues[e])
			chance := (2*reach + 1) * mean(m.phrasing, e-reach, min(m.len(), e+reach+1))
			cues.Boundary[i][phraseStartsCue] = float32(2 * math.Sqrt(chance))
			cues.Boundary[i][phraseStartsCue+1] = float32((1 - m.freedom) * m.exact * math.Log(m.phrasing[e]+0.003))
		}
	}
	cues.Section = func(dst []float32, from, to int) {
		r := between(m.candidates[from], m.candidates[to])
		length := math.Log(m.lasts(r) / usualSection)
		dst[0], dst[1] = float32(length), float32(length*length)
		switch {
		case r.From == 0:
			dst[2] = float32(max(0, -length))
		case r.To == m.len():
			dst[3] = float32(max(0, -length))
		default:
			dst[4] = m.wholeBars(r.Len(), 4)
		}
		if half := r.Len() / 2; half > 1 {
			dst[5] = float32(m.repeats.mean(r.From, r.From+half, half) / m.typical * min(1, m.lasts(r)/15))
		}
	}
	return cues
}

// sectionChances returns, for each edge, the chance that a coarse section starts there if the given ones do.
func (m *movement) sectionChances(given []int, detail float64) []float64 {
	chances := make([]float64, m.len()+1)
	for i, chance := range m.sections.Plus(func(i int) float32 {
		return float32(sectionBonus*detail + certain*is(slices.Contains(given, m.candidates[i])))
	}).Chances() {
		chances[m.candidates[i]] = chance
	}
	chances[0], chances[m.len()] = 0, 0
	return chances
}

// around returns the edges within some seconds of one.
func (g grid) around(edge int, seconds float64) dsp.Range {
	r := between(edge, edge+1)
	for r.From > 0 && g.edges[edge]-g.edges[r.From-1] <= seconds {
		r.From--
	}
	for r.To <= g.len() && g.edges[r.To]-g.edges[edge] <= seconds {
		r.To++
	}
	return r
}

// likeliest returns the boundaries with the highest pooled chance, the
// likeliest first, down to the least. None is near another or a given one.
func (m *movement) likeliest(chances []float64, given []int, least float64) (found []boundary) {
	chances = slices.Clone(chances)
	take := func(edge int) {
		near := m.around(edge, shortestSection)
		clear(chances[near.From:near.To])
	}
	for _, edge := range given {
		take(edge)
	}
	for {
		best, clearest := boundary{}, 0.0
		for _, edge := range m.candidates {
			if chances[edge] == 0 {
				continue
			}
			near := m.around(edge, tolerance)
			pooled := mean(chances, near.From, near.To) * float64(near.Len())
			if clarity := pooled + chances[edge]/2; clarity > clearest {
				best, clearest = boundary{edge: edge, level: Coarse, strength: pooled}, clarity
			}
		}
		if clearest == 0 || best.strength < least {
			return found
		}
		found = append(found, best)
		take(best.edge)
	}
}
