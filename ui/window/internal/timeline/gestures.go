package timeline

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"reprise/analysis"
	"reprise/ui/internal/draw/figure"
	"reprise/ui/internal/draw/panel"
	"reprise/ui/internal/study"
	"reprise/ui/internal/study/layer"
	"reprise/ui/internal/workspace"
	"reprise/ui/window/internal/menu"
	"reprise/ui/window/internal/view"
	"reprise/ui/window/internal/widgets"
)

// axisGestures are what the pointer does on any time axis.
func axisGestures(c view.Context, source Source) widgets.Gestures {
	on := func(do func(*workspace.Document)) {
		if d := source(); d != nil {
			do(d)
		}
	}
	timeAt := func(d *workspace.Document, at figure.Spot) float64 {
		return figure.Panel{Time: d.Viewport.Range}.TimeAt(at)
	}
	return widgets.Gestures{
		Click: func(at figure.Spot, _ bool) {
			on(func(d *workspace.Document) {
				c.Work.Focus(d)
				c.Work.Transport.Seek(timeAt(d, at))
			})
		},
		Zoom: func(at figure.Spot, factor float64) {
			on(func(d *workspace.Document) { d.Viewport.Zoom(factor, timeAt(d, at)) })
		},
		Pan: func(share float64) { on(func(d *workspace.Document) { d.Viewport.Pan(share) }) },
	}
}

func (p *Picture) gestures() widgets.Gestures {
	g := axisGestures(p.c, p.source)
	g.Hover, g.Click, g.Drag, g.Menu = p.hover, p.click, p.drag, p.contextMenu
	return g
}

// hint says what the pointer does on the picture.
func (p *Picture) hint() string {
	switch {
	case p.Content.Shape == figure.Scape:
		return "Click a point to select and hear that excerpt."
	case p.Spec.Square:
		return "Click a cell to hear the two moments that it compares."
	case p.Spec.Kind == panel.OwnLayer:
		return "Drag a boundary to move it. Double-click a section to rename it; right-click for more."
	case p.Spec.Kind == panel.Compare:
		return "Click a row to hear that method's summary."
	case p.Spec.Kind == panel.Sections:
		return "Click a section to hear it and highlight those with the same letter."
	}
	return "Click to seek, drag to select, scroll to zoom, and drag the time axis to pan."
}

func (p *Picture) hover(at figure.Spot, inside bool) desktop.Cursor {
	if !inside || p.shown == nil {
		p.c.Readout.Set("")
		p.c.SetHint("")
		return desktop.DefaultCursor
	}
	p.c.Readout.Set(p.Content.Readout(at))
	p.c.SetHint(p.hint())
	if _, ok := p.boundaryAt(at); ok {
		return desktop.HResizeCursor
	}
	if len(p.Content.Rows) > 0 {
		return desktop.PointerCursor
	}
	return desktop.CrosshairCursor
}

// ownLayer returns the index of the user's layer that the picture shows, if it shows one.
func (p *Picture) ownLayer() (index int, ok bool) {
	id := p.Spec.ID()
	return id.Layer, id.Kind == panel.OwnLayer && id.Layer < len(p.shown.Editor.Layers)
}

// boundaryAt returns the boundary of the user's own that the pointer can grab.
func (p *Picture) boundaryAt(at figure.Spot) (seconds float64, ok bool) {
	index, ok := p.ownLayer()
	if !ok {
		return 0, false
	}
	return layer.Boundary(p.shown.Editor.Layers[index].Sections, p.Content.TimeAt(at), p.Reach()*(p.Content.Time.End-p.Content.Time.Start))
}

// sectionAt returns the index of the active layer's moment or section under the pointer, or -1.
func (p *Picture) sectionAt(at figure.Spot) int {
	editor, level := &p.shown.Editor, p.Content.RowAt(at.Up)
	if seconds, ok := p.boundaryAt(at); ok {
		if i := editor.At(seconds, level); i >= 0 && editor.Sections()[i].End == seconds {
			return i
		}
	}
	return editor.At(p.Content.TimeAt(at), level)
}

