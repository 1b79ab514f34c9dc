package widgets

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// Divider is a handle between two lanes, which shows only under the pointer.
type Divider struct {
	widget.BaseWidget
	// Moved gets the distance that it was dragged down, and Reset a double click.
	Moved func(by float32)
	Reset func()

	line *canvas.Rectangle
}

// NewDivider returns a divider.
func NewDivider(moved func(by float32), reset func()) *Divider {
	d := &Divider{Moved: moved, Reset: reset, line: new(canvas.Rectangle)}
	d.ExtendBaseWidget(d)
	return d
}

// CreateRenderer implements fyne.Widget.
func (d *Divider) CreateRenderer() fyne.WidgetRenderer {
	return widget.NewSimpleRenderer(container.New(Arrangement{
		Least: func([]fyne.CanvasObject) fyne.Size { return fyne.Size{} },
		Arrange: func(_ []fyne.CanvasObject, size fyne.Size) {
			Place(d.line, Margin, size.Height/2-1, size.Width-2*Margin, 2)
		},
	}, d.line))
}

// Cursor implements desktop.Cursorable.
func (d *Divider) Cursor() desktop.Cursor { return desktop.VResizeCursor }

// MouseIn implements desktop.Hoverable.
func (d *Divider) MouseIn(*desktop.MouseEvent) {
	d.line.FillColor = theme.Color(theme.ColorNamePrimary)
	d.line.Refresh()
}

// MouseMoved implements desktop.Hoverable.
func (d *Divider) MouseMoved(*desktop.MouseEvent) {}

// MouseOut implements desktop.Hoverable.
func (d *Divider) MouseOut() {
	d.line.FillColor = nil
	d.line.Refresh()
}

// Dragged implements fyne.Draggable.
func (d *Divider) Dragged(e *fyne.DragEvent) { d.Moved(e.Dragged.DY) }

// DragEnd implements fyne.Draggable.
func (d *Divider) DragEnd() { d.MouseOut() }

// DoubleTapped implements fyne.DoubleTappable.
func (d *Divider) DoubleTapped(*fyne.PointEvent) { d.Reset() }
