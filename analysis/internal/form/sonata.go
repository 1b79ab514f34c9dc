package form

import (
	"math"
	"slices"

	"reprise/analysis/internal/dsp"
	"reprise/analysis/internal/returns"
)

const (
	second = returns.Rate // cells of a path

	shortestExposition = 25 * second
	// A slow introduction lasts at least this long. Less is a flourish that belongs to the exposition.
	shortestIntroduction = 8 * second
	// What follows the recapitulated music is a coda if it is this share of its length.
	leastCoda = 0.25
	// A development is at least one part in so many of the exposition.
	ofExposition = 8
	// brief is the score of a return of a few bars.
	brief = 10
)

// The kinds of a sonata movement's parts.
const (
	introductionKind = iota
	expositionKind
	developmentKind
	codaKind
)

// sonata returns the marks of a sonata form, if the returns show one, and the
// recapitulation as a path. Its sign is a late return of the opening music
// in which the second group has moved to another key.
func (m *movement) sonata() (marks []mark, paths []returns.Path) {
	end := pathCell(m.edges[m.len()])
	repeat, repeated := m.expositionRepeat()
	var chain returns.Chain
	// first maps a place in the chain's exposition to the first one.
	first := func(cell int) int { return cell }
	if repeated {
		chain = m.recapitulation(between(repeat.From(), repeat.Start), repeat.End())
		if other := m.recapitulation(between(repeat.Start, repeat.End()), repeat.End()); other.Score > chain.Score {
			chain, first = other, repeat.OriginalOf
		}
	} else {
		chain = m.recapitulation(between(0, 7*end/10), 4*end/10)
	}
	if chain.Paths == nil {
		return nil, nil
	}
	recap := returns.Join(chain.Paths)
	// inRecap is where the recapitulation has a cell of the first exposition.
	inRecap := recap.RepeatOf
	theme := first(recap.From())
	if theme != recap.From() {
		inRecap = func(cell int) int { return recap.RepeatOf(repeat.RepeatOf(cell)) }
	}

	// The exposition starts at a place that is a boundary each time it is heard.
	var start int
	switch {
	case repeated:
		start = m.commonStart(repeat.From(), repeat.RepeatOf, inRecap)
	case recap.Semitones == 0:
		start = m.commonStart(theme, inRecap)
	}
	returned := mark{inRecap(start), exactly, expositionKind, 1, recapitulation}
	if missing := cellTime(theme - start); missing > 2 { // it opens with bars that were rewritten
		returned.slack = slack{missing / 3, missing / 2}
	}
	if start > 0 {
		marks = append(marks, mark{kind: introductionKind, name: intro})
	}
	marks = append(marks, mark{start, exactly, expositionKind, 0, exposition})
	closed, over := mark{recap.To(), atEnd, developmentKind, 0, development}, recap.End()
	if repeated {
		again := repeat.RepeatOf(start)
		marks = append(marks, mark{again, exactly, expositionKind, 0, exposition})
		closed.cell, closed.slack, over = repeat.RepeatOf(again), slack{2, 3}, inRecap(again)
	}
	if m.refrainBetween(start, closed.cell-5*second, returned.cell) {
		return nil, nil
	}
	if returned.cell-closed.cell > (closed.cell-marks[len(marks)-1].cell)/ofExposition {
		marks = append(marks, closed)
	}
	marks = append(marks, returned)
	if float64(end-over) > leastCoda*float64(over-returned.cell) {
		marks = append(marks, mark{over, atEnd, codaKind, 0, coda})
	}
	// Without the main theme, it may be any form of two halves.
	if recap.Semitones != 0 && theme-start > shortestIntroduction {
		for i := range marks {
			marks[i].name = ""
		}
	}
	return marks, []returns.Path{recap}
}

// checked takes the names from a sonata's parts if, once their boundaries are placed, hardly any development is left.
func (m *movement) checked(parts []part) []part {
	at := slices.IndexFunc(parts, func(p part) bool { return p.name == development })
	if at < 1 || m.lasts(parts[at].Range) < m.lasts(parts[at-1].Range)/ofExposition {
		return unnamed(parts)
	}
	return parts
}

