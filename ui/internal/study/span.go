package study

import "reprise/analysis"

// narrowest is the shortest range in seconds: twenty frames.
const narrowest = 2

// Fit returns the nearest range that lies inside a recording, or all of it for an empty range.
func Fit(r analysis.Span, duration float64) analysis.Span {
	length := max(r.End-r.Start, narrowest)
	if !(r.End > r.Start) || length >= duration {
		return analysis.Span{End: duration}
	}
	start := max(0, min(r.Start, duration-length))
	return analysis.Span{Start: start, End: min(start+length, duration)}
}

// SectionAt returns the index of the last section that holds a time, or -1.
func SectionAt(sections []analysis.Section, seconds float64) int {
	for i := len(sections) - 1; i >= 0; i-- {
		if seconds >= sections[i].Start && seconds < sections[i].End {
			return i
		}
	}
	return -1
}
