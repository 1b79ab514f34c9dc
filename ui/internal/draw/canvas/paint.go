package canvas

import (
	"encoding/binary"
	"image"
	"image/draw"
	"math"
	"slices"
	"sync"

	"golang.org/x/image/vector"
)

// scratch is the memory of one fill or stroke.
type scratch struct {
	lines, polygons, clipped [][]pixel
	points, corners, cuts    []pixel
	shape                    vector.Rasterizer
	mask                     []uint8
}

var scratches = sync.Pool{New: func() any { return new(scratch) }}

// bounds returns the pixels that polygons touch. It is empty if a point is not a number.
func bounds(polygons [][]pixel) image.Rectangle {
	low, high := pixel{math.Inf(1), math.Inf(1)}, pixel{math.Inf(-1), math.Inf(-1)}
	for _, polygon := range polygons {
		for _, p := range polygon {
			low, high = pixel{min(low.x, p.x), min(low.y, p.y)}, pixel{max(high.x, p.x), max(high.y, p.y)}
		}
	}
	if extent := high.x - low.x + high.y - low.y; !(extent >= 0 && extent < 1e6) {
		return image.Rectangle{}
	}
	return image.Rect(int(low.x), int(low.y), int(high.x)+1, int(high.y)+1)
}

// wholePixels returns the rectangle that some polygons are, if they are one whose sides lie between pixels.
func wholePixels(polygons [][]pixel) (box image.Rectangle, ok bool) {
	const corners, slack = 4, 1e-3
	if len(polygons) != 1 || len(polygons[0]) != corners+1 {
		return box, false
	}
	var at [corners + 1]image.Point
	for i, p := range polygons[0] {
		at[i] = image.Pt(int(math.Round(p.x)), int(math.Round(p.y)))
		if !(math.Abs(p.x-float64(at[i].X))+math.Abs(p.y-float64(at[i].Y)) < slack) {
			return box, false
		}
	}
	return image.Rect(at[0].X, at[0].Y, at[2].X, at[2].Y), at[1] == image.Pt(at[2].X, at[0].Y) && at[3] == image.Pt(at[0].X, at[2].Y) && at[4] == at[0]
}

// paint fills polygons with the pen's colour. Wide ones go strip by strip, since
// the rasterizer is many times slower once a side is over 512 pixels.
func (r *Raster) paint(s *scratch, polygons [][]pixel) {
	const strip = 500
	box := bounds(polygons).Intersect(r.Image.Rect)
	if box.Dx() <= strip {
		r.paintBox(s, polygons, box)
		return
	}
	for left := box.Min.X; left < box.Max.X; left += strip {
		within := image.Rect(left, box.Min.Y, min(left+strip, box.Max.X), box.Max.Y)
		s.clip(polygons, float64(within.Min.X), float64(within.Max.X))
		r.paintBox(s, s.clipped, bounds(s.clipped).Intersect(within))
	}
}

// clip sets clipped to the parts of polygons between two verticals.
func (s *scratch) clip(polygons [][]pixel, left, right float64) {
	s.clipped, s.cuts = s.clipped[:0], s.cuts[:0]
	for _, polygon := range polygons {
		if !slices.ContainsFunc(polygon, func(p pixel) bool { return p.x > left }) || !slices.ContainsFunc(polygon, func(p pixel) bool { return p.x < right }) {
			continue
		}
		start := len(s.cuts)
		from := polygon[len(polygon)-1]
		for _, to := range polygon {
			sides := [2]float64{left, right}
			if from.x > to.x {
				sides = [2]float64{right, left}
			}
			for _, x := range sides {
				if from.x < x && x < to.x || to.x < x && x < from.x {
					s.cuts = append(s.cuts, pixel{x, from.y + (to.y-from.y)*(x-from.x)/(to.x-from.x)})
				}
			}
			if from = to; left <= to.x && to.x <= right {
				s.cuts = append(s.cuts, to)
			}
		}
		if len(s.cuts) > start {
			s.clipped = append(s.clipped, s.cuts[start:])
		}
	}
}

func (r *Raster) paintBox(s *scratch, polygons [][]pixel, box image.Rectangle) {
	if box.Empty() {
		return
	}
	s.shape.Reset(box.Dx(), box.Dy())
	for _, polygon := range polygons {
		for i, p := range polygon {
			x, y := float32(p.x-float64(box.Min.X)), float32(p.y-float64(box.Min.Y))
			if i == 0 {
				s.shape.MoveTo(x, y)
			} else {
				s.shape.LineTo(x, y)
			}
		}
		s.shape.ClosePath()
	}
	n := box.Dx() * box.Dy()
	s.mask = slices.Grow(s.mask[:0], n)[:n]
	mask := &image.Alpha{Pix: s.mask, Stride: box.Dx(), Rect: s.shape.Bounds()}
	s.shape.DrawOp = draw.Src
	s.shape.Draw(mask, mask.Rect, image.Opaque, image.Point{})
	r.blend(box, mask.Pix)
}

// blend lays the pen's colour over the opaque image, as far as the mask covers it.
func (r *Raster) blend(box image.Rectangle, mask []uint8) {
	c, width := r.color, box.Dx()
	for y := range box.Dy() {
		row := r.Image.Pix[r.Image.PixOffset(box.Min.X, box.Min.Y+y):]
		covers := mask[y*width:][:width]
		for x := 0; x < width; x++ {
			for x+8 < width && binary.LittleEndian.Uint64(covers[x:]) == 0 { // most of the box around a curve
				x += 8
			}
			cover := covers[x]
			if cover == 0 {
				continue
			}
			const full = 255 * 255
			a, p := uint32(cover)*uint32(c.A), row[4*x:4*x+3]
			if a == full {
				p[0], p[1], p[2] = c.R, c.G, c.B
				continue
			}
			p[0] = uint8((uint32(c.R)*a + uint32(p[0])*(full-a)) / full)
			p[1] = uint8((uint32(c.G)*a + uint32(p[1])*(full-a)) / full)
			p[2] = uint8((uint32(c.B)*a + uint32(p[2])*(full-a)) / full)
		}
	}
}
