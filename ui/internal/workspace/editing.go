package workspace

import (
	"slices"
	"strings"

	"reprise/analysis"
	"reprise/ui/internal/store/labelfile"
	"reprise/ui/internal/study/layer"
)

// Edit changes the annotations. During a drag, held is true until the last call.
func (d *Document) Edit(held bool, edit func(*layer.Editor)) {
	if loading := d.w.Opening.Loading; loading != nil && loading.replaces { // the edit would go with the document
		return
	}
	edit(&d.Editor)
	if !held {
		d.w.Saving.keep()
	}
	d.w.changed()
}

const firstLayerName = "My sections"

func (d *Document) blankLayer() layer.Layer {
	return layer.New(firstLayerName, []analysis.Section{{Span: d.Whole(), Label: "A"}})
}

// NewLayer adds a layer with one section over the whole recording.
func (d *Document) NewLayer() { d.Edit(false, func(e *layer.Editor) { e.Add(d.blankLayer()) }) }

// CopySections adds a layer that starts as the computed sections.
func (d *Document) CopySections() {
	d.Edit(false, func(e *layer.Editor) { e.Add(layer.New(firstLayerName, d.Sections)) })
}

// AddBoundary splits the active layer at the playhead, first adding a layer if there is none.
func (d *Document) AddBoundary() {
	at := d.Playhead()
	d.Edit(false, func(e *layer.Editor) {
		if len(e.Layers) == 0 {
			e.Add(d.blankLayer())
		}
		e.Split(at, d.Piece.Duration())
	})
}

// Target returns the index in the active layer of the section that an edit is meant for: the one
// that is selected, or else lies in the middle of the selection or under the playhead. It may be -1.
func (d *Document) Target() int {
	at := d.Playhead()
	if s := d.Viewport.Selection; s != nil {
		selected := func(section layer.Section) bool { return d.Viewport.rounded(section.Span) == *s }
		if i := slices.IndexFunc(d.Editor.Sections(), selected); i >= 0 {
			return i
		}
		at = (s.Start + s.End) / 2
	}
	return d.Editor.At(at, layer.AnyLevel)
}

// Import adds the layers of a label file.
func (d *Document) Import(path string) {
	layers, warnings, err := labelfile.ReadFile(path)
	if err != nil {
		d.w.host.Failed(err)
		return
	}
	const slack = 1 // seconds by which decoders may differ about the end
	beyond := func(s layer.Section) bool { return s.End > d.Piece.Duration()+slack }
	if slices.ContainsFunc(layers, func(l layer.Layer) bool { return slices.ContainsFunc(l.Sections, beyond) }) {
		warnings = append(warnings, "Some labels lie beyond the end of this recording. They may belong to another.")
	}
	d.imported = append(d.imported, path)
	d.Edit(false, func(e *layer.Editor) { e.Add(layers...) })
	if len(warnings) > 0 {
		d.w.host.Warn("Labels imported", strings.Join(warnings, "\n"))
	}
}