// activate makes the picture's document the current one, and its layer the active one. It returns nil if there is no document.
func (p *Picture) activate() *workspace.Document {
	if p.shown == nil {
		return nil
	}
	p.c.Work.Focus(p.shown)
	if index, ok := p.ownLayer(); ok {
		p.shown.Edit(false, func(e *layer.Editor) { e.Active = index })
	}
	return p.shown
}

func (p *Picture) click(at figure.Spot, double bool) {
	d, transport := p.activate(), &p.c.Work.Transport
	if d == nil {
		return
	}
	if p.Spec.Square {
		p.clickSquare(at)
		return
	}
	var sections []analysis.Section
	if row := p.Content.RowAt(at.Up); row >= 0 {
		sections = p.Content.Rows[row].Sections
	}
	seconds := p.Content.TimeAt(at)
	switch index := study.SectionAt(sections, seconds); {
	case p.Spec.Kind == panel.Compare:
		var spans []analysis.Span
		for _, s := range sections {
			spans = append(spans, s.Span)
		}
		transport.Play(spans...)
	case p.Spec.Kind == panel.OwnLayer && double:
		transport.Stop()
		p.c.Editing.RenameSection(p.sectionAt(at))
	case index >= 0:
		transport.PlaySection(sections, index)
	default:
		d.Deselect()
		transport.Seek(seconds)
	}
}

func (p *Picture) clickSquare(at figure.Spot) {
	if span, ok := p.Content.SpanAt(at); ok && p.Content.Shape == figure.Scape {
		p.shown.Viewport.Select(span.Start, span.End)
		p.c.Work.Transport.PlaySelection()
	} else if ok {
		p.c.Work.Transport.PlayPair(span.Start, span.End)
	}
}

func (p *Picture) drag(from figure.Spot) func(figure.Spot, bool) {
	d := p.activate()
	if d == nil {
		return func(figure.Spot, bool) {}
	}
	if boundary, ok := p.boundaryAt(from); ok {
		moveTo := d.Editor.Drag(boundary, d.Piece.Duration())
		d.Deselect()
		return func(to figure.Spot, done bool) {
			d.Edit(!done, func(*layer.Editor) { moveTo(p.Content.TimeAt(to)) })
		}
	}
	start := p.Content.TimeAt(from)
	return func(to figure.Spot, done bool) {
		p.c.Readout.Set(p.Content.Readout(to))
		d.Viewport.Select(start, p.Content.TimeAt(to))
		if done {
			p.c.Work.Transport.PlaySelection()
		}
	}
}

func (p *Picture) contextMenu(at figure.Spot, where fyne.Position) {
	c, d, seconds := p.c, p.activate(), p.Content.TimeAt(at)
	if d == nil {
		return
	}
	var actions []menu.Action
	switch p.Spec.Kind {
	case panel.OwnLayer:
		actions = append(c.Editing.ActionsAt(seconds, p.sectionAt(at)), menu.Action{})
	case panel.Sections:
		actions = []menu.Action{{Label: "Correct these sections in a layer", When: c.HasSections, Do: d.CopySections}}
	}
	transport := &c.Work.Transport
	menu.PopUp(append(actions,
		menu.Action{Label: "Play from here", When: transport.Audible, Do: func() {
			transport.Stop()
			transport.Seek(seconds)
			transport.ToggleSong()
		}},
		menu.Action{Label: "Where else does the selection occur?", When: c.HasSelection, Do: c.Inspector.FindReturns},
		menu.Action{Label: "Save the selection as WAV…", When: c.HasSelection, Do: c.Exports.Selection},
		menu.Action{Label: "Show the whole song", Do: d.Viewport.ShowAll},
	), c.Canvas(), where)
}
