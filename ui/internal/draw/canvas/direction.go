package canvas

import (
	"slices"

	"golang.org/x/text/unicode/bidi"
)

// A stretch is a range of letters at one level of Unicode's bidirectional
// algorithm (UAX #9). Odd levels run from right to left.
type stretch struct{ start, end, level int }

func class(r rune) bidi.Class {
	properties, _ := bidi.LookupRune(r)
	return properties.Class()
}

func isRightToLeft(r rune) bool { return class(r) == bidi.R || class(r) == bidi.AL }

// stretches divides text by direction, and returns the parts from left to right.
// The first letter sets the line's direction. Package bidi tells directions but
// not levels, which are restored here as they are without explicit embeddings.
func stretches(text []rune) []stretch {
	whole := []stretch{{0, len(text), 0}}
	if !slices.ContainsFunc(text, isRightToLeft) {
		return whole
	}
	var paragraph bidi.Paragraph
	if _, err := paragraph.SetString(string(text)); err != nil {
		return whole
	}
	order, err := paragraph.Order()
	if err != nil {
		return whole
	}
	leftwards := isRightToLeft(text[slices.IndexFunc(text, func(r rune) bool { return isRightToLeft(r) || class(r) == bidi.L })])
	var all []stretch
	for i := range order.NumRuns() {
		run := order.Run(i)
		start, last := run.Pos()
		switch {
		case run.Direction() == bidi.RightToLeft:
			all = append(all, stretch{start, last + 1, 1})
		case leftwards:
			all = append(all, stretch{start, last + 1, 2})
		case i > 0: // a number after Arabic or Hebrew belongs to it
			end := start + leadingNumber(text[start:last+1])
			all = append(all, stretch{start, end, 2}, stretch{end, last + 1, 0})
		default:
			all = append(all, stretch{start, last + 1, 0})
		}
	}
	all = slices.DeleteFunc(all, func(s stretch) bool { return s.start == s.end })
	for from := 0; from < len(all); from++ { // rule L2; no two stretches of level 2 are neighbours
		to := from
		for to < len(all) && all[to].level > 0 {
			to++
		}
		slices.Reverse(all[from:to])
		from = to
	}
	return all
}

// leadingNumber returns the length of the number that text starts with.
func leadingNumber(text []rune) (length int) {
	for i, r := range text {
		switch class(r) {
		case bidi.EN, bidi.AN:
			length = i + 1
		case bidi.ET:
			if length > 0 && length == i {
				length++
			}
		case bidi.ES, bidi.CS:
		default:
			return length
		}
	}
	return length
}
