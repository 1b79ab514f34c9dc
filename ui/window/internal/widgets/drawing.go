package widgets

import (
	"image"
	"math"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	pixels "reprise/ui/internal/draw/canvas"
	"reprise/ui/internal/draw/figure"
)

// Sheet is the size and style of an image that gonum/plot draws, pixel for pixel as the screen shows it.
type Sheet struct {
	figure.Style
	Width, Height int // pixels
}

// NewSheet returns the sheet that fills a size.
func NewSheet(size fyne.Size, s figure.Style) Sheet {
	pixels := func(units float32) int { return int(math.Round(float64(units) / float64(s.Pixel))) }
	return Sheet{s, pixels(size.Width), pixels(size.Height)}
}

// Bounds returns the sheet's rectangle in the window's units.
func (s Sheet) Bounds() vg.Rectangle {
	return vg.Rectangle{Max: vg.Point{X: vg.Length(s.Width) * s.Pixel, Y: vg.Length(s.Height) * s.Pixel}}
}

// Paint returns an image of the sheet. It may be called on any goroutine.
func (s Sheet) Paint(paint func(draw.Canvas)) *image.RGBA { return s.PaintOver(nil, paint) }

// PaintOver is Paint on a spare image, if that has the right size.
func (s Sheet) PaintOver(spare *image.RGBA, paint func(draw.Canvas)) *image.RGBA {
	if bounds := image.Rect(0, 0, max(s.Width, 1), max(s.Height, 1)); spare == nil || spare.Rect != bounds {
		spare = image.NewRGBA(bounds)
	}
	raster := pixels.RasterOn(spare, 1/float64(s.Pixel), s.Background)
	paint(draw.New(raster))
	return raster.Image
}

// NewImage returns an object for images that need no scaling, which Fyne would do slowly.
func NewImage() *canvas.Image { return &canvas.Image{ScaleMode: canvas.ImageScaleFastest} }

// NewDrawing returns an object that paint draws whenever it is resized or refreshed.
func NewDrawing(on fyne.Canvas, least fyne.Size, paint func(draw.Canvas, figure.Style)) *canvas.Raster {
	drawing := canvas.NewRaster(func(width, height int) image.Image {
		sheet := Sheet{Style(on, figure.NarrowGutter), width, height}
		return sheet.Paint(func(c draw.Canvas) { paint(c, sheet.Style) })
	})
	drawing.ScaleMode = canvas.ImageScaleFastest
	drawing.SetMinSize(least)
	return drawing
}

// WholePixels rounds a length down to the pixels of a style.
func WholePixels(s figure.Style, units float32) float32 {
	const slack = 1e-3 // of a pixel, which float32 may have taken from a length that was whole
	return float32(math.Floor(float64(units)/float64(s.Pixel)+slack) * float64(s.Pixel))
}
