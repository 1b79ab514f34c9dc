package figure

import (
	"math"
	"strings"

	"reprise/analysis"
	"reprise/ui/internal/printable"
	"reprise/ui/internal/study"
	"reprise/ui/internal/timecode"
)

// Spot is a point on a panel, as shares of its axes from the lower left.
type Spot struct{ Across, Up float64 }

func at(span analysis.Span, share float64) float64 {
	return span.Start + max(0, min(share, 1))*(span.End-span.Start)
}

// TimeAt returns the time under a spot.
func (p Panel) TimeAt(s Spot) float64 { return at(p.Time, s.Across) }

// SpanAt returns what a spot on a square panel stands for: the two moments
// that a matrix compares there, or a scape's excerpt. ok is false outside the picture.
func (p Panel) SpanAt(s Spot) (span analysis.Span, ok bool) {
	x, y := p.TimeAt(s), at(p.HeightSpan(), s.Up)
	switch p.Shape {
	case Matrix:
		return analysis.Span{Start: x, End: y}, true
	case Lag:
		span = analysis.Span{Start: x, End: x + y}
		if p.Up.End > p.Up.Start {
			return span, true
		}
	case Scape:
		span = analysis.Span{Start: x - y/2, End: x + y/2}
	}
	return span, p.Shape != Lane && span.Start >= p.Time.Start && span.End <= p.Time.End
}

// Separator stands between the parts of a readout.
const Separator = "   ·   "

// Readout says in a line what lies under a spot.
func (p Panel) Readout(s Spot) string {
	seconds := p.TimeAt(s)
	parts := []string{timecode.Tenths(seconds)}
	if span, ok := p.SpanAt(s); ok && p.Shape == Scape {
		parts[0] = timecode.Span(span)
	} else if ok {
		parts[0] += " and " + timecode.Tenths(span.End)
	}
	if p.Diagram() != nil {
		if arc, ok := p.ArcAt(s); ok {
			return arc.String()
		}
		if i := p.SectionAt(s); i >= 0 {
			section := p.Diagram().Sections[i]
			parts = append(parts, printable.Short(section.Title(), 40))
			if key := p.Diagram().Keys[i].Name; key != "" {
				parts = append(parts, key)
			}
		}
	}
	if p.Image().Name != nil {
		parts = append(parts, p.Image().Name(max(0, min(s.Up, 1))))
	}
	if p.Image().Picture != nil {
		index := func(share float64, n int) int { return max(0, min(int(share*float64(n)), n-1)) }
		row := p.Image().Picture.Rows[index(s.Up, len(p.Image().Picture.Rows))]
		if v := float64(row[index(s.Across, len(row))]); !math.IsNaN(v) {
			parts = append(parts, strings.TrimSpace(number(v, 2)+" "+p.Image().Unit))
		}
	}
	for _, line := range p.Curves().Lines {
		if i := int(math.Round((seconds - line.Start) / line.Step)); i >= 0 && i < len(line.Values) && !math.IsNaN(line.Values[i]) && (line.Weight <= Overlay || line.Unit) {
			parts = append(parts, strings.TrimSpace(line.Name+"  "+Score(line.Values[i])))
		}
	}
	if r := p.RowAt(s.Up); r >= 0 {
		if i := study.SectionAt(p.Rows()[r].Sections, seconds); i >= 0 {
			section := p.Rows()[r].Sections[i]
			parts = append(parts, printable.Text(section.Label)+"  "+timecode.Span(section.Span))
		}
	}
	return strings.Join(parts, Separator)
}
