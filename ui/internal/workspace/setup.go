package workspace

import (
	"slices"

	"reprise/analysis"
	"reprise/ui/internal/draw/panel"
	"reprise/ui/internal/study"
)

// Adjust changes the setup. A change that leaves a value out of range is ignored.
func (w *Workspace) Adjust(change func(*study.Setup)) {
	old, setup := w.Setup, w.Setup
	change(&setup)
	if setup.Validate() != nil {
		return
	}
	if setup.Detail != old.Detail { // it takes over from a number that was asked for
		setup.Count, setup.CountLevel = 0, ""
	}
	w.Setup = setup
	if w.Current != nil && setup.Matrix.Lag != old.Matrix.Lag {
		w.Current.Viewport.Up = analysis.Span{}
	}
	if w.Current != nil && setup.Topic() != old.Topic() {
		w.Current.summarizer.Reset()
	}
	if w.Form.Shown && (setup.Matrix != old.Matrix || setup.Settings.Features != old.Settings.Features) {
		w.Form.AsSet = true
	}
	if setup.Matrix != old.Matrix { // show what was changed, not a scape plot
		w.SetPanel(panel.Matrix, true)
	}
	w.changed()
}

// Drag is Adjust for a slider that is still held: playback waits for Release.
func (w *Workspace) Drag(change func(*study.Setup)) {
	w.dragging = true
	w.Adjust(change)
}

// Release ends a Drag.
func (w *Workspace) Release() {
	w.dragging = false
	w.changed()
}

// ResetSetup goes back to the setup and the panels of a first start.
func (w *Workspace) ResetSetup() {
	w.Panels = panel.DefaultPanels()
	w.Adjust(func(s *study.Setup) { *s = study.Defaults() })
	w.AdjustForm(func(f *FormView) { *f = FormView{Shown: f.Shown} })
}

// Weighs reports whether loudness and decay count: they are for Cooper and Foote's method alone.
func (w *Workspace) Weighs() bool {
	return w.Setup.Settings.Method == analysis.Defaults().Method || w.Shows(panel.Compare)
}

// Thumbnailing returns the settings without weights that do not count.
func (w *Workspace) Thumbnailing() analysis.Settings {
	s := w.Setup.Settings
	if !w.Weighs() {
		s.Loudness, s.Decay, s.Gate, s.Weighting = 0, 0, 0, analysis.Defaults().Weighting
	}
	return s
}

// ShownSetup returns the setup as the pictures have it.
func (w *Workspace) ShownSetup() study.Setup {
	s := w.Setup
	s.Settings = w.Thumbnailing()
	if w.Form.Shown && !w.Form.AsSet && w.Shows(panel.Matrix) && w.Current != nil {
		return s.ForReturns(w.Current.Viewport.Range.End - w.Current.Viewport.Range.Start)
	}
	return s
}

// ofOneMethod are the lanes whose place the comparison of all methods takes while it is on.
var ofOneMethod = []panel.Kind{panel.Evidence, panel.ColumnSums, panel.Scores}

// Shows reports whether a panel is shown.
func (w *Workspace) Shows(kind panel.Kind) bool {
	if kind == panel.Form && w.Current != nil && w.Current.replacesSuggestion() {
		return false
	} else if kind.OfForm() {
		return !slices.Contains(w.Form.hidden, kind) && (kind != panel.Returns || !w.Shows(panel.Form))
	}
	return slices.Contains(w.Panels, kind) && (!slices.Contains(ofOneMethod, kind) || !w.Shows(panel.Compare))
}

// SetPanel switches a lane on or off, or makes a square panel the one that is shown.
func (w *Workspace) SetPanel(kind panel.Kind, on bool) {
	if kind == panel.Form && w.Current != nil {
		w.Current.copied = nil
	}
	if kind.OfForm() {
		w.AdjustForm(func(f *FormView) { f.show(kind, on) })
		return
	}
	w.Panels = slices.DeleteFunc(slices.Clone(w.Panels), func(k panel.Kind) bool {
		return k == kind || kind.Square() && k.Square() || k == panel.Compare && slices.Contains(ofOneMethod, kind)
	})
	if on {
		w.Panels = append(w.Panels, kind)
	}
	w.changed()
}

// Layout returns the square panel, and the lanes that are switched on for the first screen.
func (w *Workspace) Layout() (square panel.Spec, lanes []panel.Spec) {
	square = panel.Specs[0]
	shown := slices.DeleteFunc(slices.Clone(w.Panels), func(k panel.Kind) bool { return !w.Shows(k) || k.OfForm() })
	for _, spec := range panel.Shown(shown, w.Setup) {
		if spec.Square {
			square = spec
		} else {
			lanes = append(lanes, spec)
		}
	}
	return square, lanes
}

func (w *Workspace) useStandingSetup() {
	kinds, err := panel.Kinds(w.Profile.Panels)
	if err != nil {
		kinds = panel.DefaultPanels()
	}
	w.Setup, w.Panels, w.borrowed = w.Profile.Setup, kinds, false
}

// noteStandingSetup makes the setup the user's standing choice, unless it is a project's.
func (w *Workspace) noteStandingSetup() {
	if !w.borrowed {
		w.Profile.Setup, w.Profile.Panels = w.Setup.ForAnother(), panel.Names(w.Panels)
	}
}

// Remember saves the preferences as they stand.
func (w *Workspace) Remember() error {
	w.noteStandingSetup()
	return w.Profile.Save()
}
