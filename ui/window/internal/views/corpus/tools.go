package corpus

import (
	"fmt"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"reprise/ui/internal/printable"
	"reprise/ui/internal/study/corpus"
	"reprise/ui/internal/workspace"
	"reprise/ui/window/internal/shell/menu"
	"reprise/ui/window/internal/shell/settings"
	"reprise/ui/window/internal/views"
	"reprise/ui/window/internal/widgets"
)

// tools stand under the rows: the progress or else the summary, over the buttons.
func tools(c views.Context) *fyne.Container {
	all := &c.Work.Corpus
	thumbnails := widgets.NewButton("", nil, func() { all.ToggleTurns(workspace.Thumbnails) })
	firsts := widgets.NewButton("", nil, func() { all.ToggleTurns(workspace.Firsts) })
	clock, stretched := c.StretchButtons(func() bool { return c.HasFolder() && all.Table.Stretched },
		func(on bool) { all.Adjust(func(v *corpus.View) { v.Stretched = on }) })
	row := widgets.Row(thumbnails, firsts, widgets.Gap(8), clock, stretched, widgets.Stretch(widgets.Gap(0)),
		menu.Button("Look for", c.Canvas(), func() []menu.Action { return nameActions(all) }),
		menu.Button("Level", c.Canvas(), func() []menu.Action { return levelActions(all) }),
		widgets.NewButton("Figure…", theme.DocumentSaveIcon(), c.Exports.CorpusFigure), widgets.NewButton("Table…", theme.DocumentSaveIcon(), c.Exports.CorpusTable))
	c.Follow(func() {
		if !c.Shown() {
			return
		}
		_, turns := all.Playing()
		text := firsts.Text
		thumbnails.ShowPlaying("Each thumbnail", turns == workspace.Thumbnails)
		firsts.ShowPlaying("Each first "+printable.Short(all.Table.Name, 20), turns == workspace.Firsts)
		for _, b := range []*widgets.Button{thumbnails, firsts} {
			widgets.Enable(b, c.Work.Transport.Player.Err() == nil)
		}
		if widgets.Reveal(firsts, all.Table.Name != "") || text != firsts.Text {
			widgets.Relayout(row)
		}
	})
	return container.NewVBox(progress(c), row)
}

func progress(c views.Context) fyne.CanvasObject {
	all := &c.Work.Corpus
	summary, count, bar := widgets.NewText("").Bold().Elastic(), widgets.NewText("").Faint().Aligned(fyne.TextAlignTrailing), widget.NewProgressBar()
	bar.TextFormatter = func() string { return "" }
	button := widgets.NewButton("Cancel", nil, func() {
		if all.Reading() {
			all.Cancel()
		} else {
			all.Resume()
		}
	})
	reading := widgets.Row(widgets.Sized(count, 130), widgets.Sized(widgets.Thin(bar), 160), widgets.Sized(button, 80))
	row := widgets.Row(widgets.Gap(1), widgets.Stretch(summary), reading)
	var shown *corpus.Table
	c.Follow(func() {
		if !c.Shown() || shown == all.Table {
			return
		}
		shown = all.Table
		done, total := all.Progress()
		summary.Set(shown.Summary())
		count.Set(fmt.Sprintf("%d of %d read", done, total))
		bar.SetValue(float64(done) / float64(total))
		button.Set(map[bool]string{true: "Cancel", false: "Go on"}[all.Reading()], nil, widget.MediumImportance)
		if widgets.Reveal(reading, done < total) {
			widgets.Relayout(row)
		}
	})
	return container.NewStack(container.New(layout.NewGridWrapLayout(fyne.NewSize(0, button.MinSize().Height)), widgets.Gap(0)), row) // as high with the button as without
}

// nameActions sort the pieces by where a name first comes.
func nameActions(all *workspace.Corpus) (actions []menu.Action) {
	for _, name := range all.Table.Names {
		actions = append(actions, menu.Action{
			Label: "The first " + printable.Short(name, 40), Checked: func() bool { return all.Table.Name == name },
			Do: func() {
				all.Adjust(func(v *corpus.View) { v.Name, v.Sort, v.Descending = name, corpus.ByFirst, false })
			},
		})
	}
	if actions == nil {
		return []menu.Action{{Label: "No section has a name", When: func() bool { return false }}}
	}
	return actions
}

func levelActions(all *workspace.Corpus) (actions []menu.Action) {
	for _, level := range settings.Levels {
		actions = append(actions, menu.Action{
			Label: level.Title, Checked: func() bool { return all.Table.Level == level.Value },
			Do: func() { all.Adjust(func(v *corpus.View) { v.Level = level.Value }) },
		})
	}
	return actions
}
