package form

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"reprise/ui/internal/workspace"
	"reprise/ui/window/internal/shell/menu"
	"reprise/ui/window/internal/views"
	"reprise/ui/window/internal/widgets"
)

// button returns one that does an action, and is enabled and pressed as that is.
func button(c views.Context, text string, icon fyne.Resource, a menu.Action) *widgets.Button {
	b := widgets.NewButton(text, icon, func() {
		c.Canvas().Unfocus() // what was being typed is taken first
		if a.Enabled() {
			a.Do()
		}
	})
	c.Follow(func() {
		if !c.Shown() {
			return
		}
		widgets.Enable(b, a.Enabled())
		if a.Checked != nil {
			b.Set(text, icon, widgets.Pressed(a.Checked()))
		}
	})
	return b
}

// menuButton returns one that opens a menu above itself.
func menuButton(c views.Context, text string, actions []menu.Action) *widgets.Button {
	return menu.Button(text, c.Canvas(), func() []menu.Action { return actions })
}

// tools stand under the lanes.
func tools(c views.Context) *fyne.Container {
	own := button(c, "Make it my own", nil, c.Editing.MakeOwn())
	own.Importance = widget.HighImportance
	alike := widgets.NewCheck("All returns", c.Editing.Alike().Checked, func(bool) { c.Editing.Alike().Do() })
	row := widgets.Row(own, alike,
		button(c, "", theme.ContentUndoIcon(), c.Editing.Undo()).Flat(), button(c, "", theme.ContentRedoIcon(), c.Editing.Redo()).Flat(),
		widgets.Stretch(layout.NewSpacer()),
		menuButton(c, "Sections", sectionActions(c)), menuButton(c, "Spectrogram", spectrogramActions(c)), menuButton(c, "Beats", beatActions(c)),
		button(c, "Snap", nil, snap(c)), button(c, "Clicks", nil, clicks(c)))
	c.FollowShown(func(d *workspace.Document) { // the next step stands out until it is taken
		alike.Sync()
		widgets.Reveal(own, !d.HasOwnForm())
		if widgets.Reveal(alike, d.HasOwnForm()) {
			widgets.Relayout(row)
		}
	})
	return row
}
