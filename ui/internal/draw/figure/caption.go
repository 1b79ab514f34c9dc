package figure

import (
	"image/color"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
)

// Caption writes text that belongs to no panel.
type Caption struct{ l lettering }

// Caption returns a way to write on dst, at a size in ems.
func (s Style) Caption(dst draw.Canvas, ems float64, bold bool, paint color.NRGBA) Caption {
	c := surface{Canvas: dst, Style: s}
	l := c.regular(paint)
	if bold {
		l = c.bold(paint)
	}
	l.face.Font.Size = s.ems(ems)
	return Caption{l}
}

// Width returns the room that a text takes.
func (c Caption) Width(text string) vg.Length { return c.l.width(text) }

// Fit makes a text printable and shortens it to a width.
func (c Caption) Fit(text string, width vg.Length) string { return c.l.fit(text, width) }

// Write writes a text with the middle of its digits at a point, and a share of its width left of that.
func (c Caption) Write(text string, at vg.Point, share float64) {
	c.l.draw(text, at.X, at.Y, alignment(share))
}

// Wrap breaks a text into lines of at most a width.
func (c Caption) Wrap(text string, width vg.Length) []string { return c.l.breakLines(text, width) }
