package corpus

import (
	"cmp"
	"context"
	"fmt"
	"image"
	"path/filepath"
	"runtime"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"reprise/ui/internal/draw/figure"
	"reprise/ui/internal/study/corpus"
	"reprise/ui/internal/timecode"
	"reprise/ui/internal/worker"
	"reprise/ui/window/internal/widgets"
)

// list has an image for each row in view, and only for those. Scrolling draws the rows that come in.
type list struct {
	*View
	content  *fyne.Container
	images   map[rowKey]*canvas.Image
	playhead *canvas.Rectangle
	selected string
	count    int
}

// rowKey is all that a row's image depends on.
type rowKey struct {
	piece   *corpus.Piece
	view    corpus.View
	longest float64
	names   string
	waiting string
	sheet   widgets.Sheet
}

func newList(v *View) *list {
	l := &list{View: v, playhead: new(canvas.Rectangle)}
	v.Rows = widgets.NewSurface()
	v.Rows.Gestures = widgets.Gestures{Click: l.click, Hover: l.hover, Beside: func(e *fyne.ScrollEvent) { v.Scroll.Scrolled(e) }}
	l.content = container.New(widgets.Arrangement{
		Least:   func([]fyne.CanvasObject) fyne.Size { return fyne.NewSize(0, float32(l.count)*v.rowHeight()) },
		Arrange: func(_ []fyne.CanvasObject, size fyne.Size) { v.Rows.Resize(size) },
	})
	v.Scroll = container.NewVScroll(l.content)
	v.Scroll.OnScrolled = func(fyne.Position) { l.fill() }
	return l
}

func (l *list) follow() {
	if count := len(l.corpus.Table.Rows); count != l.count || l.content.Size().Height != l.content.MinSize().Height {
		l.count = count
		l.Scroll.Refresh()
	}
	if row := l.corpus.Row(l.corpus.Selected); row >= 0 && l.selected != l.corpus.Selected {
		top, height := float32(row)*l.rowHeight(), l.Scroll.Size().Height
		l.Scroll.ScrollToOffset(fyne.NewPos(0, min(top, max(l.Scroll.Offset.Y, top+l.rowHeight()-height))))
	}
	l.selected = l.corpus.Selected
	l.fill()
}

// fill places the rows in view, and draws those that have no image yet, side by side.
func (l *list) fill() {
	if l.corpus.Table == nil {
		return
	}
	table, height := l.table(), l.rowHeight()
	size := fyne.NewSize(l.Head.Size().Width, height)
	like := rowKey{view: table.View, longest: table.Longest, names: strings.Join(table.Names, "\n"), sheet: widgets.NewSheet(size, l.style())}
	like.view.Sort, like.view.Descending = "", false
	before, objects := l.images, []fyne.CanvasObject{l.Rows}
	l.images = map[rowKey]*canvas.Image{}
	var missing []rowKey
	for row := max(0, int(l.Scroll.Offset.Y/height)); row < len(table.Rows) && float32(row)*height < l.Scroll.Offset.Y+l.Scroll.Size().Height; row++ {
		key := l.keyOf(table.Rows[row], like)
		shown, ok := before[key]
		if !ok {
			shown, missing = widgets.NewImage(), append(missing, key)
		}
		delete(before, key)
		widgets.Place(shown, 0, float32(row)*height, size.Width, height)
		l.images[key], objects = shown, append(objects, shown)
	}
	var spares []*image.RGBA
	for _, gone := range before {
		if spare, ok := gone.Image.(*image.RGBA); ok {
			spares = append(spares, spare)
		}
		gone.Image = nil
		gone.Refresh() // which frees its texture
	}
	spares = append(spares, make([]*image.RGBA, len(missing))...)
	worker.Each(context.Background(), len(missing), runtime.GOMAXPROCS(0), func(_ context.Context, i int) (*image.RGBA, error) {
		key := missing[i]
		return key.sheet.PaintOver(spares[i], func(dst draw.Canvas) { table.DrawRow(dst, key.sheet.Style, key.piece, key.waiting) }), nil
	}, func(i int, painted *image.RGBA, err error) {
		if err == nil {
			l.images[missing[i]].Image = painted
		}
	})
	l.content.Objects = append(objects, l.playhead)
	if len(missing)+len(before) > 0 {
		l.c.Repaint()
	}
}

func (l *list) keyOf(p *corpus.Piece, key rowKey) rowKey {
	key.piece = p
	if p.Waiting() && !l.corpus.Reading() {
		key.waiting = "Not read yet"
	}
	if p.Path == l.corpus.Selected {
		key.sheet.Background = key.sheet.Grid
	}
	return key
}

func (l *list) move() {
	size := fyne.Size{}
	path, _ := l.corpus.Playing()
	if seconds, ok := l.corpus.Playhead(); ok && l.c.Shown() {
		row := l.corpus.Row(path)
		from, to, time := l.table().Strip(l.style(), l.bounds(), l.corpus.Table.Rows[row])
		size = fyne.NewSize(3, l.rowHeight())
		l.playhead.Move(fyne.NewPos(float32(from)+float32(to-from)*float32(figure.Share(time, seconds))-1, float32(row)*size.Height))
	}
	if l.playhead.Size() != size {
		l.playhead.FillColor = l.style().Accent
		l.playhead.Resize(size)
		l.playhead.Refresh()
	}
}

// at returns the row under a spot, and the section there if there is one.
func (l *list) at(spot figure.Spot) (row int, part corpus.Part, onPart bool) {
	table := l.table()
	row = max(0, min(int((1-spot.Up)*float64(len(table.Rows))), len(table.Rows)-1))
	from, to, time := table.Strip(l.style(), l.bounds(), table.Rows[row])
	seconds := time.End * float64((vg.Length(spot.Across)*l.bounds().Max.X-from)/(to-from))
	for _, part := range table.Rows[row].Parts(table.Level) {
		if part.Start <= seconds && seconds < part.End {
			return row, part, true
		}
	}
	return row, part, false
}

func (l *list) click(spot figure.Spot, double bool) {
	l.c.Canvas().Unfocus()
	row, part, onPart := l.at(spot)
	switch p := l.corpus.Table.Rows[row]; {
	case double:
		l.open(p)
	case onPart:
		l.corpus.Play(p, part.Span)
	default:
		l.c.Work.Transport.Stop()
		l.corpus.Select(row)
	}
}

func (l *list) hover(spot figure.Spot, inside bool) desktop.Cursor {
	if !inside || l.corpus.Table == nil {
		l.c.Readout.Set("")
		l.c.SetHint("")
		return desktop.DefaultCursor
	}
	row, part, onPart := l.at(spot)
	p, hint := l.corpus.Table.Rows[row], "Click a section to hear it. Double-click to open the piece and correct it; once you have saved, its row follows."
	readout, _ := filepath.Rel(l.corpus.Folder, p.Path)
	if onPart {
		readout = strings.TrimSpace(fmt.Sprint(part.Label, " ", part.Kind)) + figure.Separator + timecode.Span(part.Span)
	}
	if len(p.Warnings) > 0 {
		hint = filepath.Base(p.Path) + ": " + strings.Join(p.Warnings, "; ")
	}
	if p.Problem != nil {
		hint = p.Reason()
	}
	l.c.Readout.Set(readout)
	l.c.SetHint(cmp.Or(part.Comment, hint))
	return desktop.PointerCursor
}
