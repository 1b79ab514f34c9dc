package figure

import (
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Bar is a mean with its spread.
type Bar struct {
	Title, Label string // beside it, and above it
	Mean, Spread float64
}

// Chart is a set of bars on a scale that reaches from its first tick to its last.
type Chart struct {
	Title string
	Ticks []plot.Tick
	Bars  []Bar
}

// ChartColumns returns how many of so many charts stand side by side.
func ChartColumns(charts int) int { return max(1, min(charts, 3)) }

// DrawCharts sets charts in rows, each mean a dot with a whisker of one spread to either side.
func DrawCharts(dst draw.Canvas, s Style, charts []Chart) {
	columns := ChartColumns(len(charts))
	tiles := draw.Tiles{Rows: max(1, (len(charts)+columns-1)/columns), Cols: columns}
	s.Gutter = WideGutter
	for i, chart := range charts {
		tile := tiles.At(dst, i%columns, i/columns)
		chart.draw(surface{Canvas: tile, Style: s, area: s.Area(tile.Rectangle, true)})
	}
}

func (chart Chart) draw(c surface) {
	low, high := chart.Ticks[0].Value, chart.Ticks[len(chart.Ticks)-1].Value
	air := (high - low) / 8
	c.time.Start, c.time.End = low-air, high+air
	for _, bar := range chart.Bars {
		c.time.Start, c.time.End = min(c.time.Start, bar.Mean-bar.Spread-air/3), max(c.time.End, bar.Mean+bar.Spread+air/3)
	}
	c.fill(c.area, c.Field)
	c.frame(c.area, c.hairline(), c.Grid)
	title, text := c.bold(c.Ink), c.regular(c.Faint)
	title.draw(title.fit(chart.Title, c.area.Size().X), c.area.Min.X, c.titleY(), left)
	for _, tick := range chart.Ticks {
		c.vertical(c.x(tick.Value), c.area.Min.Y, c.area.Max.Y, c.Grid)
		text.draw(tick.Label, c.x(tick.Value), c.area.Min.Y-c.Em, centre)
	}
	for i, bar := range chart.Bars {
		y, name := c.y(1-(float64(i)+0.6)/float64(len(chart.Bars))), c.regular(c.Ink)
		name.draw(name.fit(bar.Title, c.ems(c.Gutter-0.6)), c.area.Min.X-c.ems(0.55), y, right)
		from, to := c.x(bar.Mean-bar.Spread), c.x(bar.Mean+bar.Spread)
		c.horizontal(from, to, y, c.Ink)
		c.vertical(from, y-c.ems(0.3), y+c.ems(0.3), c.Ink)
		c.vertical(to, y-c.ems(0.3), y+c.ems(0.3), c.Ink)
		c.DrawGlyphNoClip(draw.GlyphStyle{Color: c.Accent, Radius: c.ems(0.4), Shape: draw.CircleGlyph{}}, vg.Point{X: c.x(bar.Mean), Y: y})
		half := text.width(bar.Label)/2 + c.ems(0.3)
		x := max(c.area.Min.X+half, min(c.x(bar.Mean), c.area.Max.X-half))
		c.fill(rect(x-half, y+c.ems(0.5), x+half, y+c.ems(1.5)), c.Field)
		text.draw(bar.Label, x, y+c.Em, centre)
	}
}
