package figure

import (
	"image/color"
	"slices"
	"strconv"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"reprise/analysis"
	"reprise/ui/internal/printable"
	"reprise/ui/internal/study/layer"
)

// Analysis is a layer as a handout has it: a diagram in systems, as music is printed, and a table.
type Analysis struct {
	*Diagram
	Colors map[string]int // see layer.Colors
	Cited  []Citation     // one for each section
}

// Citation is where a section or a moment is, in words. What is not known is empty.
type Citation struct {
	FirstBar        string
	FirstKey        Key
	Bars, Time, Key string
	Number          int // of a moment, from 1
}

// Heights in ems: of a row of sections, and of the row of moments.
const systemRowEms, momentRowEms = 2.9, 1.6

// tilePadEms is the room between a tile's edge and its text.
const tilePadEms = 0.3

// rowEms returns the height of a row in the system of a span. That of moments has none unless one lies there.
func (a Analysis) rowEms(row DiagramRow, span analysis.Span) float64 {
	if !row.Moments {
		return systemRowEms
	} else if slices.ContainsFunc(row.Indices, func(i int) bool { return a.Sections[i].Start >= span.Start && a.Sections[i].Start < span.End }) {
		return momentRowEms
	}
	return 0
}

// SystemHeight returns the height that DrawSystem takes.
func (a Analysis) SystemHeight(s Style, span analysis.Span) (height vg.Length) {
	for _, row := range a.Rows {
		height += s.ems(a.rowEms(row, span))
	}
	return height
}

// Scale returns how wide a second must be for every name, and nearly every first bar and key, to stand on its section.
func (a Analysis) Scale(s Style) (scale vg.Length) {
	const nearlyAll = 0.85
	c := surface{Style: s}
	var marks []vg.Length
	for i, section := range a.Sections {
		if section.IsMoment() || !layer.IsMusic(section.Label) {
			continue
		}
		perSecond := func(text string) vg.Length {
			return (c.bold(c.Ink).sized(leastEms).width(text) + c.ems(3*tilePadEms)) / vg.Length(section.End-section.Start)
		}
		scale = max(scale, perSecond(section.Label+" "+section.Name))
		marks = append(marks, perSecond(a.Cited[i].FirstBar+"  "+a.Cited[i].FirstKey.Name))
	}
	slices.Sort(marks)
	if len(marks) > 0 {
		scale = max(scale, marks[int(nearlyAll*float64(len(marks)))])
	}
	return scale
}

// DrawSystem draws a span of the diagram from the top of dst, between the margins of a panel.
func (a Analysis) DrawSystem(dst draw.Canvas, s Style, span analysis.Span) {
	c, top := surface{dst, s, s.Area(dst.Rectangle, false), span}, dst.Max.Y
	for _, row := range a.Rows {
		bottom := top - s.ems(a.rowEms(row, span))
		for n, i := range row.Indices {
			switch section := a.Sections[i]; {
			case row.Moments && section.Start >= span.Start && section.Start < span.End:
				end := c.area.Max.X
				if n+1 < len(row.Indices) {
					end = min(end, c.x(a.Sections[row.Indices[n+1]].Start))
				}
				c.numberedMoment(section, a.Cited[i].Number, (bottom+top)/2, end)
			case !row.Moments && section.End > span.Start+sliver && section.Start < span.End-sliver:
				c.citedTile(section, a.Cited[i], a.color(section), c.snap(bottom)+c.hairline(), c.snap(top)-c.hairline())
			}
		}
		top = bottom
	}
}

// sliver is the most seconds of a section that do not count as lying in a system.
const sliver = 0.01

// color is paler than on the screen, since more text stands on it.
func (a Analysis) color(s layer.Section) color.NRGBA {
	if s.Level >= a.MainLevel() {
		return paler(labelColor(a.Colors, s.Label))
	}
	return labelColor(a.Colors, s.Label)
}

