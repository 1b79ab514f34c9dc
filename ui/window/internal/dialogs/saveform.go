package dialogs

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"reprise/ui/internal/printable"
	"reprise/ui/internal/store/safefile"
	"reprise/ui/window/internal/widgets"
)

// SaveForm asks where to write a file. Fyne's own save dialog is no use here:
// it empties the chosen file before the program can refuse it, or fill it.
type SaveForm struct {
	Title   string
	Name    string           // without an extension
	Formats []widgets.Option // extensions and their titles
	Verb    string           // on the default button, if not "Save"
	// Before and More are rows above and below the file's.
	Before, More []fyne.CanvasObject
	Inputs       []string // files that must not be replaced
	// Check, if set, says what is wrong with the values in those rows.
	Check func() error
	Save  func(path string)
}

// savePath joins the form's answers. A name that has one of the extensions already gets no second one.
func (f SaveForm) savePath(folder, name, extension string) string {
	typed := strings.ToLower(filepath.Ext(name))
	if !slices.ContainsFunc(f.Formats, func(o widgets.Option) bool { return o.Value == typed }) {
		name += extension
	}
	if filepath.IsAbs(name) {
		return name
	}
	return filepath.Join(folder, name)
}

// AskToSave shows a form until its answers are good, or it is cancelled.
func (d *Dialogs) AskToSave(f SaveForm) {
	name, folder, extension := d.NewEntry(f.Name), d.NewEntry(d.StartFolder()), f.Formats[0].Value
	browse := widgets.NewButton("Choose…", theme.FolderOpenIcon(), func() { d.PickFolder(folder.Text, folder.SetText) })
	var format fyne.CanvasObject = widgets.Inset(widgets.NewText(f.Formats[0].Title), 6, 0, 6, 6)
	if len(f.Formats) > 1 {
		format = widgets.PickOne(f.Formats, &extension)
	}
	rows := container.NewVBox(slices.Concat(f.Before, []fyne.CanvasObject{
		widgets.Named("Name", name), widgets.Named("Folder", widgets.Row(widgets.Stretch(folder), browse)), widgets.Named("Format", format),
	}, f.More)...)

	var form func()
	submit := func() {
		if strings.TrimSpace(name.Text) == "" {
			form()
			return
		}
		path := f.savePath(folder.Text, strings.TrimSpace(name.Text), extension)
		err := safefile.Check(path, f.Inputs...)
		if err == nil && f.Check != nil {
			err = f.Check()
		}
		save := func() {
			d.folder = filepath.Dir(path)
			f.Save(path)
		}
		if err != nil {
			d.Ask("That did not work", printable.Sentence(err), Answer{"Back", form})
		} else if _, err := os.Stat(path); err == nil {
			d.Ask("Replace the file?", filepath.Base(path)+" exists already.", Answer{"Back", form}, Answer{"Replace", save})
		} else {
			save()
		}
	}
	form = func() {
		accept := d.Present(f.Title, rows, Answer{Text: "Cancel"}, Answer{cmp.Or(f.Verb, "Save"), submit})
		folder.OnSubmitted = func(string) { accept() }
		name.take(accept)
	}
	form()
}
