package window

import "runtime/debug"

// followMemory has garbage collected sooner while much music is open. Go lets
// the heap grow to twice what is in use, which for an hour wastes 160 MB.
// With little in use, collecting as often would only slow a zoom.
func (w *window) followMemory() {
	const much, thrifty = 20 * 60, 25 // seconds, and the percent by which the heap may then grow
	var usual int
	var on bool
	w.Follow(func() {
		var seconds float64
		for _, d := range w.Work.Documents {
			seconds += d.Piece.Duration()
		}
		switch {
		case seconds > much && !on:
			usual, on = debug.SetGCPercent(thrifty), true
		case seconds <= much && on:
			debug.SetGCPercent(usual)
			on = false
		}
	})
}
