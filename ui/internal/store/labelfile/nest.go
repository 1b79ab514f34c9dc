package labelfile

import (
	"cmp"
	"slices"
	"sort"

	"reprise/analysis"
	"reprise/ui/internal/study/layer"
)

const (
	// overhang is the share of a label that may lie past either end of the one
	// that it is part of, since boundaries placed by ear seldom meet.
	overhang = 0.1
	// mostNested bounds the work. So many labels are notes or frames, and no form.
	mostNested = 20000
)

// nest puts each section a level below the longer ones around it. Of two with
// the same times, the later is part of the earlier. Moments stay on level 0.
func nest(sections []layer.Section) {
	var spans []*layer.Section
	for i, s := range sections {
		if s.End > s.Start {
			spans = append(spans, &sections[i])
		}
	}
	if len(spans) > mostNested {
		return
	}
	slices.SortStableFunc(spans, func(a, b *layer.Section) int { return cmp.Compare(b.End-b.Start, a.End-a.Start) })
	// No span of a level lies inside another, so they are in order of their ends too.
	var levels [layer.MostLevels][]analysis.Span
	upTo := func(level int, start float64) int {
		return sort.Search(len(levels[level]), func(i int) bool { return levels[level][i].Start > start })
	}
	for _, s := range spans {
		slack := overhang * (s.End - s.Start)
		for level := range layer.MostLevels - 1 {
			if n := upTo(level, s.Start+slack); n > 0 && levels[level][n-1].End >= s.End-slack {
				s.Level = level + 1
			}
		}
		levels[s.Level] = slices.Insert(levels[s.Level], upTo(s.Level, s.Start), s.Span)
	}
}

// renumber makes the levels that a file gives count from 0 without gaps, and returns the file's own numbers.
func renumber(sections []layer.Section) (numbers []int) {
	for _, s := range sections {
		numbers = append(numbers, s.Level)
	}
	slices.Sort(numbers)
	numbers = slices.Clone(slices.Compact(numbers))
	for i, s := range sections {
		level, _ := slices.BinarySearch(numbers, s.Level)
		sections[i].Level = min(level, layer.MostLevels-1)
	}
	return numbers
}

func sortSections(sections []layer.Section) {
	slices.SortStableFunc(sections, func(a, b layer.Section) int { return cmp.Or(cmp.Compare(a.Start, b.Start), a.Level-b.Level) })
}
