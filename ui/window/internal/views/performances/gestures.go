package performances

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"reprise/analysis"
	"reprise/ui/internal/draw/figure"
	"reprise/ui/internal/draw/panel"
	"reprise/ui/internal/study"
	"reprise/ui/internal/study/layer"
	"reprise/ui/internal/study/lineup"
	"reprise/ui/internal/timecode"
	"reprise/ui/internal/workspace"
	"reprise/ui/window/internal/shell/menu"
	"reprise/ui/window/internal/widgets"
)

const dot = "   ·   "

// has reports whether a performance with an index is shown. A drag, or an event on its way, may outlive one.
func (v *View) has(index int) bool { return v.comparing() && index < len(v.lineup.Performers) }

// timeAt returns the time under a spot of a strip, by its clock.
func (v *View) timeAt(index int, at figure.Spot) float64 {
	return figure.Panel{Time: v.lineup.Performers.Axis(v.lineup.Framing(), index)}.TimeAt(at)
}

// moment tells a time of the performance with an index, and its bar. The score's seconds mean nothing.
func (v *View) moment(index int, time float64) string {
	p := v.lineup.Performers[index]
	if place := p.Bars.Place(time); p.IsScore {
		return place
	} else if place != "" {
		return timecode.Tenths(time) + dot + place
	}
	return timecode.Tenths(time)
}

// hover returns a gesture that shows a hint and a readout.
func (v *View) hover(index int, describe func(figure.Spot) (hint, readout string, cursor desktop.Cursor)) func(figure.Spot, bool) desktop.Cursor {
	return func(at figure.Spot, inside bool) desktop.Cursor {
		hint, readout, cursor := "", "", desktop.Cursor(desktop.DefaultCursor)
		if inside && v.has(index) {
			hint, readout, cursor = describe(at)
		}
		v.c.SetHint(hint)
		v.c.Readout.Set(readout)
		return cursor
	}
}

// axisGestures are those of the time axis of the strip with an index. They leave the performance that is heard as it is.
func (v *View) axisGestures(index int) widgets.Gestures {
	return widgets.Gestures{
		Click: func(at figure.Spot, _ bool) { v.lineup.Seek(v.c.Current(), v.timeAt(index, at), v.clockOf(index)) },
		Zoom: func(at figure.Spot, factor float64) {
			d := v.clockOf(index)
			d.Viewport.Zoom(factor, min(v.timeAt(index, at), d.Whole().End))
		},
		Pan: func(share float64) {
			if v.has(index) {
				v.clockOf(index).Viewport.Pan(share)
			}
		},
	}
}

// selecting returns a drag that selects by the clock of a strip, and then plays that in a document.
func (v *View) selecting(index int, heard *workspace.Document, from figure.Spot) func(figure.Spot, bool) {
	start := v.timeAt(index, from)
	return func(to figure.Spot, done bool) {
		if !v.has(index) {
			return
		}
		v.clockOf(index).Viewport.Select(start, v.timeAt(index, to))
		if done {
			v.playSelection(heard)
		}
	}
}

func (v *View) playSelection(in *workspace.Document) {
	if in.IsScore() {
		v.lineup.Switch(in)
	}
	v.c.Work.Focus(in)
	v.c.Work.Transport.PlaySelection()
}

// sectionAt returns the section under a spot of a strip, at the times of its clock.
func (v *View) sectionAt(index int, at figure.Spot) (section analysis.Section, ok bool) {
	p := v.Strips[index]
	strip, _ := p.Content.Body.(figure.Strip)
	height := p.PositionOf(figure.Spot{}).Y - p.PositionOf(figure.Spot{Up: 1}).Y
	if i := study.SectionAt(strip.Sections, v.timeAt(index, at)); i >= 0 && at.Up >= figure.SectionsFrom(v.style(), float64(height)) {
		return strip.Sections[i], true
	}
	return section, false
}

