package files

import (
	"errors"
	"fmt"
	"path/filepath"

	"reprise/ui/internal/store/project"
	"reprise/ui/internal/store/safefile"
	"reprise/ui/internal/study/recording"
	"reprise/ui/internal/workspace"
	"reprise/ui/window/internal/dialogs"
	"reprise/ui/window/internal/widgets"
)

// UnlessUnsaved goes on at once, or after the user has saved the work or given it up.
func (f *Files) UnlessUnsaved(proceed func()) {
	f.Work.Saving.Afterwards(func() { f.askIfUnsaved(proceed) })
}

func (f *Files) askIfUnsaved(proceed func()) {
	if !f.Work.Saving.Unsaved() {
		proceed()
		return
	}
	f.Dialogs.Ask("Save your work?", fmt.Sprintf("Your work on %s has changes that are not saved.", recording.Name(f.Work.Documents[0].Path)),
		dialogs.Answer{Text: "Don't save", Do: proceed}, dialogs.Answer{Text: "Cancel"}, dialogs.Answer{Text: "Save", Do: func() { f.saveThen(proceed) }})
}

// Save saves the project, asking for a name if it has none.
func (f *Files) Save() { f.saveThen(nil) }

// SaveAs asks for a name, and saves the project under it.
func (f *Files) SaveAs() { f.saveAsThen(nil) }

func (f *Files) saveThen(proceed func()) {
	if path := f.Work.Saving.Path; path == "" {
		f.saveAsThen(proceed)
	} else {
		f.write(f.Work.Saving.Save, path, proceed)
	}
}

func (f *Files) saveAsThen(proceed func()) {
	proposed := f.Work.Saving.Path
	if proposed == "" { // new work is never steered over an old project
		proposed = safefile.FreeName(filepath.Join(f.Dialogs.StartFolder(), recording.Stem(f.Work.Documents[0].Path)+project.Extension))
	}
	f.Dialogs.AskToSave(dialogs.SaveForm{
		Title: "Save the project", Name: recording.Stem(proposed), Formats: widgets.Options(project.Extension, "Reprise project (.reprise)"),
		Inputs: f.Work.Saving.Inputs(), Save: func(path string) { f.write(f.Work.Saving.Save, path, proceed) },
	})
}

func (f *Files) write(save func(path string, done func(error)), path string, proceed func()) {
	failed := f.Dialogs.FailsLater()
	f.Work.Saving.Afterwards(func() {
		if f.HasRecording() {
			save(path, func(err error) { f.written(path, err, failed, proceed) })
		}
	})
}

func (f *Files) written(path string, err error, failed func(error), proceed func()) {
	switch {
	case errors.Is(err, workspace.ErrChanged):
		f.offerBoth(path, proceed)
	case err != nil:
		failed(err)
	default:
		f.SetHint("Saved " + path)
		if proceed != nil {
			f.UnlessUnsaved(proceed) // there may have been an edit meanwhile
		}
	}
}

// offerBoth asks what to do about a project that has been saved from elsewhere.
func (f *Files) offerBoth(path string, proceed func()) {
	f.Dialogs.Ask("The project has changed",
		fmt.Sprintf("%s has been changed since you opened it, perhaps in another window. Replacing it loses those changes. If you keep both, your work here is saved as %s.",
			filepath.Base(path), filepath.Base(safefile.FreeName(path))),
		dialogs.Answer{Text: "Replace", Do: func() { f.write(f.Work.Saving.Overwrite, path, proceed) }},
		dialogs.Answer{Text: "Cancel"},
		dialogs.Answer{Text: "Keep both", Do: func() { f.write(f.Work.Saving.Save, safefile.FreeName(path), proceed) }})
}
