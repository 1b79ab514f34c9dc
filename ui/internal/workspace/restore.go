package workspace

import (
	"context"
	"errors"
	"fmt"
	"path/filepath"

	"reprise/ui/internal/draw/panel"
	"reprise/ui/internal/store/project"
	"reprise/ui/internal/study"
	"reprise/ui/internal/study/recording"
)

// restoration is a project on its way in: its recordings are sought, asked for, read, and then adopted.
type restoration struct {
	*Opening
	path    string
	project project.Project
	panels  []panel.Kind
	// stored are the recordings as the file has them, and paths say where each is now: "" if it is left out.
	stored []project.Recording
	paths  []string
	ready  func()
}

// openProject restores a project's work, and then calls ready with the stamp of the file that was read.
func (o *Opening) openProject(path string, ready func(project.Stamp)) {
	r := &restoration{Opening: o, path: path}
	var err error
	o.begin(&Loading{Path: path, replaces: true}, func(ctx context.Context) []loaded {
		var stamp project.Stamp
		stamp, err = r.load(ctx)
		r.ready = func() { ready(stamp) }
		return nil
	}, func([]loaded) {
		if err != nil {
			o.w.host.Failed(err)
		} else {
			r.ask(0)
		}
	})
}

// load reads the project, and looks for its missing recordings by their content.
func (r *restoration) load(ctx context.Context) (stamp project.Stamp, err error) {
	r.project, stamp, err = project.Load(r.path)
	if err != nil {
		return stamp, err
	}
	r.panels, err = panel.Kinds(r.project.Panels)
	if err != nil {
		return stamp, fmt.Errorf("%s: %w", r.path, err)
	}
	r.stored = r.project.Recordings()
	for _, stored := range r.stored {
		r.paths = append(r.paths, stored.Find(ctx, filepath.Dir(r.path)))
	}
	return stamp, nil
}

// ask asks the user for each recording that is still missing, from an index on.
func (r *restoration) ask(from int) {
	for i := from; i < len(r.paths); i++ {
		if !missing(r.paths[i]) {
			continue
		}
		found := func(path string) {
			r.paths[i] = path
			r.ask(i + 1)
		}
		var without func()
		if i > 0 {
			without = func() { found("") }
		}
		r.w.host.Locate(r.paths[i], found, without)
		return
	}
	r.read()
}

var errLeftOut = errors.New("left out")

func (r *restoration) read() {
	l := &Loading{Path: r.paths[0], replaces: true}
	r.begin(l, func(ctx context.Context) (results []loaded) {
		for i, path := range r.paths {
			if path == "" {
				results = append(results, loaded{err: errLeftOut})
			} else {
				results = append(results, l.readTrack(ctx, path, r.stored[i].Track))
			}
			if results[0].err != nil {
				break
			}
		}
		return results
	}, r.adopt)
}

func (r *restoration) adopt(results []loaded) {
	w := r.w
	if err := results[0].err; err != nil {
		w.host.Failed(err)
		return
	}
	var documents []*Document
	var absent []project.Recording
	for i, stored := range r.stored {
		if results[i].err != nil {
			absent = append(absent, stored)
			continue
		}
		d := w.newDocument(results[i])
		d.restore(stored)
		documents = append(documents, d)
	}
	w.noteStandingSetup()
	w.replace(documents)
	w.Setup, w.Panels, w.borrowed = r.project.Setup, r.panels, true
	w.Saving.absent = absent
	w.Score.Score, w.Form.AsSet = r.project.Score, w.Setup.Matrix != study.Defaults().Matrix
	r.ready()
	if w.Score.Path != "" {
		w.Score.read(&offer{path: w.Score.Path, restored: true})
	}
	_ = w.Remember() // reported on closing, when it matters
	for i, stored := range r.stored {
		r.check(stored, results[i])
	}
}

// check tells the user of a recording that could not be opened, and notes one that has moved.
func (r *restoration) check(stored project.Recording, now loaded) {
	switch {
	case errors.Is(now.err, errLeftOut):
	case now.err != nil:
		r.w.host.Failed(fmt.Errorf("%w. Your work on it stays in the project", now.err))
	default:
		r.w.Saving.moved = r.w.Saving.moved || now.Path != stored.Path
	}
}

// restore gives a document the work that a project has on it.
func (d *Document) restore(stored project.Recording) {
	d.Viewport.Range = study.Fit(stored.Range, d.Piece.Duration())
	if stored.Up.End > stored.Up.Start {
		d.Viewport.Up = study.Fit(stored.Up, d.Piece.Duration())
	}
	d.Editor.Reset(stored.Annotations)
	d.scored = stored.Scored
	if d.sha256 != stored.SHA256 {
		d.w.host.Warn("The recording has changed",
			recording.Name(d.Path)+" is not the same file as when this project was saved. Check that your layers still fit it.")
	}
}

// Recover opens a copy of unsaved work that the profile listed as an orphan. It stays unsaved.
func (o *Opening) Recover(path string) {
	o.openProject(path, func(project.Stamp) { o.w.Saving.recovered(path) })
}
