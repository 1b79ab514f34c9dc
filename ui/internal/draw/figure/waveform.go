package figure

import (
	"slices"

	"gonum.org/v1/plot/vg"

	"reprise/analysis"
)

// waveform draws the peaks, and inside them the RMS, scaled to the highest peak in view.
func (c surface) waveform(swings []analysis.Swing) {
	swings = slices.Clone(swings)
	var peak float32 = 0.001
	for i, s := range swings {
		if s.High >= s.Low {
			peak = max(peak, s.High, -s.Low)
		} else { // beyond the end
			swings[i] = analysis.Swing{}
		}
	}
	band := func(opacity float64, extent func(analysis.Swing) (low, high float32)) {
		points := make([]vg.Point, 2*len(swings))
		for i, s := range swings {
			low, high := extent(s)
			x := c.area.Min.X + c.area.Size().X*(vg.Length(i)+0.5)/vg.Length(len(swings))
			points[i] = vg.Point{X: x, Y: c.y(0.5+0.46*float64(high/peak)) + c.hairline()/2}
			points[len(points)-1-i] = vg.Point{X: x, Y: c.y(0.5+0.46*float64(low/peak)) - c.hairline()/2}
		}
		c.FillPolygon(Translucent(c.Faint, opacity), points)
	}
	band(0.5, func(s analysis.Swing) (float32, float32) { return s.Low, s.High })
	band(1, func(s analysis.Swing) (float32, float32) {
		return min(max(-s.RMS, s.Low), s.High), max(min(s.RMS, s.High), s.Low)
	})
	c.regular(c.Faint).draw("±"+number(float64(peak), 2), c.area.Min.X-c.ems(0.55), c.y(0.5), right)
}
