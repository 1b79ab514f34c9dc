package dialogs

import (
	"os"
	"path/filepath"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"reprise/ui/internal/printable"
	"reprise/ui/window/internal/widgets"
)

// picker is the open dialog for a system that has none. Fyne's takes no typed
// path, and its list ignores Enter and Escape. Here the keyboard stays in the
// entry: typing narrows the list, and Up and Down move in it.
type picker struct {
	browser
	d           *Dialogs
	box         *dialog.CustomDialog
	entry       *Entry
	view        *pickerList
	place, note *widgets.Text
	marked      int // a row, or -1
	picked      func(path string)
}

func (d *Dialogs) showPicker(title string, b browser, picked func(path string)) {
	p := &picker{browser: b, d: d, picked: picked, entry: d.NewEntry(""), place: widgets.NewText("").Elastic().Bold(), note: widgets.NewText("").Elastic().Colored(theme.ColorNameError)}
	p.entry.PlaceHolder = "Type a name or a path"
	p.entry.OnChanged = func(string) { p.refresh() }
	p.entry.takes = p.takes
	p.view = newPickerList(p)

	up := widgets.NewButton("", theme.MoveUpIcon(), func() { p.enter(filepath.Dir(p.listed)) })
	home := widgets.NewButton("", theme.HomeIcon(), func() { p.enter(p.resolve("~" + string(filepath.Separator))) })
	head := container.NewVBox(widgets.Row(up, home, widgets.Gap(4), widgets.Stretch(p.place)), p.entry)
	accept := widgets.NewButton("Open", nil, func() { p.open(true) })
	accept.Importance = widget.HighImportance
	foot := widgets.Row(widgets.Stretch(p.note), widgets.Sized(widgets.NewButton("Cancel", nil, d.Dismiss), buttonWidth), widgets.Sized(accept, buttonWidth))
	p.box = dialog.NewCustomWithoutButtons(title, container.NewBorder(head, foot, nil, nil, p.view), d.shell.Window)
	d.show(p.box)
	p.box.Resize(d.shell.Canvas().Size().SubtractWidthHeight(40, 40).Min(fyne.NewSize(720, 600)))
	p.enter(p.folder)
}

func (p *picker) enter(folder string) {
	p.folder, _ = filepath.Abs(folder) // without a working folder, the list is empty
	p.listed = ""
	p.entry.SetText("")
	p.refresh()
	p.d.shell.Canvas().Focus(p.entry)
}

func (p *picker) refresh() {
	p.list(p.entry.Text)
	p.place.Set(printable.Short(p.listed, 80))
	p.note.Set(p.problem)
	p.marked = -1
	p.view.UnselectAll()
	p.view.Refresh()
	p.view.ScrollToTop()
}

func (p *picker) mark(index int) {
	if len(p.rows) > 0 {
		p.marked = max(0, min(index, len(p.rows)-1))
		p.view.Select(p.marked)
	}
}

// takes deals with the keys that are not for the text.
func (p *picker) takes(key fyne.KeyName) bool {
	const page = 10
	step, moves := map[fyne.KeyName]int{fyne.KeyUp: -1, fyne.KeyDown: 1, fyne.KeyPageUp: -page, fyne.KeyPageDown: page}[key]
	switch {
	case moves:
		p.mark(p.marked + step)
	case key == fyne.KeyReturn || key == fyne.KeyEnter:
		p.open(p.marked < 0)
	default:
		return false
	}
	return true
}

// open takes the marked row, or else what is typed, or else the only row that matches it.
// It goes into a folder, unless one is asked for and this is the final word.
func (p *picker) open(final bool) {
	path := p.resolve(p.entry.Text)
	if _, err := os.Stat(path); p.marked >= 0 || err != nil && len(p.rows) == 1 {
		path = p.rows[max(p.marked, 0)].path
	}
	switch info, err := os.Stat(path); {
	case err != nil:
		p.note.Set("There is no " + printable.Short(path, 60))
	case info.IsDir() && (!p.onlyFolders || !final):
		p.enter(path)
	case !info.IsDir() && p.onlyFolders:
		p.note.Set(filepath.Base(path) + " is not a folder.")
	default:
		p.box.Hide()
		p.picked(path)
	}
}

// pickerList leaves the keys to the entry.
type pickerList struct {
	widget.List
	p *picker
}

func newPickerList(p *picker) *pickerList {
	l := &pickerList{p: p}
	l.HideSeparators = true
	l.Length = func() int { return len(p.rows) }
	l.CreateItem = func() fyne.CanvasObject {
		r := &pickerRow{p: p, icon: widget.NewIcon(nil), name: widgets.NewText("").Elastic()}
		r.ExtendBaseWidget(r)
		return r
	}
	l.UpdateItem = func(i int, item fyne.CanvasObject) { item.(*pickerRow).show(i) }
	l.ExtendBaseWidget(l)
	return l
}

func (l *pickerList) TypedKey(key *fyne.KeyEvent) { l.p.entry.TypedKey(key) }
func (l *pickerList) TypedRune(r rune)            { l.p.entry.TypedRune(r) }

// pickerRow is marked by a click, and opened by a second.
type pickerRow struct {
	widget.BaseWidget
	p     *picker
	index int
	icon  *widget.Icon
	name  *widgets.Text
}

func (r *pickerRow) show(index int) {
	if index >= len(r.p.rows) {
		return
	}
	icon := theme.FileIcon()
	if r.p.rows[index].isFolder {
		icon = theme.FolderIcon()
	}
	r.index = index
	r.icon.SetResource(icon)
	r.name.Set(r.p.rows[index].name)
}

func (r *pickerRow) Tapped(*fyne.PointEvent) {
	r.p.d.shell.Canvas().Focus(r.p.entry)
	if r.p.marked == r.index {
		r.p.open(false)
	} else {
		r.p.mark(r.index)
	}
}

func (r *pickerRow) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(widgets.Inset(widgets.Row(r.icon, widgets.Stretch(r.name)), 3, 6, 3, 6))
}
