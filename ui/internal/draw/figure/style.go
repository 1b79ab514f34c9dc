package figure

import (
	"image/color"
	"math"

	xfont "golang.org/x/image/font"
	"golang.org/x/image/font/opentype"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"

	"reprise/analysis"
	"reprise/ui/internal/study/layer"
)

// Palette is a set of colours that belong together.
type Palette struct {
	Background, Field color.NRGBA // around and inside the axes
	Ink, Faint, Grid  color.NRGBA
	Accent            color.NRGBA // the summary, and nothing else
	Pointer           color.NRGBA // what the user chose: the playhead and the selection
}

func rgb(hex uint32) color.NRGBA {
	return color.NRGBA{R: uint8(hex >> 16), G: uint8(hex >> 8), B: uint8(hex), A: 255}
}

// The palettes of the window and of paper.
var (
	Dark  = Palette{rgb(0x1b1d22), rgb(0x131418), rgb(0xe6e8ec), rgb(0x9aa1ad), rgb(0x2e323a), rgb(0xff922b), rgb(0x4dabf7)}
	Light = Palette{rgb(0xf5f5f3), rgb(0xffffff), rgb(0x22252b), rgb(0x646b76), rgb(0xdfe1e4), rgb(0xdf620a), rgb(0x1c7ed6)}
	Print = Palette{rgb(0xffffff), rgb(0xffffff), rgb(0x000000), rgb(0x444444), rgb(0xd4d4d4), rgb(0xd9600a), rgb(0x1c7ed6)}
)

// Translucent returns c with an opacity from 0 to 1.
func Translucent(c color.NRGBA, opacity float64) color.NRGBA {
	c.A = uint8(opacity * 255)
	return c
}

// labelColors are Paul Tol's light scheme, which colour-blind readers can tell
// apart and black text can stand on. Its orange is left to the accent.
// Four more follow for long pieces, where the labels must tell.
var labelColors = [layer.PaletteSize]color.NRGBA{
	rgb(0x77aadd), rgb(0xeedd88), rgb(0x44bb99), rgb(0xffaabb), rgb(0x99ddff), rgb(0xaaaa00), rgb(0xdddddd), rgb(0xbbcc33),
	rgb(0xc3a9e6), rgb(0xd8b48e), rgb(0x9fdcb0), rgb(0xe08fc4),
}

// SectionInk stands out on every section's colour.
var SectionInk = rgb(0x15171b)

// labelColor returns a label's colour among those of layer.Colors.
func labelColor(colors map[string]int, label string) color.NRGBA {
	if n := colors[layer.Stem(label)]; n > 0 {
		return labelColors[n-1]
	}
	return rgb(0xa5a9b0)
}

// colorsOr returns some colours, or if they are nil those that some sections have by themselves.
func colorsOr(colors map[string]int, sections []analysis.Section) map[string]int {
	if colors != nil {
		return colors
	}
	return layer.Colors(layer.New("", sections).Sections)
}

// Style is how panels look. All their measures follow Em.
type Style struct {
	Palette
	Regular, Bold *opentype.Font
	Em            vg.Length // the size of text
	Pixel         vg.Length // the size of a pixel, to which lines and pictures are fitted
	Gutter        float64   // ems left of the axes, for their labels
	Grey          bool      // see Paper
	Legend        *Legend   // if set, no label is cut
}

// Gutters in ems: for numbers, and for the names of methods.
const (
	NarrowGutter = 4.2
	WideGutter   = 7.6
)

// Margins in ems around the axes.
const (
	titleEms  = 1.85
	rightEms  = 1.3
	bottomEms = 0.35
	axisEms   = 1.75
)

// PrintStyle returns the style of a page with pictures of the given resolution.
func PrintStyle(dpi float64) Style {
	sans := font.Font{Typeface: "Liberation", Variant: "Sans"}
	regular := font.DefaultCache.Lookup(sans, 1).Face
	sans.Weight = xfont.WeightBold
	return Style{Palette: Print, Regular: regular, Bold: font.DefaultCache.Lookup(sans, 1).Face, Em: 8, Pixel: vg.Inch / vg.Length(dpi), Gutter: NarrowGutter}
}

func (s Style) ems(n float64) vg.Length { return s.Em * vg.Length(n) }

// snap moves a length to the nearest edge between pixels.
func (s Style) snap(v vg.Length) vg.Length {
	return vg.Length(math.Round(float64(v/s.Pixel))) * s.Pixel
}

// hairline is the width of frames and ticks: a whole number of pixels.
func (s Style) hairline() vg.Length { return max(s.Pixel, s.snap(s.ems(0.07))) }

// Area returns where the axes of a panel lie, given the panel's bounds and
// whether the time axis is labelled below it.
func (s Style) Area(bounds vg.Rectangle, labelled bool) vg.Rectangle {
	left, right, top, bottom := s.Margins(labelled)
	return vg.Rectangle{
		Min: vg.Point{X: s.snap(bounds.Min.X + left), Y: s.snap(bounds.Min.Y + bottom)},
		Max: vg.Point{X: s.snap(bounds.Max.X - right), Y: s.snap(bounds.Max.Y - top)},
	}
}

// Margins returns the room around a panel's axes.
func (s Style) Margins(labelled bool) (left, right, top, bottom vg.Length) {
	bottom = s.ems(bottomEms)
	if labelled {
		bottom = s.ems(axisEms)
	}
	return s.ems(s.Gutter), s.ems(rightEms), s.ems(titleEms), bottom
}

// Cells returns an area's size in pixels.
func (s Style) Cells(area vg.Rectangle) (width, height int) {
	size := area.Size()
	return max(1, int(size.X/s.Pixel+0.5)), max(1, int(size.Y/s.Pixel+0.5))
}
