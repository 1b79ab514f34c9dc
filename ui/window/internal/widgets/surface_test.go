package widgets

import (
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"
	"gonum.org/v1/plot/vg/draw"
)

func TestASurfaceShowsNoImageUntilItIsPainted(t *testing.T) {
	s := NewSurface()
	on := test.NewTempWindow(t, s).Canvas()
	s.Resize(fyne.NewSize(40, 20))
	image := test.WidgetRenderer(s).Objects()[0]
	if image.Visible() {
		t.Error("Fyne would make a blank image of the surface's size")
	}
	if s.Paint(Style(on, 1), func(draw.Canvas) {}); !image.Visible() {
		t.Error("the picture is not shown")
	}
}
