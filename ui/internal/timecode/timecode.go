// Package timecode reads and writes times as people spell them.
package timecode

import (
	"fmt"
	"math"

	"reprise/analysis"
)

// Whole returns m:ss, or h:mm:ss from an hour.
func Whole(seconds float64) string {
	s := int(math.Round(max(0, seconds)))
	if s >= 3600 {
		return fmt.Sprintf("%d:%02d:%02d", s/3600, s/60%60, s%60)
	}
	return fmt.Sprintf("%d:%02d", s/60, s%60)
}

// Tenths is Whole with one decimal.
func Tenths(seconds float64) string {
	tenths := int(math.Round(max(0, seconds) * 10))
	return fmt.Sprintf("%s.%d", Whole(float64(tenths/10)), tenths%10)
}

// Exact is Whole with three decimals.
func Exact(seconds float64) string {
	millis := int(math.Round(max(0, seconds) * 1000))
	return fmt.Sprintf("%s.%03d", Whole(float64(millis/1000)), millis%1000)
}

// Span returns both ends of a span in tenths.
func Span(s analysis.Span) string { return Tenths(s.Start) + " – " + Tenths(s.End) }
