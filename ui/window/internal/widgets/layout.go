package widgets

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
)

// Margin is the room between the edge of a window and its content.
const Margin = 10

// Arrangement is a layout given by two functions.
type Arrangement struct {
	Least   func(objects []fyne.CanvasObject) fyne.Size
	Arrange func(objects []fyne.CanvasObject, size fyne.Size)
}

// MinSize implements fyne.Layout.
func (a Arrangement) MinSize(objects []fyne.CanvasObject) fyne.Size { return a.Least(objects) }

// Layout implements fyne.Layout.
func (a Arrangement) Layout(objects []fyne.CanvasObject, size fyne.Size) { a.Arrange(objects, size) }

// Place puts an object at a position with a size.
func Place(o fyne.CanvasObject, x, y, width, height float32) {
	o.Move(fyne.NewPos(x, y))
	o.Resize(fyne.NewSize(max(width, 0), max(height, 0)))
}

// Relayout arranges a container again. Its Refresh would also redraw all that is in it.
func Relayout(c *fyne.Container) { c.Layout.Layout(c.Objects, c.Size()) }

// Sized gives an object a fixed width.
func Sized(o fyne.CanvasObject, width float32) *fyne.Container {
	return container.New(around(o, func() fyne.Size { return fyne.NewSize(width, o.MinSize().Height) }), o)
}

// Thin makes a progress bar a strip without text.
func Thin(bar fyne.CanvasObject) *fyne.Container {
	return container.New(around(bar, func() fyne.Size { return fyne.NewSize(0, 6) }), bar)
}

// around is the layout of a single object that fills its container.
func around(o fyne.CanvasObject, least func() fyne.Size) Arrangement {
	return Arrangement{
		Least:   func([]fyne.CanvasObject) fyne.Size { return least() },
		Arrange: func(_ []fyne.CanvasObject, size fyne.Size) { o.Resize(size) },
	}
}

// Inset puts room around an object.
func Inset(o fyne.CanvasObject, top, right, bottom, left float32) *fyne.Container {
	return container.New(layout.NewCustomPaddedLayout(top, bottom, left, right), o)
}

// Gap returns empty room for a Row.
func Gap(width float32) fyne.CanvasObject { return Sized(layout.NewSpacer(), width) }

type stretchLayout struct{ Arrangement }

// Stretch marks the object of a Row that takes the width that is left.
func Stretch(o fyne.CanvasObject) fyne.CanvasObject {
	return container.New(stretchLayout{around(o, o.MinSize)}, o)
}

// Row sets objects side by side, each centred at its own height.
func Row(objects ...fyne.CanvasObject) *fyne.Container {
	least := func(objects []fyne.CanvasObject) fyne.Size {
		size := fyne.NewSize(-theme.Padding(), 0)
		for _, o := range objects {
			if o.Visible() {
				size = fyne.NewSize(size.Width+o.MinSize().Width+theme.Padding(), max(size.Height, o.MinSize().Height))
			}
		}
		return size
	}
	return container.New(Arrangement{least, func(objects []fyne.CanvasObject, size fyne.Size) {
		x, spare := float32(0), size.Width-least(objects).Width
		for _, o := range objects {
			if !o.Visible() {
				continue
			}
			own := o.MinSize()
			if c, ok := o.(*fyne.Container); ok {
				if _, stretches := c.Layout.(stretchLayout); stretches {
					own.Width += spare
				}
			}
			Place(o, x, (size.Height-own.Height)/2, own.Width, own.Height)
			x += own.Width + theme.Padding()
		}
	}}, objects...)
}

// Named puts a name before a control, in line with a Number's.
func Named(name string, control fyne.CanvasObject) *fyne.Container {
	return Row(Sized(NewText(name), NameWidth), Stretch(control))
}
