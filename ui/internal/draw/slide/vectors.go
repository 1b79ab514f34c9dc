package slide

import (
	"fmt"
	"image/color"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"

	"reprise/analysis"
	"reprise/ui/internal/draw/figure"
	"reprise/ui/internal/study/lesson"
)

// signed reports whether the features can be negative. If not, no two vectors are more than a right angle apart.
func (s *slide) signed() bool { return s.Features != "spectrum" }

// box draws titled axes with nothing in them.
func (s *slide) box(bounds vg.Rectangle, labelled bool, title string) vg.Rectangle {
	if labelled { // to end level with its neighbour, whose time axis it lacks
		bounds.Min.Y += s.Area(bounds, true).Min.Y - s.Area(bounds, false).Min.Y
	}
	return s.panel(figure.Panel{Title: title, Time: analysis.Span{End: 1}}, bounds, false, s.Accent)
}

// vector draws a frame's numbers as bars, and writes them out if there is room.
func (s *slide) vector(bounds vg.Rectangle, labelled bool, title string, frame int, paint color.NRGBA) {
	axes, v := s.box(bounds, labelled, title), s.Vectors[frame]
	step := axes.Size().X / vg.Length(len(v))
	size := min(0.85, float64(step/s.text(1, false, s.Faint).Width("−0.0 ")))
	small, written := s.text(size, false, s.Faint), size > 0.6 && axes.Size().Y > s.ems(5)
	floor, ceiling := axes.Min.Y+s.ems(0.3), axes.Max.Y-s.ems(0.3)
	if written {
		floor += s.ems(1.1)
	}
	reach, zero := max(slices.Max(v), -slices.Min(v), 1e-9), floor
	if s.signed() {
		usual := float32(2.5) // standard deviations
		if s.Features == "chroma" {
			usual = 0.5
		}
		reach, zero = max(reach, usual), (floor+ceiling)/2
	}
	if s.Features == "spectrum" {
		s.text(0.85, false, s.Faint).Write("from 0 Hz on the left to 10 kHz", axes.Max.Sub(vg.Point{X: s.ems(0.5), Y: s.ems(0.9)}), 1)
	}
	s.fill(axes.Min.X, zero-s.Pixel, axes.Max.X, zero, s.Faint)
	for k, value := range v {
		x, half := axes.Min.X+step*(vg.Length(k)+0.5), max(0.36*step, s.ems(0.07))
		s.fill(x-half, zero, x+half, zero+(ceiling-zero)*vg.Length(value/reach), paint)
		if written {
			label := lesson.Decimal(float64(value), 1)
			if s.Features == "chroma" {
				label = figure.PitchClasses[k]
			}
			small.Write(label, vg.Point{X: x, Y: axes.Min.Y + s.ems(0.7)}, 0.5)
		}
	}
}

// inset returns bounds whose axes start near their left edge, for a box that needs no labels there.
func (s *slide) inset(bounds vg.Rectangle) vg.Rectangle {
	bounds.Min.X -= s.ems(s.Gutter - 0.6)
	return bounds
}

// angle draws the two vectors as arrows of length 1, in the plane that they span. The second's shadow on the first is the cosine.
func (s *slide) angle(bounds vg.Rectangle) {
	axes := s.box(s.inset(bounds), false, "The angle between them")
	radius := min(axes.Size().X/2-s.ems(1.5), axes.Size().Y-s.ems(3))
	centre := vg.Point{X: (axes.Min.X + axes.Max.X) / 2, Y: (axes.Min.Y+axes.Max.Y-radius)/2 + s.ems(0.6)}
	polar := func(r vg.Length, angle float64) vg.Point {
		return centre.Add(vg.Point{X: r * vg.Length(math.Cos(angle)), Y: r * vg.Length(math.Sin(angle))})
	}
	arc := func(r vg.Length, to float64) (points []vg.Point) {
		const pieces = 60
		for i := range pieces + 1 {
			points = append(points, polar(r, to*float64(i)/pieces))
		}
		return points
	}
	s.stroke(figure.Translucent(s.Faint, 0.6), 0.07, append(arc(radius, math.Pi), polar(radius, 0))...)
	for i, label := range []string{"−1", "0", "1"} {
		s.text(1, false, s.Faint).Write(label, vg.Point{X: centre.X + radius*vg.Length(i-1), Y: centre.Y - s.ems(1.2)}, 0.5)
	}
	if s.Silent(s.Frame) || s.Silent(s.Other) {
		return
	}
	angle := math.Acos(s.Similarity(s.Frame, s.Other))
	tip := polar(radius, angle)
	if angle > 0.02 {
		s.FillPolygon(figure.Translucent(s.Ink, 0.14), append(arc(0.3*radius, angle), centre))
	}
	s.stroke(s.Faint, 0.08, tip, vg.Point{X: tip.X, Y: centre.Y})
	for _, arrow := range []struct {
		angle, ems float64
		paint      color.NRGBA
	}{{0, 0.34, s.Pointer}, {angle, 0.24, s.second()}} {
		neck := radius - s.ems(4*arrow.ems)
		spread := float64(s.ems(1.6*arrow.ems) / neck)
		s.stroke(arrow.paint, arrow.ems, centre, polar(neck+s.ems(0.1), arrow.angle))
		s.FillPolygon(arrow.paint, []vg.Point{polar(radius, arrow.angle), polar(neck, arrow.angle+spread), polar(neck, arrow.angle-spread)})
	}
	const narrow = 0.7 // radians within which the label has no room
	between := angle / 2
	if angle < narrow {
		between = angle + narrow/2
	}
	s.text(1.25, true, s.Ink).Write(fmt.Sprintf("%.0f°", angle*180/math.Pi), polar(0.52*radius, between), 0.5)
}

// gray returns a cell's shade, from black for the lowest similarity that the features allow to white for 1.
func (s *slide) gray(similarity float64) color.NRGBA {
	if s.signed() {
		similarity = (similarity + 1) / 2
	}
	level := uint8(255 * max(0, similarity))
	return color.NRGBA{R: level, G: level, B: level, A: 255}
}

func (s *slide) cell(bounds vg.Rectangle) {
	axes, similarity := s.box(s.inset(bounds), false, "Their cell"), s.Similarity(s.Frame, s.Other)
	centre, half := axes.Min.Add(axes.Max).Scale(0.5), min(axes.Size().X, axes.Size().Y)*0.34
	shade, ink := s.gray(similarity), black
	if shade.R < 128 {
		ink = color.NRGBA{R: 255, G: 255, B: 255, A: 255}
	}
	edge := half + s.ems(0.08)
	s.fill(centre.X-edge, centre.Y-edge, centre.X+edge, centre.Y+edge, s.Faint)
	s.fill(centre.X-half, centre.Y-half, centre.X+half, centre.Y+half, shade)
	s.text(2, true, ink).Write(lesson.Decimal(similarity, 2), centre, 0.5)
}
