package figure

import (
	"cmp"
	"fmt"
	"image/color"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"reprise/analysis"
	"reprise/ui/internal/printable"
	"reprise/ui/internal/study/corpus"
	"reprise/ui/internal/study/layer"
)

// Corpus draws a table of pieces, each with a strip of its sections. Its parts stand one under another, and are equally wide.
type Corpus struct{ *corpus.Table }

// CorpusRowEms is the height of a piece's row, and of the headings.
const CorpusRowEms = 2.2

// nameColors count from 1 in the palette. The chorus, which is most often looked for, stands out from its neighbours.
var nameColors = map[string]int{
	"intro": 2, "verse": 1, "pre-chorus": 9, "chorus": 4, "bridge": 3, "solo": 8, "outro": 10,
	"exposition": 5, "development": 6, "recapitulation": 11, "coda": 12,
}

// nameColor gives the user's own names, as far as there are any, the colours that no other name in the table has.
func (t Corpus) nameColor(s Style, name string) color.NRGBA {
	n, known := nameColors[name]
	if name == "" && s.Ink == Dark.Ink { // not the background, which differs in a chosen row
		return rgb(0x8d929b)
	} else if name == "" {
		return rgb(0xd9dadc)
	} else if !known {
		var free, taken []int
		for _, other := range corpus.KnownNames {
			if slices.Contains(t.Names, other) {
				taken = append(taken, nameColors[other])
			} else {
				free = append(free, nameColors[other])
			}
		}
		all := append(free, taken...)
		n = all[max(0, slices.Index(t.Names, name)-len(taken))%len(all)]
	}
	return labelColors[n-1]
}

// edges returns where the columns start, and the last ends. The strips lie in the column of lengths.
func (t Corpus) edges(s Style, bounds vg.Rectangle) (edges []vg.Length) {
	area := s.Area(bounds, false)
	ems := float64(area.Size().X / s.Em)
	first := 0.0
	if t.Name != "" {
		first = max(6.5, min(float64(surface{Style: s}.bold(s.Ink).width(t.Heading(corpus.ByFirst))/s.Em)+1.6, 11))
	}
	widths := []float64{min(0.19*ems, 24), 0, first, 6.8, 5.2, 4.4, 5.2}
	for i := 2; i < len(widths); i++ {
		widths[i] *= min(1, ems/80)
	}
	widths[1] = ems - floats.Sum(widths)
	edges = []vg.Length{area.Min.X}
	for i, width := range widths {
		edges = append(edges, edges[i]+s.ems(width))
	}
	return edges
}

// ColumnAt returns the column at a position across some bounds.
func (t Corpus) ColumnAt(s Style, bounds vg.Rectangle, x vg.Length) corpus.Column {
	i, _ := slices.BinarySearch(t.edges(s, bounds), x)
	return corpus.Columns[max(0, min(i-1, len(corpus.Columns)-1))]
}

// Strip returns where the strips start and end across some bounds, and the times of a piece at these two.
func (t Corpus) Strip(s Style, bounds vg.Rectangle, p *corpus.Piece) (from, to vg.Length, time analysis.Span) {
	edges := t.edges(s, bounds)
	time.End = max(t.Longest, 1)
	if t.Stretched && p != nil && p.Ready() {
		time.End = p.Duration
	}
	return s.snap(edges[1]), s.snap(edges[2] - s.ems(1.4)), time
}

// stripOn returns a surface whose area is that of a strip in dst.
func (t Corpus) stripOn(dst draw.Canvas, s Style, p *corpus.Piece) surface {
	from, to, time := t.Strip(s, dst.Rectangle, p)
	return surface{dst, s, rect(from, s.snap(dst.Min.Y+s.ems(0.25)), to, s.snap(dst.Max.Y-s.ems(0.25))), time}
}

// DrawHead draws the headings, and marks the column that the pieces are sorted by.
func (t Corpus) DrawHead(dst draw.Canvas, s Style) {
	c, edges, y := t.stripOn(dst, s, nil), t.edges(s, dst.Rectangle), dst.Center().Y
	for i, column := range corpus.Columns {
		text := c.bold(c.Ink).sized(0.92)
		heading := text.fit(t.Heading(column), edges[i+1]-edges[i]-c.ems(1.1))
		text.draw(heading, edges[i], y, left)
		if column == t.Sort && heading != "" {
			x, half, rise := edges[i]+text.width(heading)+c.ems(0.6), c.ems(0.3), c.ems(0.2)
			if t.Descending {
				rise = -rise
			}
			c.FillPolygon(c.Ink, []vg.Point{{X: x - half, Y: y - rise}, {X: x + half, Y: y - rise}, {X: x, Y: y + rise}})
		}
	}
	c.horizontal(edges[0], edges[len(edges)-1], dst.Min.Y+c.hairline()/2, c.Faint)
}

