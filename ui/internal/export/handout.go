package export

import (
	"cmp"
	"context"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"reprise/analysis"
	"reprise/ui/internal/draw/figure"
	"reprise/ui/internal/draw/panel"
	"reprise/ui/internal/study/layer"
)

// HandoutWidth is that of A4, in mm.
const HandoutWidth = 210

// handout is a figure with the table of sections: its lanes wrap into systems, and it may have several pages.
type handout struct {
	From
	sheet *Sheet
	view  panel.View
	// drawn have a diagram, and listed a table.
	drawn, listed []figure.Analysis
	squares       []panel.Spec
	above, below  []panel.Spec // the other lanes of each system
}

func (f From) layOutHandout(ctx context.Context, s *Sheet, view panel.View, kinds []panel.Kind, layers []layer.Layer) error {
	s.style.Em = 9
	h := handout{From: f, sheet: s, view: view}
	for _, spec := range panel.Shown(kinds, view.Setup) {
		switch {
		case spec.Square:
			h.squares = append(h.squares, spec)
		case spec.Kind == panel.Returns:
			h.above = append(h.above, spec)
		case spec.IsLane() && spec.Kind != panel.Form:
			h.below = append(h.below, spec)
		}
	}
	keys, err := panel.KeysOf(ctx, f.Recording, view.Scored)
	if err != nil {
		return err
	}
	suggested, err := h.choose(ctx, layers, slices.Contains(kinds, panel.Form), keys)
	if err != nil {
		return err
	}
	bands, err := h.pictures(ctx)
	if err != nil {
		return err
	}
	for _, a := range h.listed {
		heading := "Section"
		if len(h.listed) > 1 {
			heading = a.Name
		}
		bands = append(append(bands, figure.Band{Height: s.style.Em / 2}), a.Table(s.style, s.bandWidth(), heading)...)
	}
	return s.setBands(h.describe(suggested, keys), bands)
}

// choose sets the analyses. The suggested form is listed only if the user has none, and then with the user's moments.
func (h *handout) choose(ctx context.Context, layers []layer.Layer, withForm bool, keys analysis.Keys) (suggested bool, err error) {
	suggested = !slices.ContainsFunc(layers, layer.Layer.HasSections)
	if suggested || withForm {
		outline, err := h.Piece.Outline(ctx, h.view.Grain())
		if err != nil {
			return false, err
		}
		form := layer.FromOutline("Suggested form", outline)
		for ; suggested && len(layers) > 0; layers = layers[1:] {
			form.Sections = append(form.Sections, layers[0].Sections...)
		}
		layer.Sort(form.Sections)
		h.drawn = []figure.Analysis{h.view.Analysis(form, keys)}
	}
	for _, l := range layers {
		h.listed = append(h.listed, h.view.Analysis(l, keys))
	}
	h.drawn = append(h.drawn, h.listed...)
	if suggested {
		h.listed = h.drawn
	}
	return suggested, nil
}

// describe names the recording, and says what a reader cannot rely on.
func (h *handout) describe(suggested bool, keys analysis.Keys) string {
	var sentences, guessed []string
	if h.sheet.title != h.Title() {
		sentences = append(sentences, "Recording: "+strings.TrimSuffix(h.Title(), ".")+".")
	}
	if suggested {
		guessed = append(guessed, "sections")
	}
	switch bars := h.view.Bars; {
	case bars == nil:
	case bars.Source == layer.Tracker:
		guessed = append(guessed, "bar numbers")
	case bars.Source == layer.Score:
		sentences = append(sentences, "Bars as in the score.")
	}
	if slices.ContainsFunc(h.listed, func(a figure.Analysis) bool { return a.SuggestsKeys(keys) }) {
		guessed = append(guessed, "keys")
	}
	if len(guessed) > 0 {
		sentences = append(sentences, "The "+strings.Replace(strings.Join(guessed, " and "), " and ", ", ", max(0, len(guessed)-2))+" are Reprise’s estimates.")
	}
	if home := cmp.Or(h.view.HomeKey, keys.Home); h.view.Numerals && home != "" {
		sentences = append(sentences, "Numerals count from "+home.Name()+".")
	}
	return strings.Join(sentences, " ")
}

