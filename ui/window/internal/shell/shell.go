// Package shell is what every part of the window is built on: it keeps
// the parts in line with the workspace, and moves the playhead.
package shell

import (
	"slices"
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"reprise/analysis"
	"reprise/ui/internal/workspace"
	"reprise/ui/window/internal/widgets"
)

// Tick is the time between two moves of the playhead.
const Tick = time.Second / 60

// Patience is how long work may take before anything says so. Sooner, that would only flash.
const Patience = 400 * time.Millisecond

// Shell is a Fyne window that follows a workspace.
type Shell struct {
	fyne.Window
	App  fyne.App
	Work *workspace.Workspace
	// Status and Readout are the two texts of the status bar.
	Status, Readout *widgets.Text

	post                            func(func())
	hint                            string
	followers, movers               []func()
	workers                         []func() bool
	syncing, dirty, ticking, closed bool
}

// New returns a shell that follows nothing until Start. post runs a function on Fyne's goroutine.
func New(a fyne.App, window fyne.Window, post func(func())) *Shell {
	return &Shell{
		Window: window, App: a, post: post, syncing: true,
		Status:  widgets.NewText("").Elastic().Faint().Scaled(theme.SizeNameCaptionText),
		Readout: widgets.NewText("").Elastic().Aligned(fyne.TextAlignTrailing).Scaled(theme.SizeNameCaptionText),
	}
}

// Start draws the state for the first time.
func (s *Shell) Start() {
	// A hint belongs to the view and the recordings that it was given for.
	type scene struct {
		form, lineup, corpus bool
		first                string
		documents            int
	}
	var last scene
	s.Follow(func() {
		now := scene{form: s.Work.Form.Shown, lineup: s.Work.Lineup.Shown, corpus: s.Work.Corpus.Shown, documents: len(s.Work.Documents)}
		if now.documents > 0 {
			now.first = s.Work.Documents[0].Path
		}
		if now != last {
			s.hint, last = "", now
			s.Readout.Set("")
		}
		s.SetHint(s.hint)
	})
	s.syncing = false
	s.Changed()
}

// End closes the window. What is posted afterwards is dropped.
func (s *Shell) End() {
	s.closed = true
	s.Close()
}

// Follow runs f after every change, so f touches its widgets only if they differ from the state.
func (s *Shell) Follow(f func()) { s.followers = append(s.followers, f) }

// Move runs f after every change, and on every tick while something plays or is being worked on.
func (s *Shell) Move(f func()) { s.movers = append(s.movers, f) }

// Await keeps the ticks coming for as long as busy holds.
func (s *Shell) Await(busy func() bool) { s.workers = append(s.workers, busy) }

// Busy reports whether any answer or picture is still to come.
func (s *Shell) Busy() bool {
	return !s.closed && (s.Work.Busy() || s.Drawing())
}

// Drawing reports whether any part of the window itself is still at work.
func (s *Shell) Drawing() bool {
	return slices.ContainsFunc(s.workers, func(busy func() bool) bool { return busy() })
}

// Post runs f on Fyne's goroutine.
func (s *Shell) Post(f func()) {
	s.post(func() {
		if !s.closed {
			f()
		}
	})
}

// Changed runs the followers. A change that one of them causes is followed in turn.
func (s *Shell) Changed() {
	s.dirty = true
	if s.syncing {
		return
	}
	s.syncing = true
	for s.dirty {
		s.dirty = false
		for _, follow := range s.followers {
			follow()
		}
	}
	s.syncing = false
	s.Repaint()
	s.Animate()
}

// Repaint has the window painted again. Fyne does not notice by itself when an
// object is shown that it has never painted. Refreshing one small text costs nothing.
func (s *Shell) Repaint() { s.Canvas().Refresh(s.Readout) }

// Animate runs the movers, and again after a tick for as long as anything moves. An idle window has no timer.
func (s *Shell) Animate() {
	for _, move := range s.movers {
		move()
	}
	if s.ticking || s.Work.Transport.Silent() && !s.Busy() {
		return
	}
	s.ticking = true
	time.AfterFunc(Tick, func() {
		s.Post(func() {
			s.ticking = false
			s.Work.Transport.Tick()
			s.Animate()
		})
	})
}

// SetHint shows a hint in the status bar, or without one the method's notes or what it does.
func (s *Shell) SetHint(hint string) {
	s.hint = hint
	if hint == "" && s.Work.Corpus.Shown {
		hint = "Space plays each thumbnail in turn. Up and Down choose a piece, and Enter opens it."
		if t := s.Work.Corpus.Table; t != nil && t.Name != "" {
			hint = strings.Replace(hint, ".", ", and C each first "+t.Name+".", 1)
		}
	}
	if hint == "" && s.Work.Form.Shown {
		hint = "Space plays or pauses. Up and Down step by section, comma and full stop by bar."
		if d := s.Work.Current; d != nil && d.Viewport.Range != d.Whole() {
			hint += " Ctrl+0 shows the whole piece."
		}
	}
	if hint == "" && s.Work.Lineup.Shown {
		hint = "Space plays or pauses."
		if len(s.Work.Documents) > 1 {
			hint += " X switches performance in mid-phrase, and so do the number keys. E plays the selection in each."
		}
	}
	if d := s.Work.Current; hint == "" && d != nil {
		hint = strings.Join(d.Summary.Notes, " ")
	}
	for _, method := range analysis.Methods() {
		if hint == "" && method.Name == s.Work.Setup.Settings.Method {
			hint = method.About + " Space plays it."
		}
	}
	s.Status.Set(hint)
}

// Redrawer returns a function that has resized pictures drawn again, once the layout that Fyne is in the middle of is over.
func (s *Shell) Redrawer() func() {
	pending := false
	s.Await(func() bool { return pending })
	return func() {
		if !pending {
			pending = true
			go s.Post(func() {
				pending = false
				s.Changed()
			})
		}
	}
}
