package canvas

import (
	"image"
	"image/color"
	"image/draw"
	"math"

	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// Raster is a vg.Canvas on an RGBA image. Unlike gonum/plot's own vgimg, it is
// fast enough to redraw curves during a drag, and keeps an image's cells sharp.
type Raster struct {
	pen
	Image *image.RGBA

	scale float64 // pixels in a unit of length
}

type pixel struct{ x, y float64 }

// NewRaster returns a canvas of width by height pixels, with scale pixels to the unit.
func NewRaster(width, height int, scale float64, background color.Color) *Raster {
	return RasterOn(image.NewRGBA(image.Rect(0, 0, width, height)), scale, background)
}

// RasterOn is NewRaster on an image that is no longer needed.
func RasterOn(old *image.RGBA, scale float64, background color.Color) *Raster {
	r := &Raster{pen: newPen(), Image: old, scale: scale}
	draw.Draw(r.Image, r.Image.Rect, image.NewUniform(background), image.Point{}, draw.Src)
	return r
}

// Size returns the canvas's size in units of length.
func (r *Raster) Size() (w, h vg.Length) {
	return vg.Length(float64(r.Image.Rect.Dx()) / r.scale), vg.Length(float64(r.Image.Rect.Dy()) / r.scale)
}

func (r *Raster) toPixel(p vg.Point) pixel {
	p = r.place(p)
	return pixel{float64(p.X) * r.scale, float64(r.Image.Rect.Dy()) - float64(p.Y)*r.scale}
}

func (r *Raster) toPixels(s *scratch, path vg.Path) [][]pixel {
	s.lines, s.points = s.lines[:0], s.points[:0]
	for _, line := range flatten(path) {
		for _, p := range line {
			s.points = append(s.points, r.toPixel(p))
		}
		s.lines = append(s.lines, s.points[len(s.points)-len(line):])
	}
	return s.lines
}

// Fill implements vg.Canvas.
func (r *Raster) Fill(path vg.Path) {
	s := scratches.Get().(*scratch)
	defer scratches.Put(s)
	polygons := r.toPixels(s, path)
	if box, ok := wholePixels(polygons); ok && r.color.A == 255 {
		draw.Draw(r.Image, box, image.NewUniform(r.color), image.Point{}, draw.Src)
		return
	}
	r.paint(s, polygons)
}

// Stroke implements vg.Canvas. Each segment is a rectangle, and as they all
// wind the same way, their overlaps add up to no more than full cover.
func (r *Raster) Stroke(path vg.Path) {
	if r.width <= 0 {
		return
	}
	half, dashes := float64(r.width)*r.scale/2, newDasher(r.dashes, r.scale)
	s := scratches.Get().(*scratch)
	defer scratches.Put(s)
	s.polygons, s.corners = s.polygons[:0], s.corners[:0]
	for _, line := range r.toPixels(s, path) {
		for i := 1; i < len(line); i++ {
			a, b := line[i-1], line[i]
			length := math.Hypot(b.x-a.x, b.y-a.y)
			dx, dy := (b.x-a.x)/length, (b.y-a.y)/length
			dashes.along(length, func(from, to float64) {
				p, q := pixel{a.x + dx*from, a.y + dy*from}, pixel{a.x + dx*to, a.y + dy*to}
				nx, ny := -dy*half, dx*half
				s.corners = append(s.corners, pixel{p.x + nx, p.y + ny}, pixel{q.x + nx, q.y + ny}, pixel{q.x - nx, q.y - ny}, pixel{p.x - nx, p.y - ny})
				s.polygons = append(s.polygons, s.corners[len(s.corners)-4:])
			})
		}
	}
	r.paint(s, s.polygons)
}

// FillString implements vg.Canvas.
func (r *Raster) FillString(face font.Face, at vg.Point, text string) {
	l := shape(face.Face, text)
	r.lacking = append(r.lacking, l.lacking...)
	for _, run := range l.runs {
		if size := float64(face.Font.Size) * r.scale; size <= largestStamp && r.right == (vg.Point{X: 1}) && r.up == (vg.Point{Y: 1}) {
			r.stampRun(run, size, r.toPixel(at))
		} else {
			r.Fill(run.outline(face.Font.Size, at))
		}
	}
}

// DrawImage implements vg.Canvas. Each pixel takes the nearest cell.
func (r *Raster) DrawImage(rect vg.Rectangle, img image.Image) {
	a, b := r.toPixel(rect.Min), r.toPixel(rect.Max)
	area := image.Rect(int(math.Round(a.x)), int(math.Round(b.y)), int(math.Round(b.x)), int(math.Round(a.y)))
	visible, from := area.Intersect(r.Image.Rect), img.Bounds()
	if rgba, ok := img.(*image.RGBA); ok && area.Size() == from.Size() {
		draw.Draw(r.Image, area, rgba, from.Min, draw.Src)
		return
	}
	for y := visible.Min.Y; y < visible.Max.Y; y++ {
		row := from.Min.Y + (2*(y-area.Min.Y)+1)*from.Dy()/(2*area.Dy())
		for x := visible.Min.X; x < visible.Max.X; x++ {
			r.Image.Set(x, y, img.At(from.Min.X+(2*(x-area.Min.X)+1)*from.Dx()/(2*area.Dx()), row))
		}
	}
}

// dasher walks along a line through a pattern of dashes and gaps.
type dasher struct {
	pattern []float64
	index   int
	used    float64 // of the current dash or gap
}

func newDasher(dashes []vg.Length, scale float64) *dasher {
	d := new(dasher)
	for _, length := range dashes {
		d.pattern = append(d.pattern, max(float64(length)*scale, 0.5))
	}
	return d
}

// along calls dash for each inked piece of the next length pixels.
func (d *dasher) along(length float64, dash func(from, to float64)) {
	if len(d.pattern) == 0 && length > 0 {
		dash(0, length)
		return
	}
	for at := 0.0; at < length; {
		left := d.pattern[d.index%len(d.pattern)] - d.used
		end := min(length, at+left)
		if d.index%2 == 0 {
			dash(at, end)
		}
		if at+left <= length {
			d.index, d.used = d.index+1, 0
		} else {
			d.used += end - at
		}
		at = end
	}
}
