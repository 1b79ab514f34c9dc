// Package dialogs has the window's questions, messages and file dialogs.
package dialogs

import (
	"context"
	"errors"
	"slices"
	"strings"
	"sync"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"reprise/ui/internal/printable"
	"reprise/ui/internal/worker"
	"reprise/ui/window/internal/desktop/chooser"
	"reprise/ui/window/internal/shell"
	"reprise/ui/window/internal/widgets"
)

const (
	dialogWidth, buttonWidth = 480, 88
	// A dialog needs so much room beside its content, and for its title and buttons.
	sideRoom, headRoom = 48, 130
)

// Dialogs are those of one window.
type Dialogs struct {
	// System shows the system's file dialogs. While it is nil, ours are shown.
	System chooser.Func

	shell  *shell.Shell
	open   []dismissable
	folder string // where the last file was saved
	jobs   int    // in the background
	back   func() // to the form whose file is being saved
}

// New returns the dialogs of a shell.
func New(s *shell.Shell) *Dialogs {
	d := &Dialogs{shell: s}
	s.Await(func() bool { return d.jobs > 0 })
	return d
}

// Showing reports whether a dialog is open.
func (d *Dialogs) Showing() bool { return len(d.open) > 0 }

// Dismiss closes the topmost dialog.
func (d *Dialogs) Dismiss() {
	if d.Showing() {
		d.open[len(d.open)-1].Hide()
	}
}

// dismissable is what Fyne's dialogs have in common.
type dismissable interface {
	Show()
	Hide()
	SetOnClosed(func())
}

// show shows a dialog that Escape closes.
func (d *Dialogs) show(box dismissable) {
	d.open = append(d.open, box)
	box.SetOnClosed(func() { d.open = slices.DeleteFunc(d.open, func(other dismissable) bool { return other == box }) })
	box.Show()
}

// Answer is a dialog's button. Do may be nil.
type Answer struct {
	Text string
	Do   func()
}

// Present shows content over a row of buttons, the last of which is the default, and returns what presses that one.
func (d *Dialogs) Present(title string, content fyne.CanvasObject, answers ...Answer) (accept func()) {
	return d.PresentWide(title, content, dialogWidth, answers...).OnTapped
}

// PresentWide is Present at a width. It returns the default button.
func (d *Dialogs) PresentWide(title string, content fyne.CanvasObject, width float32, answers ...Answer) *widgets.Button {
	fitted := widgets.Within(widgets.Sized(content, width), func(least fyne.Size) fyne.Size {
		return least.Min(d.shell.Canvas().Size().SubtractWidthHeight(sideRoom, headRoom).Max(fyne.NewSquareSize(buttonWidth)))
	})
	box := dialog.NewCustomWithoutButtons(title, fitted, d.shell.Window)
	var buttons []fyne.CanvasObject
	var last *widgets.Button
	for _, a := range answers {
		last = widgets.NewButton(a.Text, nil, func() {
			box.Hide()
			if a.Do != nil {
				a.Do()
			}
		})
		buttons = append(buttons, widgets.Sized(last, max(last.MinSize().Width+12, buttonWidth)))
	}
	last.Importance = widget.HighImportance
	box.SetButtons(buttons)
	d.show(box)
	box.Resize(box.MinSize()) // wrapped text knows its height only once it has its width
	d.shell.Canvas().Focus(last)
	return last
}

// Ask shows a text with some answers.
func (d *Dialogs) Ask(title, text string, answers ...Answer) {
	d.Present(title, widgets.Paragraph(text), answers...)
}

// Failed tells the user of an error. If a form's file was being saved, it offers the way back to that form.
func (d *Dialogs) Failed(err error) { d.failed(err, d.back) }

func (d *Dialogs) failed(err error, back func()) {
	answers := []Answer{{Text: "OK"}}
	if back != nil {
		answers = []Answer{{Text: "Cancel"}, {"Back", back}}
	}
	d.Ask("That did not work", printable.Sentence(err), answers...)
}

