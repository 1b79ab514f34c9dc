package form

import (
	"fmt"
	"math"
	"strconv"

	"fyne.io/fyne/v2"

	"reprise/ui/internal/study"
	"reprise/ui/internal/workspace"
	"reprise/ui/window/internal/shell/menu"
	"reprise/ui/window/internal/shell/settings"
	"reprise/ui/window/internal/views"
	"reprise/ui/window/internal/widgets"
)

// Actions returns the view's menu, whose entries are on while it is shown.
func Actions(c views.Context) []menu.Action {
	c.Shown = func() bool { return c.HasRecording() && c.Work.Form.Shown }
	return append(sectionActions(c), menu.Action{},
		menu.Action{Label: "Spectrogram", When: c.Shown, Items: spectrogramActions(c)},
		menu.Action{Label: "Beats", When: c.Shown, Items: beatActions(c)},
		snap(c), clicks(c))
}

// flip returns the action that turns a switch of the view on and off.
func flip(c views.Context, label string, key fyne.KeyName, value func(*workspace.FormView) *bool) menu.Action {
	return menu.Action{Label: label, Key: key, When: c.Shown, Checked: func() bool { return *value(&c.Work.Form) }, Do: func() {
		c.Work.AdjustForm(func(f *workspace.FormView) { *value(f) = !*value(f) })
	}}
}

func snap(c views.Context) menu.Action {
	return flip(c, "Snap to beats", "", func(f *workspace.FormView) *bool { return &f.Snap })
}

func clicks(c views.Context) menu.Action {
	return flip(c, "Clicks on the beats", fyne.KeyK, func(f *workspace.FormView) *bool { return &f.Clicks })
}

func sectionActions(c views.Context) []menu.Action {
	setup := &c.Work.Setup
	detail := func(label string, by float64) menu.Action {
		next := func() float64 { return max(-1, min(math.Round((setup.Detail+by)*100)/100, 1)) }
		return menu.Action{Label: label, When: func() bool { return c.Shown() && next() != setup.Detail },
			Do: func() { c.Work.Adjust(func(s *study.Setup) { s.Detail = next() }) }}
	}
	const step = 0.3
	outline := flip(c, "Outline sections in the matrix", "", func(f *workspace.FormView) *bool { return &f.Bare })
	outline.Checked = func() bool { return !c.Work.Form.Bare }
	harmony := flip(c, "Bring out the returns in the matrix", "", func(f *workspace.FormView) *bool { return &f.AsSet })
	harmony.Checked = func() bool { return !c.Work.Form.AsSet }
	return append([]menu.Action{
		detail("Suggest more sections", step), detail("Suggest fewer sections", -step),
		{Label: "Suggest a given number…", When: c.Shown, Checked: func() bool { return setup.Count > 0 }, Do: func() { askCount(c) }},
		{Label: "Suggest the usual number", When: func() bool { return c.Shown() && (setup.Count > 0 || setup.Detail != 0) },
			Do: func() { c.Work.Adjust(func(s *study.Setup) { s.Detail, s.Count, s.CountLevel = 0, 0, "" }) }},
		flip(c, "Show my agreement with the suggestion", "", func(f *workspace.FormView) *bool { return &f.Agreement }),
		outline, harmony, {},
	}, c.Editing.KeyActions()...)
}

func askCount(c views.Context) {
	level, now := c.Work.Setup.CountLevel, c.Work.Setup.Count
	if now == 0 {
		level, now = c.Work.Setup.Level, len(c.Current().Sections)
	}
	choice := widgets.PickOne(settings.Levels, &level)
	c.Dialogs.Prompt("How many sections?", strconv.Itoa(now), func(text string) {
		count, err := strconv.Atoi(text)
		if err != nil || count < 1 || count > study.MostSections {
			c.Dialogs.Failed(fmt.Errorf("%.40q is not a number from 1 to %d", text, study.MostSections))
			return
		}
		c.Work.Adjust(func(s *study.Setup) { s.Count, s.CountLevel = count, level })
	}, widgets.Named("Level", choice))
}

func spectrogramActions(c views.Context) (actions []menu.Action) {
	choice := func(label string, change func(*study.Closeup)) {
		actions = append(actions, menu.Action{Label: label, When: c.Shown,
			Do: func() { c.Work.Adjust(func(s *study.Setup) { change(&s.Closeup) }) },
			Checked: func() bool {
				changed := c.Work.Setup.Closeup
				change(&changed)
				return changed == c.Work.Setup.Closeup
			}})
	}
	for _, w := range []struct {
		seconds float64
		label   string
	}{
		{0, "Window to suit the zoom"}, {0.012, "12 ms: onsets and drums"}, {0.046, "46 ms: notes and vibrato"},
		{0.093, "93 ms: melody"}, {0.186, "186 ms: chords"}, {0.372, "372 ms: bass and intonation"},
	} {
		choice(w.label, func(s *study.Closeup) { s.Window = w.seconds })
	}
	actions = append(actions, menu.Action{})
	for _, r := range []struct {
		low, high float64
		label     string
	}{
		{0, 0, "Six octaves, C2 to C8"}, {31, 277, "Bass, C1 to C4"}, {123, 1109, "Voices, C3 to C6"},
		{494, 4435, "Treble, C5 to C8"}, {20, 20000, "All that can be heard"},
	} {
		choice(r.label, func(s *study.Closeup) { s.Low, s.High = r.low, r.high })
	}
	actions = append(actions, menu.Action{})
	choice("Axis in notes", func(s *study.Closeup) { s.Hertz = false })
	choice("Axis in hertz", func(s *study.Closeup) { s.Hertz = true })
	return append(actions, menu.Action{}, menu.Action{
		Label: "The score's notes, when zoomed in", When: func() bool { return c.Shown() && c.Work.Score.Path != "" },
		Checked: func() bool { return c.Work.Score.Path != "" && !c.Work.Setup.Closeup.Bare },
		Do:      func() { c.Work.Adjust(func(s *study.Setup) { s.Closeup.Bare = !s.Closeup.Bare }) }})
}

func beatActions(c views.Context) []menu.Action {
	return append(c.Editing.BeatActions(), menu.Action{},
		menu.Action{Label: "Take the bars from a score…", When: c.HasRecording, Do: c.Files.ChooseScore},
		menu.Action{Label: "Import beats…", When: c.HasRecording, Do: c.OnCurrent(c.Files.ImportBeats)},
		menu.Action{Label: "Export beats…", When: c.Editing.HasBeats, Do: c.Exports.Beats})
}
