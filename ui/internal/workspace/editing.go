package workspace

import (
	"slices"
	"strings"

	"reprise/analysis"
	"reprise/ui/internal/study/layer"
	"reprise/ui/internal/study/recording"
)

// Edit changes the annotations, or else tells the user why it cannot. During a drag, held is true until the last call.
func (d *Document) Edit(held bool, edit func(*layer.Editor)) (done bool) {
	d, refusal := d.latest(), ""
	if loading := d.w.Opening.Loading; loading != nil && loading.replaces {
		refusal = recording.Name(loading.Path) + " is being opened in place of this recording. Wait for it, or press Escape to stay with this one."
	} else if d.closed {
		refusal = recording.Name(d.Path) + " is no longer open."
	}
	if refusal != "" {
		if !held {
			d.w.host.Warn("Nothing was changed", refusal)
		}
		return false
	}
	edit(&d.Editor)
	if !held {
		d.w.Saving.keep()
	}
	d.w.changed()
	return true
}

// latest returns the document that has taken over the work with another sound track, or else d.
func (d *Document) latest() *Document {
	for d.successor != nil {
		d = d.successor
	}
	return d
}

// takeIn is Edit for what a file brings. Its warnings are shown under a title.
func (d *Document) takeIn(path, title string, warnings []string, edit func(*layer.Editor)) {
	if d = d.latest(); !d.Edit(false, edit) {
		return
	}
	d.imported = append(d.imported, path)
	if len(warnings) > 0 {
		d.w.host.Warn(title, strings.ReplaceAll(strings.Join(warnings, "\n"), path+": ", ""))
	}
}

// Returns are where an edit goes besides its own place, or nil if it is to stay there.
func (d *Document) Returns() *layer.Returns {
	if d.w.Form.HereOnly {
		return nil
	}
	return d.AllReturns()
}

// AllReturns is Returns whatever the user has chosen.
func (d *Document) AllReturns() *layer.Returns {
	return &layer.Returns{All: d.returns, Beats: d.Beats()}
}

const firstLayerName = "My form"

func (d *Document) blankLayer() layer.Layer {
	return layer.New(firstLayerName, []analysis.Section{{Span: d.Whole(), Label: "A"}})
}

// NewLayer adds a layer with one section over the whole recording.
func (d *Document) NewLayer() { d.Edit(false, func(e *layer.Editor) { e.Add(d.blankLayer()) }) }

// CopySections adds a layer that starts as the suggested form. What was chosen there is chosen in the copy.
// A copy that has not been changed yet is taken up again instead.
func (d *Document) CopySections() (added bool) {
	in, index, chosen := d.Chosen()
	same := slices.IndexFunc(d.Editor.Layers, func(l layer.Layer) bool { return slices.Equal(l.Sections, d.Suggested.Sections) })
	d.Edit(false, func(e *layer.Editor) {
		if same < 0 {
			e.Add(d.Suggested)
		} else {
			e.Active = same
		}
	})
	d.guide, d.copied = nil, d.Suggested.Sections
	if chosen && in == Suggested && len(d.Editor.Layers) > 0 {
		d.Choose(d.Editor.Active, index)
	}
	d.w.changed()
	return same < 0
}

// replacesSuggestion reports whether the user's copy stands in the place of the suggested form. Another suggestion is shown again.
func (d *Document) replacesSuggestion() bool {
	return d.copied != nil && d.HasOwnForm() && slices.Equal(d.copied, d.Suggested.Sections)
}

// AddBoundary splits the active layer at the playhead, on the level of the Guide, first adding a layer if there is none.
func (d *Document) AddBoundary() (others int) {
	at := d.Snapped(d.Playhead())
	d.Edit(false, func(e *layer.Editor) {
		if len(e.Layers) == 0 {
			e.Add(d.blankLayer())
		}
		others = e.SplitAlike(d.Returns(), at, d.levelIn(e.Active), d.Piece.Duration())
	})
	return others
}

// AddMoment marks a time in the active layer, first adding a layer if there is none, and chooses it.
func (d *Document) AddMoment(at float64) {
	index := -1
	d.Edit(false, func(e *layer.Editor) {
		if len(e.Layers) == 0 {
			e.Add(layer.Layer{Name: "My comments"})
		}
		index = e.Mark(at)
	})
	d.Choose(d.Editor.Active, index)
}

// MoveEdge moves the start or the end of a section of the active layer, or a moment, to an exact time, and chooses it.
func (d *Document) MoveEdge(index int, end bool, to float64) (others int) {
	s := d.Editor.Sections()[index]
	d.Edit(false, func(e *layer.Editor) {
		switch duration := d.Piece.Duration(); {
		case s.IsMoment():
			s.Start = e.MoveMoment(index, to, duration)
			s.End = s.Start
		case end:
			s.End, others = e.MoveAlike(d.Returns(), s.End, to, s.Level, 0, duration)
		default:
			s.Start, others = e.MoveAlike(d.Returns(), s.Start, to, s.Level, 0, duration)
		}
	})
	d.Choose(d.Editor.Active, d.find(Choice{d.Editor.Active, s.Level, s.Span}))
	return others
}

// Target returns the index in the active layer of the section that an edit is meant for: the one
// that is chosen, or else lies in the middle of the selection or under the playhead. It may be -1.
func (d *Document) Target() int {
	if in, index, ok := d.Chosen(); ok && in == d.Editor.Active {
		return index
	} else if ok || len(d.Editor.Layers) == 0 {
		return -1
	}
	at := d.Playhead()
	if s := d.Viewport.Selection; s != nil {
		at = (s.Start + s.End) / 2
	}
	return d.Editor.At(at, d.levelIn(d.Editor.Active))
}

const slack = 1 // seconds by which decoders may differ about the end
