// Package slide draws the steps of a lesson. Everything scales with the slide, so that the back row can read it.
package slide

import (
	"context"
	"fmt"
	"image/color"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"reprise/analysis"
	"reprise/ui/internal/draw/figure"
	"reprise/ui/internal/study/lesson"
)

// Area is a set of axes with the whole recording across, and in a square upwards too.
type Area struct {
	vg.Rectangle
	Square bool
}

// Deck draws the slides of one recording, and keeps their slow pictures. It is for one goroutine at a time.
type Deck struct {
	pictures map[pictureKey]figure.Panel
}

// slide is one drawing under way.
type slide struct {
	draw.Canvas
	figure.Style // of the panels, whose text is the smallest
	*lesson.Lesson
	lesson.Place

	ctx   context.Context
	deck  *Deck
	areas []Area
}

// A slide is at least so many ems of its panels wide and high.
const wideEms, highEms = 72, 36

// Draw fills dst with a place in a lesson, and returns the areas in which times can be chosen.
func (d *Deck) Draw(ctx context.Context, dst draw.Canvas, style figure.Style, l *lesson.Lesson, p lesson.Place) []Area {
	style.Em, style.Gutter = min(dst.Size().X/wideEms, dst.Size().Y/highEms), 3.8
	s := &slide{Canvas: dst, Style: style, Lesson: l, Place: p, ctx: ctx, deck: d}
	body := dst.Rectangle
	body.Min = body.Min.Add(vg.Point{X: s.ems(0.6), Y: s.ems(3.6)})
	body.Max = body.Max.Sub(vg.Point{X: s.ems(0.8), Y: s.ems(7.7)})
	s.heading()
	[...]func(vg.Rectangle){s.vectorStep, s.cellStep, s.matrixStep, s.sumStep, s.scoreStep, s.bestStep}[p.Step](body)
	s.footing()
	return s.areas
}

func (s *slide) ems(n float64) vg.Length { return s.Em * vg.Length(n) }

func (s *slide) text(ems float64, bold bool, paint color.NRGBA) figure.Caption {
	return s.Caption(s.Canvas, ems, bold, paint)
}

// second is the colour of the frame with which the first is compared.
func (s *slide) second() color.NRGBA {
	if s.Background.R < 128 {
		return color.NRGBA{R: 0xa9, G: 0xe3, B: 0x4b, A: 255}
	}
	return color.NRGBA{R: 0x4c, G: 0x9a, B: 0x0c, A: 255}
}

func (s *slide) heading() {
	about := lesson.Steps[s.Step]
	left, right, y := s.Min.X+s.ems(2.1), s.Max.X-s.ems(2.1), s.Max.Y-s.ems(2)
	title, small, prose := s.text(2, true, s.Ink), s.text(1, false, s.Faint), s.text(1.25, false, s.Ink)
	s.text(2, true, s.Faint).Write(fmt.Sprint(int(s.Step)+1), vg.Point{X: left, Y: y}, 0)
	title.Write(about.Title, vg.Point{X: left + s.ems(2.3), Y: y}, 0)
	room := right - left - title.Width(about.Title) - s.ems(5)
	small.Write(small.Fit(s.Title(), room), vg.Point{X: right, Y: y + s.ems(0.65)}, 1)
	small.Write("Cooper and Foote, "+about.Source, vg.Point{X: right, Y: y - s.ems(0.65)}, 1)
	for i, line := range prose.Wrap(s.Explanation(s.Step), min(right-left, s.ems(66))) {
		prose.Write(line, vg.Point{X: left, Y: y - s.ems(2.5+1.65*float64(i))}, 0)
	}
}

func (s *slide) footing() {
	working, result := s.Working(s.Place)
	paint, size := s.Pointer, 1.55
	if s.Step == lesson.Best {
		paint = s.Accent
	}
	width := func() vg.Length {
		return s.text(size, false, s.Ink).Width(working+" ") + s.text(size, true, paint).Width(result)
	}
	size *= min(1, float64((s.Size().X-s.ems(4.2))/width()))
	// It starts at the margin, as centred it would jitter while its numbers change.
	at, plain := vg.Point{X: s.Min.X + s.ems(2.1), Y: s.Min.Y + s.ems(1.9)}, s.text(size, false, s.Ink)
	plain.Write(working, at, 0)
	at.X += plain.Width(working + " ")
	s.text(size, true, paint).Write(result, at, 0)
}

// columns and rows cut a rectangle in two, giving a share to the left or the upper part.
func columns(r vg.Rectangle, share float64) (left, right vg.Rectangle) {
	left, right = r, r
	left.Max.X = r.Min.X + r.Size().X*vg.Length(share)
	right.Min.X = left.Max.X
	return left, right
}

func rows(r vg.Rectangle, share float64) (upper, lower vg.Rectangle) {
	upper, lower = r, r
	upper.Min.Y = r.Max.Y - r.Size().Y*vg.Length(share)
	lower.Max.Y = upper.Min.Y
	return upper, lower
}

// panel draws a panel in some bounds, and returns its axes. One over the whole recording is an area.
func (s *slide) panel(p figure.Panel, bounds vg.Rectangle, labelled bool, accent color.NRGBA) vg.Rectangle {
	style, axes := s.Style, s.Area(bounds, labelled)
	style.Accent = accent
	if p.Time == (analysis.Span{}) {
		p.Time = s.Whole()
		s.areas = append(s.areas, Area{axes, p.Shape == figure.Matrix})
	}
	p.Draw(draw.Canvas{Canvas: s.Canvas.Canvas, Rectangle: bounds}, style, labelled)
	return axes
}
