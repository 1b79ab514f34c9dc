package workspace

import (
	"slices"

	"reprise/analysis"
	"reprise/ui/internal/study/layer"
)

// Suggested stands for the computed form where the index of a layer is asked for.
const Suggested = -1

// Choice names a section by what it is, since its index changes with every edit.
type Choice struct {
	Layer, Level int
	Span         analysis.Span
}

// Layer returns the layer with an index, or the Suggested form. One that does not exist is empty.
func (d *Document) Layer(index int) layer.Layer {
	if index == Suggested {
		return d.Suggested
	} else if index < len(d.Editor.Layers) {
		return d.Editor.Layers[index]
	}
	return layer.Layer{}
}

func (d *Document) find(c Choice) int {
	return slices.IndexFunc(d.Layer(c.Layer).Sections, func(s layer.Section) bool { return s.Span == c.Span && (s.Level == c.Level || s.IsMoment()) })
}

// Choose selects a section or a moment of a layer, and makes that the active one. With the index -1 it selects nothing.
func (d *Document) Choose(in, index int) {
	sections, v := d.Layer(in).Sections, &d.Viewport
	if index < 0 || index >= len(sections) {
		d.Deselect()
		return
	}
	s := sections[index]
	v.chosen, v.Selection, v.Kin = &Choice{in, s.Level, s.Span}, nil, nil
	if !s.IsMoment() {
		span := v.rounded(s.Span)
		v.Selection, d.guide = &span, v.chosen
	}
	if in != Suggested {
		d.Editor.Active = in
	}
	d.w.changed()
}

// Chosen returns the layer and the index of the section that was chosen, as long as it exists and is what is selected.
func (d *Document) Chosen() (in, index int, ok bool) {
	v := &d.Viewport
	c := v.chosen
	if c == nil || c.Layer != Suggested && c.Layer != d.Editor.Active {
		return 0, 0, false
	}
	if v.Selection == nil && c.Span.End > c.Span.Start || v.Selection != nil && *v.Selection != v.rounded(c.Span) {
		return 0, 0, false
	}
	index = d.find(*c)
	return c.Layer, index, index >= 0
}

// kin returns a section, and then the others of its level that have its label or a variant of it.
func kin(sections []layer.Section, index int) []layer.Section {
	own := sections[index]
	list := []layer.Section{own}
	for i, s := range sections {
		if i != index && s.Level == own.Level && !s.IsMoment() && !own.IsMoment() && layer.Stem(s.Label) == layer.Stem(own.Label) {
			list = append(list, s)
		}
	}
	return list
}

// Guide returns the layer and the level that the keys step through and the matrix outlines: those
// of the section that was last chosen, or else the main level of the active layer or the suggested form.
func (d *Document) Guide() (in, level int) {
	in = d.Editor.Active
	if d.guide != nil && d.guide.Layer == Suggested || !d.HasOwnForm() {
		in = Suggested
	}
	return in, d.levelIn(in)
}

func (d *Document) levelIn(in int) int {
	if d.guide != nil && d.guide.Layer == in {
		return d.Layer(in).Drawn(d.guide.Level)
	}
	return d.Layer(in).Drawn(d.Layer(in).MainLevel())
}

// step moves the playhead to the next or the previous of some times, in order, and returns it.
func (d *Document) step(times []float64, forward bool) (to float64, ok bool) {
	// While the music runs, a step back must get past the time that the last one went to.
	at, grace := d.Playhead(), 0.02
	if d.w.Transport.Playing != Silence && !forward {
		grace = 0.5 * d.w.Transport.Speed
	}
	for _, t := range times {
		if forward && t > at+grace && !ok || !forward && t < at-grace {
			to, ok = t, true
		}
	}
	if ok {
		d.w.Transport.Seek(to)
		d.Viewport.Reveal(to)
	}
	return to, ok
}

// StepSection goes to the start of the Guide's next or previous section, and chooses it.
func (d *Document) StepSection(forward bool) {
	in, level := d.Guide()
	var starts []float64
	for _, s := range d.Layer(in).Level(level).Sections {
		starts = append(starts, s.Start)
	}
	to, ok := d.step(starts, forward)
	if !ok && !forward && len(starts) > 0 {
		to, ok = starts[0], true
	}
	if ok {
		d.Choose(in, slices.IndexFunc(d.Layer(in).Sections, func(s layer.Section) bool { return s.Start == to && s.Level == level && !s.IsMoment() }))
	}
}

// StepBar goes to the next or the previous downbeat.
func (d *Document) StepBar(forward bool) {
	if bars := d.Bars(); bars != nil {
		d.step(bars.Downbeats(), forward)
	}
}

// SelectFrom starts a selection at the playhead. It runs to the end of the one before, or of the recording.
func (d *Document) SelectFrom() {
	v, at := &d.Viewport, d.Snapped(d.Playhead())
	end := v.whole.End
	if v.Selection != nil && v.Selection.End > at+0.01 {
		end = v.Selection.End
	}
	v.anchor = &at
	v.Select(at, end)
}

// SelectTo ends the selection at the playhead. It starts where SelectFrom was last called, whatever was chosen on the way.
func (d *Document) SelectTo() {
	v, start := &d.Viewport, 0.0
	if v.anchor != nil {
		start = *v.anchor
	} else if v.Selection != nil {
		start = v.Selection.Start
	}
	v.anchor = nil
	v.Select(start, d.Snapped(d.Playhead()))
}

// Extend widens the selection to take in a span.
func (d *Document) Extend(span analysis.Span) {
	s := d.Viewport.Selection
	if s == nil {
		s = &analysis.Span{Start: d.Playhead(), End: d.Playhead()}
	}
	d.Viewport.Select(min(s.Start, span.Start), max(s.End, span.End))
}
