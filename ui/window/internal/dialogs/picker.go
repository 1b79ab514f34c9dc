package dialogs

import (
	"os"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/storage"

	"reprise/ui/internal/study/recording"
)

func (d *Dialogs) showPicker(box *dialog.FileDialog, title, folder string) {
	if start, err := storage.ListerForURI(storage.NewFileURI(folder)); err == nil {
		box.SetLocation(start)
	}
	box.SetTitleText(title)
	box.SetView(dialog.ListView)
	d.show(box)
	size := d.shell.Canvas().Size()
	box.Resize(fyne.NewSize(min(size.Width-80, 860), min(size.Height-80, 620)))
}

// AllBut is a filter that hides some extensions. Files are told by their
// content, so only those that are surely something else can be left out.
type AllBut []string

// Matches implements storage.FileFilter.
func (hidden AllBut) Matches(file fyne.URI) bool {
	return !slices.Contains(hidden, strings.ToLower(file.Extension()))
}

// PickFile asks for a file that exists.
func (d *Dialogs) PickFile(title string, filter AllBut, picked func(path string)) {
	box := dialog.NewFileOpen(func(file fyne.URIReadCloser, err error) {
		if err != nil {
			d.Failed(err)
		} else if file != nil {
			file.Close()
			picked(filepath.FromSlash(file.URI().Path()))
		}
	}, d.shell.Window)
	box.SetFilter(filter)
	d.showPicker(box, title, d.StartFolder())
}

// PickFolder asks for a folder.
func (d *Dialogs) PickFolder(start string, picked func(path string)) {
	d.showPicker(dialog.NewFolderOpen(func(folder fyne.ListableURI, err error) {
		if err != nil {
			d.Failed(err)
		} else if folder != nil {
			picked(filepath.FromSlash(folder.Path()))
		}
	}, d.shell.Window), "Choose a folder", start)
}

// StartFolder returns where file dialogs start: at the last file, beside the song, or at home.
func (d *Dialogs) StartFolder() string {
	if recording.IsFolder(d.folder) {
		return d.folder
	}
	if recent := d.shell.Work.Profile.Recent; len(recent) > 0 && recording.IsFolder(filepath.Dir(recent[0])) {
		return filepath.Dir(recent[0])
	}
	home, _ := os.UserHomeDir() // without one, the working folder
	return home
}

// ForgetFolder lets StartFolder follow what is opened next.
func (d *Dialogs) ForgetFolder() { d.folder = "" }
