package canvas

import (
	"image"
	"image/color"
	"image/draw"
	"math"

	"golang.org/x/image/vector"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// Raster is a vg.Canvas on an RGBA image. Unlike gonum/plot's own vgimg, it is
// fast enough to redraw curves during a drag, and keeps an image's cells sharp.
type Raster struct {
	pen
	Image *image.RGBA

	scale    float64 // pixels in a unit of length
	polygons [][]pixel
	shape    vector.Rasterizer
	mask     []uint8
}

type pixel struct{ x, y float64 }

// NewRaster returns a canvas of width by height pixels, with scale pixels to the unit.
func NewRaster(width, height int, scale float64, background color.Color) *Raster {
	r := &Raster{pen: newPen(), Image: image.NewRGBA(image.Rect(0, 0, width, height)), scale: scale}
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

func (r *Raster) toPixels(path vg.Path) [][]pixel {
	var lines [][]pixel
	for _, line := range flatten(path) {
		pixels := make([]pixel, len(line))
		for i, p := range line {
			pixels[i] = r.toPixel(p)
		}
		lines = append(lines, pixels)
	}
	return lines
}

// Fill implements vg.Canvas.
func (r *Raster) Fill(path vg.Path) { r.paint(r.toPixels(path)) }

// Stroke implements vg.Canvas. Each segment is a rectangle, and as they all
// wind the same way, their overlaps add up to no more than full cover.
func (r *Raster) Stroke(path vg.Path) {
	if r.width <= 0 {
		return
	}
	half, dashes := float64(r.width)*r.scale/2, newDasher(r.dashes, r.scale)
	r.polygons = r.polygons[:0]
	for _, line := range r.toPixels(path) {
		corners := make([]pixel, 0, 4*len(line))
		for i := 1; i < len(line); i++ {
			a, b := line[i-1], line[i]
			length := math.Hypot(b.x-a.x, b.y-a.y)
			dx, dy := (b.x-a.x)/length, (b.y-a.y)/length
			dashes.along(length, func(from, to float64) {
				p, q := pixel{a.x + dx*from, a.y + dy*from}, pixel{a.x + dx*to, a.y + dy*to}
				nx, ny := -dy*half, dx*half
				corners = append(corners, pixel{p.x + nx, p.y + ny}, pixel{q.x + nx, q.y + ny}, pixel{q.x - nx, q.y - ny}, pixel{p.x - nx, p.y - ny})
				r.polygons = append(r.polygons, corners[len(corners)-4:])
			})
		}
	}
	r.paint(r.polygons)
}

// FillString implements vg.Canvas.
func (r *Raster) FillString(face font.Face, at vg.Point, text string) {
	l := shape(face.Face, text)
	r.lacking = append(r.lacking, l.lacking...)
	for _, run := range l.runs {
		r.Fill(run.outline(face.Font.Size, at))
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

// paint fills polygons with the pen's colour, touching only their bounding box.
func (r *Raster) paint(polygons [][]pixel) {
	low, high := pixel{math.Inf(1), math.Inf(1)}, pixel{math.Inf(-1), math.Inf(-1)}
	for _, polygon := range polygons {
		for _, p := range polygon {
			low, high = pixel{min(low.x, p.x), min(low.y, p.y)}, pixel{max(high.x, p.x), max(high.y, p.y)}
		}
	}
	if extent := high.x - low.x + high.y - low.y; !(extent >= 0 && extent < 1e6) {
		return // nothing, or a point that is not a number
	}
	box := image.Rect(int(low.x), int(low.y), int(high.x)+1, int(high.y)+1).Intersect(r.Image.Rect)
	if box.Empty() {
		return
	}
	r.shape.Reset(box.Dx(), box.Dy())
	for _, polygon := range polygons {
		for i, p := range polygon {
			x, y := float32(p.x-float64(box.Min.X)), float32(p.y-float64(box.Min.Y))
			if i == 0 {
				r.shape.MoveTo(x, y)
			} else {
				r.shape.LineTo(x, y)
			}
		}
		r.shape.ClosePath()
	}
	if n := box.Dx() * box.Dy(); cap(r.mask) < n {
		r.mask = make([]uint8, n)
	}
	mask := &image.Alpha{Pix: r.mask[:box.Dx()*box.Dy()], Stride: box.Dx(), Rect: r.shape.Bounds()}
	r.shape.DrawOp = draw.Src
	r.shape.Draw(mask, mask.Rect, image.Opaque, image.Point{})
	r.blend(box, mask.Pix)
}

// blend lays the pen's colour over the opaque image, as far as the mask covers it.
func (r *Raster) blend(box image.Rectangle, mask []uint8) {
	c, width := r.color, box.Dx()
	for y := range box.Dy() {
		row := r.Image.Pix[r.Image.PixOffset(box.Min.X, box.Min.Y+y):]
		for x, cover := range mask[y*width:][:width] {
			if cover == 0 {
				continue
			}
			const full = 255 * 255
			a, p := uint32(cover)*uint32(c.A), row[4*x:4*x+3]
			p[0] = uint8((uint32(c.R)*a + uint32(p[0])*(full-a)) / full)
			p[1] = uint8((uint32(c.G)*a + uint32(p[1])*(full-a)) / full)
			p[2] = uint8((uint32(c.B)*a + uint32(p[2])*(full-a)) / full)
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
