// Package desktop is what lies between Fyne and a real desktop, through GLFW:
// whether there can be a window, how large, and where its keys go.
package desktop

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/driver"
	"github.com/go-gl/glfw/v3.3/glfw"

	"reprise/ui/window/internal/widgets"
)

// App makes windows that stay on the screen, and whose keys go through package keyboard.
type App struct{ fyne.App }

// NewWindow implements fyne.App.
func (a App) NewWindow(title string) fyne.Window { return &window{Window: a.App.NewWindow(title)} }

type window struct {
	fyne.Window
	view      *glfw.Window // nil until the window is shown
	content   fyne.CanvasObject
	growing   bool // the content has asked for more room than the window has
	shrinking bool // the scale is about to be looked at
}

func (w *window) Content() fyne.CanvasObject { return w.content }

// SetContent gives Fyne an empty holder and then fills it, since Fyne lays out what it gets twice, and parses all its icons again.
func (w *window) SetContent(content fyne.CanvasObject) {
	holder := container.NewStack()
	w.Window.SetContent(holder)
	w.content, holder.Objects = content, []fyne.CanvasObject{widgets.Within(content, w.bound)}
	w.fit(w.Canvas().Size())
	widgets.Relayout(holder)
}

// isOpen reports whether the view may be used.
func (w *window) isOpen() bool {
	return w.view != nil && slices.Contains(fyne.CurrentApp().Driver().AllWindows(), w.Window)
}

// menus returns the room on the canvas that is not the content's.
func (w *window) menus() fyne.Size { return w.Canvas().Size().Subtract(w.Window.Content().Size()) }

// bound limits the least size of the content to what the screen has room for.
func (w *window) bound(least fyne.Size) fyne.Size {
	if !w.isOpen() {
		return fyne.Size{}
	}
	has := w.Window.Content().Size()
	if least.Max(has) == has {
		return least
	}
	fitting := least.Min(w.room().Subtract(w.menus()))
	if fitting != least {
		w.shrinkSoon()
	}
	w.growing = fitting.Max(has) != has
	return fitting
}

func (w *window) Resize(size fyne.Size) {
	if w.isOpen() {
		size = size.Min(w.room())
	}
	w.Window.Resize(size)
}

func (w *window) Show() {
	w.Window.Show()
	if w.view != nil {
		return
	}
	// Fyne does not give its GLFW window away, but makes it current to draw.
	w.Window.(interface{ RunWithContext(func()) }).RunWithContext(func() { w.view = glfw.GetCurrentContext() })
	if w.view == nil {
		return
	}
	routeKeys(w, w.view)
	var resized glfw.SizeCallback
	resized = w.view.SetSizeCallback(func(view *glfw.Window, width, height int) {
		resized(view, width, height)
		if w.growing { // but where the user drags it is the user's affair
			w.growing = false
			w.keepOnScreen(width, height)
		}
	})
	w.fit(w.Canvas().Size()) // the scale is known only now
}

// fit gives the window a size, or what the screen has room for, and moves it onto the screen.
func (w *window) fit(size fyne.Size) {
	if !w.isOpen() || w.FullScreen() {
		return
	}
	if w.content != nil {
		size = size.Max(w.content.MinSize().Add(w.menus()))
	}
	size = size.Min(w.room())
	w.Window.Resize(size)
	w.keepOnScreen(int(size.Width*w.Canvas().Scale()), int(size.Height*w.Canvas().Scale()))
}

// RunNative implements driver.NativeWindow.
func (w *window) RunNative(f func(any)) { w.Window.(driver.NativeWindow).RunNative(f) }
