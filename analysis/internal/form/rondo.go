package form

import (
	"cmp"
	"math"
	"slices"

	"reprise/analysis/internal/dsp"
)

// rondo returns the marks of a form in which a part comes back among others:
// a rondo, a minuet with its trio, strophes, or two halves that are each repeated.
func (m *movement) rondo() []mark {
	const (
		mostThemes = 3
		// A further theme must be this share of the first one's length. A shorter one is a phrase of an episode.
		leastShare = 0.6
		// An episode is a variant of an earlier one, or the same again, if these shares of it return.
		varied, same = 0.3, 0.5
	)
	end := pathCell(m.edges[m.len()])
	taken := make([]bool, end+1)
	var marks []mark
	least := 0
	for kind := range mostThemes {
		theme, semitones, ok := m.theme(taken, least)
		if !ok {
			break
		}
		least = max(least, int(leastShare*float64(theme.Len())))
		for _, r := range m.occurrences(theme, semitones, taken) {
			marks = append(marks, mark{cell: r.From, slack: atStart, kind: kind})
			for _, again := range m.restatements(theme, semitones, r) {
				marks = append(marks, mark{cell: again, slack: atStart, kind: kind})
			}
			for cell := r.From; cell < r.To; cell++ {
				taken[cell] = true
			}
		}
	}
	if marks == nil {
		return m.contrasts()
	}
	for i, cell := range taken {
		taken[i] = !cell
	}
	episodes := runs(taken, shortestLarge*second)
	for i, r := range episodes {
		k := mark{cell: r.From, slack: atEnd, kind: mostThemes + i}
		for j, earlier := range episodes[:i] {
			if share := m.returnedShare(earlier, r); share > varied {
				k.kind, k.primes = marks[len(marks)-i+j].kind, int(is(share < same))
				break
			}
		}
		marks = append(marks, k)
	}
	slices.SortFunc(marks, func(a, b mark) int { return cmp.Compare(a.cell, b.cell) })
	return marks
}

// theme returns the original of the weightiest return that is not yet taken.
func (m *movement) theme(taken []bool, least int) (theme dsp.Range, semitones int, found bool) {
	const (
		leastScore = 15.0 // ten seconds that match well
		// The weight of a repeat that follows at once, and of a return in another key.
		atOnce, transposed = 0.5, 0.3
	)
	best := leastScore
	for _, p := range m.whole {
		free := 0
		for k, original := range p.Original {
			free += int(is(!taken[original] && !taken[p.Start+k]))
		}
		// A theme tends to open the piece, and a part is repeated at once more often than a theme is.
		weight := p.Score * (1 + math.Exp(-cellTime(p.From())/10))
		if p.Start-p.To() < shortestLarge*second {
			weight *= atOnce
		}
		if p.Semitones != 0 {
			weight *= transposed
		}
		if 5*free > 4*p.Len() && p.To()-p.From() >= max(least, len(taken)/25) && weight > best {
			theme, semitones, best, found = between(p.From(), p.To()), p.Semitones, weight, true
		}
	}
	return theme, semitones, found
}

// occurrences returns the stretches that are made of a theme's music.
func (m *movement) occurrences(theme dsp.Range, semitones int, taken []bool) []dsp.Range {
	const rounds = 2 // the returns of a return count too
	made := make([]bool, len(taken))
	for cell := theme.From; cell < theme.To; cell++ {
		made[cell] = true
	}
	for range rounds {
		known := slices.Clone(made)
		for _, p := range m.whole {
			if p.Semitones != 0 && p.Semitones != semitones {
				continue
			}
			for k, original := range p.Original {
				if known[original] || known[p.Start+k] {
					made[original], made[p.Start+k] = true, true
				}
			}
		}
	}
	for cell := range made {
		made[cell] = made[cell] && !taken[cell]
	}
	var joined []dsp.Range
	for _, r := range runs(made, 1) {
		if last := len(joined) - 1; last >= 0 && r.From-joined[last].To < shortestLarge*second {
			joined[last].To = r.To
		} else {
			joined = append(joined, r)
		}
	}
	return slices.DeleteFunc(joined, func(r dsp.Range) bool { return r.Len() < max(shortestLarge*second, theme.Len()/4) })
}

// restatements returns the cells inside an occurrence at which the whole theme starts again.
func (m *movement) restatements(theme dsp.Range, semitones int, inside dsp.Range) (starts []int) {
	if theme.From-inside.From > shortestLarge*second {
		return nil // the theme is only the later half of its part, as when a da capo leaves out the repeats
	}
	var all []int
	for _, p := range m.whole {
		if (p.Semitones == 0 || p.Semitones == semitones) && 4*theme.Shared(between(p.From(), p.To())) > 3*theme.Len() {
			all = append(all, p.Reaching(theme.From))
		}
	}
	all = append(all, theme.From)
	slices.Sort(all)
	last, least := inside.From, max(4*theme.Len()/5, usualSection*second)
	for _, start := range all {
		if start-last >= least && inside.To-start >= least {
			starts, last = append(starts, start), start
		}
	}
	return starts
}

// returnedShare returns how much of the longer of two stretches is matched in the other, in any key.
func (m *movement) returnedShare(earlier, later dsp.Range) float64 {
	matched := map[int]bool{}
	for _, p := range m.whole {
		for k, original := range p.Original {
			if cell := p.Start + k; cell >= later.From && cell < later.To && int(original) >= earlier.From && int(original) < earlier.To {
				matched[cell] = true
			}
		}
	}
	return float64(len(matched)) / float64(max(earlier.Len(), later.Len()))
}

// contrasts returns the marks of a piece in which nothing long returns: its
// clearest coarse boundaries, about one to a minute and a half.
func (m *movement) contrasts() []mark {
	const usualPart, likely = 90, 0.5
	found := m.likeliest(m.sectionChances(nil, -1), nil, likely)
	found = found[:min(len(found), max(2, int(m.edges[m.len()]/usualPart)))]
	var marks []mark
	for _, p := range m.lettered(m.divided(edgesAt(found, Coarse)), Coarse) {
		marks = append(marks, mark{cell: pathCell(m.edges[p.From]), slack: atStart, kind: p.kind, primes: p.primes})
	}
	return marks
}
