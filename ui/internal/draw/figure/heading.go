package figure

import (
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// DrawHeading writes a title and a line about it at the top of dst, and returns the rest
// of dst. What that line has in brackets is left out if there is no room for it.
func DrawHeading(dst draw.Canvas, s Style, title, about string) draw.Canvas {
	c := surface{Canvas: dst, Style: s, area: s.Area(dst.Rectangle, false)}
	large, small := c.bold(s.Ink), c.regular(s.Faint)
	large.face.Font.Size = s.ems(1.3)
	large.draw(large.fit(title, c.area.Size().X), c.area.Min.X, dst.Max.Y-s.ems(1.1), left)
	if short, _, _ := strings.Cut(about, " ("); small.width(about) > c.area.Size().X {
		about = short
	}
	small.draw(small.fit(about, c.area.Size().X), c.area.Min.X, dst.Max.Y-s.ems(2.6), left)
	dst.Max.Y -= s.HeadingHeight()
	return dst
}

// HeadingHeight returns the height that DrawHeading takes.
func (s Style) HeadingHeight() vg.Length { return s.ems(3.5) }

// DrawFooting names a panel's time axis at the bottom of dst.
func DrawFooting(dst draw.Canvas, s Style, p Panel) {
	name := "Time (min:s)"
	if p.BarAxis != nil {
		name = "Bar"
	}
	c := surface{Canvas: dst, Style: s, area: s.Area(dst.Rectangle, false)}
	c.regular(s.Ink).draw(name, (c.area.Min.X+c.area.Max.X)/2, dst.Min.Y+s.ems(0.8), centre)
}

// FootingHeight returns the height that DrawFooting takes.
func (s Style) FootingHeight() vg.Length { return s.ems(1.4) }
