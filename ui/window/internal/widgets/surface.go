package widgets

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/widget"
	"gonum.org/v1/plot/vg/draw"

	"reprise/ui/internal/draw/figure"
)

// Surface takes gestures anywhere on it, and may show a picture that is quick to draw.
type Surface struct {
	widget.BaseWidget
	pointer
	image *canvas.Image
}

// NewSurface returns an empty surface.
func NewSurface() *Surface {
	s := &Surface{image: NewImage()}
	s.image.Hide() // or Fyne fills it with blank pixels, and a surface may span thousands of rows
	s.ExtendBaseWidget(s)
	return s
}

// Paint draws the picture, at the size that the surface has now.
func (s *Surface) Paint(style figure.Style, paint func(draw.Canvas)) {
	s.image.Image = NewSheet(s.Size(), style).Paint(paint)
	s.image.Show()
	s.image.Refresh()
}

// Resize implements fyne.CanvasObject.
func (s *Surface) Resize(size fyne.Size) {
	s.extent = size
	s.BaseWidget.Resize(size)
}

// CreateRenderer implements fyne.Widget.
func (s *Surface) CreateRenderer() fyne.WidgetRenderer { return widget.NewSimpleRenderer(s.image) }
