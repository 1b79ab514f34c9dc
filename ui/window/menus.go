package window

import (
	"slices"

	"fyne.io/fyne/v2"

	"reprise/assets"
	"reprise/ui/internal/draw/panel"
	"reprise/ui/internal/printable"
	"reprise/ui/internal/study/recording"
	"reprise/ui/internal/workspace"
	"reprise/ui/window/internal/dialogs/blindtest"
	"reprise/ui/window/internal/dialogs/files"
	"reprise/ui/window/internal/dialogs/lecture"
	"reprise/ui/window/internal/shell/frame"
	"reprise/ui/window/internal/shell/menu"
	"reprise/ui/window/internal/shell/settings"
	"reprise/ui/window/internal/views"
	"reprise/ui/window/internal/views/form"
	"reprise/ui/window/internal/views/inspector"
	"reprise/ui/window/internal/views/performances"
	"reprise/ui/window/internal/widgets"
)

// actions lists what the window can do, as its menus show it.
func (w *window) actions() []menu.Action {
	return []menu.Action{
		{Label: "File", Items: w.Files.WithTracks(w.fileActions())},
		{Label: "Edit", Items: w.Editing.Actions()},
		{Label: "View", Items: w.viewActions()},
		{Label: "Analyse", Items: w.analyseActions()},
		{Label: form.Title, Items: form.Actions(w.Context)},
		{Label: performances.Title, Items: performances.Actions(w.Context)},
		{Label: "Play", Items: w.playActions()},
	}
}

func (w *window) fileActions() []menu.Action {
	var recent, examples []menu.Action
	hasAny := func() bool { return w.HasRecording() || w.HasFolder() }
	for _, path := range w.Work.Profile.Recent {
		recent = append(recent, menu.Action{Label: printable.Short(path, 70), Do: func() { w.Files.Open(path) }})
	}
	for _, example := range assets.Examples() {
		examples = append(examples, menu.Action{Label: example.Title, Do: func() { w.Files.Open(recording.ExamplePrefix + example.Name) }})
	}
	examples = append(examples, menu.Action{Label: files.RenditionsTitle, Do: w.Files.OpenRenditions},
		menu.Action{Label: "A minuet with its score", Do: w.Files.OpenScored})
	return []menu.Action{
		{Label: "Open…", Key: fyne.KeyO, With: menu.Command, Do: w.Files.ChooseFile},
		{Label: "Open folder…", Key: fyne.KeyO, With: menu.Command | menu.Shift, Do: w.Files.ChooseFolder},
		{Label: "Open recent", Items: recent, When: func() bool { return len(recent) > 0 }},
		{Label: "Open example", Items: examples},
		{Label: "Close", Key: fyne.KeyW, With: menu.Command, When: hasAny, Do: w.Files.Close},
		{},
		{Label: "Save project", Key: fyne.KeyS, With: menu.Command, When: w.HasRecording, Do: w.Files.Save},
		{Label: "Save project as…", Key: fyne.KeyS, With: menu.Command | menu.Shift, When: w.HasRecording, Do: w.Files.SaveAs},
		{},
		{Label: "Open the score…", When: w.HasRecording, Do: w.Files.ChooseScore},
		{Label: "Close the score", When: func() bool { return w.Work.Score.Path != "" }, Do: w.Files.CloseScore},
		{Label: "Import labels…", Key: fyne.KeyI, With: menu.Command, When: w.HasRecording, Do: w.OnCurrent(w.Files.ImportLabels)},
		{Label: "Export labels…", Key: fyne.KeyL, With: menu.Command, When: w.HasRecording, Do: w.Exports.Labels},
		{Label: "Export figure…", Key: fyne.KeyE, With: menu.Command, When: hasAny, Do: w.Exports.Figure},
		{Label: "Export numbers", When: w.HasRecording, Items: []menu.Action{
			{Label: "Curves…", When: w.HasRecording, Do: w.Exports.Curves},
			{Label: "Features…", When: w.HasRecording, Do: w.Exports.Features},
			{Label: "Envelope and centroid…", When: w.HasRecording, Do: w.Exports.Contours},
			{Label: "Matrix…", When: w.HasRecording, Do: w.Exports.Matrix},
		}},
		{Label: "Save thumbnail as WAV…", Key: fyne.KeyT, With: menu.Command, When: w.HasSummary, Do: w.Exports.Thumbnail},
		{Label: "Save selection as WAV…", When: w.HasSelection, Do: w.Exports.Selection},
		{},
		{Label: menu.Quit, Key: fyne.KeyQ, With: menu.Command, Do: w.quit},
	}
}

