// Package frame is what stands around the views: the toolbar, the inspector, the status bar and the banner.
package frame

import (
	"slices"
	"strconv"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"reprise/ui/window/internal/shell/menu"
	"reprise/ui/window/internal/views"
	"reprise/ui/window/internal/views/inspector"
	"reprise/ui/window/internal/widgets"
)

// Frame shows one view at a time, for as long as a document or a folder is open.
type Frame struct {
	Box   *fyne.Container
	Views []views.View // one of each kind

	c      views.Context
	kinds  []views.Kind
	chosen int
}

// New returns a frame that starts with the first kind of view.
func New(c views.Context, kinds []views.Kind) *Frame {
	f := &Frame{c: c, kinds: kinds}
	stack := container.New(widgets.Arrangement{ // a stack would lay out the hidden views too
		Least:   func([]fyne.CanvasObject) fyne.Size { return f.Shown().Content().MinSize() },
		Arrange: func(_ []fyne.CanvasObject, size fyne.Size) { f.Shown().Content().Resize(size) },
	})
	body := container.New(widgets.Arrangement{
		Least: func([]fyne.CanvasObject) fyne.Size { return stack.MinSize().AddWidthHeight(c.Inspector.Room(), 0) },
		Arrange: func(_ []fyne.CanvasObject, size fyne.Size) {
			width := size.Width - c.Inspector.Room()
			widgets.Place(c.Inspector.Box, width, 0, inspector.Width, size.Height)
			widgets.Place(stack, 0, 0, width, size.Height)
		},
	}, stack, c.Inspector.Box)

	const margin, readoutWidth = widgets.Margin, 460
	bars, status := layout.NewCustomPaddedVBoxLayout(0), widgets.Row(widgets.Stretch(c.Status), widgets.Sized(c.Readout, readoutWidth))
	f.Box = container.NewBorder(
		container.New(bars, widgets.Inset(f.toolbar(), 6, margin, 6, margin), widget.NewSeparator()),
		container.New(bars, widget.NewSeparator(), widgets.Inset(status, 3, margin+theme.Padding(), 4, margin+theme.Padding())),
		nil, nil, body)

	var room float32
	c.Follow(func() { // before the views, so that they draw at their new size
		if !f.offers(f.chosen) {
			f.chosen = max(0, slices.IndexFunc(kinds, f.isOpen))
		}
		widgets.Reveal(f.Box, f.offers(f.chosen))
		for i, content := range stack.Objects {
			if widgets.Reveal(content, i == f.chosen) {
				widgets.Relayout(stack)
			}
		}
		if room != c.Inspector.Room() {
			room = c.Inspector.Room()
			widgets.Relayout(body)
			if room == 0 && !c.Dialogs.Showing() {
				c.Canvas().Unfocus() // its controls would go on taking the arrows
			}
		}
	})
	for i, kind := range kinds {
		own := c
		own.Shown = func() bool { return f.offers(i) && f.chosen == i }
		f.Views = append(f.Views, kind.New(own))
		stack.Objects = append(stack.Objects, f.Views[i].Content())
	}
	return f
}

// isOpen reports whether a kind of view has anything to show.
func (f *Frame) isOpen(kind views.Kind) bool {
	if kind.OfFolder {
		return f.c.HasFolder()
	}
	return f.c.HasRecording()
}

func (f *Frame) offers(index int) bool { return f.isOpen(f.kinds[index]) }

// Shown returns the view that is chosen.
func (f *Frame) Shown() views.View { return f.Views[f.chosen] }

// ShownTitle returns its title.
func (f *Frame) ShownTitle() string { return f.kinds[f.chosen].Title }

// Choose shows the view with a title.
func (f *Frame) Choose(title string) {
	chosen := max(0, slices.IndexFunc(f.kinds, func(k views.Kind) bool { return k.Title == title }))
	if chosen != f.chosen && !f.c.Dialogs.Showing() {
		defer f.c.Canvas().Unfocus() // a control that has gone from sight would go on taking the arrows
	}
	f.chosen = chosen
	f.c.Changed()
}

// OnFirst reports whether the view is the first screen.
func (f *Frame) OnFirst() bool { return f.chosen == 0 }

// Actions returns a menu entry for each view and a separator, or nothing if there is only one view.
func (f *Frame) Actions() (actions []menu.Action) {
	if len(f.kinds) == 1 {
		return nil
	}
	for i, kind := range f.kinds {
		actions = append(actions, menu.Action{
			Label: kind.Title, Key: fyne.KeyName(strconv.Itoa(i + 1)), With: menu.Command, When: func() bool { return f.offers(i) },
			Checked: func() bool { return f.chosen == i }, Do: func() { f.Choose(kind.Title) },
		})
	}
	return append(actions, menu.Action{})
}

// tabs returns a button for each view, if there is more than one.
func (f *Frame) tabs() fyne.CanvasObject {
	row := widgets.Row()
	for i, kind := range f.kinds {
		tab := widgets.NewButton(kind.Title, nil, func() { f.Choose(kind.Title) })
		f.c.Follow(func() { // quietly, so as not to vie with the buttons that play
			look := widget.LowImportance
			if f.chosen == i {
				look = widget.MediumImportance
			}
			tab.Set(kind.Title, nil, look)
			widgets.Enable(tab, f.offers(i))
			widgets.Reveal(tab, f.offers(i) || !kind.OfFolder)
		})
		row.Add(tab)
	}
	widgets.Reveal(row, len(f.kinds) > 1)
	return row
}
