package widgets

import (
	"context"
	"image"
	"image/color"
	"math"
	"slices"
	"sync/atomic"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/widget"
	"gonum.org/v1/plot/vg/draw"

	"reprise/analysis"
	"reprise/ui/internal/draw/figure"
	"reprise/ui/internal/study"
	"reprise/ui/internal/worker"
)

// Panel shows a figure.Panel, which is built and drawn off the interface's
// goroutine whenever its key of type K changes. The marks and the playhead are
// objects of their own above the image, and only move.
type Panel[K comparable] struct {
	widget.BaseWidget
	pointer
	// Content is the panel that the image shows.
	Content figure.Panel
	// OnResize is called when the widget needs a new Draw.
	OnResize func()

	labelled  bool
	sheet     Sheet
	worker    worker.Latest[panelKey[K], drawn]
	drawn     func()
	last      drawn
	aim       [2]analysis.Span // across and up
	stretched *image.RGBA
	spare     atomic.Pointer[image.RGBA] // the image before the last, so that a drag makes less garbage

	image     *canvas.Image
	marks     figure.Marks
	boxes     []figure.Box
	rects     []*canvas.Rectangle
	playhead  [2]*canvas.Rectangle // across time, and up it on the matrix
	veil      *canvas.Rectangle
	waitLabel *Text
}

type panelKey[K comparable] struct {
	key   K
	sheet Sheet
}

type drawn struct {
	content  figure.Panel
	image    *image.RGBA
	sheet    Sheet
	labelled bool
}

// paint may be called on any goroutine.
func (p *Panel[K]) paint(content figure.Panel, sheet Sheet) drawn {
	return drawn{content, sheet.PaintOver(p.spare.Swap(nil), func(c draw.Canvas) { content.Draw(c, sheet.Style, p.labelled) }), sheet, p.labelled}
}

// Build makes a panel whose picture has width by height pixels.
type Build func(ctx context.Context, width, height int) (figure.Panel, error)

// NewPanel returns an empty panel. post runs a function on the interface's
// goroutine, and drawn is called there after each new image.
func NewPanel[K comparable](labelled bool, post func(func()), drawn func()) *Panel[K] {
	p := &Panel[K]{labelled: labelled, drawn: drawn, image: NewImage(), veil: new(canvas.Rectangle)}
	p.worker.Post = post
	p.playhead = [2]*canvas.Rectangle{new(canvas.Rectangle), new(canvas.Rectangle)}
	p.waitLabel = NewText("Working…").Aligned(fyne.TextAlignCenter)
	p.veil.Hide()
	p.waitLabel.Hide()
	p.ExtendBaseWidget(p)
	return p
}

// Draw asks for the panel that build makes, unless key, style and size are as last time.
func (p *Panel[K]) Draw(key K, s figure.Style, build Build) {
	sheet, labelled := NewSheet(p.Size(), s), p.labelled
	if sheet != p.sheet {
		p.sheet, p.boxes = sheet, nil
		area := s.Area(sheet.Bounds(), labelled)
		p.origin = fyne.NewPos(float32(area.Min.X), float32(sheet.Bounds().Max.Y-area.Max.Y))
		p.extent = fyne.NewSize(float32(area.Size().X), float32(area.Size().Y))
		p.Mark(p.marks)
	}
	if p.extent.Width < 1 || p.extent.Height < 1 {
		return
	}
	p.worker.Want(panelKey[K]{key, sheet}, func(ctx context.Context) (drawn, error) {
		width, height := s.Cells(s.Area(sheet.Bounds(), labelled))
		content, err := build(ctx, width, height)
		if err != nil {
			content = figure.Panel{Title: content.Title, Time: content.Time, Message: err.Error()}
		}
		return p.paint(content, sheet), nil
	}, func(d drawn, err error) {
		if err != nil {
			d = p.paint(figure.Panel{Time: p.Content.Time, Message: err.Error()}, sheet)
		}
		p.show(d)
		p.drawn()
	})
}

func (p *Panel[K]) show(d drawn) {
	old := p.last.image
	p.last = d
	p.present()
	p.spare.Store(old)
	p.Wait()
}

// Cancel gives up the work under way. The image stays.
func (p *Panel[K]) Cancel() { p.worker.Reset() }

// Clear gives up the work under way and shows empty axes.
func (p *Panel[K]) Clear(title string, time analysis.Span, s figure.Style) {
	p.Cancel()
	p.aim = [2]analysis.Span{}
	p.show(p.paint(figure.Panel{Title: title, Time: time}, NewSheet(p.Size(), s)))
}

// Busy reports whether the image is still to be replaced.
func (p *Panel[K]) Busy() bool { return p.worker.Busy() }

// Wait veils the panel while its next image is slow to come. It is to be called now and then while Busy.
func (p *Panel[K]) Wait() {
	slow := p.worker.Slow()
	if slow {
		p.veil.FillColor = figure.Translucent(p.sheet.Field, 0.7)
		for _, o := range []fyne.CanvasObject{p.veil, p.waitLabel} {
			Place(o, p.origin.X, p.origin.Y, p.extent.Width, p.extent.Height)
		}
	}
	Reveal(p.waitLabel, slow)
	if Reveal(p.veil, slow) {
		canvas.Refresh(p)
	}
}

