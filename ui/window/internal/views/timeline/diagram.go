package timeline

import (
	"math"
	"slices"

	"fyne.io/fyne/v2/driver/desktop"

	"reprise/analysis"
	"reprise/ui/internal/draw/figure"
	"reprise/ui/internal/draw/panel"
	"reprise/ui/internal/study/layer"
	"reprise/ui/internal/timecode"
	"reprise/ui/internal/workspace"
	"reprise/ui/window/internal/shell/menu"
)

// The pointer on a form diagram: the suggested one, or a layer of the user's.

// openings is how many seconds of each end a click on an arc plays.
const openings = 8

// layerIndex returns the layer that the picture shows, if it shows a diagram.
func (p *Picture) layerIndex() (index int, ok bool) {
	id := p.Spec.ID()
	if id.Kind.HasArcs() {
		return workspace.Suggested, p.Content.Diagram() != nil
	}
	return id.Layer, id.Kind == panel.OwnLayer && id.Layer < len(p.shown.Editor.Layers) && p.Content.Diagram() != nil
}

// sectionAt returns the index of the section or moment under the pointer, or -1. The image may be an edit behind.
func (p *Picture) sectionAt(at figure.Spot) int {
	in, _ := p.layerIndex()
	if i := p.Content.SectionAt(at); i >= 0 {
		drawn := p.Content.Diagram().Sections[i]
		return slices.IndexFunc(p.shown.Layer(in).Sections, func(s layer.Section) bool { return s.Span == drawn.Span && s.Level == drawn.Level })
	}
	return -1
}

// boundaryAt returns the boundary or moment of the user's own that the pointer can grab, and its row.
func (p *Picture) boundaryAt(at figure.Spot) (seconds float64, row figure.DiagramRow, ok bool) {
	if in, ok := p.layerIndex(); !ok || in == workspace.Suggested {
		return 0, row, false
	}
	row, _ = p.Content.Diagram().RowAt(at.Up)
	var sections []layer.Section
	for _, i := range row.Indices {
		sections = append(sections, p.Content.Diagram().Sections[i])
	}
	seconds, ok = layer.Boundary(sections, p.Content.TimeAt(at), p.reach())
	return seconds, row, ok
}

func (p *Picture) hoverDiagram(at figure.Spot) (hint string, cursor desktop.Cursor) {
	if arc, ok := p.Content.ArcAt(at); ok {
		p.point(arc.Original, arc.Repeat)
		return "Click to hear how the passage and its return begin. Double-click to hear both whole.", desktop.PointerCursor
	}
	if _, _, ok := p.boundaryAt(at); ok {
		return "Drag to move it. Dragged past a smaller section, a boundary takes that section over.", desktop.HResizeCursor
	}
	switch i := p.Content.SectionAt(at); {
	case i < 0:
		return "", desktop.CrosshairCursor
	case p.Content.Diagram().Sections[i].Comment != "":
		return p.Content.Diagram().Sections[i].Comment, desktop.PointerCursor
	case p.Spec.Kind == panel.Form:
		return "Click a section to hear it and outline those with the same letter.", desktop.PointerCursor
	}
	return "Click to hear and edit. Shift-click a second section, and press G to group them. Right-click for more.", desktop.PointerCursor
}

// clickDiagram reports whether there was anything under the pointer.
func (p *Picture) clickDiagram(in int, at figure.Spot, double bool) bool {
	d, transport := p.shown, &p.c.Work.Transport
	if arc, ok := p.Content.ArcAt(at); ok {
		most := float64(openings)
		if double {
			most = math.Inf(1)
		}
		transport.PlayReturn(arc.Original, arc.Repeat, most)
		return true
	}
	index := p.sectionAt(at)
	if index < 0 {
		return false
	}
	s := d.Layer(in).Sections[index]
	transport.Stop()
	transport.Seek(s.Start)
	d.Choose(in, index)
	if double && in != workspace.Suggested {
		p.c.Editing.RenameSection(index)
	} else if !s.IsMoment() {
		transport.Play(s.Span)
	}
	return true
}

// spanAt returns what a Shift-click adds to the selection: the section under the pointer, or else the time.
func (p *Picture) spanAt(at figure.Spot) analysis.Span {
	if p.Content.Diagram() != nil {
		if i := p.Content.SectionAt(at); i >= 0 {
			return p.Content.Diagram().Sections[i].Span
		}
	}
	seconds := p.shown.Snapped(p.Content.TimeAt(at))
	return analysis.Span{Start: seconds, End: seconds}
}

// dragBoundary returns the drag of a boundary or a moment, or nil if the pointer is on none.
func (p *Picture) dragBoundary(from figure.Spot) func(figure.Spot, bool) {
	boundary, row, ok := p.boundaryAt(from)
	if !ok {
		return nil
	}
	d := p.shown
	moment := slices.IndexFunc(d.Editor.Sections(), func(s layer.Section) bool { return s.IsMoment() && s.Start == boundary })
	return p.dragEdit(func(e *layer.Editor, to float64) float64 {
		if row.Moments {
			return e.MoveMoment(moment, d.Snapped(to), d.Piece.Duration())
		}
		at, others := e.MoveAlike(d.Returns(), boundary, d.Snapped(to), row.Level, p.reach(), d.Piece.Duration())
		p.c.Editing.Went("Moved", others)
		return at
	})
}

// dragEdit returns a drag that is one edit, and draws a line through all lanes where move has put something.
func (p *Picture) dragEdit(move func(e *layer.Editor, to float64) float64) func(figure.Spot, bool) {
	d := p.shown
	var draft layer.Draft
	expected := d.Editor.Revision
	d.Deselect()
	return func(to figure.Spot, done bool) {
		d.Edit(!done, func(e *layer.Editor) {
			d.Viewport.Kin = nil
			if e.Revision != expected { // a key has made another edit meanwhile
				return
			}
			var at float64
			draft.Try(e, func() { at = move(e, p.Content.TimeAt(to)) })
			expected = e.Revision
			p.c.Readout.Set(p.placed(timecode.Exact(at), at))
			if !done {
				d.Viewport.Kin = []analysis.Span{{Start: at, End: at}}
			}
		})
	}
}

func (p *Picture) diagramActions(in int, at figure.Spot) []menu.Action {
	d, index := p.shown, p.sectionAt(at)
	if in == workspace.Suggested {
		return []menu.Action{p.c.Editing.MakeOwn(), {}}
	}
	row, _ := p.Content.Diagram().RowAt(at.Up)
	seconds := d.Snapped(p.Content.TimeAt(at))
	if edge, ok := layer.Boundary(d.Layer(in).Level(row.Level+1).Sections, p.Content.TimeAt(at), 2*p.reach()); ok {
		seconds = edge
	}
	return append(p.c.Editing.ActionsAt(seconds, row.Level, index), menu.Action{})
}
