package workspace

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"reprise/analysis"
	"reprise/ui/internal/draw/panel"
	"reprise/ui/internal/store/profile"
	"reprise/ui/internal/store/project"
	"reprise/ui/internal/store/safefile"
	"reprise/ui/internal/worker"
)

// ErrChanged says that the project file is no longer as it was opened or last saved here.
var ErrChanged = errors.New("the file has changed since it was opened")

// Saving knows where the work belongs and whether it is there, and keeps a copy of it until it is.
type Saving struct {
	// Path is the project file that the work is saved in, or "".
	Path string

	w           *Workspace
	stamp       project.Stamp     // of that file
	saved, kept []revision        // in that file, and in the profile's copy
	settings    analysis.Settings // in that file
	moved       bool              // a recording, or its sound track, is no longer the one that the file names
	// absent are the project's recordings that could not be opened. The work on them is saved as it was.
	absent []project.Recording

	writer     worker.Queue
	keeper     worker.Latest[int, struct{}]
	copies     int
	keepFailed bool
	orphan     string // the copy that the work was recovered from, until there is another
}

// revision names a state of one document's annotations.
type revision struct{ document, edit int }

func (s *Saving) revisions() (list []revision) {
	for _, d := range s.w.Documents {
		list = append(list, revision{d.serial, d.Editor.Revision})
	}
	if changes := s.w.Score.changes; changes > 0 {
		list = append(list, revision{edit: changes})
	}
	return list
}

func (s *Saving) reset() {
	s.absent, s.orphan = nil, ""
	s.attach("", project.Stamp{})
}

// attach notes that the work as it stands is that in a file, or with no path that there is none to lose.
func (s *Saving) attach(path string, stamp project.Stamp) {
	s.Path, s.stamp, s.moved = path, stamp, false
	s.saved, s.kept, s.settings = s.revisions(), s.revisions(), s.w.Setup.Settings
	s.w.Profile.Release()
}

// Unsaved reports whether closing would lose work: annotations, added recordings, or changes to a project's settings.
func (s *Saving) Unsaved() bool {
	return !slices.Equal(s.revisions(), s.saved) || s.Path != "" && (s.moved || s.w.Setup.Settings != s.settings)
}

// Project returns the work as it stands. A document must be open.
func (s *Saving) Project() project.Project {
	var recordings []project.Recording
	for _, d := range s.w.Documents {
		recordings = append(recordings, d.stored())
	}
	return project.Project{Setup: s.w.Setup, Panels: panel.Names(s.w.Panels), Score: s.w.Score.Score}.With(append(recordings, s.absent...))
}

// ProjectOf is Project for one document alone.
func (s *Saving) ProjectOf(d *Document) project.Project {
	return s.Project().With([]project.Recording{d.stored()})
}

// Inputs returns the recordings, the score and the imported label files, which nothing may replace.
func (s *Saving) Inputs() (paths []string) {
	for _, d := range s.w.Documents {
		paths = append(append(paths, d.Path), d.imported...)
	}
	for _, r := range s.absent {
		paths = append(paths, r.Path)
	}
	return append(paths, s.w.Score.Path)
}

// Save writes the work to a project file in the background, and then calls done. If that file is
// the project's own and holds changes from elsewhere, it writes nothing and the error is ErrChanged.
func (s *Saving) Save(path string, done func(error)) { s.write(path, false, done) }

// Overwrite is Save whatever the file holds.
func (s *Saving) Overwrite(path string, done func(error)) { s.write(path, true, done) }

// Afterwards calls f as soon as no project is being written.
func (s *Saving) Afterwards(f func()) {
	if !s.writer.Busy() {
		f()
		return
	}
	s.writer.Add(func() error { return nil }, func(error) { s.Afterwards(f) })
}

func (s *Saving) write(path string, regardless bool, done func(error)) {
	work, inputs, own, stamp, revisions, first := s.Project(), s.Inputs(), s.Path, s.stamp, s.revisions(), s.w.Documents[0]
	s.writer.Add(func() error {
		if now, ok := project.StampOf(path); ok && now != stamp && safefile.Same(path, own) && !regardless {
			return fmt.Errorf("%s: not written: %w", path, ErrChanged)
		}
		err := safefile.Check(path, inputs...)
		if err == nil {
			stamp, err = work.Save(path)
		}
		return err
	}, func(err error) {
		if err == nil {
			s.w.Profile.Remember(path)
			s.w.Corpus.stale = s.w.Corpus.Table != nil
		}
		if err == nil && !first.latest().closed {
			s.attach(path, stamp)
			s.saved, s.kept, s.settings, s.w.Opening.Beside = revisions, revisions, work.Settings, ""
			s.dropOrphan()
			s.keep() // what was edited meanwhile
		}
		s.w.changed()
		done(err)
	})
	s.w.changed()
}

// recovered takes over from a copy of unsaved work that has just been opened.
func (s *Saving) recovered(orphan string) {
	s.saved, s.kept = nil, nil
	origin, stamp := profile.Origin(orphan)
	if _, exists := project.StampOf(origin); exists {
		s.Path, s.stamp = origin, stamp
	}
	s.orphan = orphan
	s.keep()
}

// keep copies changed work to the profile, where it outlives a crash.
func (s *Saving) keep() {
	if slices.Equal(s.kept, s.revisions()) {
		return
	}
	s.kept = s.revisions()
	if !s.Unsaved() {
		s.w.Profile.Release()
		return
	}
	s.copies++
	write := s.w.Profile.Keep(s.Project(), s.Path, s.stamp)
	s.keeper.Want(s.copies, func(context.Context) (struct{}, error) { return struct{}{}, write() }, func(_ struct{}, err error) {
		if err == nil {
			s.dropOrphan()
		} else if !s.keepFailed {
			s.w.host.Failed(fmt.Errorf("your edits would not survive a crash, so save soon: %w", err))
		}
		s.keepFailed = err != nil
	})
}

func (s *Saving) dropOrphan() {
	if s.orphan != "" {
		profile.Discard(s.orphan)
		s.orphan = ""
	}
}

// welcome gives a recording the work that the project had on it while it was absent.
func (s *Saving) welcome(d *Document) {
	i := slices.IndexFunc(s.absent, func(r project.Recording) bool { return r.SHA256 == d.sha256 || r.Path == d.Path })
	if i < 0 {
		return
	}
	stored := s.absent[i]
	s.absent = slices.Delete(s.absent, i, i+1)
	d.restore(stored)
	if stored.Track != d.Track {
		d.UseTrack(stored.Track)
	}
}
