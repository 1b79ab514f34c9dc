package performances

import (
	"fmt"
	"slices"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"reprise/ui/internal/printable"
	"reprise/ui/internal/workspace"
	"reprise/ui/window/internal/dialogs"
	"reprise/ui/window/internal/shell/menu"
	"reprise/ui/window/internal/views"
	"reprise/ui/window/internal/widgets"
)

func several(c views.Context) func() bool { return func() bool { return len(c.Work.Documents) > 1 } }

// Actions returns the entries of the view's menu. They work in the other views too.
func Actions(c views.Context) []menu.Action {
	l := &c.Work.Lineup
	var numbered []menu.Action
	for i := range 9 {
		numbered = append(numbered, menu.Action{
			Label: fmt.Sprintf("Performance %d", i+1), Key: fyne.KeyName(strconv.Itoa(i + 1)), Do: func() { l.Switch(c.Work.Documents[i]) },
			When:    func() bool { return len(c.Work.Documents) > max(1, i) },
			Checked: func() bool { return len(c.Work.Documents) > max(1, i) && c.Work.Documents[i] == c.Current() },
		})
	}
	shown := func() bool { return l.Shown && len(l.Members()) > 1 }
	return []menu.Action{
		{Label: "Add a recording…", Key: fyne.KeyA, With: menu.Command | menu.Shift, When: c.HasRecording, Do: c.Files.ChooseAnother},
		{Label: "Remove the recording", When: func() bool { return several(c)() && c.Current() != c.Work.Documents[0] }, Do: func() { remove(c, c.Current()) }},
		{},
		{Label: "Switch to the next", Key: fyne.KeyX, When: several(c), Do: func() { l.Step(1) }},
		{Label: "Switch to", When: several(c), Items: numbered},
		{Label: "Play the selection in each", Key: fyne.KeyE, When: func() bool { return canTakeTurns(c) }, Do: l.ToggleTurns},
		{Label: "Match their loudness", When: several(c), Checked: func() bool { return !l.Unmatched }, Do: func() { l.Adjust(func(v *workspace.LineupView) { v.Unmatched = !v.Unmatched }) }},
		{},
		{Label: "Stretch to the first", When: shown, Checked: func() bool { return l.Stretched }, Do: func() { stretch(c, !l.Stretched) }},
		{Label: "Sections shown", When: shown, Items: levelActions(c)},
		{},
		{Label: "Carry layers and beats to the others", When: several(c), Do: func() { carry(c) }},
		unpinAll(c),
		{},
		{Label: "Export the comparison as a figure…", When: shown, Do: c.Exports.Comparison},
		{Label: "Export tempo and loudness…", When: shown, Do: c.Exports.TempoAndLoudness},
		{Label: "Export durations…", When: shown, Do: c.Exports.Durations},
		{Label: "Export the path…", When: shown, Do: c.Exports.Path},
	}
}

func canTakeTurns(c views.Context) bool {
	return several(c)() && c.Work.Transport.Audible() && slices.ContainsFunc(c.Work.Documents, func(d *workspace.Document) bool { return d.Viewport.Selection != nil })
}

func stretch(c views.Context, on bool) {
	c.Work.Lineup.Adjust(func(v *workspace.LineupView) { v.Stretched = on })
}

func levelActions(c views.Context) (actions []menu.Action) {
	l := &c.Work.Lineup
	for level, label := range []string{"The largest that has several", "Outermost level", "Second level", "Third level"} {
		actions = append(actions, menu.Action{
			Label: label, Checked: func() bool { return l.Level == level }, Do: func() { l.Adjust(func(v *workspace.LineupView) { v.Level = level }) },
		})
	}
	return actions
}

func unpinAll(c views.Context) menu.Action {
	l := &c.Work.Lineup
	return menu.Action{
		Label: "Take all its pins out", When: func() bool { return l.Compared() != nil && len(l.Pins(l.Compared())) > 0 },
		Do: func() { l.Unpin(l.Compared(), l.Pins(l.Compared())...) },
	}
}

func shortName(c views.Context, d *workspace.Document) string {
	return printable.Short(c.Work.Lineup.Name(d), 50)
}

