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

	// Up is what the matrix shows upwards, or empty if that follows from Range.
	Up analysis.Span

	chosen  *Choice
	anchor  *float64 // where a selection by keys starts
	setup   *study.Setup
	cursor  float64 // where the recording plays from
	whole   analysis.Span
	changed func()
}

// Show sets the range in view. The empty span shows the whole recording.
func (v *Viewport) Show(r analysis.Span) {
	old, up := v.Range, v.Up
	v.Range = study.Fit(r, v.whole.End)
	if v.Range == v.whole {
		v.Up = analysis.Span{}
	} else if up.End > up.Start && !v.setup.Matrix.Lag { // a stripe stays in view
		scale := (up.End - up.Start) / (old.End - old.Start)
		v.Up = study.Fit(analysis.Span{Start: up.Start + scale*(v.Range.Start-old.Start), End: up.End + scale*(v.Range.End-old.End)}, v.whole.End)
	}
	v.changed()
}

// Frame shows a rectangle of the matrix. Its range across is that of all lanes.
func (v *Viewport) Frame(across, up analysis.Span) {
	v.Range, v.Up = study.Fit(across, v.whole.End), study.Fit(up, v.whole.End)
	if v.Up == v.Range && (v.Up == v.whole || !v.setup.Matrix.Lag) {
		v.Up = analysis.Span{}
	}
	v.changed()
}

// Reveal turns the page to a time that is out of view.
func (v *Viewport) Reveal(seconds float64) { v.turnPage(v.Range.Start, seconds) }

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
	v.Selection, v.Kin, v.chosen = &span, nil, nil
	if span.End == span.Start {
		v.Selection = nil
	}
	v.changed()
}

// Selects reports whether a time lies in the selection.
func (v *Viewport) Selects(seconds float64) bool {
	return v.Selection != nil && seconds >= v.Selection.Start && seconds < v.Selection.End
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
