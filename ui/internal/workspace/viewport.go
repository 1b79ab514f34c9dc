package workspace

import (
	"math"

	"reprise/analysis"
	"reprise/ui/internal/draw/figure"
	"reprise/ui/internal/study"
)

// Viewport is where the user is in one recording. All views of the recording share it.
type Viewport struct {
	Range     analysis.Span   // in view
	Selection *analysis.Span  // nil if there is none
	Kin       []analysis.Span // highlighted as related to the selection, or to what is playing

	cursor  float64 // where the recording plays from
	whole   analysis.Span
	changed func()
}

// Show sets the range in view. The empty span shows the whole recording.
func (v *Viewport) Show(r analysis.Span) {
	v.Range = study.Fit(r, v.whole.End)
	v.changed()
}

// ShowAll shows the whole recording.
func (v *Viewport) ShowAll() { v.Show(v.whole) }

// Zoom scales the range in view by a factor, keeping one time where it is.
func (v *Viewport) Zoom(factor, around float64) {
	length := study.Fit(analysis.Span{End: (v.Range.End - v.Range.Start) * factor}, v.whole.End).End
	start := around - figure.Share(v.Range, around)*length
	v.Show(analysis.Span{Start: start, End: start + length})
}

// Pan moves the range in view by a share of its length.
func (v *Viewport) Pan(share float64) {
	by := share * (v.Range.End - v.Range.Start)
	v.Show(analysis.Span{Start: v.Range.Start + by, End: v.Range.End + by})
}

// Select chooses a stretch, given by its ends in any order, to the nearest hundredth of a second.
func (v *Viewport) Select(a, b float64) {
	span := v.rounded(analysis.Span{Start: min(a, b), End: max(a, b)})
	v.Selection, v.Kin = &span, nil
	if span.End == span.Start {
		v.Selection = nil
	}
	v.changed()
}

func (v *Viewport) rounded(span analysis.Span) analysis.Span {
	inside := func(t float64) float64 { return max(0, min(math.Round(t*100)/100, v.whole.End)) }
	return analysis.Span{Start: inside(span.Start), End: inside(span.End)}
}

// turnPage follows a playhead that has just left the view. Someone who has panned away from it is left there.
func (v *Viewport) turnPage(before, now float64) {
	const lead = 0.05 // share of the view that is left before the playhead
	inside := func(t float64) bool { return t >= v.Range.Start && t <= v.Range.End }
	if length := v.Range.End - v.Range.Start; inside(before) && !inside(now) {
		v.Show(analysis.Span{Start: now - lead*length, End: now + (1-lead)*length})
	}
}