func (p *Panel[K]) snap(units float32) float32 {
	pixel := float64(p.sheet.Pixel)
	return float32(math.Round(float64(units)/pixel) * pixel)
}

// at returns the position of shares of the axes, on whole pixels.
func (p *Panel[K]) at(across, up float64) fyne.Position {
	return fyne.NewPos(p.snap(p.origin.X+p.extent.Width*float32(across)), p.snap(p.origin.Y+p.extent.Height*float32(1-up)))
}

// Boxes returns the marks as they are shown.
func (p *Panel[K]) Boxes() []figure.Box { return p.boxes }

// Mark lays marks over the image.
func (p *Panel[K]) Mark(marks figure.Marks) {
	p.marks = marks
	var boxes []figure.Box
	if p.sheet.Pixel > 0 && p.Content.Time.End > p.Content.Time.Start {
		boxes = marks.Boxes(p.Content, p.sheet.Style)
	}
	if p.boxes != nil && slices.Equal(boxes, p.boxes) {
		return
	}
	known := len(p.rects)
	for len(p.rects) < len(boxes) {
		p.rects = append(p.rects, new(canvas.Rectangle))
	}
	p.rects, p.boxes = p.rects[:len(boxes)], boxes
	for i, b := range boxes {
		r, from, to := p.rects[i], p.at(b.Left, b.Top), p.at(b.Right, b.Bottom)
		r.FillColor, r.StrokeColor, r.StrokeWidth = b.Fill, b.Stroke, max(float32(p.sheet.Pixel), p.snap(float32(b.Width)))
		Place(r, from.X, from.Y, max(to.X-from.X, 2*r.StrokeWidth), max(to.Y-from.Y, 2*r.StrokeWidth))
		r.Refresh()
	}
	if len(boxes) != known {
		p.playhead[0].Refresh() // an object that the canvas knows, so that it is painted again
	}
}

// Playhead moves the playhead to a time, and hides it outside the view.
func (p *Panel[K]) Playhead(seconds float64) {
	across, up := figure.Share(p.Content.Time, seconds), figure.Share(p.Content.HeightSpan(), seconds)
	inside := func(share float64) bool { return share >= 0 && share <= 1 && p.sheet.Pixel > 0 }
	var sizes [2]fyne.Size
	paints := [2]color.NRGBA{p.sheet.Pointer, p.sheet.Pointer}
	if width := p.snap(1.6); inside(across) {
		x := p.at(across, 0).X - p.snap(width/2)
		sizes[0] = fyne.NewSize(width, p.extent.Height)
		p.playhead[0].Move(fyne.NewPos(x, p.origin.Y))
		if d := p.Content.Diagram(); d != nil { // a dark edge, since blue alone would vanish in the sections' colours
			top := p.at(0, 1-d.ArcRoom).Y
			sizes[1], paints[1] = fyne.NewSize(p.snap(1), p.origin.Y+p.extent.Height-top), figure.SectionInk
			p.playhead[1].Move(fyne.NewPos(x+width, top))
		}
	}
	if width := p.snap(1.6); p.Content.Shape == figure.Matrix && inside(up) {
		sizes[1] = fyne.NewSize(p.extent.Width, width)
		p.playhead[1].Move(fyne.NewPos(p.origin.X, p.at(0, up).Y-p.snap(width/2)))
	}
	if len(p.Content.Rows()) == 1 && study.SectionAt(p.Content.Rows()[0].Sections, seconds) >= 0 {
		paints[0] = figure.SectionInk
	}
	for i, line := range p.playhead {
		if line.Size() != sizes[i] || line.FillColor != paints[i] {
			line.FillColor = paints[i]
			line.Resize(sizes[i])
			line.Refresh()
		}
	}
}

// CreateRenderer implements fyne.Widget.
func (p *Panel[K]) CreateRenderer() fyne.WidgetRenderer { return panelRenderer[K]{p} }

type panelRenderer[K comparable] struct{ p *Panel[K] }

func (r panelRenderer[K]) Destroy()           {}
func (r panelRenderer[K]) MinSize() fyne.Size { return fyne.Size{} }
func (r panelRenderer[K]) Refresh()           { r.p.waitLabel.Refresh() }

func (r panelRenderer[K]) Layout(size fyne.Size) {
	if size != r.p.image.Size() {
		r.p.image.Resize(size)
		if r.p.OnResize != nil {
			r.p.OnResize()
		}
	}
}

func (r panelRenderer[K]) Objects() []fyne.CanvasObject {
	objects := []fyne.CanvasObject{r.p.image}
	for _, rect := range r.p.rects {
		objects = append(objects, rect)
	}
	return append(objects, r.p.playhead[0], r.p.playhead[1], r.p.veil, r.p.waitLabel)
}