func (v *View) stripGestures(index int) widgets.Gestures {
	g, document := v.axisGestures(index), func() *workspace.Document { return v.lineup.Members()[index] }
	g.Hover = v.hover(index, func(at figure.Spot) (string, string, desktop.Cursor) {
		if s, ok := v.sectionAt(index, at); ok {
			return "Click a section to select it in all performances, and hear it in this one.", s.Label + dot + timecode.Span(s.Span), desktop.PointerCursor
		}
		time := v.lineup.Translate(v.clockOf(index), v.timeAt(index, at), document())
		readout := v.moment(index, time)
		if index > 0 && v.lineup.Performers[index].Made() {
			readout += dot + timecode.Tenths(v.lineup.Translate(document(), time, v.first())) + " in the first"
		}
		return "Click to go there in this performance, drag to select, and scroll to zoom. Right-click to pin.", readout, desktop.CrosshairCursor
	})
	g.Click = func(at figure.Spot, _ bool) {
		if s, ok := v.sectionAt(index, at); ok {
			v.clockOf(index).Viewport.Select(s.Start, s.End)
			v.playSelection(document())
			return
		}
		v.clockOf(index).Deselect()
		v.lineup.Seek(document(), v.timeAt(index, at), v.clockOf(index))
	}
	g.Drag = func(from figure.Spot) func(figure.Spot, bool) { return v.selecting(index, document(), from) }
	g.Menu = func(at figure.Spot, where fyne.Position) { menu.PopUp(v.stripActions(index, at), v.c.Canvas(), where) }
	return g
}

func (v *View) stripActions(index int, at figure.Spot) []menu.Action {
	c, d, heard := v.c, v.lineup.Members()[index], v.c.Current()
	time, playhead := v.lineup.Translate(v.clockOf(index), v.timeAt(index, at), d), heard.Playhead()
	pinned, pin := d, layer.Pin{First: v.lineup.Translate(heard, playhead, v.first()), Here: time}
	if index == 0 {
		pinned, pin = heard, layer.Pin{First: time, Here: playhead}
	}
	label := fmt.Sprintf("Pin this moment to the playhead of %d, at %s", slices.Index(c.Work.Documents, heard)+1, timecode.Tenths(playhead))
	if d == heard {
		label = "Pin this moment to the playhead of another"
	}
	near := slices.DeleteFunc(slices.Clone(v.lineup.Pins(d)), func(p layer.Pin) bool {
		shown := v.lineup.Translate(d, p.Here, v.clockOf(index))
		return math.Abs(figure.Share(v.Strips[index].Content.Time, shown)-at.Across) > 2*v.Strips[index].Reach()
	})
	switchTo, removal := "Switch to this performance", "Remove this recording"
	if d.IsScore() {
		switchTo, removal = "Show the score in the matrix", "Close the score"
	}
	return []menu.Action{
		{Label: switchTo, When: func() bool { return d != heard }, Do: func() { v.lineup.Switch(d) }},
		{},
		{Label: label, When: func() bool { return d != heard }, Do: func() { v.lineup.Pin(pinned, pin) }},
		{Label: "Take this pin out", When: func() bool { return len(near) > 0 }, Do: func() { v.lineup.Unpin(d, near...) }},
		{},
		{Label: removal, When: func() bool { return index > 0 }, Do: func() { remove(c, d) }},
	}
}

func (v *View) curveGestures(m panel.Measure) widgets.Gestures {
	g := v.axisGestures(0)
	g.Hover = v.hover(0, func(at figure.Spot) (string, string, desktop.Cursor) {
		l, time := v.lineup.Performers.Recordings(), v.timeAt(0, at)
		parts, m := []string{v.moment(0, time)}, l.Shown(m)
		for i := m.From(); i < len(l); i++ {
			if value := l.At(m, i, time, lineup.Window(v.first().Viewport.Range)); !math.IsNaN(value) {
				parts = append(parts, fmt.Sprintf("%d: %s", i+1, m.Unit().Label(value)))
			}
		}
		return "The grey line is the first performance, whose times these are. Zoom in for finer detail.", strings.Join(parts, "    "), desktop.CrosshairCursor
	})
	g.Drag = func(from figure.Spot) func(figure.Spot, bool) { return v.selecting(0, v.c.Current(), from) }
	return g
}

// pairAt returns the two moments that the matrix compares at a spot.
func (v *View) pairAt(at figure.Spot) layer.Pin {
	return layer.Pin{
		First: figure.Panel{Time: v.first().Viewport.Range}.TimeAt(at),
		Here:  figure.Panel{Time: v.lineup.Compared().Viewport.Range}.TimeAt(figure.Spot{Across: at.Up}),
	}
}

// pinsAt returns the pins that the pointer can grab at a spot of the matrix.
func (v *View) pinsAt(at figure.Spot) []layer.Pin {
	d := v.lineup.Compared()
	return slices.DeleteFunc(slices.Clone(v.lineup.Pins(d)), func(p layer.Pin) bool {
		across, up := figure.Share(v.first().Viewport.Range, p.First), figure.Share(d.Viewport.Range, p.Here)
		return math.Hypot(across-at.Across, up-at.Up) > 1.6*v.Matrix.Reach()
	})
}

