package figure

import (
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"reprise/ui/internal/printable"
	"reprise/ui/internal/study/layer"
)

// A Band is a part of a page, as wide as that is, which is not divided between pages.
type Band struct {
	Height vg.Length
	Draw   func(dst draw.Canvas) // nil for a gap
	// Head is drawn above it, unless the band before on the same page has the same.
	Head *Band
}

// The columns of the table of sections.
const (
	sectionColumn = iota
	barsColumn
	timeColumn
	keyColumn
	commentColumn
	columns
)

// Measures of the table in ems.
const lineEms, rowPadEms, columnGapEms, swatchEms, indentEms, letterEms = 1.2, 0.26, 1.6, 1.35, 0.9, 1.05

// sectionTable is an Analysis with its columns measured.
type sectionTable struct {
	Analysis
	style Style
	edges [columns + 1]vg.Length // from the left of the text
}

func (t sectionTable) cells(i int) [columns]string {
	s, cited := t.Sections[i], t.Cited[i]
	section := s.Title()
	if s.IsMoment() {
		section = strings.TrimSpace(strconv.Itoa(cited.Number) + " " + section)
	}
	return [columns]string{section, cited.Bars, cited.Time, cited.Key, s.Comment}
}

// depth returns how many rows of the diagram lie above a section's, or -1 if the table leaves it out.
func (t sectionTable) depth(i int) int {
	s := t.Sections[i]
	if !layer.IsMusic(s.Label) && s.Comment == "" {
		return -1
	}
	return slices.IndexFunc(t.Rows, func(row DiagramRow) bool { return row.Moments == s.IsMoment() && (row.Moments || row.Level == s.Level) })
}

func (t sectionTable) indent(i int) vg.Length {
	depth := t.depth(i)
	if t.Sections[i].IsMoment() { // it stands among the smallest sections
		depth = max(0, depth-1)
	}
	return t.style.ems(indentEms*float64(depth) + swatchEms)
}

// lettering is bold for the outermost of several levels.
func (t sectionTable) lettering(c surface, i, column int) lettering {
	if column == sectionColumn && t.depth(i) == 0 && len(t.Rows) > 1 && !t.Rows[1].Moments {
		return c.bold(c.Ink).sized(0.92)
	}
	return c.regular(c.Ink)
}

// Table returns a band for each section and moment, on a page of a width. The heading of the first column is given.
func (a Analysis) Table(s Style, width vg.Length, heading string) (bands []Band) {
	t, c := sectionTable{Analysis: a, style: s}, surface{Style: s}
	headings := [columns]string{heading, "Bars", "Time", "Key", "Comment"}
	total := s.Area(vg.Rectangle{Max: vg.Point{X: width}}, false).Size().X
	for column, share := range [commentColumn]vg.Length{0.27, 0.17, 0.16, 0.2} { // the most of each
		var widest vg.Length
		for i := range a.Sections {
			if text := t.cells(i)[column]; t.depth(i) >= 0 && text != "" {
				needed := t.lettering(c, i, column).width(printable.Text(text)) + s.ems(columnGapEms) + s.Pixel
				if column == sectionColumn {
					needed += t.indent(i) + s.ems(letterEms/2)
				}
				widest = max(widest, needed, c.bold(c.Ink).width(headings[column])+s.ems(columnGapEms))
			}
		}
		t.edges[column+1] = t.edges[column] + min(widest, share*total)
	}
	t.edges[columns] = total + s.ems(columnGapEms)
	head := &Band{Height: s.ems(lineEms + 3*rowPadEms), Draw: func(dst draw.Canvas) {
		c := surface{Canvas: dst, Style: s, area: s.Area(dst.Rectangle, false)}
		for column, text := range headings {
			bold := c.bold(c.Ink).sized(0.92)
			bold.draw(bold.fit(text, t.edges[column+1]-t.edges[column]), c.area.Min.X+t.edges[column], dst.Min.Y+c.ems(lineEms/2+rowPadEms), left)
		}
		c.horizontal(c.area.Min.X, c.area.Max.X, dst.Min.Y, c.Ink)
	}}
	for i := range a.Sections {
		if t.depth(i) >= 0 {
			bands = append(bands, t.row(i, head)...)
		}
	}
	return bands
}

// row returns the band of a section, or several if its comment is long enough to go on to another page.
func (t sectionTable) row(i int, head *Band) (bands []Band) {
	const mostLines = 8
	s, count := t.style, 1
	var lines [columns][]string
	starts := t.edges
	starts[sectionColumn] += t.indent(i)
	for column, text := range t.cells(i) {
		for paragraph := range strings.Lines(text) {
			lines[column] = append(lines[column], t.lettering(surface{Style: s}, i, column).wrap(paragraph, t.edges[column+1]-starts[column]-s.ems(columnGapEms))...)
		}
		count = max(count, len(lines[column]))
	}
	for from := 0; from < count; from += mostLines {
		to, above, below := min(count, from+mostLines), 0.0, 0.0
		if from == 0 {
			above = rowPadEms
		}
		if to == count {
			below = rowPadEms
		}
		bands = append(bands, Band{Height: s.ems(above + lineEms*float64(to-from) + below), Head: head, Draw: func(dst draw.Canvas) {
			c := surface{Canvas: dst, Style: s, area: s.Area(dst.Rectangle, false)}
			y := func(line int) vg.Length { return dst.Max.Y - c.ems(above+lineEms*(float64(line-from)+0.5)) }
			if from == 0 {
				t.swatch(c, i, c.area.Min.X+t.indent(i)-c.ems(swatchEms), y(0))
			}
			for column, texts := range lines {
				for line := from; line < min(to, len(texts)); line++ {
					x, text := c.area.Min.X+starts[column], texts[line]
					if column == sectionColumn && line == 0 {
						x, text = t.drawLetter(c, i, x, y(0), text)
					}
					t.lettering(c, i, column).draw(text, x, y(line), left)
				}
			}
			if to == count {
				c.horizontal(c.area.Min.X, c.area.Max.X, dst.Min.Y, c.Grid)
			}
		}})
	}
	return bands
}

// drawLetter sets the label apart that opens a section's first line, lest "a first theme" be read as English. It returns the rest, and where that starts.
func (t sectionTable) drawLetter(c surface, i int, x, y vg.Length, line string) (vg.Length, string) {
	label, bold := printable.Text(t.Sections[i].Label), c.bold(c.Ink).sized(0.92)
	rest, found := strings.CutPrefix(line, label)
	if !found || label == "" || t.Sections[i].IsMoment() || bold.width(label) > c.ems(letterEms) {
		return x, line
	}
	bold.draw(label, x, y, left)
	return x + c.ems(letterEms+0.15), strings.TrimSpace(rest)
}

// swatch ties a row to the diagram, by its section's colour or its moment's diamond.
func (t sectionTable) swatch(c surface, i int, x, y vg.Length) {
	half := c.ems(0.42)
	if s := t.Sections[i]; s.IsMoment() {
		c.diamond(x+half, y)
	} else {
		c.tile(rect(x, y-half, x+2*half, y+half), [2]vg.Length{half / 3, half / 3}, t.color(s))
	}
}
