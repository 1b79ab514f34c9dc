// Package files is the window's side of opening and saving: it asks the questions
// that keep work from being lost.
package files

import (
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"

	"reprise/ui/internal/printable"
	"reprise/ui/internal/store/labelfile"
	"reprise/ui/internal/store/profile"
	"reprise/ui/internal/store/project"
	"reprise/ui/internal/study/recording"
	"reprise/ui/internal/workspace"
	"reprise/ui/window/internal/dialogs"
	"reprise/ui/window/internal/shell"
)

// Files asks what to open and where to save.
type Files struct {
	*shell.Shell
	Dialogs *dialogs.Dialogs
}

// Open is the one way in for dialogs, drops and the recent list.
func (f *Files) Open(path string) { f.OpenAll([]string{path}, "") }

// Dropped opens what is dropped on the window. On the Performances view, recordings go beside those that are open.
func (f *Files) Dropped(_ fyne.Position, uris []fyne.URI) {
	var paths []string
	for _, uri := range uris {
		paths = append(paths, uri.Path())
	}
	paths, score := SplitScore(paths)
	switch places := placesOf(paths); {
	case f.Dialogs.Showing():
	case len(places) > 0 && f.Work.Lineup.Shown:
		f.Work.Opening.Add(places...)
		f.OpenAll(nil, score)
	default:
		f.OpenAll(paths, score)
	}
}

// Step goes to the folder's next recording, or with -1 to the one before.
func (f *Files) Step(by int) {
	if p := f.Work.Corpus.Neighbour(by); p != nil {
		f.UnlessUnsaved(func() {
			f.Dialogs.ForgetFolder()
			f.Work.Opening.Audition(p)
		})
	}
}

// Close closes the recordings if they were opened from a folder, and else all.
func (f *Files) Close() {
	if f.HasFolder() && !f.Work.Corpus.Shown {
		f.UnlessUnsaved(f.Work.CloseRecordings)
	} else {
		f.UnlessUnsaved(f.Work.Close)
	}
}

var (
	documents     = strings.Fields(".pdf .png .jpg .jpeg .gif .svg .doc .docx .odt .xls .xlsx .zip .log .npy .m3u .md .html")
	notRecordings = dialogs.AllBut(slices.Concat(documents, labelfile.ReadExtensions()))
	notLabels     = dialogs.AllBut(slices.Concat(documents, withoutCues, []string{project.Extension}))
	withoutCues   = slices.DeleteFunc(slices.Clone(recording.Extensions), func(e string) bool { return e == ".wav" || e == ".bwf" })
)

// ChooseFile asks for a recording or a project, and opens it.
func (f *Files) ChooseFile() {
	f.Dialogs.PickFile("Open a recording or a project", notRecordings, f.Open)
}

// ChooseFolder asks for a folder, and opens it.
func (f *Files) ChooseFolder() { f.Dialogs.PickFolder(f.Dialogs.StartFolder(), f.Open) }

// ImportLabels asks for a label file, and adds its layers to a document.
func (f *Files) ImportLabels(d *workspace.Document) {
	f.Dialogs.PickFile("Import labels", notLabels, d.Import)
}

// ImportBeats asks for a file of beats, and gives them to a document.
func (f *Files) ImportBeats(d *workspace.Document) {
	f.Dialogs.PickFile("Import beats", notLabels, d.ImportBeats)
}

// Locate is that of workspace.Host.
func (f *Files) Locate(missing string, found func(string), without func()) {
	answers := []dialogs.Answer{{Text: "Cancel"}}
	if without != nil {
		answers = append(answers, dialogs.Answer{Text: "Open without it", Do: without})
	}
	find := func() { f.Dialogs.PickFile("Find "+printable.Short(recording.Name(missing), 50), notRecordings, found) }
	f.Dialogs.Ask("The recording has moved", "This project's recording is no longer at "+missing+".",
		append(answers, dialogs.Answer{Text: "Find it…", Do: find})...)
}

// OfferRecovery asks about each copy of unsaved work in turn, until one is opened.
func (f *Files) OfferRecovery(copies []string) {
	if len(copies) == 0 {
		return
	}
	work, _, err := project.Load(copies[0])
	if err != nil {
		f.Dialogs.Failed(err)
		f.OfferRecovery(copies[1:])
		return
	}
	f.Dialogs.Ask("Recover your work?", fmt.Sprintf("Reprise ended before your work on %s was saved.", recording.Name(work.First.Path)),
		dialogs.Answer{Text: "Delete it", Do: func() {
			profile.Discard(copies[0])
			f.OfferRecovery(copies[1:])
		}},
		dialogs.Answer{Text: "Later"}, dialogs.Answer{Text: "Recover", Do: func() { f.Work.Opening.Recover(copies[0]) }})
}
