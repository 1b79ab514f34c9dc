// Package views says what a view of the window is, and what it can use.
package views

import (
	"fyne.io/fyne/v2"

	"reprise/ui/internal/workspace"
	"reprise/ui/window/internal/dialogs"
	"reprise/ui/window/internal/dialogs/exports"
	"reprise/ui/window/internal/dialogs/files"
	"reprise/ui/window/internal/shell"
	"reprise/ui/window/internal/views/editing"
	"reprise/ui/window/internal/views/inspector"
	"reprise/ui/window/internal/widgets"
)

// View is one way to look at what is open.
type View interface {
	// Content fills the room between the toolbar, the inspector and the status bar.
	Content() fyne.CanvasObject
}

// Keyed is a View that takes the keys without modifiers, in place of the menus.
type Keyed interface{ TypedKey(fyne.KeyName) }

// Kind is a row of the window's table of views.
type Kind struct {
	Title string
	New   func(Context) View
	// OfFolder says that it shows the open folder, and not the open recordings.
	OfFolder bool
}

// Context is the parts of the window that all views share.
type Context struct {
	*shell.Shell
	Dialogs   *dialogs.Dialogs
	Files     *files.Files
	Exports   *exports.Exports
	Editing   *editing.Commands
	Inspector *inspector.Inspector
	// Shown reports whether the view that was given this context is on the screen. If it is, what it shows is open.
	Shown func() bool
}

// NewContext makes the shared parts.
func NewContext(s *shell.Shell) Context {
	d := dialogs.New(s)
	f := &files.Files{Shell: s, Dialogs: d}
	return Context{s, d, f, exports.New(s, d), &editing.Commands{Shell: s, Dialogs: d}, inspector.New(s), s.HasRecording}
}

// Current returns the current document.
func (c Context) Current() *workspace.Document { return c.Work.Current }

// FollowShown is Follow for as long as the view is shown.
func (c Context) FollowShown(f func(current *workspace.Document)) { c.Follow(c.whileShown(f)) }

// MoveShown is Move for as long as the view is shown.
func (c Context) MoveShown(f func(current *workspace.Document)) { c.Move(c.whileShown(f)) }

func (c Context) whileShown(f func(*workspace.Document)) func() {
	return func() {
		if c.Shown() {
			f(c.Work.Current)
		}
	}
}

// StretchButtons returns the two that choose between clock time and one length for all, and follow that choice.
func (c Context) StretchButtons(isStretched func() bool, stretch func(on bool)) (clock, stretched *widgets.Button) {
	clock, stretched = widgets.NewButton("", nil, func() { stretch(false) }), widgets.NewButton("", nil, func() { stretch(true) })
	c.Follow(func() {
		clock.Set("Clock time", nil, widgets.Pressed(!isStretched()))
		stretched.Set("Stretched", nil, widgets.Pressed(isStretched()))
	})
	return clock, stretched
}