// pictures returns the squares, the systems, and the legend of what has no room in their lanes.
func (h *handout) pictures(ctx context.Context) (bands []figure.Band, err error) {
	style, width := h.sheet.style, h.sheet.bandWidth()
	left, right, top, bottom := style.Margins(true)
	for _, spec := range h.squares {
		side := min(width-left-right, 80*vg.Millimeter)
		square, err := h.panelBand(ctx, spec, h.view, vg.Point{X: side + left + right, Y: side + top + bottom})
		if err != nil {
			return nil, err
		}
		bands = append(bands, square)
	}
	var scale, longest vg.Length
	for _, a := range h.drawn {
		scale = max(scale, a.Scale(style))
	}
	spans := systems(h.view.Range, float64((width-left-right)/scale), h.listed[0].Sections)
	for _, span := range spans {
		longest = max(longest, vg.Length(span.End-span.Start))
	}
	for _, span := range spans {
		system, err := h.system(ctx, span, left+right+(width-left-right)*vg.Length(span.End-span.Start)/longest)
		if err != nil {
			return nil, err
		}
		bands = append(bands, system)
	}
	for _, b := range bands {
		b.Draw(figure.Blank(vg.Point{X: width, Y: b.Height}))
	}
	return append(bands, figure.Band{Height: style.Legend.Height(style, width), Draw: func(dst draw.Canvas) { style.Legend.Draw(dst, style) }}), nil
}

func (h *handout) panelBand(ctx context.Context, spec panel.Spec, view panel.View, size vg.Point) (figure.Band, error) {
	style, marks := h.sheet.style, h.sheet.marks
	across, up := style.Cells(style.Area(vg.Rectangle{Max: size}, spec.Square))
	p, err := spec.Build(ctx, h.Recording, view, across, up)
	return figure.Band{Height: size.Y, Draw: func(dst draw.Canvas) {
		dst.Max.X = dst.Min.X + size.X
		p.Draw(dst, style, spec.Square)
		marks.Draw(dst, p, style, spec.Square)
	}}, err
}

// system returns the diagrams and lanes of a span over their axis, as one band of a width.
func (h *handout) system(ctx context.Context, span analysis.Span, width vg.Length) (figure.Band, error) {
	style, view := h.sheet.style, h.view
	view.Range = span
	parts := []figure.Band{{Height: style.Em / 2}}
	for _, spec := range slices.Concat(h.above, h.below) {
		lane, err := h.panelBand(ctx, spec, view, vg.Point{X: width, Y: vg.Length(spec.Ems) * style.Em})
		if err != nil {
			return lane, err
		}
		parts = append(parts, lane)
	}
	var diagrams []figure.Band
	for _, a := range h.drawn {
		if len(h.drawn) > 1 {
			diagrams = append(diagrams, figure.Band{Height: 1.6 * style.Em, Draw: func(dst draw.Canvas) {
				area, text := style.Area(dst.Rectangle, false), style.Caption(dst, 1, true, style.Ink)
				text.Write(text.Fit(a.Name, area.Size().X), vg.Point{X: area.Min.X, Y: dst.Center().Y}, 0)
			}})
		}
		diagrams = append(diagrams, figure.Band{Height: a.SystemHeight(style, span), Draw: func(dst draw.Canvas) { a.DrawSystem(dst, style, span) }})
	}
	parts = append(slices.Insert(parts, 1+len(h.above), diagrams...), figure.Band{Height: style.Em / 5},
		figure.Band{Height: style.AxisHeight(view.Bars), Draw: func(dst draw.Canvas) { figure.DrawAxis(dst, style, span, view.Bars) }})
	whole := stacked(parts)
	return figure.Band{Height: whole.Height, Draw: func(dst draw.Canvas) {
		dst.Max.X = dst.Min.X + width
		whole.Draw(dst)
	}}, nil
}

// systems divides a span into parts of about so many seconds. They end at boundaries, and rather at those of larger sections.
func systems(whole analysis.Span, wanted float64, sections []layer.Section) (spans []analysis.Span) {
	const shortest, most = 70, 40 // seconds in a system, roughly, and systems
	length := whole.End - whole.Start
	for left := min(math.Ceil(length/wanted), math.Round(length/shortest), most); left > 1; left-- {
		each := (whole.End - whole.Start) / left
		even := whole.Start + each
		end, least := even, 0.45 // the costs are shares of a system
		for _, s := range sections {
			if cost := math.Abs(s.Start-even)/each + 0.25*float64(s.Level); cost < least && !s.IsMoment() {
				end, least = s.Start, cost
			}
		}
		spans, whole.Start = append(spans, analysis.Span{Start: whole.Start, End: end}), end
	}
	return append(spans, whole)
}