// Warn tells the user something.
func (d *Dialogs) Warn(title, text string) { d.Ask(title, text, Answer{Text: "OK"}) }

// Entry is an entry in a dialog, which Escape closes.
type Entry struct {
	widget.Entry
	d     *Dialogs
	takes func(fyne.KeyName) bool // if set, is offered each key first
}

// NewEntry returns an entry with a text.
func (d *Dialogs) NewEntry(text string) *Entry {
	e := &Entry{d: d}
	e.ExtendBaseWidget(e)
	e.SetText(text)
	return e
}

// TypedKey implements fyne.Focusable.
func (e *Entry) TypedKey(key *fyne.KeyEvent) {
	if key.Name == fyne.KeyEscape {
		e.d.Dismiss()
	} else if e.takes == nil || !e.takes(key.Name) {
		e.Entry.TypedKey(key)
	}
}

// take gives the entry the keyboard, with its text ready to be typed over, and lets Enter accept.
func (e *Entry) take(accept func()) {
	e.OnSubmitted = func(string) { accept() }
	e.d.shell.Canvas().Focus(e)
	e.TypedShortcut(new(fyne.ShortcutSelectAll))
}

// Prompt asks for a line of text.
func (d *Dialogs) Prompt(title, text string, done func(string), more ...fyne.CanvasObject) {
	entry := d.NewEntry(text)
	rows := container.NewVBox(append([]fyne.CanvasObject{entry}, more...)...)
	entry.take(d.Present(title, rows, Answer{Text: "Cancel"}, Answer{"OK", func() { done(strings.TrimSpace(entry.Text)) }}))
}

// Field is a line of text to ask for.
type Field struct{ Name, Text, Placeholder string }

// PromptFields is Prompt for several lines.
func (d *Dialogs) PromptFields(title string, fields []Field, done func(texts []string), more ...fyne.CanvasObject) {
	rows, entries := container.NewVBox(), make([]*Entry, len(fields))
	for i, f := range fields {
		entries[i] = d.NewEntry(f.Text)
		entries[i].PlaceHolder = f.Placeholder
		rows.Add(widgets.Named(f.Name, entries[i]))
	}
	rows.Objects = append(rows.Objects, more...)
	accept := d.Present(title, rows, Answer{Text: "Cancel"}, Answer{"OK", func() {
		var texts []string
		for _, e := range entries {
			texts = append(texts, strings.TrimSpace(e.Text))
		}
		done(texts)
	}})
	for _, e := range entries {
		e.OnSubmitted = func(string) { accept() }
	}
	entries[0].take(accept)
}

// InBackground does slow work. If it takes a while, a dialog shows that and offers to cancel it.
func (d *Dialogs) InBackground(title string, work func(context.Context) error, done func()) {
	job, back := &worker.Latest[struct{}, struct{}]{Post: d.shell.Post}, d.back
	d.jobs++
	end := sync.OnceFunc(func() { d.jobs-- })
	var waiting *dialog.CustomDialog
	timer := time.AfterFunc(shell.Patience, func() {
		d.shell.Post(func() {
			if job.Busy() {
				bar := widget.NewProgressBarInfinite()
				waiting = dialog.NewCustom(title, "Cancel", widgets.Sized(container.NewPadded(bar), dialogWidth), d.shell.Window)
				waiting.SetOnClosed(func() {
					bar.Stop()
					job.Reset()
					end()
				})
				d.show(waiting)
			}
		})
	})
	job.Want(struct{}{}, func(ctx context.Context) (struct{}, error) { return struct{}{}, work(ctx) }, func(_ struct{}, err error) {
		timer.Stop()
		end()
		if waiting != nil {
			waiting.Hide()
		}
		if err == nil {
			done()
		} else if !errors.Is(err, context.Canceled) {
			d.failed(err, back)
		}
	})
}
