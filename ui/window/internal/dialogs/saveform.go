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

	"reprise/ui/internal/store/safefile"
	"reprise/ui/window/internal/desktop/chooser"
	"reprise/ui/window/internal/widgets"
)

// SaveForm asks where to write a file, in the system's dialog if there is one.
// Fyne's own is no use here: it empties the chosen file before the program can
// refuse it, or fill it.
type SaveForm struct {
	Title   string
	Name    string           // without an extension
	Formats []widgets.Option // extensions and their titles
	Verb    string           // on the default button, if not "Save"
	// Before and More are rows above and below the file's.
	Before, More []fyne.CanvasObject
	Entries      []*Entry          // of those rows, in which Enter accepts
	Preview      fyne.CanvasObject // if set, stands beside all rows
	Inputs       []string          // files that must not be replaced
	// Check, if set, says what is wrong with the values in those rows.
	Check func() error
	// Save may be called again: an error that it gives to Failed or InBackground leads back to the form.
	Save func(path string)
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

// saving is a SaveForm with the answers so far.
type saving struct {
	SaveForm
	d            *Dialogs
	name, folder *Entry
	extension    string
	own          bool // our form asks for the name and the folder
}

// AskToSave shows a form until its file is saved, or it is cancelled.
func (d *Dialogs) AskToSave(f SaveForm) {
	s := &saving{f, d, d.NewEntry(f.Name), d.NewEntry(d.StartFolder()), f.Formats[0].Value, d.System == nil}
	s.ask()
}

// FailsLater returns Failed as it is now, for a form's file that is written in the background.
func (d *Dialogs) FailsLater() func(error) {
	back := d.back
	return func(err error) { d.failed(err, back) }
}

func (s *saving) ask() {
	var format fyne.CanvasObject = widgets.Inset(widgets.NewText(s.Formats[0].Title), 6, 0, 6, 6)
	if len(s.Formats) > 1 {
		format = widgets.PickOne(s.Formats, &s.extension)
	}
	present := func(verb string, submit func(), rows ...fyne.CanvasObject) func() {
		rows = slices.Concat(s.Before, rows, []fyne.CanvasObject{widgets.Named("Format", format)}, s.More)
		content, width := container.NewVBox(rows...), float32(dialogWidth)
		if s.Preview != nil {
			const rowsWidth, gap, narrowest, widest = 504, 16, 200, 560
			width = rowsWidth + max(narrowest, min(s.d.shell.Canvas().Size().Width-2*sideRoom-rowsWidth, widest))
			content = container.NewBorder(nil, nil, widgets.Sized(content, rowsWidth), nil, widgets.Inset(s.Preview, 0, 0, 0, gap))
		}
		accept := s.d.PresentWide(s.Title, content, width, Answer{Text: "Cancel"}, Answer{verb, submit}).OnTapped
		for _, e := range append([]*Entry{s.folder}, s.Entries...) {
			e.OnSubmitted = func(string) { accept() }
		}
		return accept
	}
	switch verb := cmp.Or(s.Verb, "Save"); {
	case s.own:
		browse := widgets.NewButton("Choose…", theme.FolderOpenIcon(), func() { s.d.PickFolder(s.folder.Text, s.folder.SetText) })
		accept := present(verb, func() { s.submit("") }, widgets.Named("Name", s.name), widgets.Named("Folder", widgets.Row(widgets.Stretch(s.folder), browse)))
		s.name.take(accept)
	case len(s.Formats)+len(s.Before)+len(s.More) > 1:
		present(verb+"…", s.askSystem)
	default:
		s.askSystem()
	}
}

func (s *saving) check() error {
	if s.Check == nil {
		return nil
	}
	return s.Check()
}

func (s *saving) askSystem() {
	if err := s.check(); err != nil {
		s.d.failed(err, s.ask)
		return
	}
	request := chooser.Request{Kind: chooser.NewFile, Title: s.Title, Folder: s.folder.Text, Name: s.savePath("", s.name.Text, s.extension)}
	s.d.askSystem(request, func(path string) {
		name := filepath.Base(path)
		s.folder.SetText(filepath.Dir(path))
		s.name.SetText(strings.TrimSuffix(name, s.extension))
		s.submit(path)
	}, func() {
		s.own = true
		s.ask()
	})
}

// submit saves the file. chosen is the path from the system's dialog, which has asked about replacing it, or "".
func (s *saving) submit(chosen string) {
	name := cmp.Or(chosen, strings.TrimSpace(s.name.Text))
	if name == "" {
		s.ask()
		return
	}
	path := s.savePath(s.folder.Text, name, s.extension)
	save := func() {
		s.d.folder, s.d.back = filepath.Dir(path), s.ask
		defer func() { s.d.back = nil }()
		s.Save(path)
	}
	if err := cmp.Or(safefile.Check(path, s.Inputs...), s.check()); err != nil {
		s.d.failed(err, s.ask)
	} else if _, err := os.Stat(path); err == nil && path != chosen {
		s.d.Ask("Replace the file?", filepath.Base(path)+" exists already.", Answer{"Back", s.ask}, Answer{"Replace", save})
	} else {
		save()
	}
}
