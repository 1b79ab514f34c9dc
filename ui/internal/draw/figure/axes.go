package figure

import (
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"reprise/analysis"
	"reprise/ui/internal/study/layer"
	"reprise/ui/internal/timecode"
)

const (
	tickEms        = 0.3
	timeSpacingEms = 4.6 // the least between two labels of time
)

var timeSteps = []float64{0.1, 0.2, 0.5, 1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200}

// timeTicks returns round times over a span that is drawn ems long.
func timeTicks(span analysis.Span, ems float64) []plot.Tick {
	step := timeSteps[len(timeSteps)-1]
	if i := slices.IndexFunc(timeSteps, func(s float64) bool { return s*ems/(span.End-span.Start) >= timeSpacingEms }); i >= 0 {
		step = timeSteps[i]
	}
	format := timecode.Whole
	if step < 1 {
		format = timecode.Tenths
	}
	var ticks []plot.Tick
	for i := math.Ceil(span.Start/step - 1e-9); i*step <= span.End+1e-9; i++ {
		ticks = append(ticks, plot.Tick{Value: i * step, Label: format(i * step)})
	}
	return ticks
}

func (c surface) timeTicks() []plot.Tick { return timeTicks(c.time, float64(c.area.Size().X/c.Em)) }

// timeAxis hangs ticks and labels from the height top.
func (c surface) timeAxis(top vg.Length) {
	text := c.regular(c.Faint)
	for _, tick := range c.timeTicks() {
		x := c.x(tick.Value)
		c.vertical(x, top-c.ems(tickEms), top, c.Faint)
		text.draw(tick.Label, min(x, c.Max.X-text.width(tick.Label)/2-c.Pixel), top-c.ems(1), centre)
	}
}

func (c surface) timeGrid() {
	for _, tick := range c.timeTicks() {
		c.vertical(c.x(tick.Value), c.area.Min.Y, c.area.Max.Y, Translucent(c.Grid, 0.6))
	}
}

// heightAxis labels heights from 0 to 1, leaving out those that would touch an earlier one.
func (c surface) heightAxis(ticks []plot.Tick) {
	var taken []vg.Length
	for _, tick := range ticks {
		y := c.y(tick.Value)
		middle := max(y, c.Min.Y+c.ems(0.5))
		if slices.ContainsFunc(taken, func(other vg.Length) bool { return max(middle-other, other-middle) < c.ems(1.1) }) {
			continue
		}
		taken = append(taken, middle)
		c.horizontal(c.area.Min.X-c.ems(tickEms), c.area.Min.X, y, c.Faint)
		c.regular(c.Faint).draw(tick.Label, c.area.Min.X-c.ems(0.55), middle, right)
	}
}

// RulerHeight returns the height that DrawRuler needs.
func (s Style) RulerHeight() vg.Length { return s.ems(axisEms + 0.6) }

// BarsHeight returns the height that DrawRuler needs besides, for bars.
func (s Style) BarsHeight() vg.Length { return s.ems(1.7) }

// DrawRuler draws a time axis by itself, to stand under several lanes, and bar numbers above it unless
// bars is nil. If the view is not the whole, a strip below shows where in the whole it lies.
func DrawRuler(dst draw.Canvas, s Style, view, whole analysis.Span, bars *layer.Bars) {
	c := surface{dst, s, s.Area(dst.Rectangle, true), view}
	if c.area.Size().X < s.Em || !(view.End > view.Start) {
		return
	}
	if bars != nil {
		c.barsAndTimes(bars, dst.Max.Y)
	} else {
		c.timeAxis(dst.Max.Y)
	}
	if view != whole {
		c.time = whole
		bottom, top := s.snap(dst.Min.Y+s.ems(0.15)), s.snap(dst.Min.Y+s.ems(0.5))
		c.fill(rect(c.area.Min.X, bottom, c.area.Max.X, top), s.Grid)
		c.fill(rect(c.x(view.Start), bottom, max(c.x(view.End), c.x(view.Start)+s.ems(0.3)), top), s.Faint)
	}
}
