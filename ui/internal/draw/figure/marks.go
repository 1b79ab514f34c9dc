package figure

import (
	"image/color"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"reprise/analysis"
	"reprise/ui/internal/study/layer"
)

// Marks are the stretches that stand out on every panel. They are apart from
// the panels so that the window can move them without drawing anything again.
type Marks struct {
	Excerpts    []analysis.Span
	Occurrences []analysis.Span    // of the summary's passage
	Selection   []analysis.Span    // at most one
	Kin         []analysis.Span    // of a chosen section or passage
	Columns     analysis.Span      // that a score adds up, or empty
	Outlines    []analysis.Section // on the matrix alone
	Colors      map[string]int     // of the outlines, if they are not all of their layer; see layer.Colors
	// Chosen are a section and its kin. On a diagram that has them they are outlined in their row.
	Chosen []layer.Section
	Frame  *Box // a rectangle that is being drawn
}

// Box is a rectangle whose sides are shares of the axes, from the lower left.
type Box struct {
	Left, Right, Bottom, Top float64
	Fill, Stroke             color.NRGBA
	Width                    vg.Length
}

// rails returns a box's top and bottom, without the sides that would strike through a label.
func (b Box) rails() []Box {
	const thickness = 0.11 // of the height
	return []Box{
		{Left: b.Left, Right: b.Right, Top: thickness, Fill: b.Stroke, Stroke: b.Stroke},
		{Left: b.Left, Right: b.Right, Bottom: 1 - thickness, Top: 1, Fill: b.Stroke, Stroke: b.Stroke},
	}
}

// Boxes returns the marks as they lie on a panel, the lowest first.
func (m Marks) Boxes(p Panel, s Style) []Box {
	shape, view := p.Shape, p.Time
	var boxes []Box
	if p.Diagram() != nil && len(m.Chosen) > 0 {
		if boxes = m.onDiagram(p, s); boxes != nil {
			return boxes
		}
		m.Kin = nil
	}
	add := func(spans []analysis.Span, paint color.NRGBA, fill, stroke, ems float64) {
		for _, span := range spans {
			from, to := Share(view, span.Start), Share(view, span.End)
			if to <= 0 || from >= 1 || shape == Scape && (from < 0 || to > 1) {
				continue
			}
			b := Box{max(from, 0), min(to, 1), 0, 1, Translucent(paint, fill), Translucent(paint, stroke), s.ems(ems)}
			if len(p.Rows()) == 1 { // a tint would muddy the sections' colours, and blue vanish in them
				b.Fill.A = 0
				if paint == s.Pointer {
					b.Stroke, b.Width = s.Ink, s.ems(0.17)
				} else if !p.Rows()[0].Plain && p.Shape == Lane {
					boxes = append(boxes, b.rails()...)
					continue
				}
			}
			if paint == s.Pointer && from <= 0 && to >= 1 { // over all that is in view, a tint would only dull it
				b.Fill.A = 0
			} else if _, isWaveform := p.Body.(Waveform); isWaveform || p.Diagram() != nil || p.Image().Frequencies != nil || p.Curves().Bars != nil {
				b.Fill.A /= 2
			}
			if p.Diagram() != nil && s.Palette == Print { // a line would strike through its labels
				b.Fill.A, b.Stroke.A = 2*b.Fill.A, 0
			}
			switch shape {
			case Matrix:
				b.Bottom, b.Top, b.Width = max(0, Share(p.HeightSpan(), span.Start)), min(1, Share(p.HeightSpan(), span.End)), 1.3*b.Width
				if b.Top <= b.Bottom {
					continue
				}
			case Scape:
				const half = 0.012
				x, y := (b.Left+b.Right)/2, b.Right-b.Left
				b = Box{x - half, x + half, y - half, y + half, Translucent(paint, stroke), rgb(0), s.hairline()}
			}
			boxes = append(boxes, b)
		}
	}
	if shape == Matrix {
		colors := colorsOr(m.Colors, m.Outlines)
		for _, section := range m.Outlines {
			if s.Grey { // no grey shows on all of a matrix, but black with a white edge does
				add([]analysis.Span{section.Span}, s.Ink, 0, 1, 0.06)
			} else {
				add([]analysis.Span{section.Span}, labelColor(colors, section.Label), 0, 0.95, 0.13)
			}
		}
		add(m.Occurrences, s.Accent, 0.1, 1, 0.08)
	} else {
		add(m.Occurrences, s.Accent, 0.07, 0.45, 0.08)
	}
	boxes = append(boxes, columnBoxes(m.Columns, p, s)...)
	add(m.Kin, s.Pointer, 0.13, 0.7, 0.08)
	if s.Grey && p.Image().Picture != nil { // width must do what colour did
		add(m.Excerpts, s.Accent, 0, 1, 0.24)
	} else {
		add(m.Excerpts, s.Accent, 0.14, 1, 0.14)
	}
	add(m.Selection, s.Pointer, 0.2, 1, 0.12)
	if m.Frame != nil {
		b := *m.Frame
		b.Fill, b.Stroke, b.Width = Translucent(s.Pointer, 0.2), s.Pointer, s.ems(0.12)
		boxes = append(boxes, b)
	}
	return boxes
}

// onDiagram returns the outlines of the chosen sections, or nil if the diagram does not have the first.
func (m Marks) onDiagram(p Panel, s Style) (boxes []Box) {
	for i, section := range m.Chosen {
		row, ok := p.Diagram().rowOf(section.Span, section.Level)
		if !ok {
			return boxes
		}
		b := Box{Left: max(0, Share(p.Time, section.Start)), Right: min(1, Share(p.Time, section.End)), Stroke: s.Ink, Width: s.ems(0.08)}
		b.Bottom, b.Top = p.Diagram().Heights(row)
		if i == 0 {
			b.Width = s.ems(0.2)
		}
		if section.IsMoment() {
			const half = 0.008
			b.Left, b.Right, b.Stroke, b.Width = b.Left-half, b.Right+half, s.Pointer, s.ems(0.14)
		}
		if section.End >= p.Time.Start && section.Start <= p.Time.End && b.Right > b.Left {
			boxes = append(boxes, b)
		}
	}
	return boxes
}

// Draw lays the marks over a panel that was drawn on dst.
func (m Marks) Draw(dst draw.Canvas, p Panel, s Style, labelled bool) {
	c := surface{dst, s, s.Area(dst.Rectangle, labelled), p.Time}
	across := func(share float64) vg.Length { return c.area.Min.X + c.area.Size().X*vg.Length(share) }
	for _, b := range m.Boxes(p, s) {
		r := rect(across(b.Left), c.y(b.Bottom), across(b.Right), c.y(b.Top))
		c.fill(r, b.Fill)
		inner := rect(r.Min.X+b.Width/2, r.Min.Y+b.Width/2, r.Max.X-b.Width/2, r.Max.Y-b.Width/2)
		if p.Image().Picture != nil && b.Stroke.A == 255 {
			// A white edge keeps the line apart from the grays in black and white.
			c.frame(rect(inner.Min.X+b.Width/2, inner.Min.Y+b.Width/2, inner.Max.X-b.Width/2, inner.Max.Y-b.Width/2), b.Width/2, rgb(0xffffff))
		}
		c.frame(inner, b.Width, b.Stroke)
	}
}
