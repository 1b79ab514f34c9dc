package workspace

import (
	"context"
	"fmt"
	"slices"

	"reprise/ui/internal/study/recording"
)

// Add opens further recordings beside those that are open.
func (o *Opening) Add(places ...Place) {
	if o.w.Current == nil {
		o.OpenTogether(places...)
		return
	}
	o.readAll(places, o.w.Documents, func(added []*Document) {
		o.w.Documents = slices.Concat(o.w.Documents, added)
		for _, d := range added {
			o.w.Saving.welcome(d)
		}
		o.w.Saving.keep()
	})
}

// OpenTogether opens recordings of one piece in place of what is open. The host has already asked about unsaved work.
func (o *Opening) OpenTogether(places ...Place) {
	o.readAll(places, nil, func(documents []*Document) {
		o.w.replace(documents)
		for _, d := range slices.Backward(documents) {
			if PlaceOf(d.Path).Kind != BuiltInExample {
				o.w.Profile.Remember(d.Path)
			}
		}
	})
}

// readAll passes those of some recordings that can be read, if any, to ready. They replace what is open, unless they go beside some documents.
func (o *Opening) readAll(places []Place, beside []*Document, ready func([]*Document)) {
	var paths []string
	if o.Loading != nil && beside != nil { // what was added a moment ago is still wanted
		paths = slices.Clone(o.Loading.added)
	}
	for _, p := range places {
		if slices.ContainsFunc(beside, func(d *Document) bool { return d.Path == p.Path }) {
			o.w.host.Warn("Already open", fmt.Sprintf("%s is one of the performances already.", recording.Name(p.Path)))
		} else if !slices.Contains(paths, p.Path) {
			paths = append(paths, p.Path)
		}
	}
	if len(paths) == 0 {
		return
	}
	l := &Loading{Path: paths[0], replaces: beside == nil}
	if beside != nil {
		l.added = paths
	}
	o.begin(l, func(ctx context.Context) (results []loaded) {
		for _, path := range paths {
			results = append(results, l.read(ctx, path))
		}
		return results
	}, func(results []loaded) {
		var documents []*Document
		for _, r := range results {
			if r.err != nil {
				o.w.host.Failed(r.err)
			} else {
				documents = append(documents, o.w.newDocument(r))
			}
		}
		if len(documents) > 0 {
			ready(documents)
		}
	})
}
