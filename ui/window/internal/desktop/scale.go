package desktop

import (
	"math"
	"os"
	"strconv"
	"time"

	"fyne.io/fyne/v2"
)

const (
	// leastScale keeps text legible. What does not fit at this scale scrolls.
	leastScale = 0.8
	// settling is how long content must be too large. Wrapped text is, until it has its width.
	settling = 100 * time.Millisecond
)

// shrinkSoon lowers the scale of the program's windows, if the content is then still too large
// for the screen. It is never raised again, so that a panel's opening does not rock it to and fro.
func (w *window) shrinkSoon() {
	if w.shrinking || w.Canvas().Scale() <= leastScale {
		return
	}
	w.shrinking = true
	time.AfterFunc(settling, func() { fyne.Do(w.shrink) })
}

func (w *window) shrink() {
	w.shrinking = false
	if !w.isOpen() {
		return
	}
	needs, room, now := w.content.MinSize().Add(w.menus()), w.room(), w.Canvas().Scale()
	share := min(room.Width/needs.Width, room.Height/needs.Height)
	if share >= 1 {
		return
	}
	scale := max(leastScale, float32(math.Floor(float64(10*now*share)))/10) // Fyne knows only tenths
	settings := fyne.CurrentApp().Settings()
	chosen, err := strconv.ParseFloat(os.Getenv("FYNE_SCALE"), 32)
	if err != nil || chosen <= 0 {
		chosen = float64(settings.Scale())
	}
	// A running program has no other way to set the scale, or to have it read again.
	if os.Setenv("FYNE_SCALE", strconv.FormatFloat(chosen*float64(scale/now), 'f', 3, 32)) != nil {
		return
	}
	size := w.Canvas().Size()
	settings.SetTheme(settings.Theme())
	fyne.Do(func() { w.fit(fyne.NewSize(size.Width*now/scale, size.Height*now/scale)) })
}
