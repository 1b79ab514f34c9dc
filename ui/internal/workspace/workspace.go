// Package workspace is what is open and what can be asked of it, with no
// widgets in it. All its methods are called on one goroutine, and none of them
// waits for analysis. Exported fields are for reading; methods change them.
package workspace

import (
	"slices"

	"reprise/ui/internal/draw/panel"
	"reprise/ui/internal/store/labelfile"
	"reprise/ui/internal/store/profile"
	"reprise/ui/internal/study"
	"reprise/ui/internal/worker"
)

// Host is whoever shows a Workspace.
type Host interface {
	// Post runs f on the Workspace's goroutine. It is called from others.
	Post(f func())
	// Changed says that the state is to be drawn again.
	Changed()
	// Failed and Warn tell the user something that must not be missed.
	Failed(err error)
	Warn(title, text string)
	// Locate asks where a recording has gone, and calls found if the user
	// knows. Unless it is nil, without goes on without the recording.
	Locate(missing string, found func(path string), without func())
	// Choose asks for one of some names.
	Choose(question string, names []string, chosen func(name string))
	// Review lets the user say how to read a label file, of which first is a first reading, and calls done with the result.
	Review(path string, duration float64, first labelfile.File, done func(labelfile.File))
}

// Workspace is one project, saved or not: its recordings and the setup that they share.
type Workspace struct {
	Profile *profile.Profile

	// Documents are the open recordings. The others are aligned to the first.
	Documents []*Document
	// Current is the one that is heard and edited, or nil if none is open.
	Current *Document

	Setup  study.Setup
	Panels []panel.Kind // that are switched on
	Form   FormView

	Transport Transport
	Opening   Opening
	Saving    Saving
	Lineup    Lineup
	Score     Score
	Corpus    Corpus

	host     Host
	imports  worker.Queue
	dragging bool
	// borrowed says that Setup and Panels came with a project, and are not the user's standing choices.
	borrowed bool
	serial   int // of the last document
}

// New returns an empty Workspace, set up as the profile remembers.
func New(host Host, player Player, p *profile.Profile) *Workspace {
	w := &Workspace{Profile: p, host: host}
	w.Transport, w.Opening, w.Saving = Transport{w: w, Player: player, Speed: 1}, Opening{w: w}, Saving{w: w}
	w.Corpus.w = w
	w.Lineup.w, w.Score.w, w.Score.reader.Post = w, w, host.Post
	w.Saving.keeper.Post, w.Saving.writer.Post, w.imports.Post = host.Post, host.Post, host.Post
	w.useStandingSetup()
	player.SetVolume(p.Volume)
	return w
}

// changed follows every intent: it starts the work that the new state needs, and tells the host.
func (w *Workspace) changed() {
	w.Lineup.follow()
	if w.Current != nil {
		w.Current.analyse()
		w.Transport.follow()
	}
	w.Transport.followBeats()
	w.host.Changed()
}

// Busy reports whether any answer is still to come.
func (w *Workspace) Busy() bool {
	return w.Opening.Loading != nil || w.Lineup.Busy() || w.Corpus.Reading() || w.Corpus.player.path != "" && w.Corpus.player.source == nil ||
		w.Saving.keeper.Busy() || w.Saving.writer.Busy() || w.imports.Busy() || slices.ContainsFunc(w.Documents, (*Document).busy)
}

// Focus makes a document the current one. The other falls silent, and gives up its results.
func (w *Workspace) Focus(d *Document) {
	if d != w.Current && slices.Contains(w.Documents, d) {
		w.Transport.silence()
		w.Current.forget()
		w.Current = d
		w.changed()
	}
}

// Remove closes a document other than the first, giving up the work on it.
func (w *Workspace) Remove(d *Document) {
	i := slices.Index(w.Documents, d)
	if i < 1 {
		return
	}
	if d == w.Current {
		w.Focus(w.Documents[0])
	}
	w.Documents = slices.Delete(slices.Clone(w.Documents), i, i+1)
	d.close()
	w.Saving.keep()
	w.changed()
}

// Close closes all that is open, giving up unsaved work.
func (w *Workspace) Close() {
	w.Corpus.close()
	w.CloseRecordings()
}

// CloseRecordings is Close for all but the folder.
func (w *Workspace) CloseRecordings() {
	w.Opening.abandon()
	w.replace(nil)
	w.changed()
}

// replace puts other documents, or none, in place of the open ones.
func (w *Workspace) replace(documents []*Document) {
	w.Transport.silence()
	for _, d := range w.Documents {
		d.close()
	}
	w.Score.reset(0)
	w.Corpus.follow(documents)
	w.Documents, w.Current, w.Opening.Beside = documents, nil, ""
	if len(documents) > 0 {
		w.Current = documents[0]
	}
	if w.borrowed {
		w.useStandingSetup()
	}
	w.Setup = w.Setup.ForAnother()
	w.Saving.reset()
}