// zoom zooms around the playhead if it is in view, and else around the middle.
func (w *window) zoom(factor float64) func() {
	return w.OnCurrent(func(d *workspace.Document) {
		r, around := d.Viewport.Range, d.Playhead()
		if around <= r.Start || around >= r.End {
			around = (r.Start + r.End) / 2
		}
		d.Viewport.Zoom(factor, around)
	})
}

// panelActions returns a switch for each of some panels.
func (w *window) panelActions(wanted func(panel.Spec) bool) (list []menu.Action) {
	work, keys := w.Work, map[panel.Kind]fyne.KeyName{panel.Compare: fyne.KeyC}
	for _, spec := range panel.Specs {
		if wanted(spec) {
			list = append(list, menu.Action{
				Label: spec.Title, Key: keys[spec.Kind], When: func() bool { return w.HasRecording() && (spec.Square || spec.OfForm == work.Form.Shown) },
				Checked: func() bool { return work.Shows(spec.Kind) }, Do: func() { work.SetPanel(spec.Kind, spec.Square || !work.Shows(spec.Kind)) },
			})
		}
	}
	return list
}

func (w *window) viewActions() []menu.Action {
	work, list := w.Work, w.frame.Actions()
	list = append(list, w.panelActions(func(s panel.Spec) bool { return s.Square })...)
	list = append(list, settings.LagAction(w.Shell), menu.Action{})
	list = append(list, w.panelActions(func(s panel.Spec) bool { return s.Kind == panel.Compare })...)
	list = append(list,
		menu.Action{Label: "Lanes of the Thumbnail view", When: func() bool { return !work.Form.Shown }, Items: w.panelActions(func(s panel.Spec) bool {
			return s.IsLane() && !s.OfForm && !s.Kind.OfShao() && s.Kind != panel.Compare
		})},
		menu.Action{Label: "Lanes of the Form view", When: func() bool { return work.Form.Shown }, Items: w.panelActions(func(s panel.Spec) bool {
			return s.OfForm && s.Kind != panel.Table
		})})
	var themes []menu.Action
	for _, o := range widgets.Options("system", "As the system", "light", "Light", "dark", "Dark") {
		themes = append(themes, menu.Action{Label: o.Title, Checked: func() bool { return work.Profile.Theme == o.Value }, Do: func() { w.setTheme(o.Value) }})
	}
	return append(list, menu.Action{},
		menu.Action{Label: "Zoom and pan", Items: []menu.Action{
			{Label: "Zoom in", Key: fyne.KeyEqual, With: menu.Command, When: w.HasRecording, Do: w.zoom(0.5)},
			{Label: "Zoom out", Key: fyne.KeyMinus, With: menu.Command, When: w.HasRecording, Do: w.zoom(2)},
			{Label: "Zoom to selection or thumbnail", Key: fyne.KeyZ, When: w.HasSummary, Do: w.OnCurrent((*workspace.Document).ShowPassage)},
			{Label: "Show the whole piece", Key: fyne.Key0, With: menu.Command, When: w.HasRecording, Do: func() { w.Current().Viewport.ShowAll() }},
			{Label: "Earlier", Key: fyne.KeyLeft, With: menu.Command, When: w.HasRecording, Do: func() { w.Current().Viewport.Pan(-0.25) }},
			{Label: "Later", Key: fyne.KeyRight, With: menu.Command, When: w.HasRecording, Do: func() { w.Current().Viewport.Pan(0.25) }},
		}},
		menu.Action{Label: "Theme", Items: themes},
		menu.Action{Label: "Full screen", Key: fyne.KeyF11, Do: func() { w.SetFullScreen(!w.FullScreen()) }})
}

