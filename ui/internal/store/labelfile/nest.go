package labelfile

import (
	"slices"

	"reprise/ui/internal/study/layer"
)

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