func (v *View) matrixGestures() widgets.Gestures {
	describe := func(at figure.Spot) string {
		pair := v.pairAt(at)
		other := v.lineup.Framing().Compared
		return fmt.Sprintf("%s in 1%s%s in %d", timecode.Tenths(pair.First), dot, v.moment(other, pair.Here), other+1)
	}
	g := v.axisGestures(0)
	g.Hover = v.hover(0, func(at figure.Spot) (string, string, desktop.Cursor) {
		if len(v.pinsAt(at)) > 0 {
			return "Drag the pin to move it. Right-click to take it out.", describe(at), desktop.PointerCursor
		}
		if v.lineup.Compared().HasOwnForm() {
			return "Double-click a stripe to pin the path there. This performance's own sections stay where they are until you carry them again.", describe(at), desktop.CrosshairCursor
		}
		return "Bright stripes are the same music. Where the path misses one, double-click it to pin the path there.", describe(at), desktop.CrosshairCursor
	})
	g.Zoom = func(at figure.Spot, factor float64) { v.first().Viewport.Zoom(factor, v.pairAt(at).First) }
	g.Click = func(at figure.Spot, double bool) {
		if double {
			v.lineup.Pin(v.lineup.Compared(), v.pairAt(at), v.pinsAt(at)...)
		} else {
			v.lineup.Seek(v.c.Current(), v.pairAt(at).First, v.first())
		}
	}
	g.Drag = func(from figure.Spot) func(figure.Spot, bool) {
		grabbed, last := v.pinsAt(from), from
		return func(to figure.Spot, done bool) {
			switch x, y, half := max(0, min(to.Across, 1)), max(0, min(to.Up, 1)), v.Matrix.Reach(); {
			case !v.has(0):
			case len(grabbed) == 0:
				g.Pan(last.Across - to.Across)
				last = to
			case done:
				v.lineup.Pin(v.lineup.Compared(), v.pairAt(to), grabbed[0])
			default:
				v.c.Readout.Set(describe(to))
				v.Matrix.Mark(figure.Marks{Frame: &figure.Box{Left: x - half, Right: x + half, Bottom: y - half, Top: y + half}})
			}
		}
	}
	g.Menu = func(at figure.Spot, where fyne.Position) {
		d, pair, near := v.lineup.Compared(), v.pairAt(at), v.pinsAt(at)
		menu.PopUp([]menu.Action{
			{Label: "Pin these two moments together", Do: func() { v.lineup.Pin(d, pair, near...) }},
			{Label: "Take this pin out", When: func() bool { return len(near) > 0 }, Do: func() { v.lineup.Unpin(d, near...) }},
			unpinAll(v.c),
		}, v.c.Canvas(), where)
	}
	return g
}

func (v *View) tableGestures() widgets.Gestures {
	cellAt := func(at figure.Spot) (row, performance int) {
		width := v.Table.PositionOf(figure.Spot{Across: 1}).X - v.Table.PositionOf(figure.Spot{}).X
		return v.durations.CellAt(at, float64(width)/widgets.Em)
	}
	return widgets.Gestures{
		Hover: v.hover(0, func(at figure.Spot) (string, string, desktop.Cursor) {
			row, i := cellAt(at)
			var parts []string
			if i >= 0 {
				parts = append(parts, v.lineup.Performers[i].Name)
			}
			if i >= 0 && row >= 0 && v.durations.Rows[row].Timings[i].Remark != "" {
				parts = append(parts, string(v.durations.Rows[row].Timings[i].Remark))
			}
			return "Click a duration to hear that section. Right-click for larger or smaller sections.", strings.Join(parts, dot), desktop.PointerCursor
		}),
		Click: func(at figure.Spot, _ bool) {
			row, i := cellAt(at)
			heard := v.c.Current()
			if i >= 0 {
				heard = v.c.Work.Documents[i]
			}
			if row < 0 || v.durations.Rows[row].Sum {
				v.lineup.Switch(heard)
				return
			}
			in, timing := heard, v.durations.Rows[row].Timings[slices.Index(v.c.Work.Documents, heard)]
			if timing.Seconds == 0 {
				in, timing = v.first(), v.durations.Rows[row].Timings[0]
			}
			in.Viewport.Select(timing.First.Start, timing.First.End)
			v.playSelection(heard)
		},
		Menu:   func(_ figure.Spot, where fyne.Position) { menu.PopUp(levelActions(v.c), v.c.Canvas(), where) },
		Beside: func(e *fyne.ScrollEvent) { v.sheetView.Scrolled(e) },
	}
}