// remove takes a recording out of the project, asking first if work would go with it.
func remove(c views.Context, d *workspace.Document) {
	if d.IsScore() {
		c.Files.CloseScore()
		return
	}
	if len(d.Editor.Layers)+len(d.Editor.Beats.List)+len(d.Editor.Pins) == 0 {
		c.Work.Remove(d)
		return
	}
	c.Dialogs.Ask("Remove the recording?", "The layers, beats and pins on "+shortName(c, d)+" go with it. The file itself stays where it is.",
		dialogs.Answer{Text: "Remove", Do: func() { c.Work.Remove(d) }}, dialogs.Answer{Text: "Cancel"})
}

// carry copies one document's layers and beats to the others.
func carry(c views.Context) {
	from, deliveries := c.Work.Lineup.Carrier(), c.Work.Lineup.Deliveries()
	deliver := func(replace bool) {
		for _, d := range deliveries {
			d.Deliver(replace)
		}
		to := fmt.Sprintf("%d of the %d others", len(deliveries), len(c.Work.Documents)-1)
		if len(c.Work.Documents) == 2 {
			to = "the other"
		}
		c.SetHint("Carried from " + shortName(c, from) + " to " + to + ".")
	}
	switch {
	case len(deliveries)+len(from.Editor.Layers)+len(from.Editor.Beats.List) == 0:
		c.Dialogs.Warn("There is nothing to carry yet", "No performance has layers or beats of yours. Mark them in the Form view.")
	case len(deliveries) == 0:
		c.Dialogs.Warn("Nothing was carried", "No other recording is lined up with the music that is marked on "+shortName(c, from)+".")
	case slices.ContainsFunc(deliveries, workspace.Delivery.Clashes):
		c.Dialogs.Ask("Replace what the others have?", "Some have beats already, or a layer of the same name. Keeping these adds the carried layers beside them, and leaves their beats as they are.",
			dialogs.Answer{Text: "Cancel"}, dialogs.Answer{Text: "Replace", Do: func() { deliver(true) }}, dialogs.Answer{Text: "Keep", Do: func() { deliver(false) }})
	default:
		deliver(false)
	}
}

// tools returns the row of buttons under the lanes.
func tools(c views.Context) *fyne.Container {
	l := &c.Work.Lineup
	turns := widgets.NewButton("", nil, l.ToggleTurns)
	clock, stretched := c.StretchButtons(func() bool { return l.Stretched }, func(on bool) { stretch(c, on) })
	next, across := widgets.NewButton("Switch", theme.ViewRefreshIcon(), func() { l.Step(1) }), widgets.NewButton("Carry", theme.ContentCopyIcon(), func() { carry(c) })
	c.Follow(func() {
		widgets.Enable(next, several(c)())
		widgets.Enable(across, several(c)())
		turns.ShowPlaying("In turn", l.InTurn)
		widgets.Enable(turns, canTakeTurns(c))
	})
	return widgets.Row(
		next, turns, widgets.Gap(8), clock, stretched, widgets.Stretch(widgets.Gap(0)),
		across, widgets.NewButton("Add", theme.ContentAddIcon(), c.Files.ChooseAnother))
}

// invitation is what the view shows while there is only one recording.
func invitation(c views.Context) *fyne.Container {
	centred := func(text string) *widgets.Text { return widgets.NewText(text).Aligned(fyne.TextAlignCenter) }
	add := widgets.NewButton("Add a recording…", theme.ContentAddIcon(), c.Files.ChooseAnother)
	add.Importance = widget.HighImportance
	return container.NewCenter(container.NewVBox(
		centred("Compare performances").Bold().Scaled(theme.SizeNameHeadingText),
		centred("Add other recordings of this piece, and Reprise lines them up with it.").Faint(),
		centred("Switch between them in mid-phrase, compare their tempo, and carry your analysis across.").Faint(),
		widgets.Inset(container.NewCenter(widgets.Row(add, widgets.NewButton("Open an example", theme.MediaMusicIcon(), c.Files.OpenRenditions))), 16, 0, 0, 0),
		centred("or drop recordings, or the score, here").Faint().Scaled(theme.SizeNameCaptionText)))
}
