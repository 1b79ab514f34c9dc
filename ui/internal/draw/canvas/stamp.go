package canvas

import (
	"image"
	"image/color"
	"math"
	"sync"

	"github.com/go-text/typesetting/font"
	"gonum.org/v1/plot/vg"
)

const (
	// largestStamp is the size of text, in pixels, up to which letters are kept as they were painted.
	largestStamp = 48
	// phases is at how many places within a pixel a letter can stand, each way.
	phases     = 4
	mostStamps = 8192
)

// A stamp is how much a letter covers of the pixels around its origin.
type stamp struct {
	box   image.Rectangle
	cover []uint8
}

type stampKey struct {
	outline *font.Segment
	size    float64
	phase   image.Point
}

var stamps = struct {
	sync.Mutex
	made map[stampKey]stamp
}{made: map[stampKey]stamp{}}

// stampOf returns a glyph of a size in pixels, whose origin lies so many phases right of and below a pixel's corner.
func stampOf(g glyph, size float64, phase image.Point) stamp {
	stamps.Lock()
	defer stamps.Unlock()
	key := stampKey{&g.outline[0], size, phase}
	if s, ok := stamps.made[key]; ok {
		return s
	} else if len(stamps.made) >= mostStamps {
		clear(stamps.made)
	}
	reach := int(4*size) + 2 // a ligature of Arabic is several ems wide
	r := NewRaster(2*reach, reach, 1, color.Black)
	origin := image.Pt(reach, reach/2)
	r.SetColor(color.White)
	g.x, g.y = 0, 0
	path := run{glyphs: []glyph{g}}.outline(vg.Length(size), vg.Point{
		X: vg.Length(origin.X) + vg.Length(phase.X)/phases, Y: vg.Length(reach-origin.Y) - vg.Length(phase.Y)/phases,
	})
	r.Fill(path)
	box := bounds(r.toPixels(new(scratch), path)).Intersect(r.Image.Rect)
	s := stamp{box: box.Sub(origin)}
	for y := box.Min.Y; y < box.Max.Y; y++ {
		for x := box.Min.X; x < box.Max.X; x++ {
			s.cover = append(s.cover, r.Image.RGBAAt(x, y).R)
		}
	}
	stamps.made[key] = s
	return s
}

// stampRun paints a run of upright text, of a size in pixels, whose line starts at a pixel.
func (r *Raster) stampRun(text run, size float64, at pixel) {
	for _, g := range text.glyphs {
		x, y := math.Round((at.x+g.x*size)*phases)/phases, math.Round((at.y-g.y*size)*phases)/phases
		if len(g.outline) == 0 || !(math.Abs(x)+math.Abs(y) < 1e6) {
			continue
		}
		corner := image.Pt(int(math.Floor(x)), int(math.Floor(y)))
		s := stampOf(g, size, image.Pt(int(x*phases), int(y*phases)).Sub(corner.Mul(phases)))
		box := s.box.Add(corner)
		visible := box.Intersect(r.Image.Rect)
		for row := visible.Min.Y; row < visible.Max.Y; row++ {
			r.blend(image.Rect(visible.Min.X, row, visible.Max.X, row+1), s.cover[(row-box.Min.Y)*box.Dx()+visible.Min.X-box.Min.X:])
		}
	}
}
