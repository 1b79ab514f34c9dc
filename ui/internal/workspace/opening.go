package workspace

import (
	"cmp"
	"context"

	"reprise/ui/internal/store/project"
	"reprise/ui/internal/store/survey"
	"reprise/ui/internal/study/corpus"
)

// Opening brings recordings, folders and projects into the workspace. What is
// open stays as it is until its successor is ready.
type Opening struct {
	Loading *Loading // nil unless something is being opened
	// Beside is a project, in the folder of a recording that was opened by itself, with work on that recording.
	Beside string
	// Ahead, if set, is the recording that will be opened first, begun before there was a workspace.
	Ahead *Reading

	w *Workspace
}

// Replaces reports whether opening a place would close what is open.
func (o *Opening) Replaces(p Place) bool {
	return p.Kind != ScoreFile && p.Kind != FolderOfRecordings && (p.Kind != LabelFile || o.w.Current == nil)
}

// Open opens a place. If it Replaces, the host has already asked about unsaved work.
func (o *Opening) Open(p Place) { o.open(p, func() {}) }

func (o *Opening) open(p Place, ready func()) {
	switch {
	case p.Kind == ScoreFile:
		o.w.Score.Open(p.Path)
	case p.Kind == FolderOfRecordings:
		o.openFolder(p.Path)
	case !o.Replaces(p):
		o.w.Current.Import(p.Path)
	case p.Kind == ProjectFile:
		o.openProject(p.Path, func(stamp project.Stamp) {
			o.w.Saving.attach(p.Path, stamp)
			o.w.Profile.Remember(p.Path)
			ready()
		})
	default:
		o.openRecording(p, func() {
			if p.Kind != BuiltInExample {
				o.w.Profile.Remember(p.Path)
			}
			ready()
		})
	}
}

func (o *Opening) openRecording(p Place, ready func()) {
	var beside string
	l := &Loading{Path: p.Path, replaces: true}
	o.begin(l, func(ctx context.Context) []loaded {
		r := l.read(ctx, p.Path)
		if r.err == nil && p.Kind != BuiltInExample {
			beside = project.Beside(ctx, p.Path, r.sha256)
		}
		return []loaded{r}
	}, func(results []loaded) {
		if err := results[0].err; err != nil {
			o.w.host.Failed(err)
			return
		}
		o.w.replace([]*Document{o.w.newDocument(results[0])})
		o.Beside = beside
		ready()
		_ = o.w.Remember() // reported on closing, when it matters
	})
}

// openFolder opens a corpus. What else is open stays.
func (o *Opening) openFolder(path string) {
	var pieces []*corpus.Piece
	var err error
	o.begin(&Loading{Path: path}, func(ctx context.Context) []loaded {
		pieces, err = survey.List(ctx, path)
		return nil
	}, func([]loaded) {
		if err != nil {
			o.w.host.Failed(err)
			return
		}
		o.w.Profile.Remember(path)
		o.w.Corpus.open(path, pieces)
	})
}

// Audition opens a piece of the corpus, with its project if it has one, and plays its thumbnail.
func (o *Opening) Audition(p *corpus.Piece) {
	o.w.Corpus.Selected = p.Path // so that one which cannot be opened is passed over
	o.open(PlaceOf(cmp.Or(p.Project, p.Path)), o.w.Transport.PlayThumbnail)
}
