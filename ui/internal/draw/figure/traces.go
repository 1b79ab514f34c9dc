package figure

import (
	"fmt"
	"math"
	"slices"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"reprise/analysis"
)

// Traces are a curve for each performance against the first, which is a level line.
type Traces struct {
	// Curves has one for each performance, empty for the first, with NaN where there is no value.
	Curves []analysis.Curve
	// Percent says that the values are percentages, on a scale where 50 and 200 lie equally far from 100. Otherwise they are decibels.
	Percent    bool
	Heard      int       // the index of the curve that stands out, or 0 for none
	Boundaries []float64 // of the sections
}

// level returns how far a value lies above the first performance's line.
func (t Traces) level(value float64) float64 {
	if t.Percent {
		return math.Log(value / 100)
	}
	return value
}

// Label returns a value with its unit.
func (t Traces) Label(value float64) string {
	if t.Percent {
		return fmt.Sprintf("%.0f%%", value)
	}
	if rounded := math.Round(value); rounded > 0 {
		return "+" + number(rounded, 3) + " dB"
	}
	return number(math.Round(value), 3) + " dB"
}

// extent returns the levels that the axis covers: the first's line, and all but the rarest values.
func (t Traces) extent() (low, high float64) {
	least := 3.0
	if t.Percent {
		least = 0.1
	}
	low, high = -least, least
	for _, curve := range t.Curves {
		if values := slices.DeleteFunc(slices.Sorted(slices.Values(curve.Values)), math.IsNaN); len(values) > 0 {
			rare := len(values) / 200
			low, high = min(low, t.level(values[rare])), max(high, t.level(values[len(values)-1-rare]))
		}
	}
	air := 0.08 * (high - low)
	return low - air, high + air
}

// printDashes keep curves apart in black and white. They are in ems.
var printDashes = [][]float64{nil, {0.6, 0.2}, {0.15, 0.2}, {0.8, 0.2, 0.15, 0.2}, {1.3, 0.3}, {0.6, 0.2, 0.15, 0.2, 0.15, 0.2}, {0.3, 0.5}}

func (t Traces) draw(c surface, p Panel) vg.Length {
	low, high := t.extent()
	height := func(value float64) float64 { return (t.level(value) - low) / (high - low) }
	for _, boundary := range t.Boundaries {
		if boundary > c.time.Start && boundary < c.time.End {
			c.vertical(c.x(boundary), c.area.Min.Y, c.area.Max.Y, c.Grid)
		}
	}
	wanted := []float64{0, 12, -12, 24, -24, 6, -6, 18, -18, 3, -3}
	if t.Percent {
		wanted = []float64{100, 200, 50, 150, 70, 120, 80, 110, 90, 60, 400, 25, 1000, 10}
	}
	var ticks []plot.Tick
	for _, value := range wanted {
		apart := func(tick plot.Tick) bool {
			return math.Abs(tick.Value-height(value))*float64(c.area.Size().Y/c.Em) < 1.4
		}
		if h := height(value); h > 0 && h < 1 && !slices.ContainsFunc(ticks, apart) {
			ticks = append(ticks, plot.Tick{Value: h, Label: t.Label(value)})
			c.horizontal(c.area.Min.X, c.area.Max.X, c.y(h), Translucent(c.Grid, 0.5))
		}
	}
	c.heightAxis(ticks)
	c.horizontal(c.area.Min.X, c.area.Max.X, c.y(height(wanted[0])), c.performerColor(0))

	inside := draw.Canvas{Canvas: c.Canvas.Canvas, Rectangle: c.area}
	stroke := func(index int) {
		lines, curve := [][]vg.Point{nil}, t.Curves[index]
		for i, value := range curve.Values {
			if last := len(lines) - 1; !math.IsNaN(value) {
				lines[last] = append(lines[last], vg.Point{X: c.x(curve.Start + float64(i)*curve.Step), Y: c.y(height(value))})
			} else if len(lines[last]) > 0 {
				lines = append(lines, nil)
			}
		}
		lines = slices.DeleteFunc(lines, func(line []vg.Point) bool { return len(line) < 2 })
		inside.StrokeLines(t.style(c, index), inside.ClipLinesXY(lines...)...)
	}
	for index := 1; index < len(t.Curves); index++ {
		if index != t.Heard {
			stroke(index)
		}
	}
	if t.Heard > 0 {
		stroke(t.Heard)
	}
	return t.legend(c, p)
}

func (t Traces) style(c surface, index int) draw.LineStyle {
	style := draw.LineStyle{Color: c.performerColor(index), Width: c.ems(0.13)}
	switch {
	case c.Palette == Print:
		for _, ems := range printDashes[(index-1)%len(printDashes)] {
			style.Dashes = append(style.Dashes, c.ems(ems))
		}
	case index == t.Heard:
		style.Width = c.ems(0.18)
	case t.Heard > 0:
		style.Color, style.Width = Translucent(c.performerColor(index), 0.55), c.ems(0.1)
	}
	return style
}

// legend writes the remark, and on paper, where colour may be lost, a sample of each curve by its number.
func (t Traces) legend(c surface, p Panel) vg.Length {
	start := c.area.Max.X
	for index := len(t.Curves) - 1; index > 0 && c.Palette == Print; index-- {
		c.badge(index, vg.Point{X: start - c.ems(0.6), Y: c.titleY()}, 0.58, true)
		c.StrokeLine2(t.style(c, index), start-c.ems(3.2), c.titleY(), start-c.ems(1.35), c.titleY())
		start -= c.ems(3.8)
	}
	c.area.Max.X = start
	c.remark(p.Remark, p.Title)
	return start + c.Em
}
