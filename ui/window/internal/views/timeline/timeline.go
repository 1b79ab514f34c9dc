// Package timeline shows a document's panels, as lanes or as a square, and takes the pointer's gestures on them.
package timeline

import (
	"cmp"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"reprise/ui/internal/draw/figure"
	"reprise/ui/internal/draw/panel"
	"reprise/ui/internal/study/layer"
	"reprise/ui/internal/workspace"
	"reprise/ui/window/internal/views"
	"reprise/ui/window/internal/widgets"
)

// Source returns the document to show, which may change, or nil for none.
type Source func() *workspace.Document

// shownIn returns a source that has no document while a view is hidden, so that nothing is computed for it.
func (s Source) shownIn(c views.Context) Source {
	return func() *workspace.Document {
		if !c.Shown() {
			return nil
		}
		return s()
	}
}

// Timeline is one document's lanes over their ruler. Any number can stand on
// the screen. A click or a drag on one makes its document the current one.
type Timeline struct {
	Box    *fyne.Container
	Lanes  []*Picture
	Gutter float64 // left of the lanes, in ems

	c       views.Context
	source  Source
	column  *fyne.Container
	scroll  *container.Scroll
	ruler   *widgets.Ruler
	redraw  func()
	barred  bool                 // the ruler has a row for bars
	dragged map[panel.ID]float64 // the height that the user has given a lane, or taken from it
}

// New returns a timeline with the lanes that specs gives for the source's document.
func New(c views.Context, source Source, specs func(*workspace.Document) []panel.Spec) *Timeline {
	t := &Timeline{c: c, source: source.shownIn(c), ruler: widgets.NewRuler(), redraw: c.Redrawer(), Gutter: figure.NarrowGutter}
	t.ruler.Gestures = axisGestures(c, t.source)
	t.column = container.New(widgets.Arrangement{Least: t.leastColumn, Arrange: t.arrangeColumn})
	t.scroll = container.NewVScroll(t.column)
	t.Box = container.New(widgets.Arrangement{
		Least: func([]fyne.CanvasObject) fyne.Size { return t.scroll.MinSize() },
		Arrange: func(_ []fyne.CanvasObject, size fyne.Size) {
			style := widgets.Style(c.Canvas(), t.Gutter)
			rulerHeight := widgets.WholePixels(style, float32(style.RulerHeight()))
			if t.barred {
				rulerHeight += widgets.WholePixels(style, float32(style.BarsHeight()))
			}
			lanesHeight := widgets.WholePixels(style, size.Height-rulerHeight)
			widgets.Place(t.ruler, 0, lanesHeight, size.Width, rulerHeight)
			widgets.Place(t.scroll, 0, 0, size.Width, lanesHeight)
		},
	}, t.scroll, t.ruler)

	c.Follow(func() {
		d := t.source()
		if d != nil {
			t.setLanes(specs(d))
			t.drawRuler(d)
		}
		for _, lane := range t.Lanes {
			lane.show(d, t.Gutter)
		}
	})
	c.Move(func() {
		for _, lane := range t.Lanes {
			lane.move()
		}
	})
	c.Await(func() bool { return slices.ContainsFunc(t.Lanes, (*Picture).Busy) })
	return t
}

// noBars keep the ruler's row while the beats are being found.
var noBars = new(layer.Bars)

func (t *Timeline) drawRuler(d *workspace.Document) {
	if barred := t.c.Work.ShowsBars(); barred != t.barred {
		t.barred = barred
		widgets.Relayout(t.Box)
	}
	var bars *layer.Bars
	if t.barred {
		bars = cmp.Or(d.Bars(), noBars)
	}
	t.ruler.DrawBars(widgets.Style(t.c.Canvas(), t.Gutter), d.Viewport.Range, d.Whole(), bars)
}

// Lane returns the picture of a panel, or nil if it is not shown.
func (t *Timeline) Lane(id panel.ID) *Picture {
	if i := slices.IndexFunc(t.Lanes, func(p *Picture) bool { return p.Spec.ID() == id }); i >= 0 {
		return t.Lanes[i]
	}
	return nil
}

// Scrolls reports whether the lanes need more height than they have.
func (t *Timeline) Scrolls() bool { return t.column.MinSize().Height > t.scroll.Size().Height }

// setLanes makes the pictures those of the specs, keeping the ones that stay.
func (t *Timeline) setLanes(specs []panel.Spec) {
	var lanes []*Picture
	var objects []fyne.CanvasObject
	sameHeights := true
	for _, spec := range specs {
		lane := t.Lane(spec.ID())
		if lane == nil {
			lane = newPicture(t.c, t.source, false, t.redraw)
			lane.Beside = func(e *fyne.ScrollEvent) { lane.wheelBeside(e, t.scroll.Scrolled) }
		}
		sameHeights = sameHeights && lane.Spec.Ems == spec.Ems && lane.Spec.Stretch == spec.Stretch
		lane.Spec = spec
		lanes, objects = append(lanes, lane), append(objects, lane.Panel)
	}
	t.Gutter = panel.Gutter(specs)
	if sameHeights && slices.Equal(lanes, t.Lanes) {
		return
	}
	for _, old := range t.Lanes {
		if !slices.Contains(lanes, old) {
			old.Cancel()
		}
	}
	t.Lanes = lanes
	t.column.Objects = append(objects, t.dividers()...)
	t.scroll.Refresh()
	widgets.Relayout(t.column)
}