// citedTile draws a section with its label and name, and under them its first bar and key. What has no room is left to the table.
func (c surface) citedTile(s layer.Section, cited Citation, paint color.NRGBA, bottom, top vg.Length) {
	from, to := c.within(s.Span)
	from, to = from+c.hairline(), max(from+2*c.hairline(), to-c.hairline())
	continued, round := s.Start < c.time.Start-sliver, min(c.ems(0.25), (to-from)/2)
	radii := [2]vg.Length{round, round}
	if continued {
		radii[0], cited = 0, Citation{FirstKey: Key{Name: "continued"}}
	}
	if s.End > c.time.End+sliver {
		radii[1] = 0
	}
	c.tile(rect(from, bottom, to, top), radii, paint)
	if !layer.IsMusic(s.Label) {
		return
	}
	pad := min(c.ems(tilePadEms), (to-from)/8)
	line := slot{x: from + pad, y: top - c.ems(0.85), width: to - from - 2*pad}
	if bold := c.bold(SectionInk); !c.pair(bold, s.Label, s.Name, line) && !c.pair(bold, s.Label, "", line) {
		bold.sized(leastEms).draw(bold.sized(leastEms).fit(s.Label, line.width), line.x, line.y, left)
	}
	line.y = bottom + c.ems(0.7)
	for _, key := range []string{cited.FirstKey.Name, cited.FirstKey.Short, ""} {
		if c.pair(c.bold(SectionInk).sized(0.82), cited.FirstBar, key, line) {
			break
		}
	}
}

// pair writes one text in a face and another after it in the regular one, smaller if need be, or else nothing and returns false.
func (c surface) pair(first lettering, a, b string, at slot) bool {
	const step = 0.06
	a, b = printable.Text(brief(a)), printable.Text(brief(b))
	for ems := float64(first.face.Font.Size / c.Em); ; ems = max(leastEms, ems-step) {
		first = first.sized(ems)
		second, indent := c.regular(first.paint).sized(ems), first.width(a)
		if a != "" && b != "" {
			indent += c.ems(0.45 * ems)
		}
		if indent+second.width(b) <= at.width {
			first.draw(a, at.x, at.y, left)
			second.draw(b, at.x+indent, at.y, left)
			return true
		} else if ems <= leastEms {
			return false
		}
	}
}

// diamond marks a moment, and returns where its text may start.
func (c surface) diamond(x, y vg.Length) vg.Length {
	r := c.ems(0.36)
	c.FillPolygon(c.Ink, []vg.Point{{X: x - r, Y: y}, {X: x, Y: y + r}, {X: x + r, Y: y}, {X: x, Y: y - r}})
	return x + 1.6*r
}

// numberedMoment draws a diamond with the number that it has in the table, and its label if that ends before a position.
func (c surface) numberedMoment(s layer.Section, number int, y, end vg.Length) {
	x, text := c.diamond(c.snap(c.x(s.Start)), y), c.bold(c.Ink).sized(0.82)
	if !c.pair(text, strconv.Itoa(number), s.Title(), slot{x: x, y: y, width: end - x - c.ems(0.6)}) {
		text.draw(strconv.Itoa(number), x, y, left)
	}
}

// AxisHeight returns the height that DrawAxis takes. bars may be nil.
func (s Style) AxisHeight(bars *layer.Bars) vg.Length {
	if bars == nil {
		return s.ems(axisEms)
	}
	return s.ems(axisEms) + s.BarsHeight()
}

// DrawAxis draws a line along the top of dst, and hangs times from it, under bars unless those are nil.
func DrawAxis(dst draw.Canvas, s Style, span analysis.Span, bars *layer.Bars) {
	c := surface{dst, s, s.Area(dst.Rectangle, false), span}
	c.horizontal(c.area.Min.X, c.area.Max.X, dst.Max.Y, s.Faint)
	if bars == nil {
		c.timeAxis(dst.Max.Y)
	} else {
		c.barsAndTimes(bars, dst.Max.Y)
	}
}
