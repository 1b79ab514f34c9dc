package figure

import (
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"

	"reprise/ui/internal/study/lineup"
	"reprise/ui/internal/timecode"
)

// Table is how long each section lasts in each performance.
type Table struct {
	Performances int
	Heard        int // the index of a performance, or -1
	Rows         []TableRow
	Colors       map[string]int // see layer.Colors
}

// TableRow is a section, or with Sum the whole.
type TableRow struct {
	Label, Name string
	Sum         bool
	Timings     []lineup.Timing // zero for a performance that is not aligned
}

const (
	tableRowEms = 1.65
	// The least widths of a table's first column, and of the others.
	tableNameEms, tableColumnEms = 4.6, 3.9
)

// TableEms returns the least width of the axes of a table of so many performances.
func TableEms(performances int) float64 { return tableNameEms + tableColumnEms*float64(performances) }

// TableHeight returns the height of a panel with a table of so many rows.
func (s Style) TableHeight(rows int) vg.Length {
	return s.ems(titleEms + bottomEms + tableRowEms*float64(rows+1))
}

// nameShare returns the share of a width in ems that the first column has.
func (t Table) nameShare(ems float64) float64 {
	const most, wanted = 13, 9.5 // ems: names such as recapitulation come before remarks in words
	left := func(columnEms float64) float64 { return ems - columnEms*float64(t.Performances) }
	return max(tableNameEms, min(left(tableColumnEms), wanted), min(left(7), most)) / ems
}

// CellAt returns the row and the performance at a spot of axes that are ems wide. Either is -1 on the headings.
func (t Table) CellAt(s Spot, ems float64) (row, performance int) {
	row, names := min(int((1-s.Up)*float64(len(t.Rows)+1)), len(t.Rows))-1, t.nameShare(ems)
	if s.Across < names {
		return row, -1
	}
	return row, min(int((s.Across-names)/(1-names)*float64(t.Performances)), t.Performances-1)
}

// remarkSigns stand for the remarks where a column has no room for words.
var remarkSigns = map[lineup.Remark]string{lineup.RepeatLeftOut: "†", lineup.Repeated: "‡", lineup.InPart: "*", lineup.NotPlayed: ""}

func (t Table) draw(c surface, p Panel) vg.Length {
	if c.Legend != nil { // a page cannot grow wider for its columns
		c.Em = min(c.Em, c.area.Size().X/vg.Length(TableEms(t.Performances)))
	}
	names := c.area.Size().X * vg.Length(t.nameShare(float64(c.area.Size().X/c.Em)))
	column := (c.area.Size().X - names) / vg.Length(t.Performances)
	edge := func(performance int) vg.Length { return c.area.Min.X + names + column*vg.Length(performance) }
	top := func(row int) vg.Length { return c.snap(c.y(1 - float64(row+1)/float64(len(t.Rows)+1))) }
	for i := range t.Performances {
		if i == t.Heard {
			c.fill(rect(c.snap(edge(i)), c.area.Min.Y, c.snap(edge(i+1)), c.area.Max.Y), Translucent(c.performerColor(i), 0.13))
		}
		c.badge(i, vg.Point{X: edge(i+1) - c.ems(1.4), Y: (top(-1) + top(0)) / 2}, 0.62, i == t.Heard || t.Heard < 0)
	}
	var used []lineup.Remark // as signs
	for r, row := range t.Rows {
		y, text := (top(r)+top(r+1))/2, c.regular(c.Ink)
		c.horizontal(c.area.Min.X, c.area.Max.X, top(r), Translucent(c.Grid, 0.7))
		x := c.area.Min.X + c.ems(0.5)
		if row.Sum {
			text = c.bold(c.Ink)
			text.face.Font.Size = c.ems(0.92)
			c.horizontal(c.area.Min.X, c.area.Max.X, top(r), Translucent(c.Faint, 0.6))
		} else {
			c.fill(rect(c.snap(x), c.snap(y-c.ems(0.42)), c.snap(x+c.ems(0.84)), c.snap(y+c.ems(0.42))), labelColor(t.Colors, row.Label))
			x += c.ems(1.3)
		}
		if both := strings.TrimSpace(row.Label + " " + row.Name); c.Legend != nil && text.width(both)+c.ems(0.5) > edge(0)-x {
			text.label(both, slot{x, y, edge(0) - x, top(r) - top(r+1), left})
		} else {
			label := text.fit(row.Label, edge(0)-x)
			text.draw(label, x, y, left)
			x += text.width(label) + c.ems(0.5)
			c.regular(c.Faint).label(row.Name, slot{x, y, edge(0) - x, 0, left})
		}
		for i, timing := range row.Timings {
			if c.cell(timing, text, vg.Point{X: edge(i+1) - c.ems(0.8), Y: y}, column-c.ems(1)) {
				used = append(used, timing.Remark)
			}
		}
	}
	remark := signKey(used)
	if both := strings.TrimSuffix("without silent ends;"+remark, ";"); c.regular(c.Faint).width(both) <= c.remarkRoom(p.Title) {
		remark = both
	}
	c.remark(remark, p.Title)
	return c.area.Max.X + c.Em
}

// cell writes a timing up to a point, and reports whether its remark had to be a sign.
func (c surface) cell(t lineup.Timing, text lettering, end vg.Point, width vg.Length) (signed bool) {
	faint, figures := c.regular(c.Faint), ""
	if t.Seconds > 0 {
		figures = timecode.Tenths(t.Seconds)
		width -= text.width(figures) + c.ems(0.4)
	}
	text.draw(figures, end.X, end.Y, right)
	if faint.width(string(t.Remark)) <= width || t.Remark == "" {
		if figures != "" {
			end.X -= text.width(figures) + c.ems(0.4)
		}
		faint.draw(string(t.Remark), end.X, end.Y, right)
		return false
	}
	if figures == "" {
		faint.draw("–", end.X, end.Y, right)
	}
	faint.draw(remarkSigns[t.Remark], end.X+c.ems(0.1), end.Y, left)
	return true
}

func signKey(used []lineup.Remark) (key string) {
	for _, remark := range []lineup.Remark{lineup.RepeatLeftOut, lineup.Repeated, lineup.InPart} {
		if slices.Contains(used, remark) {
			key += "   " + remarkSigns[remark] + " " + string(remark)
		}
	}
	return key
}
