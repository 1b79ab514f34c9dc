package form

import (
	"slices"

	"reprise/analysis/internal/dsp"
)

// Silence is the kind of a section in which nothing sounds.
const Silence = -1

// Section is a span of one kind. Kinds count from 0 in order of first appearance.
type Section struct {
	Span
	Kind int
	// Primes is 0 for the kind as it is first heard, and counts its variants from 1.
	Primes int
	Name   string // such as "chorus", or empty
}

// Request says how finely to divide.
type Request struct {
	Detail float64 // from −1 to 1
	// Count, if not 0, is the number of sections wanted at Level, besides silences.
	Count int
	Level Level
}

// part is a section of a movement, in cells.
type part struct {
	dsp.Range
	kind, primes int
	name         string
}

// Divide returns the sections of each level, from 0 to the end. Every boundary of a level is one of the next.
func (f *Form) Divide(r Request) (levels [3][]Section) {
	all := make([][]boundary, len(f.movements))
	for i, m := range f.movements {
		all[i] = m.boundaries(r.Detail)
	}
	if r.Count > 0 {
		f.recount(all, r.Level, r.Count)
	}
	var kinds [len(levels)]int
	for i, m := range f.movements {
		for level, parts := range m.divide(all[i]) {
			numbers := map[int]int{}
			for _, p := range parts {
				if _, known := numbers[p.kind]; !known {
					numbers[p.kind] = kinds[level]
					kinds[level]++
				}
				levels[level] = extend(levels[level], Level(level), Section{m.sounding(p.Range), numbers[p.kind], p.primes, p.name})
			}
		}
	}
	for level, sections := range levels {
		sections = extend(sections, Level(level), Section{Span: Span{f.duration, f.duration}})
		levels[level] = sections[:len(sections)-1]
	}
	return levels
}

// extend appends a section. A gap before it becomes a silence if it is long, and is closed otherwise.
func extend(sections []Section, level Level, s Section) []Section {
	// In seconds. The larger the level, the longer a silence must be to count as a part of the form.
	longSilence, leadingSilence := [...]float64{8, 2, 2}[level], [...]float64{8, 3, 1}[level]
	switch last := len(sections) - 1; {
	case last < 0 && s.Start < leadingSilence:
		s.Start = 0
	case last < 0:
		sections = append(sections, Section{Span: Span{0, s.Start}, Kind: Silence})
	case s.Start-sections[last].End < longSilence:
		sections[last].End = s.Start
	default:
		sections = append(sections, Section{Span: Span{sections[last].End, s.Start}, Kind: Silence})
	}
	return append(sections, s)
}

// sounding returns the times of some cells. Next to a silence they begin and end with the sound.
func (m *movement) sounding(r dsp.Range) Span {
	span := m.span(r)
	if s, ok := m.silences[r.From]; ok {
		span.Start = m.origin + s.End
	}
	if s, ok := m.silences[r.To]; ok {
		span.End = m.origin + s.Start
	}
	return span
}

// divide letters and names the sections of each level.
func (m *movement) divide(boundaries []boundary) (levels [3][]part) {
	levels[Large] = m.largeParts(m.divided(edgesAt(boundaries, Large)))
	coarse := edgesAt(boundaries, Coarse)
	lettered := slices.Clone(coarse)
	for _, b := range boundaries {
		if b.doubling {
			lettered = append(lettered, b.edge)
		}
	}
	slices.Sort(lettered)
	for i, p := range m.named(m.divided(lettered)) {
		if i == 0 || slices.Contains(coarse, p.From) {
			levels[Coarse] = append(levels[Coarse], p)
		}
		levels[Coarse][len(levels[Coarse])-1].To = p.To
	}
	renumberPrimes(levels[Coarse])
	levels[Fine] = m.lettered(m.divided(edgesAt(boundaries, Fine)), Fine)
	return levels
}
