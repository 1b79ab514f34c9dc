package figure

import (
	"fmt"
	"strconv"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Bar is a mean with its spread.
type Bar struct {
	Title        string
	Mean, Spread float64
	Count        int
}

// Chart is a set of bars on a scale from 1 to Top.
type Chart struct {
	Title string
	Top   int
	Bars  []Bar
}

// DrawCharts sets charts side by side, each mean a dot with a whisker of one spread to either side.
func DrawCharts(dst draw.Canvas, s Style, charts []Chart) {
	tiles := draw.Tiles{Rows: 1, Cols: max(1, len(charts))}
	s.Gutter = WideGutter
	for i, chart := range charts {
		tile := tiles.At(dst, i, 0)
		chart.draw(surface{Canvas: tile, Style: s, area: s.Area(tile.Rectangle, true)})
	}
}

func (chart Chart) draw(c surface) {
	c.time.Start, c.time.End = 0.6, float64(chart.Top)+0.4
	for _, bar := range chart.Bars {
		c.time.Start, c.time.End = min(c.time.Start, bar.Mean-bar.Spread-0.1), max(c.time.End, bar.Mean+bar.Spread+0.1)
	}
	c.fill(c.area, c.Field)
	c.frame(c.area, c.hairline(), c.Grid)
	title, text := c.bold(c.Ink), c.regular(c.Faint)
	title.draw(title.fit(chart.Title, c.area.Size().X), c.area.Min.X, c.titleY(), left)
	for v := 1; v <= chart.Top; v++ {
		c.vertical(c.x(float64(v)), c.area.Min.Y, c.area.Max.Y, c.Grid)
		text.draw(strconv.Itoa(v), c.x(float64(v)), c.area.Min.Y-c.Em, centre)
	}
	for i, bar := range chart.Bars {
		y := c.y(1 - (float64(i)+0.6)/float64(len(chart.Bars)))
		c.regular(c.Ink).draw(bar.Title, c.area.Min.X-c.ems(0.55), y, right)
		from, to := c.x(bar.Mean-bar.Spread), c.x(bar.Mean+bar.Spread)
		c.horizontal(from, to, y, c.Ink)
		c.vertical(from, y-c.ems(0.3), y+c.ems(0.3), c.Ink)
		c.vertical(to, y-c.ems(0.3), y+c.ems(0.3), c.Ink)
		c.DrawGlyphNoClip(draw.GlyphStyle{Color: c.Accent, Radius: c.ems(0.4), Shape: draw.CircleGlyph{}}, vg.Point{X: c.x(bar.Mean), Y: y})
		label := fmt.Sprintf("%.2f ± %.2f (n = %d)", bar.Mean, bar.Spread, bar.Count)
		if bar.Count == 1 {
			label = "one rating"
		}
		half := text.width(label)/2 + c.ems(0.3)
		text.draw(label, max(c.area.Min.X+half, min(c.x(bar.Mean), c.area.Max.X-half)), y+c.Em, centre)
	}
}
