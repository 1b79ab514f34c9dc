package widgets

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
)

// Within asks for no more room than bound allows of an object's least size. What does not fit then scrolls.
func Within(o fyne.CanvasObject, bound func(least fyne.Size) fyne.Size) *fyne.Container {
	scroll := container.NewScroll(o)
	return container.New(around(scroll, func() fyne.Size { return bound(o.MinSize()) }), scroll)
}