// DrawRow draws a piece. One that cannot be used says why, and one that is waiting says what is given.
func (t Corpus) DrawRow(dst draw.Canvas, s Style, p *corpus.Piece, waiting string) {
	c, edges, y := t.stripOn(dst, s, p), t.edges(s, dst.Rectangle), dst.Center().Y
	for i, column := range corpus.Columns {
		text := c.regular(c.Ink)
		if !p.Ready() || column == corpus.BySource && !p.Corrected {
			text = c.regular(c.Faint)
		} else if column == corpus.BySource {
			text = c.bold(c.Ink).sized(0.92)
		}
		cell := t.Cell(p, column)
		if column == corpus.ByFirst && cell == "" && t.Name != "" && p.Ready() {
			text, cell = c.regular(c.Faint), "none found"
			if p.Corrected {
				cell = "none"
			}
		}
		if column != corpus.ByLength {
			text.draw(text.fit(cell, edges[i+1]-edges[i]-c.ems(0.5)), edges[i], y, left)
		}
	}
	if !p.Ready() {
		text := c.regular(c.Faint)
		if p.Problem != nil {
			text, waiting = c.regular(c.Ink), "Not read: "+p.Reason()
		}
		text.draw(text.fit(waiting, edges[len(edges)-1]-edges[1]), edges[1], y, left)
		return
	}
	for _, part := range p.Parts(t.Level) {
		if layer.IsMusic(part.Label) && part.Start < c.time.End {
			t.drawPart(c, part)
		}
	}
	if first, ok := p.First(t.Name); ok && first.Start < c.time.End {
		x := c.snap(c.x(first.Start))
		c.fill(rect(x-c.hairline(), c.area.Min.Y, x+c.hairline(), c.area.Max.Y), c.Ink)
		c.markFirst(x, dst.Max.Y)
	}
}

// markFirst hangs a triangle from a point.
func (c surface) markFirst(x, top vg.Length) {
	half := c.ems(0.35)
	c.FillPolygon(c.Ink, []vg.Point{{X: x - half, Y: top}, {X: x + half, Y: top}, {X: x, Y: top - 1.5*half}})
}

// drawPart writes a section's name on it or the first letter of that, or else its label.
func (t Corpus) drawPart(c surface, part corpus.Part) {
	from, to := c.within(part.Span)
	c.fill(rect(from, c.area.Min.Y, max(to-c.hairline(), from+c.hairline()), c.area.Max.Y), t.nameColor(c.Style, part.Kind))
	text := c.regular(SectionInk).sized(smallEms)
	words := printable.Text(brief(cmp.Or(part.Name, part.Label)))
	if text.width(words) > to-from-c.ems(0.3) && part.Name != "" {
		words = string([]rune(words)[:1]) + "."
	}
	if text.width(words) <= to-from-c.ems(0.3) {
		text.draw(words, (from+to)/2, c.y(0.5), centre)
	}
}

// FootHeight returns the height that DrawFoot takes on a width.
func (t Corpus) FootHeight(s Style, width vg.Length) vg.Length {
	return t.DrawFoot(Blank(vg.Point{X: width}), s)
}

// DrawFoot draws the strips' axis from the top of dst, and under it what the colours and the mark mean. It returns the height that it took.
func (t Corpus) DrawFoot(dst draw.Canvas, s Style) vg.Length {
	const mostNames, rowEms = 24, 1.5
	c, edges := t.stripOn(dst, s, nil), t.edges(s, dst.Rectangle)
	c.horizontal(c.area.Min.X, c.area.Max.X, dst.Max.Y-c.hairline()/2, c.Faint)
	text := c.regular(c.Faint)
	for i := 0; i <= 4 && t.Stretched; i++ {
		x := c.area.Min.X + c.area.Size().X*vg.Length(i)/4
		c.vertical(x, dst.Max.Y-c.ems(tickEms), dst.Max.Y, c.Faint)
		text.draw(fmt.Sprintf("%d%%", 25*i), x, dst.Max.Y-c.Em, centre)
	}
	if !t.Stretched && t.Longest > 0 {
		c.timeAxis(dst.Max.Y)
	}
	x, y, half := edges[1], dst.Max.Y-c.ems(axisEms+rowEms/2), c.ems(0.42)
	explain := func(words string) (signX vg.Length) {
		words = text.fit(words, c.ems(14))
		if x > edges[1] && x+3*half+text.width(words) > edges[len(edges)-1] {
			x, y = edges[1], y-c.ems(rowEms)
		}
		text.draw(words, x+3*half, y, left)
		signX, x = x, x+6*half+text.width(words)
		return signX
	}
	for _, name := range append(slices.Clone(t.Names[:min(len(t.Names), mostNames)]), "") {
		at := explain(cmp.Or(name, "no name"))
		c.fill(rect(c.snap(at), c.snap(y-half), c.snap(at+2*half), c.snap(y+half)), t.nameColor(s, name))
	}
	if t.Name != "" {
		at := explain("first " + t.Name)
		c.markFirst(at+half, y+c.ems(0.25))
	}
	return s.snap(dst.Max.Y - y + c.ems(rowEms/2))
}
