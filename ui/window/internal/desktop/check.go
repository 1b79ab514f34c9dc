package desktop

import (
	"errors"
	"os"
	"runtime"

	"fyne.io/fyne/v2"
	"github.com/go-gl/glfw/v3.3/glfw"
)

const otherWay = "; reprise-cli works without a window"

// succeeds turns GLFW's panics into failure.
func succeeds(try func() bool) (ok bool) {
	defer func() { ok = recover() == nil && ok }()
	return try()
}

// CheckScreen says why there is no screen to open a window on, where Fyne would panic.
func CheckScreen() error {
	display, usesX := os.Getenv("DISPLAY"), runtime.GOOS != "windows" && runtime.GOOS != "darwin"
	switch {
	case succeeds(func() bool { return glfw.Init() == nil && glfw.GetPrimaryMonitor() != nil }):
		return nil
	case usesX && os.Getenv("WAYLAND_DISPLAY") != "":
		return errors.New("on Wayland the window needs XWayland, which is not running; install or enable it" + otherWay)
	case usesX && display != "":
		return errors.New("the X server of DISPLAY=" + display + " cannot be reached" + otherWay)
	}
	return errors.New("there is no screen to open the window on" + otherWay)
}

// ShowFirst shows the first window, or says that there is no OpenGL, where Fyne would run on without one. It follows CheckScreen.
func (a App) ShowFirst(size fyne.Size) (fyne.Window, error) {
	w := &window{Window: a.App.NewWindow("Reprise")}
	w.Resize(size)
	if succeeds(func() bool { w.Show(); return w.view != nil }) {
		return w, nil
	}
	remedy := "install the graphics card's driver"
	if runtime.GOOS == "linux" {
		remedy += ", or Mesa (libgl1-mesa-dri on Debian and Ubuntu)"
	}
	return nil, errors.New("the window needs OpenGL 2, which this screen does not offer; " + remedy + otherWay)
}
