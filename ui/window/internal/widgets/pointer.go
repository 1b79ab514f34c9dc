package widgets

import (
	"math"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"

	"reprise/ui/internal/draw/figure"
)

// Gestures are what the pointer can do on a set of axes. Any may be nil.
type Gestures struct {
	Hover func(at figure.Spot, inside bool) desktop.Cursor
	// Click gets a double click as a click and then as a double one, so that the first is not delayed.
	Click func(at figure.Spot, double bool)
	// Extend gets a click with Shift, in place of Click.
	Extend func(at figure.Spot)
	Menu   func(at figure.Spot, onCanvas fyne.Position)
	// Drag is called as a drag starts, and returns what to do as it goes on and when it is done.
	Drag func(from figure.Spot) func(to figure.Spot, done bool)
	// Zoom scales the view by a factor; Pan moves it by a share of its length.
	Zoom func(at figure.Spot, factor float64)
	Pan  func(share float64)
	// Slide takes the place of Pan in a drag, with the share that the view moves up as well.
	Slide func(across, up float64)
	// Beside takes the wheel left and right of the axes, and on them if they do not zoom.
	Beside func(*fyne.ScrollEvent)
}

// pointer turns Fyne's events into Gestures.
type pointer struct {
	Gestures
	origin fyne.Position // of the axes' upper left corner
	extent fyne.Size

	cursor    desktop.Cursor
	pressed   fyne.Position
	panning   bool // Shift or the middle button was down as the drag began
	shifted   bool
	drag      func(to figure.Spot, done bool)
	last      figure.Spot
	clickedAt time.Time
	clicked   fyne.Position
}

const (
	// Reach is the distance in units within which the pointer grabs something.
	Reach       = 5
	slip        = 4 // units that a click may move without being a drag
	doubleClick = 350 * time.Millisecond
)

// SpotAt returns the spot at a position in the widget.
func (p *pointer) SpotAt(at fyne.Position) figure.Spot {
	return figure.Spot{Across: float64((at.X - p.origin.X) / p.extent.Width), Up: 1 - float64((at.Y-p.origin.Y)/p.extent.Height)}
}

// PositionOf is the inverse of what gestures get.
func (p *pointer) PositionOf(s figure.Spot) fyne.Position {
	return p.origin.AddXY(float32(s.Across)*p.extent.Width, float32(1-s.Up)*p.extent.Height)
}

// Reach returns the share of the axes within which the pointer grabs something.
func (p *pointer) Reach() float64 { return Reach / float64(p.extent.Width) }

func inside(s figure.Spot) bool { return s.Across >= 0 && s.Across <= 1 && s.Up >= 0 && s.Up <= 1 }

func near(a, b fyne.Position) bool { return math.Hypot(float64(a.X-b.X), float64(a.Y-b.Y)) < slip }

// Cursor implements desktop.Cursorable.
func (p *pointer) Cursor() desktop.Cursor {
	if p.cursor == nil {
		return desktop.DefaultCursor
	}
	return p.cursor
}

// MouseIn implements desktop.Hoverable.
func (p *pointer) MouseIn(e *desktop.MouseEvent) { p.MouseMoved(e) }

// MouseMoved implements desktop.Hoverable.
func (p *pointer) MouseMoved(e *desktop.MouseEvent) {
	if at := p.SpotAt(e.Position); p.Hover != nil {
		p.cursor = p.Hover(at, inside(at))
	}
}

// MouseOut implements desktop.Hoverable.
func (p *pointer) MouseOut() {
	if p.Hover != nil {
		p.Hover(figure.Spot{}, false)
	}
}

// MouseDown implements desktop.Mouseable.
func (p *pointer) MouseDown(e *desktop.MouseEvent) {
	p.shifted = e.Modifier&fyne.KeyModifierShift != 0
	p.pressed, p.panning = e.Position, e.Button == desktop.MouseButtonTertiary || p.shifted
}

// MouseUp implements desktop.Mouseable.
func (p *pointer) MouseUp(*desktop.MouseEvent) {}

// Tapped implements fyne.Tappable.
func (p *pointer) Tapped(e *fyne.PointEvent) {
	double := time.Since(p.clickedAt) < doubleClick && near(e.Position, p.clicked)
	p.clickedAt, p.clicked = time.Now(), e.Position
	switch at := p.SpotAt(e.Position); {
	case !inside(at):
	case p.shifted && p.Extend != nil:
		p.Extend(at)
	case p.Click != nil:
		p.Click(at, double)
	}
}

// TappedSecondary implements fyne.SecondaryTappable.
func (p *pointer) TappedSecondary(e *fyne.PointEvent) {
	if at := p.SpotAt(e.Position); p.Menu != nil && inside(at) {
		p.Menu(at, e.AbsolutePosition)
	}
}

// Dragged implements fyne.Draggable.
func (p *pointer) Dragged(e *fyne.DragEvent) {
	if p.drag == nil {
		if near(e.Position, p.pressed) {
			return
		}
		p.last = p.SpotAt(p.pressed)
		if p.Drag != nil && !p.panning {
			p.drag = p.Drag(p.last)
		} else if p.Slide != nil {
			p.drag = func(to figure.Spot, _ bool) { p.Slide(p.last.Across-to.Across, p.last.Up-to.Up) }
		} else if p.Pan != nil {
			p.drag = func(to figure.Spot, _ bool) { p.Pan(p.last.Across - to.Across) }
		} else {
			return
		}
	}
	to := p.SpotAt(e.Position)
	p.drag(to, false)
	p.last = to
}

// DragEnd implements fyne.Draggable.
func (p *pointer) DragEnd() {
	if drag := p.drag; drag != nil {
		p.drag = nil
		drag(p.last, true)
	} else {
		p.Tapped(&fyne.PointEvent{Position: p.pressed}) // an unsteady click
	}
}

const notch = 25 // units that Fyne reports for a click of the wheel

// ZoomFactor returns by how much a turn of the wheel scales a range.
func ZoomFactor(e *fyne.ScrollEvent) float64 {
	return math.Pow(0.8, max(-3, min(float64(e.Scrolled.DY)/notch, 3)))
}

// Scrolled implements fyne.Scrollable.
func (p *pointer) Scrolled(e *fyne.ScrollEvent) {
	dx, dy := float64(e.Scrolled.DX)/notch, float64(e.Scrolled.DY)/notch
	at := p.SpotAt(e.Position)
	if (at.Across < 0 || at.Across > 1 || p.Zoom == nil) && p.Beside != nil {
		p.Beside(e)
	} else if math.Abs(dx) > math.Abs(dy) && p.Pan != nil {
		p.Pan(-0.08 * dx)
	} else if p.Zoom != nil {
		at.Across = max(0, min(at.Across, 1))
		p.Zoom(at, ZoomFactor(e))
	}
}
