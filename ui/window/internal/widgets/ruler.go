package widgets

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/widget"
	"gonum.org/v1/plot/vg/draw"

	"reprise/analysis"
	"reprise/ui/internal/draw/figure"
	"reprise/ui/internal/study/layer"
)

// Ruler is the time axis under the lanes. Dragging it pans.
type Ruler struct {
	widget.BaseWidget
	pointer
	image *canvas.Image
	shown rulerKey
}

type rulerKey struct {
	Sheet
	view, whole analysis.Span
	bars        *layer.Bars
}

// NewRuler returns an empty ruler.
func NewRuler() *Ruler {
	r := &Ruler{image: NewImage()}
	r.ExtendBaseWidget(r)
	return r
}

// Draw shows a view of a whole.
func (r *Ruler) Draw(s figure.Style, view, whole analysis.Span) { r.DrawBars(s, view, whole, nil) }

// DrawBars is Draw with a row of bar numbers, unless bars is nil.
func (r *Ruler) DrawBars(s figure.Style, view, whole analysis.Span, bars *layer.Bars) {
	key := rulerKey{NewSheet(r.Size(), s), view, whole, bars}
	if key == r.shown {
		return
	}
	area := s.Area(key.Bounds(), true)
	r.shown, r.origin, r.extent = key, fyne.NewPos(float32(area.Min.X), 0), fyne.NewSize(float32(area.Size().X), r.Size().Height)
	r.image.Image = key.Paint(func(c draw.Canvas) { figure.DrawRuler(c, s, view, whole, bars) })
	r.image.Refresh()
}

// CreateRenderer implements fyne.Widget.
func (r *Ruler) CreateRenderer() fyne.WidgetRenderer { return widget.NewSimpleRenderer(r.image) }
