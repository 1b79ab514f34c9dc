package figure

import (
	"image"
	"image/color"
	"slices"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"reprise/ui/internal/study/layer"
)

// labelGreys stand for labelColors, whose own lightness hardly differs. The first few lie far apart, and black text stands on all.
var labelGreys = [layer.PaletteSize]uint8{0xb4, 0xe4, 0x8e, 0xcc, 0xa1, 0xd8, 0xc0, 0x97, 0xde, 0xab, 0xd2, 0xba}

// Paper returns dst, or with Grey a canvas that draws on it without colour.
func (s Style) Paper(dst draw.Canvas) draw.Canvas {
	if s.Grey {
		dst.Canvas = greyscale{dst.Canvas}
	}
	return dst
}

// greyscale leaves images alone, since all pictures are grey.
type greyscale struct{ vg.Canvas }

func (g greyscale) SetColor(c color.Color) {
	if c == nil {
		c = color.Black
	}
	paint := color.NRGBAModel.Convert(c).(color.NRGBA)
	v := grey(Translucent(paint, 1))
	g.Canvas.SetColor(color.NRGBA{R: v, G: v, B: v, A: paint.A})
}

func grey(paint color.NRGBA) uint8 {
	for i, label := range labelColors {
		if paint == label {
			return labelGreys[i]
		} else if paint == paler(label) {
			return paler(color.NRGBA{R: labelGreys[i]}).R
		}
	}
	if paint == Print.Accent { // its own grey would vanish in a matrix
		return 0
	} else if slices.Contains(performerColors, paint) {
		return 0x40
	}
	return color.GrayModel.Convert(paint).(color.Gray).Y
}

// Blank returns a canvas that keeps nothing, on which to find out what a legend will hold.
func Blank(size vg.Point) draw.Canvas {
	return draw.Canvas{Canvas: blank{}, Rectangle: vg.Rectangle{Max: size}}
}

type blank struct{}

func (blank) SetLineWidth(vg.Length)                 {}
func (blank) SetLineDash([]vg.Length, vg.Length)     {}
func (blank) SetColor(color.Color)                   {}
func (blank) Rotate(float64)                         {}
func (blank) Translate(vg.Point)                     {}
func (blank) Scale(_, _ float64)                     {}
func (blank) Push()                                  {}
func (blank) Pop()                                   {}
func (blank) Stroke(vg.Path)                         {}
func (blank) Fill(vg.Path)                           {}
func (blank) FillString(font.Face, vg.Point, string) {}
func (blank) DrawImage(vg.Rectangle, image.Image)    {}
