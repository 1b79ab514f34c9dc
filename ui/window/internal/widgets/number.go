package widgets

import (
	"math"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"reprise/ui/internal/timecode"
)

// Slider keeps the arrow keys.
type Slider struct{ widget.Slider }

// NewSlider returns a slider.
func NewSlider(low, high, step float64) *Slider {
	s := &Slider{widget.Slider{Min: low, Max: high, Step: step}}
	s.ExtendBaseWidget(s)
	return s
}

// Place moves the slider without calling back.
func (s *Slider) Place(value float64) {
	value = max(s.Min, min(value, s.Max))
	if math.Abs(value-s.Value) > 0.501*s.Step {
		s.Value = value
		s.Refresh()
	}
}

// TypedKey implements fyne.Focusable.
func (s *Slider) TypedKey(key *fyne.KeyEvent) {
	if isArrow(key) {
		s.Slider.TypedKey(key)
	} else {
		passOn(s, key)
	}
}

// NumberEntry takes a number on Enter, or when it loses the focus.
type NumberEntry struct {
	widget.Entry
	submit func()
	revert func()
}

// TypedRune implements fyne.Focusable. A space is not part of a number, but plays.
func (n *NumberEntry) TypedRune(r rune) {
	if strings.ContainsRune("0123456789.,:-", r) {
		n.Entry.TypedRune(r)
	}
}

// TypedKey implements fyne.Focusable.
func (n *NumberEntry) TypedKey(key *fyne.KeyEvent) {
	if key.Name == fyne.KeyEscape {
		n.revert()
	}
	if key.Name != fyne.KeySpace && key.Name != fyne.KeyEscape && !isEnter(key) {
		n.Entry.TypedKey(key)
		return
	}
	n.submit()
	if c := fyne.CurrentApp().Driver().CanvasForObject(n); c != nil {
		c.Unfocus()
	}
	if key.Name == fyne.KeySpace {
		passOn(n, key)
	}
}

// FocusLost implements fyne.Focusable.
func (n *NumberEntry) FocusLost() {
	n.Entry.FocusLost()
	n.submit()
}

// Range describes a number that the user sets.
type Range struct {
	Name, Unit      string
	Low, High, Step float64
	Default         float64
	// TypedLow and TypedHigh, if set, let typing go beyond the slider.
	TypedLow, TypedHigh float64
}

// Number is a named slider whose value can also be typed, and reset.
type Number struct {
	*fyne.Container
	Slider *Slider
	Entry  *NumberEntry
	Reset  *Button

	spec  Range
	get   func() float64
	shown string
}

// NameWidth is the room for the name before a control.
const NameWidth = 74

// NewNumber returns the row. set is called with held true while the slider is being dragged.
func NewNumber(r Range, get func() float64, set func(value float64, held bool)) *Number {
	n := &Number{spec: r, get: get, Slider: NewSlider(r.Low, r.High, r.Step), Entry: new(NumberEntry)}
	tidy := func(v float64) float64 { return math.Round(v*1e4)/1e4 + 0 } // adding 0 turns −0 into 0
	n.Slider.OnChanged = func(v float64) { set(tidy(v), true) }
	n.Slider.OnChangeEnded = func(v float64) { set(tidy(v), false) }

	low, high := r.Low, r.High
	if r.TypedHigh > 0 {
		low, high = r.TypedLow, r.TypedHigh
	}
	n.Entry.ExtendBaseWidget(n.Entry)
	n.Entry.Wrapping, n.Entry.Scroll = fyne.TextWrapOff, container.ScrollNone
	n.Entry.revert = func() { n.Entry.SetText(n.shown) }
	n.Entry.submit = func() {
		if n.Entry.Text == n.shown {
			return
		}
		digits, negative := strings.CutPrefix(n.Entry.Text, "-")
		if v, err := timecode.Parse(digits); err == nil {
			if negative {
				v = -v
			}
			set(tidy(max(low, min(v, high))), false)
		}
		n.Entry.revert()
	}

	n.Reset = NewButton("", theme.ContentUndoIcon(), func() { set(r.Default, false) }).Flat()
	const entryWidth, unitWidth = 54, 12
	unit := NewText(r.Unit).Faint()
	n.Container = Row(Sized(NewText(r.Name), NameWidth), Stretch(n.Slider), Sized(n.Entry, entryWidth), Sized(unit, unitWidth), n.Reset)
	return n
}

// Enable enables or disables the slider and the entry.
func (n *Number) Enable(enabled bool) {
	Enable(n.Slider, enabled)
	Enable(n.Entry, enabled)
}

// Sync shows the current value.
func (n *Number) Sync() {
	value := n.get()
	n.Slider.Place(value)
	if text := strconv.FormatFloat(value, 'f', -1, 64); text != n.shown {
		n.shown = text
		n.Entry.SetText(text)
	}
	Enable(n.Reset, value != n.spec.Default)
}
