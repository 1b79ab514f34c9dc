package workspace

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"reprise/ui/internal/store/project"
	"reprise/ui/internal/study/recording"
)

// Opening brings recordings, folders and projects into the workspace. What is
// open stays as it is until its successor is ready.
type Opening struct {
	Loading *Loading // nil unless something is being opened
	Folder  Folder
	// Beside is a project, in the folder of a recording that was opened by itself, with work on that recording.
	Beside string
	// Ahead, if set, is the recording that will be opened first, begun before there was a workspace.
	Ahead *Reading

	w *Workspace
}

// Folder is a list of songs to step through.
type Folder struct {
	Path  string
	Songs []string
	Index int // of the song that was last asked for
	// Unusable are the songs that could not be opened.
	Unusable map[string]bool
}

// Replaces reports whether opening a place would close what is open.
func (o *Opening) Replaces(p Place) bool {
	return p.Kind != ScoreFile && (p.Kind != LabelFile || o.w.Current == nil)
}

// Open opens a place. If it Replaces, the host has already asked about unsaved work.
func (o *Opening) Open(p Place) {
	switch {
	case p.Kind == ScoreFile:
		o.w.Score.Open(p.Path)
	case !o.Replaces(p):
		o.w.Current.Import(p.Path)
	case p.Kind == FolderOfRecordings:
		o.openFolder(p.Path)
	case p.Kind == ProjectFile:
		o.openProject(p.Path, func(stamp project.Stamp) {
			o.w.Saving.attach(p.Path, stamp)
			o.w.Profile.Remember(p.Path)
		})
	default:
		o.openRecording(p, o.w.host.Failed, func() {
			if p.Kind != BuiltInExample {
				o.w.Profile.Remember(p.Path)
			}
			if i := slices.Index(o.Folder.Songs, p.Path); i >= 0 {
				o.Folder.Index = i
			} else {
				o.Folder = Folder{}
			}
		})
	}
}

func (o *Opening) openRecording(p Place, failed func(error), ready func()) {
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
			if slices.Contains(o.Folder.Songs, p.Path) {
				o.Folder.Unusable[p.Path] = true
			}
			failed(err)
			return
		}
		delete(o.Folder.Unusable, p.Path)
		o.w.replace([]*Document{o.w.newDocument(results[0])})
		o.Beside = beside
		ready()
		_ = o.w.Remember() // reported on closing, when it matters
	})
}

func (o *Opening) openFolder(path string) {
	var songs []string
	var failed map[string]error
	o.begin(&Loading{Path: path, replaces: true}, func(ctx context.Context) []loaded {
		songs, failed = recording.Find(ctx, path, "")
		return nil
	}, func([]loaded) {
		if len(songs) == 0 {
			o.w.host.Failed(cmp.Or(failed[path], fmt.Errorf("%s: this is a folder, and it holds no recordings", path)))
			return
		}
		o.Folder = Folder{Path: path, Songs: songs, Unusable: map[string]bool{}}
		o.w.Profile.Remember(path)
		o.openFirstUsable(0)
	})
}

func (o *Opening) openFirstUsable(index int) {
	o.Folder.Index = index
	o.openRecording(Place{RecordingFile, o.Folder.Songs[index]}, func(err error) {
		if index+1 < len(o.Folder.Songs) {
			o.openFirstUsable(index + 1)
			return
		}
		o.w.host.Failed(fmt.Errorf("%s: none of its recordings can be opened. The last: %w", o.Folder.Path, err))
		o.Folder = Folder{}
	}, func() {})
}

// Step opens the folder's song with an index and plays its thumbnail.
func (o *Opening) Step(index int) {
	if index >= 0 && index < len(o.Folder.Songs) {
		o.Folder.Index = index
		o.openRecording(Place{RecordingFile, o.Folder.Songs[index]}, o.w.host.Failed, o.w.Transport.PlayThumbnail)
	}
}