func (w *window) analyseActions() []menu.Action {
	return append(settings.Actions(w.Shell), []menu.Action{
		{Label: "All settings", Key: fyne.KeyComma, With: menu.Command, When: w.HasRecording,
			Checked: func() bool { return w.Inspector.Shows(inspector.Settings) }, Do: func() { w.Inspector.Toggle(inspector.Settings) }},
		{Label: "Reset all settings", Do: w.Work.ResetSetup},
		{},
		{Label: "Where else does this occur?", Key: fyne.KeyF, With: menu.Command, When: w.HasSummary, Do: w.Inspector.FindReturns},
		{Label: "Blind listening test…", Key: fyne.KeyB, With: menu.Command, When: func() bool { return w.Work.Transport.Player.Err() == nil }, Do: func() { blindtest.Plan(w.Context) }},
		{Label: "The papers' experiments", Items: append(w.panelActions(func(s panel.Spec) bool { return s.Kind.OfShao() }), menu.Action{},
			menu.Action{Label: "Error against noise…", When: w.HasRecording, Do: func() { lecture.ShowNoise(w.Context) }},
			menu.Action{Label: "Pool a folder of ratings…", Do: func() { blindtest.Pool(w.Context) }})},
	}...)
}

func (w *window) playActions() []menu.Action {
	transport, remembered := &w.Work.Transport, w.Work.Profile
	const skip, volumeStep = 5, 0.1
	step := func(do func(*workspace.Document, bool), forward bool) func() {
		return func() { do(w.Current(), forward) }
	}
	return slices.Concat([]menu.Action{
		{Label: "Play or stop", Key: fyne.KeySpace, When: transport.Audible, Do: w.playOrStop},
		{Label: "Play or pause the piece", Key: fyne.KeyP, When: transport.Audible, Do: transport.ToggleSong},
		{Label: "Play selection", Key: fyne.KeyS, When: func() bool { return transport.Audible() && w.HasSelection() }, Do: transport.PlaySelection},
		{Label: "Loop", Key: fyne.KeyL, Checked: func() bool { return remembered.Loop }, Do: func() { transport.SetLoop(!remembered.Loop) }},
	}, frame.SpeedActions(w.Context), []menu.Action{
		{},
		{Label: "Go", When: w.HasRecording, Items: []menu.Action{
			{Label: "Back 5 seconds", Key: fyne.KeyLeft, When: w.HasRecording, Do: func() { transport.Seek(w.Current().Playhead() - skip) }},
			{Label: "Forward 5 seconds", Key: fyne.KeyRight, When: w.HasRecording, Do: func() { transport.Seek(w.Current().Playhead() + skip) }},
			{Label: "To the start", Key: fyne.KeyHome, When: w.HasRecording, Do: func() { transport.Seek(0) }},
			{Label: "To the previous section", Key: fyne.KeyUp, When: w.HasRecording, Do: step((*workspace.Document).StepSection, false)},
			{Label: "To the next section", Key: fyne.KeyDown, When: w.HasRecording, Do: step((*workspace.Document).StepSection, true)},
			{Label: "To the previous bar", Key: fyne.KeyComma, When: w.Editing.HasBeats, Do: step((*workspace.Document).StepBar, false)},
			{Label: "To the next bar", Key: fyne.KeyPeriod, When: w.Editing.HasBeats, Do: step((*workspace.Document).StepBar, true)},
			w.Editing.GoToBar(),
		}},
		{Label: "Select from the playhead", Key: fyne.KeyI, When: w.HasRecording, Do: w.OnCurrent((*workspace.Document).SelectFrom)},
		{Label: "Select up to the playhead", Key: fyne.KeyO, When: w.HasRecording, Do: w.OnCurrent((*workspace.Document).SelectTo)},
		{},
		{Label: "Louder", Key: fyne.KeyUp, With: menu.Command, Do: func() { transport.SetVolume(remembered.Volume + volumeStep) }},
		{Label: "Softer", Key: fyne.KeyDown, With: menu.Command, Do: func() { transport.SetVolume(remembered.Volume - volumeStep) }},
		{},
		{Label: "Next in the folder", Key: fyne.KeyN, When: w.HasFolder, Do: func() { w.Files.Step(1) }},
		{Label: "Previous in the folder", Key: fyne.KeyB, When: w.HasFolder, Do: func() { w.Files.Step(-1) }},
	})
}

// playOrStop is Space: it plays the thumbnail on the first screen, and elsewhere from the playhead.
func (w *window) playOrStop() {
	if keyed, ok := w.frame.Shown().(views.Keyed); ok {
		keyed.TypedKey(fyne.KeySpace)
	} else if w.frame.OnFirst() {
		w.Work.Transport.Toggle()
	} else {
		w.Work.Transport.ToggleHere()
	}
}
