// Package survey reads the recordings of a corpus: from a cache if they have not
// changed, and under the user's work from the projects beside them.
package survey

import (
	"cmp"
	"context"
	"fmt"
	"maps"
	"path/filepath"
	"runtime"
	"slices"
	"sync"

	"reprise/ui/internal/store/project"
	"reprise/ui/internal/study/corpus"
	"reprise/ui/internal/study/recording"
	"reprise/ui/internal/worker"
)

// List returns a piece for each recording in a folder and below it, still to be read, and one for each folder that cannot be.
func List(ctx context.Context, folder string) (pieces []*corpus.Piece, err error) {
	paths, failed := recording.Find(ctx, folder, "")
	if len(paths) == 0 {
		return nil, cmp.Or(ctx.Err(), failed[filepath.Clean(folder)], fmt.Errorf("%s: this is a folder, and it holds no recordings", folder))
	}
	for _, path := range append(paths, slices.Sorted(maps.Keys(failed))...) {
		pieces = append(pieces, unread(path, failed[path]))
	}
	return pieces, nil
}

func unread(path string, problem error) *corpus.Piece {
	return &corpus.Piece{Path: path, Facts: corpus.Facts{Title: recording.Stem(path)}, Problem: problem}
}

// Read reads each of some pieces that has no problem, and passes it to done on the caller's goroutine. Those in the cache come first.
func (c Cache) Read(ctx context.Context, pieces []*corpus.Piece, done func(index int, p *corpus.Piece)) {
	const mostAtOnce = 4 // each uses several cores, and an opera much memory
	var folders sync.Map
	worked := func(path string, facts corpus.Facts) *corpus.Piece {
		folder := filepath.Dir(path)
		shelf, _ := folders.LoadOrStore(folder, sync.OnceValue(func() project.Shelf { return project.ReadShelf(ctx, folder) }))
		return withWork(corpus.New(path, facts), shelf.(func() project.Shelf)())
	}
	var missing []int
	worker.Each(ctx, len(pieces), runtime.GOMAXPROCS(0), func(_ context.Context, i int) (*corpus.Piece, error) {
		if facts, ok := c.get(pieces[i].Path); ok {
			return worked(pieces[i].Path, facts), nil
		}
		return nil, nil
	}, func(i int, p *corpus.Piece, _ error) {
		if p != nil {
			done(i, p)
		} else if pieces[i].Problem == nil {
			missing = append(missing, i)
		}
	})
	slices.Sort(missing)
	worker.Each(ctx, len(missing), min(runtime.GOMAXPROCS(0), mostAtOnce), func(ctx context.Context, i int) (*corpus.Piece, error) {
		path := pieces[missing[i]].Path
		keep := c.Keeper(path)
		facts, err := corpus.Analyse(ctx, path)
		if err != nil {
			return nil, err
		}
		keep(facts)
		return worked(path, facts), nil
	}, func(i int, p *corpus.Piece, err error) {
		if err != nil {
			path := pieces[missing[i]].Path
			p = unread(path, (&recording.Recording{Path: path}).Blame(err))
		}
		done(missing[i], p)
	})
}

// withWork returns a piece under the last project that has sections for it, or else under the last that has it at all.
func withWork(p *corpus.Piece, shelf project.Shelf) *corpus.Piece {
	found := shelf.On(p.Path, p.SHA256)
	if len(found) == 0 {
		return p
	}
	work := found[max(0, slices.IndexFunc(found, func(w project.Work) bool { return w.Form().HasSections() }))]
	warnings := slices.Clip(p.Warnings)
	switch {
	case work.Problem != nil:
		p.Warnings = append(warnings, "its project is left out: "+work.Problem.Error())
		return p
	case work.SHA256 != p.SHA256:
		p.Warnings = append(warnings, "it is not the same file as when "+filepath.Base(work.File)+" was saved")
	}
	return p.With(work.File, work.Form(), work.Bars(), work.Scored, work.HomeKey)
}
