package figure

import (
	"image/color"
	"math"

	"gonum.org/v1/plot/vg"

	"reprise/analysis"
)

// rows shares the area's height among strips of sections.
func (c surface) rows(rows []Row, title string) {
	for i, row := range rows {
		top, bottom := c.snap(c.y(1-float64(i)/float64(len(rows)))), c.snap(c.y(1-float64(i+1)/float64(len(rows))))
		middle := (top + bottom) / 2
		if i%2 == 1 {
			c.fill(rect(c.area.Min.X, bottom, c.area.Max.X, top), Translucent(c.Grid, 0.35))
		}
		// Where rows are too low for every name, the lowest keeps its own.
		if every := int(math.Ceil(float64(c.ems(0.9)/c.area.Size().Y) * float64(len(rows)))); (len(rows)-1-i)%every == 0 {
			c.regular(c.Faint).label(row.Name, c.gutter(bottom, top))
		}
		if len(rows) > 1 {
			air := c.snap((top - bottom) * 0.14)
			top, bottom = top-air, bottom+air
		}
		colors, missed := colorsOr(row.Colors, row.Sections), unlabelled{}
		for i, section := range row.Sections {
			if row.Keys != nil {
				c.localKey(section, row.Keys[i], bottom, top, &missed)
			} else {
				c.section(row, section, labelColor(colors, section.Label), bottom, top, &missed)
			}
		}
		c.list(title, row.Name, missed)
		c.regular(c.Faint).label(row.Note, slot{c.area.Min.X + c.ems(0.5), middle, c.area.Size().X - c.Em, top - bottom, left})
	}
}

func (c surface) section(row Row, s analysis.Section, paint color.NRGBA, bottom, top vg.Length, missed *unlabelled) {
	if s.End < c.time.Start || s.Start > c.time.End {
		return
	}
	from, to := c.within(s.Span)
	if row.Accented {
		paint = c.Accent
	}
	c.fill(rect(from, bottom, max(to, from+c.Pixel), top), paint)
	if row.Plain {
		return
	}
	if s.Start > c.time.Start && to-from > c.ems(0.6) { // among narrower ones, lines would outweigh colours
		c.vertical(from, bottom, top, SectionInk)
	}
	text := c.bold(SectionInk)
	if c.Legend != nil {
		if s.End > c.time.Start && s.Start < c.time.End {
			text.tag(s.Label, "", s.Start, slot{(from + to) / 2, (top + bottom) / 2, to - from - c.ems(0.15), top - bottom, centre}, missed)
		}
		return
	}
	if text.width(s.Label) > to-from-c.ems(0.2) {
		text = c.regular(SectionInk).sized(smallEms)
	}
	text.draw(text.shorten(s.Label, to-from-c.ems(0.2)), (from+to)/2, (top+bottom)/2, centre)
}

// RowAt returns the index of the row at a height from 0 to 1, or -1 if there are no rows.
func (p Panel) RowAt(height float64) int {
	return min(max(0, int((1-height)*float64(len(p.Rows())))), len(p.Rows())-1)
}
