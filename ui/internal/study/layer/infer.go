package layer

import (
	"cmp"
	"slices"
	"sort"

	"reprise/analysis"
)

const (
	// overhang is the share of a label that may lie past either end of the one
	// that it is part of, since boundaries placed by ear seldom meet.
	overhang = 0.1
	// mostNested bounds the work. So many labels are notes or frames, and no form.
	mostNested = 20000
)

// Nest puts each section a level below the longer ones around it. Of two with
// the same times, the later is part of the earlier. Moments stay on level 0.
func Nest(sections []Section) {
	var spans []*Section
	for i, s := range sections {
		if s.End > s.Start {
			spans = append(spans, &sections[i])
		}
	}
	if len(spans) > mostNested {
		return
	}
	slices.SortStableFunc(spans, func(a, b *Section) int { return cmp.Compare(b.End-b.Start, a.End-a.Start) })
	// No span of a level lies inside another, so they are in order of their ends too.
	var levels [MostLevels][]analysis.Span
	upTo := func(level int, start float64) int {
		return sort.Search(len(levels[level]), func(i int) bool { return levels[level][i].Start > start })
	}
	for _, s := range spans {
		slack := overhang * (s.End - s.Start)
		for level := range MostLevels - 1 {
			if n := upTo(level, s.Start+slack); n > 0 && levels[level][n-1].End >= s.End-slack {
				s.Level = level + 1
			}
		}
		levels[s.Level] = slices.Insert(levels[s.Level], upTo(s.Level, s.Start), s.Span)
	}
}
