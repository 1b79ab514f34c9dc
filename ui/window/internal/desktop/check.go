package desktop

import (
	"errors"
	"os"
	"runtime"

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

// CheckGraphics says if there is no OpenGL, where Fyne would run on without a window. It follows CheckScreen.
func CheckGraphics() error {
	defer glfw.DefaultWindowHints()
	if succeeds(func() bool {
		glfw.WindowHint(glfw.Visible, glfw.False)
		glfw.WindowHint(glfw.ContextVersionMajor, 2)
		probe, err := glfw.CreateWindow(1, 1, "", nil, nil)
		if err == nil {
			probe.Destroy()
		}
		return err == nil
	}) {
		return nil
	}
	remedy := "install the graphics card's driver"
	if runtime.GOOS == "linux" {
		remedy += ", or Mesa (libgl1-mesa-dri on Debian and Ubuntu)"
	}
	return errors.New("the window needs OpenGL 2, which this screen does not offer; " + remedy + otherWay)
}
