package canvas

import (
	"bytes"
	"encoding/xml"
	"image"
	"image/color"
	"image/png"
	"math"
	"os/exec"
	"strings"
	"testing"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"

	"reprise/ui/internal/uitest"
)

func sample(c draw.Canvas) {
	c.FillPolygon(color.NRGBA{R: 200, A: 128}, []vg.Point{{X: 10, Y: 10}, {X: 90, Y: 20}, {X: 40, Y: 70}})
	c.StrokeLine2(draw.LineStyle{Color: color.Black, Width: 4}, 5, 80, 180, 60)
	c.DrawGlyph(draw.GlyphStyle{Color: color.Black, Radius: 12, Shape: draw.CircleGlyph{}}, vg.Point{X: 150, Y: 30})
	c.SetColor(color.Black)
	c.FillString(font.DefaultCache.Lookup(plot.DefaultFont, 20), vg.Point{X: 10, Y: 85}, "Dvořák <b>")
}

func TestRasterDrawsAsGonumDoes(t *testing.T) {
	own, peer := NewRaster(400, 240, 2, color.White), vgimg.NewWith(vgimg.UseWH(200, 120), vgimg.UseDPI(144))
	sample(draw.New(own))
	sample(draw.New(peer))
	var ink, difference float64
	for y := range 240 {
		for x := range 400 {
			_, a, _, _ := own.Image.At(x, y).RGBA()
			_, b, _, _ := peer.Image().At(x, y).RGBA()
			ink, difference = ink+float64(0xffff-b), difference+math.Abs(float64(a)-float64(b))
		}
	}
	if difference > 0.08*ink {
		t.Errorf("the pictures differ by %.0f%% of the ink", 100*difference/ink)
	}
}

func TestDashesInkTheirShare(t *testing.T) {
	r := NewRaster(100, 3, 1, color.White)
	c := draw.New(r)
	c.StrokeLines(draw.LineStyle{Color: color.Black, Width: 1, Dashes: []vg.Length{3, 7}}, []vg.Point{{Y: 1.5}, {X: 12, Y: 1.5}, {X: 100, Y: 1.5}})
	for x := range 100 {
		if inked := r.Image.RGBAAt(x, 1).R < 128; inked != (x%10 < 3) {
			t.Fatalf("pixel %d is %v", x, r.Image.RGBAAt(x, 1))
		}
	}
}

func page(t *testing.T, extension string) []byte {
	var b bytes.Buffer
	uitest.Must(t, Write(&b, extension, vg.Point{X: 144, Y: 108}, 100, About{Title: "a\x01<b>&\xff😀", Recipe: "recipe"}, sample))
	if !bytes.Contains(b.Bytes(), []byte("recipe")) {
		t.Errorf("%s lacks its recipe", extension)
	}
	return b.Bytes()
}

func TestPagesAreValidAndKeepTheirText(t *testing.T) {
	if img, err := png.Decode(bytes.NewReader(page(t, ".png"))); err != nil || img.Bounds() != image.Rect(0, 0, 200, 150) {
		t.Errorf("PNG: %v", err)
	}
	var svg struct {
		Title string `xml:"title"`
		Text  string `xml:"g>text"`
	}
	if err := xml.Unmarshal(page(t, ".svg"), &svg); err != nil || svg.Title != "a <b>&\ufffd😀" || svg.Text != "Dvořák <b>" {
		t.Errorf("SVG: %+v, %v", svg, err)
	}
	cmd := exec.Command("pdftotext", "-", "-")
	cmd.Stdin = bytes.NewReader(page(t, ".pdf"))
	if cmd.Err != nil {
		t.Skip("pdftotext is not installed")
	}
	if text, err := cmd.Output(); err != nil || !strings.Contains(string(text), "Dvořák <b>") {
		t.Errorf("PDF: %q, %v", text, err)
	}
}
