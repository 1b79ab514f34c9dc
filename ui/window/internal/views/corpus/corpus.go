// Package corpus is the view for comparing the forms of a folder's recordings: a strip of sections for each.
package corpus

import (
	"cmp"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"reprise/ui/internal/draw/figure"
	"reprise/ui/internal/study/corpus"
	"reprise/ui/internal/workspace"
	"reprise/ui/window/internal/views"
	"reprise/ui/window/internal/widgets"
)

// Title is the view's.
const Title = "Corpus"

// View is the rows between their headings and their axis, over the tools.
type View struct {
	Head, Rows *widgets.Surface
	Scroll     *container.Scroll

	c      views.Context
	corpus *workspace.Corpus
	foot   *widgets.Surface
	list   *list
	tools  *fyne.Container
	body   *fyne.Container
	drawn  headKey
}

// headKey is all that the headings and the axis depend on.
type headKey struct {
	table *corpus.Table
	style figure.Style
	width float32
}

// New returns the view.
func New(c views.Context) views.View {
	v := &View{c: c, corpus: &c.Work.Corpus, Head: widgets.NewSurface(), foot: widgets.NewSurface(), tools: tools(c)}
	c.Follow(func() {
		if v.corpus.Shown != c.Shown() {
			v.corpus.Show(c.Shown())
		}
	})
	v.list = newList(v)
	v.Head.Gestures = widgets.Gestures{
		Click: func(at figure.Spot, _ bool) { v.corpus.SortBy(v.columnAt(at)) },
		Hover: func(_ figure.Spot, inside bool) desktop.Cursor {
			v.hint(inside, "Click a heading to sort by it, and again for the other way round.")
			return desktop.PointerCursor
		},
	}
	redraw := c.Redrawer()
	v.body = container.New(widgets.Arrangement{
		Least: func([]fyne.CanvasObject) fyne.Size {
			return v.tools.MinSize().AddWidthHeight(2*widgets.Margin, 10*figure.CorpusRowEms*widgets.Em)
		},
		Arrange: func(_ []fyne.CanvasObject, size fyne.Size) {
			v.arrange(size)
			redraw()
		},
	}, v.Head, v.Scroll, v.foot, v.tools)
	c.Follow(v.follow)
	c.Move(v.list.move)
	return v
}

// Content implements views.View.
func (v *View) Content() fyne.CanvasObject { return v.body }

func (v *View) style() figure.Style { return widgets.Style(v.c.Canvas(), 1.2) }

func (v *View) table() figure.Corpus { return figure.Corpus{Table: v.corpus.Table} }

func (v *View) bounds() vg.Rectangle { return widgets.NewSheet(v.Head.Size(), v.style()).Bounds() }

func (v *View) rowHeight() float32 {
	return widgets.WholePixels(v.style(), figure.CorpusRowEms*widgets.Em)
}

func (v *View) columnAt(at figure.Spot) corpus.Column {
	return v.table().ColumnAt(v.style(), v.bounds(), vg.Length(at.Across)*v.bounds().Max.X)
}

func (v *View) hint(inside bool, hint string) {
	if !inside {
		hint = ""
	}
	v.c.SetHint(hint)
}

// arrange puts the axis right under the rows, as long as they leave room.
func (v *View) arrange(size fyne.Size) {
	if v.corpus.Table == nil {
		return
	}
	const margin = widgets.Margin
	style, row, tools := v.style(), v.rowHeight(), v.tools.MinSize().Height
	width := widgets.WholePixels(style, size.Width)
	foot, top := float32(v.table().FootHeight(style, vg.Length(width))), widgets.WholePixels(style, row+margin/2)
	rows := widgets.WholePixels(style, min(row*float32(len(v.corpus.Table.Rows)), size.Height-top-foot-tools-margin))
	widgets.Place(v.Head, 0, top-row, width, row)
	widgets.Place(v.Scroll, 0, top, width, rows)
	widgets.Place(v.foot, 0, top+rows, width, foot)
	widgets.Place(v.tools, margin, size.Height-tools-margin/2, size.Width-2*margin, tools)
}

func (v *View) follow() {
	if !v.c.Shown() {
		return
	}
	v.arrange(v.body.Size())
	if key := (headKey{v.corpus.Table, v.style(), v.Head.Size().Width}); key != v.drawn {
		v.drawn = key
		v.Head.Paint(key.style, func(dst draw.Canvas) { v.table().DrawHead(dst, key.style) })
		v.foot.Paint(key.style, func(dst draw.Canvas) { v.table().DrawFoot(dst, key.style) })
	}
	v.list.follow()
}

// TypedKey implements views.Keyed.
func (v *View) TypedKey(key fyne.KeyName) {
	page, row := int(v.Scroll.Size().Height/v.rowHeight()), v.corpus.Row(v.corpus.Selected)
	all := len(v.corpus.Table.Rows)
	if by, ok := map[fyne.KeyName]int{
		fyne.KeyUp: -1, fyne.KeyDown: 1, fyne.KeyPageUp: -page, fyne.KeyPageDown: page, fyne.KeyHome: -all, fyne.KeyEnd: all,
	}[key]; ok {
		v.corpus.Skip(by)
	}
	switch playing, _ := v.corpus.Playing(); {
	case key == fyne.KeySpace && playing != "":
		v.c.Work.Transport.Stop()
	case key == fyne.KeySpace:
		v.corpus.ToggleTurns(workspace.Thumbnails)
	case key == fyne.KeyC:
		v.corpus.ToggleTurns(workspace.Firsts)
	case (key == fyne.KeyReturn || key == fyne.KeyEnter) && row >= 0:
		v.open(v.corpus.Table.Rows[row])
	case key == fyne.KeyEscape && v.corpus.Reading():
		v.corpus.Cancel()
	}
}

// open opens a piece in the Form view, with its project if it has one. One that is open keeps its unsaved work.
func (v *View) open(p *corpus.Piece) {
	v.c.Work.Transport.Stop()
	if slices.ContainsFunc(v.c.Work.Documents, func(d *workspace.Document) bool { return d.Path == p.Path }) && (p.Project == "" || v.c.Work.Saving.Path != "") {
		v.c.Editing.OnOwnForm()
		return
	}
	v.c.Files.Open(cmp.Or(p.Project, p.Path))
}
