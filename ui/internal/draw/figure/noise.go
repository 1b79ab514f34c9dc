package figure

import (
	"fmt"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"reprise/ui/internal/study"
)

// DrawNoise draws Scholler's figure 11, the error of Q against the noise's
// sigma, over how far the excerpt moves. The effects are in order of sigma.
func DrawNoise(dst draw.Canvas, s Style, effects []study.NoiseEffect) {
	dst.Min.Y += s.ems(1.4)
	tiles := draw.Tiles{Rows: 2, Cols: 1}
	var c surface
	for row, graph := range []struct {
		title string
		least float64 // that the axis reaches
		value func(study.NoiseEffect) float64
	}{
		{"Error of Q (root mean square)", 1e-4, func(e study.NoiseEffect) float64 { return e.Error }},
		{"How far the excerpt moves (s)", 2, func(e study.NoiseEffect) float64 { return math.Abs(e.Shift) }},
	} {
		tile := tiles.At(dst, 0, row)
		c = surface{Canvas: tile, Style: s, area: s.Area(tile.Rectangle, true)}
		widest, highest := 1e-6, graph.least
		for _, e := range effects {
			widest, highest = max(widest, e.Sigma), max(highest, graph.value(e))
		}
		c.time.Start, c.time.End = -0.03*widest, 1.03*widest
		low, high := -0.08*highest, 1.1*highest
		c.fill(c.area, s.Field)
		c.valueAxis(low, high)
		for i := range 5 {
			x := c.x(widest * float64(i) / 4)
			c.vertical(x, c.area.Min.Y, c.area.Max.Y, s.Grid)
			c.regular(s.Faint).draw(fmt.Sprintf("%.3g", widest*float64(i)/4), x, c.area.Min.Y-s.Em, centre)
		}
		c.frame(c.area, s.hairline(), Translucent(s.Faint, 0.35))
		c.bold(s.Ink).draw(graph.title, c.area.Min.X, c.titleY(), left)
		var points []vg.Point
		for _, e := range effects {
			points = append(points, vg.Point{X: c.x(e.Sigma), Y: c.y((graph.value(e) - low) / (high - low))})
		}
		c.StrokeLines(c.lineStyle(Main), points)
		for _, at := range points {
			c.DrawGlyphNoClip(draw.GlyphStyle{Color: s.Ink, Radius: s.ems(0.28), Shape: draw.CircleGlyph{}}, at)
		}
	}
	c.regular(s.Faint).draw("Sigma: the noise's standard deviation over the recording's peak", (c.area.Min.X+c.area.Max.X)/2, c.area.Min.Y-s.ems(2.3), centre)
}
