package desktop

import (
	"image"

	"fyne.io/fyne/v2"
	"github.com/go-gl/glfw/v3.3/glfw"
)

// free returns where the inside of the window may lie: on the monitor that
// shows most of it, clear of the desktop's panels, and with room for its frame.
func (w *window) free() image.Rectangle {
	at := image.Pt(w.view.GetPos())
	own := image.Rectangle{Min: at, Max: at.Add(image.Pt(w.view.GetSize()))}
	if w.FullScreen() {
		return own
	}
	best, most := own, -1
	for _, monitor := range glfw.GetMonitors() {
		x, y, width, height := monitor.GetWorkarea()
		area := image.Rect(x, y, x+width, y+height)
		if shared := area.Intersect(own).Size(); width > 0 && height > 0 && shared.X*shared.Y > most {
			best, most = area, shared.X*shared.Y
		}
	}
	left, top, right, bottom := w.view.GetFrameSize()
	return image.Rect(best.Min.X+left, best.Min.Y+top, best.Max.X-right, best.Max.Y-bottom)
}

// room returns the largest size of the window's canvas, in whole units since Fyne rounds up.
func (w *window) room() fyne.Size {
	free, scale := w.free(), w.Canvas().Scale()
	if scale != float32(int(scale)) { // 1,600 units of 1.2 come to a hair over 1,920 pixels
		free.Max = free.Max.Sub(image.Pt(1, 1))
	}
	return fyne.NewSize(float32(int(float32(free.Dx())/scale)), float32(int(float32(free.Dy())/scale)))
}

// keepOnScreen moves the window, of a size in pixels, as little as it takes.
func (w *window) keepOnScreen(width, height int) {
	free, at := w.free(), image.Pt(w.view.GetPos())
	to := image.Pt(max(free.Min.X, min(at.X, free.Max.X-width)), max(free.Min.Y, min(at.Y, free.Max.Y-height)))
	if to != at && !w.FullScreen() {
		w.view.SetPos(to.X, to.Y)
	}
}
