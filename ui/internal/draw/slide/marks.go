package slide

import (
	"image/color"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"reprise/analysis"
	"reprise/ui/internal/draw/figure"
	"reprise/ui/internal/study/lesson"
)

var black = color.NRGBA{A: 255}

// share returns how far through the recording a time lies.
func (s *slide) share(seconds float64) vg.Length {
	return vg.Length(max(0, min(figure.Share(s.Whole(), seconds), 1)))
}

func (s *slide) x(axes vg.Rectangle, seconds float64) vg.Length {
	return axes.Min.X + axes.Size().X*s.share(seconds)
}

func (s *slide) fill(x0, y0, x1, y1 vg.Length, paint color.NRGBA) {
	if x0 != x1 && y0 != y1 {
		s.SetColor(paint)
		s.Fill(vg.Rectangle{Min: vg.Point{X: min(x0, x1), Y: min(y0, y1)}, Max: vg.Point{X: max(x0, x1), Y: max(y0, y1)}}.Path())
	}
}

func (s *slide) stroke(paint color.NRGBA, ems float64, points ...vg.Point) {
	s.StrokeLines(draw.LineStyle{Color: paint, Width: s.ems(ems)}, points)
}

// line draws a line with an edge, so that it stands out on any gray.
func (s *slide) line(from, to vg.Point, paint color.NRGBA) {
	s.stroke(figure.Translucent(s.Field, 0.7), 0.34, from, to)
	s.stroke(paint, 0.18, from, to)
}

func (s *slide) cursor(axes vg.Rectangle, frame int, paint color.NRGBA) {
	x := s.x(axes, lesson.Time(frame))
	s.line(vg.Point{X: x, Y: axes.Min.Y}, vg.Point{X: x, Y: axes.Max.Y}, paint)
}

// plumb is a cursor that is thin enough not to hide a dot.
func (s *slide) plumb(axes vg.Rectangle, frame int, paint color.NRGBA) {
	x, half := s.x(axes, lesson.Time(frame)), s.ems(0.05)
	s.fill(x-half, axes.Min.Y, x+half, axes.Max.Y, paint)
}

// ring shows the cell at a point, magnified.
func (s *slide) ring(at vg.Point) {
	for _, square := range []struct {
		ems   float64
		paint color.NRGBA
	}{{0.95, black}, {0.85, color.NRGBA{R: 255, G: 255, B: 255, A: 255}}, {0.72, black}, {0.66, s.gray(s.Similarity(s.Frame, s.Other))}} {
		half := s.ems(square.ems)
		s.fill(at.X-half, at.Y-half, at.X+half, at.Y+half, square.paint)
	}
}

// band tints and outlines a stretch of time.
func (s *slide) band(axes vg.Rectangle, span analysis.Span, paint color.NRGBA) {
	s.fill(s.x(axes, span.Start), axes.Min.Y, s.x(axes, span.End), axes.Max.Y, figure.Translucent(paint, 0.18))
	s.outline(axes, span, paint)
}

func (s *slide) outline(axes vg.Rectangle, span analysis.Span, paint color.NRGBA) {
	from, to, half := s.x(axes, span.Start), s.x(axes, span.End), s.ems(0.09)
	for _, x := range []vg.Length{from, to} {
		s.fill(x-half, axes.Min.Y-half, x+half, axes.Max.Y+half, paint)
	}
	for _, y := range []vg.Length{axes.Min.Y, axes.Max.Y} {
		s.fill(from, y-half, to, y+half, paint)
	}
}

// light dims all of the matrix but some columns.
func (s *slide) light(axes vg.Rectangle, span analysis.Span, paint color.NRGBA) {
	veil := figure.Translucent(black, 0.5)
	s.fill(axes.Min.X, axes.Min.Y, s.x(axes, span.Start), axes.Max.Y, veil)
	s.fill(s.x(axes, span.End), axes.Min.Y, axes.Max.X, axes.Max.Y, veil)
	s.outline(axes, span, paint)
}
