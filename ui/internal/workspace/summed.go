package workspace

import (
	"math"

	"reprise/analysis"
)

// PointAtScore lights the columns that Q adds up for the excerpt from a time.
// If no excerpt fits from there, or the time is negative, none are lit.
func (d *Document) PointAtScore(seconds float64) {
	var summed analysis.Span
	if start, length := math.Round(seconds*10)/10, d.w.Setup.Settings.Length; seconds >= 0 && start+length <= d.Piece.Duration() {
		summed = analysis.Span{Start: start, End: start + length}
	}
	if summed != d.summed {
		d.summed = summed
		d.w.host.Changed()
	}
}
