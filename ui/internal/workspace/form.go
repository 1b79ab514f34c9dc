package workspace

import (
	"slices"

	"reprise/analysis"
	"reprise/ui/internal/draw/figure"
	"reprise/ui/internal/draw/panel"
	"reprise/ui/internal/study/layer"
)

// FormView is how the Form view is set.
type FormView struct {
	Shown  bool // and so the three levels and the beats are wanted
	Snap   bool // boundaries and selections go to the nearest beat
	Clicks bool // the beats are heard
	Bare   bool // the matrix has no outlines

	// HereOnly keeps an edit from going to the returns of its passage.
	HereOnly bool
	// AsSet gives the matrix the settings of the Thumbnail view, in place of those that bring out returns.
	AsSet bool
	// Agreement has each layer compared with the suggestion.
	Agreement bool

	hidden []panel.Kind
}

func (f *FormView) show(kind panel.Kind, on bool) {
	f.hidden = slices.DeleteFunc(slices.Clone(f.hidden), func(k panel.Kind) bool { return k == kind })
	if !on {
		f.hidden = append(f.hidden, kind)
	} else if kind == panel.Returns { // they take the place of the form that has them
		f.show(panel.Form, false)
	}
	if kind == panel.Bars && !on { // the tempo lane would bring them back
		f.show(panel.Tempo, false)
	} else if kind == panel.Tempo && on {
		f.show(panel.Bars, true)
	}
}

// AdjustForm changes how the Form view is set.
func (w *Workspace) AdjustForm(change func(*FormView)) {
	change(&w.Form)
	w.changed()
}

// FormLanes returns the lanes of the Form view.
func (d *Document) FormLanes() []panel.Spec {
	lanes := slices.DeleteFunc(slices.Clone(panel.Specs), func(s panel.Spec) bool { return !s.OfForm || !s.IsLane() || !d.w.Shows(s.Kind) })
	return panel.WithLayers(lanes, d.Editor.Layers)
}

// FormMarks returns what stands out in the Form view, where the thumbnail does not.
func (d *Document) FormMarks() figure.Marks {
	marks := figure.Marks{Kin: d.Viewport.Kin}
	if d.Viewport.Selection != nil {
		marks.Selection = []analysis.Span{*d.Viewport.Selection}
	}
	if in, index, ok := d.Chosen(); ok {
		marks.Chosen, marks.Kin = kin(d.Layer(in).Sections, index), nil
	}
	if in, level := d.Guide(); !d.w.Form.Bare {
		marks.Outlines, marks.Colors = d.Layer(in).Level(level).Plain(), layer.Colors(d.Layer(in).Sections)
	}
	return marks
}