// commonStart returns the cell near the start of an original that is most like a
// boundary, both there and in its returns; or 0, if that is the start of the piece.
func (m *movement) commonStart(from int, repeats ...func(cell int) int) int {
	if from < shortestIntroduction/2 {
		return 0
	}
	chances := m.sectionChances(nil, fewSections)
	logChance := func(cell int) float64 {
		near := m.around(m.nearest(cellTime(cell)), 1)
		return math.Log(mean(chances, near.From, near.To)*float64(near.Len()) + faintestChance)
	}
	start, best := 0, math.Inf(-1)
	for _, edge := range m.candidates {
		cell := pathCell(m.edges[edge])
		// A return often takes in the bars that lead up to it. And most movements have no introduction.
		score := logChance(cell) + slack{2, 5}.fit(cellTime(cell-from))
		if edge == 0 {
			score = slack{8, 1}.fit(-cellTime(from))
		} else if cell < shortestIntroduction {
			continue
		}
		for _, repeat := range repeats {
			score += logChance(repeat(cell))
		}
		if score > best {
			start, best = cell, score
		}
	}
	return start
}

// expositionRepeat returns the longest close and immediate repeat in the first part of the movement.
func (m *movement) expositionRepeat() (returns.Path, bool) {
	end := pathCell(m.edges[m.len()])
	for _, p := range m.whole {
		lag := p.Start - p.From()
		if p.Semitones == 0 && lag >= max(shortestExposition, end/10) && 5*p.Len() >= 4*lag && 3*p.From() < end && 4*p.End() < 3*end {
			return p, true
		}
	}
	return returns.Path{}, false
}

// recapitulation returns the best chain that leads from the exposition to the
// later part of the movement, and ends in another key.
func (m *movement) recapitulation(exposition dsp.Range, after int) returns.Chain {
	// These are in the units of a path's score, of which a second that matches well has about 2.
	const (
		themeFirst, themeMissing = 8, 15 // for opening with the main theme, and for opening in another key
		jointCost, remoteCost    = 2, 4  // of each further path, and of one in a key that no second group has
		// For each second of a gap, and for each that is added or cut.
		gapCost, stretchCost = 0.25, 0.12
		// The second group makes up this share of the chain, which is no worse than this share of the best one.
		leastMoved, ofBest = 0.15, 0.6
	)
	end := pathCell(m.edges[m.len()])
	paths := slices.DeleteFunc(slices.Clone(m.paths), func(p returns.Path) bool {
		return p.Start < after || p.Start-p.From() < end/5 || 2*exposition.Shared(between(p.From(), p.To())) < p.To()-p.From()
	})
	chains := returns.Chains(paths, func(p returns.Path) float64 {
		if p.Semitones != 0 {
			return -themeMissing
		}
		// The main theme is where the exposition starts.
		return themeFirst * math.Exp(-cellTime(distance(p.From(), exposition.From))/4)
	}, func(before, after returns.Path, gap returns.Gap) float64 {
		if before.Semitones != 0 && after.Semitones == 0 && before.Score > brief {
			return math.Inf(1) // the main theme comes first; what is transposed before it is development
		}
		return jointCost + gapCost*max(gap.Return, gap.Original) + stretchCost*math.Abs(gap.Return-gap.Original) +
			remoteCost*is(!secondGroupKey(after.Semitones) && after.Semitones != 0)
	})
	for _, c := range chains {
		moved, last := 0.0, 0
		for i, p := range c.Paths {
			if secondGroupKey(p.Semitones) {
				moved, last = moved+p.Score, i
			}
		}
		c.Paths = c.Paths[:last+1]
		if moved > brief && moved > leastMoved*c.Score &&
			c.Paths[last].To()-c.Paths[0].From() > shortestExposition && c.Score > ofBest*chains[0].Score {
			return c
		}
	}
	return returns.Chain{}
}

// secondGroupKey tells whether a second group comes home by this interval:
// from the dominant, or from a mediant. A song's last chorus moves by a step.
func secondGroupKey(semitones int) bool {
	return slices.Contains([]int{5, -3, 3, -4, 4}, semitones)
}

// refrainBetween tells whether the main theme returns whole and at home between two cells, as in a rondo.
func (m *movement) refrainBetween(theme, from, to int) bool {
	return slices.ContainsFunc(m.whole, func(p returns.Path) bool {
		return p.Semitones == 0 && distance(p.From(), theme) < 3*second && p.Start > from && p.End() < to-5*second && p.Score > 2*brief
	})
}
