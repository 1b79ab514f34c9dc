package figure

import (
	"image/color"
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"reprise/analysis"
	"reprise/ui/internal/study/layer"
)

// Diagram is a layer as it is drawn: a row for each level, the outermost on top, and one for its moments.
// A level that only repeats the one above has none.
type Diagram struct {
	layer.Layer
	Rows []DiagramRow
	Keys []Key // one for each section
	// Arcs take the share ArcRoom of the height, above the rows.
	Arcs    []Arc
	ArcRoom float64
}

// DiagramRow is one level of a diagram, or its moments.
type DiagramRow struct {
	Name    string
	Level   int
	Moments bool
	Indices []int // into the layer's sections
}

// NewDiagram returns the diagram of a layer.
func NewDiagram(l layer.Layer) *Diagram {
	d, moments := &Diagram{Layer: l, Keys: make([]Key, len(l.Sections))}, DiagramRow{Moments: true}
	for i, s := range l.Sections {
		if s.IsMoment() {
			moments.Indices = append(moments.Indices, i)
			continue
		}
		for len(d.Rows) <= s.Level {
			d.Rows = append(d.Rows, DiagramRow{Level: len(d.Rows)})
		}
		d.Rows[s.Level].Indices = append(d.Rows[s.Level].Indices, i)
	}
	d.Rows = slices.DeleteFunc(d.Rows, func(row DiagramRow) bool { return l.Repeats(row.Level) })
	if len(moments.Indices) > 0 {
		d.Rows = append(d.Rows, moments)
	} else if len(d.Rows) == 0 {
		d.Rows = []DiagramRow{{}}
	}
	return d
}

// Heights returns the bottom and the top of a row, from 0 to 1.
func (d *Diagram) Heights(row int) (bottom, top float64) {
	each := (1 - d.ArcRoom) / float64(len(d.Rows))
	return each * float64(len(d.Rows)-1-row), each * float64(len(d.Rows)-row)
}

// RowAt returns the row at a height from 0 to 1. There is none among the arcs.
func (d *Diagram) RowAt(height float64) (row DiagramRow, ok bool) {
	if d.ArcRoom == 1 || d.ArcRoom > 0 && height > 1-d.ArcRoom {
		return row, false
	}
	fromTop := int((1 - height/(1-d.ArcRoom)) * float64(len(d.Rows)))
	return d.Rows[max(0, min(fromTop, len(d.Rows)-1))], true
}

// SectionAt returns the index of the section of a diagram that lies under a spot, or -1.
// A moment counts from a little before it until the next, as far as its text may run.
func (p Panel) SectionAt(s Spot) int {
	const before, text = 0.01, 0.12 // shares of the width
	row, _ := p.Diagram().RowAt(s.Up)
	for _, i := range slices.Backward(row.Indices) {
		from, to := Share(p.Time, p.Diagram().Sections[i].Start), Share(p.Time, p.Diagram().Sections[i].End)
		if row.Moments {
			from, to = from-before, to+text
		}
		if from <= s.Across && s.Across < to {
			return i
		}
	}
	return -1
}

func (c surface) diagram(d *Diagram, title string) {
	c.arcs(d.Arcs, 1-d.ArcRoom)
	finest, colors := max(2, d.Levels()-1), layer.Colors(d.Sections)
	for r, row := range d.Rows {
		low, high := d.Heights(r)
		bottom, top := c.snap(c.y(low))+c.hairline(), c.snap(c.y(high))-c.hairline()
		c.regular(c.Faint).label(row.Name, c.gutter(bottom, top))
		missed, free := unlabelled{}, c.area.Min.X
		for n, i := range row.Indices {
			s := d.Sections[i]
			switch {
			case s.End < c.time.Start || s.Start > c.time.End:
			case row.Moments:
				end := c.area.Max.X
				if n+1 < len(row.Indices) {
					end = min(end, c.x(d.Sections[row.Indices[n+1]].Start))
				}
				free = c.moment(s, rect(free, bottom, end, top), &missed)
			default:
				c.part(s, d.Keys[i], labelColor(colors, s.Label), row.Level == finest, bottom, top, &missed)
			}
		}
		c.list(title, row.Name, missed)
	}
}

func paler(paint color.NRGBA) color.NRGBA {
	const white = 0.4
	for _, v := range []*uint8{&paint.R, &paint.G, &paint.B} {
		*v += uint8(white * float64(255-*v))
	}
	return paint
}

