package timeline

import (
	"cmp"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"reprise/analysis"
	"reprise/ui/internal/draw/figure"
	"reprise/ui/internal/draw/panel"
	"reprise/ui/internal/study"
	"reprise/ui/internal/study/layer"
	"reprise/ui/internal/workspace"
	"reprise/ui/window/internal/shell/menu"
	"reprise/ui/window/internal/views"
	"reprise/ui/window/internal/widgets"
)

// axisGestures are what the pointer does on any time axis.
func axisGestures(c views.Context, source Source) widgets.Gestures {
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
	g.Extend = func(at figure.Spot) {
		if d := p.activate(); d != nil {
			d.Extend(p.spanAt(at))
		}
	}
	zoom, pan := g.Zoom, g.Pan
	g.Zoom = func(at figure.Spot, factor float64) {
		if p.framed() {
			p.zoomFrame(at, factor)
		} else {
			zoom(at, factor)
		}
	}
	g.Slide = func(across, up float64) {
		if p.framed() {
			p.frame(figure.Box{Left: across, Right: 1 + across, Bottom: up, Top: 1 + up})
		} else {
			pan(across)
		}
	}
	return g
}

// reach returns the seconds within which the pointer grabs something.
func (p *Picture) reach() float64 { return p.Reach() * (p.Content.Time.End - p.Content.Time.Start) }

// placed puts the bar of a time after the first part of a readout.
func (p *Picture) placed(readout string, seconds float64) string {
	if p.shown == nil || p.Spec.Square {
		return readout
	}
	parts := strings.Split(readout, figure.Separator)
	if place := p.shown.ShownBars().Place(seconds); place != "" {
		parts = slices.Insert(parts, 1, place)
	}
	return strings.Join(parts, figure.Separator)
}

func (p *Picture) readOut(at figure.Spot) {
	if p.pointed {
		p.c.Readout.Set(p.Content.Readout(at))
	} else {
		p.c.Readout.Set(p.placed(p.Content.Readout(at), p.Content.TimeAt(at)))
	}
}

// hint says what the pointer does on the picture.
func (p *Picture) hint() string {
	switch {
	case p.Content.Shape == figure.Scape:
		return "Click a point to select and hear that excerpt."
	case p.Spec.Kind == panel.Matrix && p.c.Work.Form.Shown:
		return "Click a cell to hear the two moments that it compares. Drag to zoom into a rectangle; right-click to zoom out."
	case p.Spec.Square:
		return "Click a cell to hear the two moments that it compares."
	case p.beatsApart():
		return "Drag a beat to move it. Double-click to insert or delete one; right-click for bar lines."
	case p.Spec.Kind == panel.Tempo:
		return "Zoom in to move single beats. While the music plays, tap T for a beat and D for a downbeat."
	case p.Spec.Kind == panel.Closeup:
		return "Scroll to zoom in on the notes. Scroll over the pitch axis to zoom the pitches, and drag it to move them."
	case p.Spec.Kind == panel.Keys:
		return "Warm keys lie on the sharp side of the home key, and cool ones on the flat. Right-click for Roman numerals."
	case p.Spec.Kind == panel.Compare:
		return "Click a row to hear that method's summary."
	case p.Spec.Kind == panel.Scores:
		return "Q is the mean of the columns that are lit in the matrix. F3 shows how, step by step."
	case p.Spec.Kind == panel.Lengths:
		return "Click a row to hear the summary of that length."
	case p.Spec.Kind == panel.Sections:
		return "Click a section to hear it and highlight those with the same letter."
	}
	return "Click to seek, drag to select, scroll to zoom, and drag the time axis to pan."
}

func (p *Picture) hover(at figure.Spot, inside bool) desktop.Cursor {
	p.point()
	if p.shown != nil && inside && p.Spec.Kind == panel.Scores {
		p.shown.PointAtScore(p.Content.TimeAt(at))
	} else if p.shown != nil {
		p.shown.PointAtScore(-1)
	}
	if !inside || p.shown == nil {
		p.c.Readout.Set("")
		p.c.SetHint("")
		return desktop.DefaultCursor
	}
	hint, cursor := "", desktop.Cursor(desktop.CrosshairCursor)
	switch _, diagram := p.layerIndex(); {
	case diagram:
		hint, cursor = p.hoverDiagram(at)
	case p.beatAt(at) >= 0:
		cursor = desktop.HResizeCursor
	case len(p.Content.Rows()) > 0:
		cursor = desktop.PointerCursor
	}
	p.readOut(at)
	p.c.SetHint(cmp.Or(hint, p.hint()))
	return cursor
}

// activate makes the picture's document the current one, and its layer the active one. It returns nil if there is no document.
func (p *Picture) activate() *workspace.Document {
	if p.shown == nil {
		return nil
	}
	p.c.Work.Focus(p.shown)
	if index, ok := p.layerIndex(); ok && index != workspace.Suggested {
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
	if in, ok := p.layerIndex(); ok && p.clickDiagram(in, at, double) {
		return
	}
	var sections []analysis.Section
	if row := p.Content.RowAt(at.Up); row >= 0 {
		sections = p.Content.Rows()[row].Sections
	}
	seconds := p.Content.TimeAt(at)
	switch index := study.SectionAt(sections, seconds); {
	case p.Spec.Kind == panel.Compare, p.Spec.Kind == panel.Lengths:
		var spans []analysis.Span
		for _, s := range sections {
			spans = append(spans, s.Span)
		}
		transport.Play(spans...)
	case double && p.beatsApart():
		p.toggleBeat(at)
	case index >= 0:
		transport.PlaySection(sections, index)
	default:
		if _, _, chosen := d.Chosen(); !chosen || !d.Viewport.Selects(seconds) { // a section stays chosen, to be split there
			d.Deselect()
		}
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
	if p.Spec.Kind == panel.Matrix && p.c.Work.Form.Shown {
		return p.dragFrame(from)
	} else if p.Spec.Kind == panel.Closeup && from.Across < 0 {
		return p.dragFrequencies(from)
	} else if drag := p.dragBoundary(from); drag != nil {
		return drag
	} else if drag := p.dragBeat(from); drag != nil {
		return drag
	}
	d.PointAtScore(-1)
	start := d.Snapped(p.Content.TimeAt(from))
	return func(to figure.Spot, done bool) {
		p.readOut(to)
		d.Viewport.Select(start, d.Snapped(p.Content.TimeAt(to)))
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
	switch in, diagram := p.layerIndex(); {
	case diagram:
		actions = p.diagramActions(in, at)
	case p.Spec.Kind == panel.Tempo:
		actions = c.Editing.BeatActionsAt(seconds, p.nearestBeat(at))
	case p.Spec.Kind == panel.Keys:
		actions = append(c.Editing.KeyActions(), menu.Action{})
	case p.Spec.Kind == panel.Sections && p.Spec.Own():
		actions = []menu.Action{{Label: "Correct these sections in the Form view", Do: c.Editing.OnOwnForm}}
	case p.Spec.Kind == panel.Sections:
		actions = []menu.Action{{Label: "Correct these sections in the Form view", When: c.HasSections, Do: c.Editing.MakeOwn().Do}}
	}
	if c.Work.Form.Shown {
		actions = append(actions, c.Editing.CommentAt(d.Snapped(seconds)))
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
		menu.Action{Label: "Show the whole piece", Do: d.Viewport.ShowAll},
	), c.Canvas(), where)
}
