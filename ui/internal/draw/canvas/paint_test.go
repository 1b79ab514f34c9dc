package canvas

import (
	"image/color"
	"math"
	"testing"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

func TestAWideShapeHasNoSeams(t *testing.T) {
	const width, height = 1600, 40
	r := NewRaster(width, height, 1, color.White)
	var wedge vg.Path
	wedge.Move(vg.Point{})
	wedge.Line(vg.Point{X: width})
	wedge.Line(vg.Point{X: width, Y: height})
	r.SetColor(color.Black)
	r.Fill(wedge)
	for x := range width {
		ink := 0.0
		for y := range height {
			ink += 1 - float64(r.Image.RGBAAt(x, y).R)/255
		}
		if want := (float64(x) + 0.5) * height / width; math.Abs(ink-want) > 0.3 {
			t.Fatalf("column %d has %.2f pixels of ink, not %.2f", x, ink, want)
		}
	}
}

func TestStampedTextIsLikeItsOutline(t *testing.T) {
	const text = "jQuiz Ä 0:36 gy"
	face := font.DefaultCache.Lookup(plot.DefaultFont, 14)
	for _, at := range []vg.Point{{X: 3, Y: 8}, {X: -4.3, Y: 1.6}, {X: 50.5, Y: 19}} { // the last two run over the edges
		stamped, filled := NewRaster(100, 24, 1, color.White), NewRaster(100, 24, 1, color.White)
		stamped.FillString(face, at, text)
		filled.Fill(shape(face.Face, text).runs[0].outline(face.Font.Size, at))
		for i, v := range filled.Image.Pix {
			if math.Abs(float64(v)-float64(stamped.Image.Pix[i])) > 255/phases {
				t.Fatalf("at %v, pixel %d is %d, not %d", at, i/4, stamped.Image.Pix[i], v)
			}
		}
	}
}