// part draws a section as a tile with its label and, if there is room, its name and key. The
// finest of three or more levels steps back, so that the eye reads the large form first.
func (c surface) part(s layer.Section, key Key, paint color.NRGBA, finest bool, bottom, top vg.Length, missed *unlabelled) {
	if finest {
		paint = paler(paint)
	}
	from, to := c.within(s.Span)
	if to-from < c.ems(0.6) { // among narrower ones, gaps would outweigh colours
		c.fill(rect(from, bottom, max(to, from+c.Pixel), top), paint)
		if c.Legend != nil && s.End > c.time.Start && s.Start < c.time.End {
			c.regular(SectionInk).tag(s.Label, s.Name, s.Start, slot{(from + to) / 2, (bottom + top) / 2, to - from, top - bottom, centre}, missed)
		}
		return
	}
	var radii [2]vg.Length // an end that is out of view is cut off square
	if s.Start >= c.time.Start {
		from, radii[0] = from+c.hairline(), c.ems(0.25)
	}
	if s.End <= c.time.End {
		to, radii[1] = to-c.hairline(), c.ems(0.25)
	}
	c.tile(rect(from, bottom, to, top), radii, paint)
	if s.Comment != "" { // a turned corner, as on a spreadsheet's cell
		side := min(c.ems(0.75), to-from)
		c.FillPolygon(SectionInk, []vg.Point{{X: to - side, Y: top}, {X: to, Y: top}, {X: to, Y: top - side}})
	}

	label, name, room, middle := c.bold(SectionInk), c.regular(SectionInk), to-from-c.ems(0.2), (bottom+top)/2
	if finest {
		label = name
	}
	gap, own := c.ems(0.4), s.Key != ""
	if needed := label.width(s.Label) + name.width(s.Name) + 3*gap; own || !finest {
		taken := c.sectionKey(key, own, rect(from, bottom, to, top), needed)
		if taken == 0 && own && key.Name != "" { // it is the user's, and must not go missing
			s.Name = strings.TrimPrefix(s.Name+", "+key.Name, ", ")
		} else if 2*taken+needed > to-from { // else the label keeps the middle
			to, room = to-taken, room-taken
		}
	}
	text := label.fit(s.Label, room)
	if c.Legend != nil && (text != s.Label || s.Name != "" && label.width(text)+2*gap+name.width(s.Name) > room) {
		air := min(c.ems(0.3), max(0, to-from-c.ems(1.5)))
		label.tag(s.Label, s.Name, s.Start, slot{(from + to) / 2, middle, to - from - air, top - bottom, centre}, missed)
		return
	}
	if text != s.Label {
		label = name.sized(smallEms)
		text = label.shorten(s.Label, room)
	}
	if label.width(text)+2*gap+name.width(s.Name) > room {
		name = name.sized(smallEms)
	}
	more, width := "", label.width(text)
	if left := room - width - 2*gap; s.Name != "" && left >= min(c.ems(2.8), name.width(s.Name)) {
		more = name.fit(s.Name, left)
		width += gap + name.width(more)
	}
	label.draw(text, (from+to-width)/2, middle, left)
	name.draw(more, (from+to+width)/2, middle, right)
}

// tile fills a rectangle whose left and right corners are rounded.
func (c surface) tile(r vg.Rectangle, radii [2]vg.Length, paint color.NRGBA) {
	a, b := radii[0], radii[1]
	var path vg.Path
	corner := func(x, y, dx, dy, ex, ey vg.Length) {
		path.Line(vg.Point{X: x + dx, Y: y + dy})
		path.QuadTo(vg.Point{X: x, Y: y}, vg.Point{X: x + ex, Y: y + ey})
	}
	path.Move(vg.Point{X: r.Min.X + a, Y: r.Min.Y})
	corner(r.Max.X, r.Min.Y, -b, 0, 0, b)
	corner(r.Max.X, r.Max.Y, 0, -b, -b, 0)
	corner(r.Min.X, r.Max.Y, a, 0, 0, -a)
	corner(r.Min.X, r.Min.Y, 0, a, a, 0)
	path.Close()
	c.SetColor(paint)
	c.Fill(path)
	if c.Grey { // pale neighbours would run together
		c.SetLineStyle(draw.LineStyle{Color: c.Faint, Width: c.hairline()})
		c.Stroke(path)
	}
}

// moment draws a diamond, and beside it the label and the comment's first line. It returns where the room that is left begins.
func (c surface) moment(s layer.Section, room vg.Rectangle, missed *unlabelled) vg.Length {
	x, y, r, end := c.snap(c.x(s.Start)), (room.Min.Y+room.Max.Y)/2, c.ems(0.36), room.Max.X
	c.diamond(x, y)
	line, _, _ := strings.Cut(s.Comment, "\n")
	x, s.Label = x+2*r, s.Title()
	if c.Legend != nil { // comments are printed in a handout's table
		text := c.regular(c.Ink)
		at, width := slot{x, y, end - x - 1.5*r, room.Size().Y, left}, text.width(s.Label)
		if width > at.width && width <= x-4*r-room.Min.X { // before the diamond instead
			at.x, at.width, at.align = x-4*r, width, right
		}
		text.tag(s.Label, "", s.Start, at, missed)
		return x + width + c.Em
	}
	for i, words := range []string{s.Label, line} {
		text := c.regular([]color.NRGBA{c.Ink, c.Faint}[i])
		if words = text.fit(words, end-x-2*r); words != "" {
			text.draw(words, x, y, left)
			x += text.width(words) + r
		}
	}
	return x
}

// rowOf returns the row that has a section of a level, or a moment, over a span.
func (d *Diagram) rowOf(span analysis.Span, level int) (row int, ok bool) {
	for r, candidate := range d.Rows {
		if (candidate.Level == level || candidate.Moments) && slices.ContainsFunc(candidate.Indices, func(i int) bool { return d.Sections[i].Span == span }) {
			return r, true
		}
	}
	return 0, false
}
