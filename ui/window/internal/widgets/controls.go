package widgets

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
)

// A focused Fyne widget swallows every key. These keep only the keys that work
// them, and pass the rest, Space above all, to the window.

func passOn(from fyne.CanvasObject, key *fyne.KeyEvent) {
	if c := fyne.CurrentApp().Driver().CanvasForObject(from); c != nil && c.OnTypedKey() != nil {
		c.OnTypedKey()(key)
	}
}

func isEnter(key *fyne.KeyEvent) bool { return key.Name == fyne.KeyReturn || key.Name == fyne.KeyEnter }

func isArrow(key *fyne.KeyEvent) bool {
	return slices.Contains([]fyne.KeyName{fyne.KeyLeft, fyne.KeyRight, fyne.KeyUp, fyne.KeyDown}, key.Name)
}

// Work presses a button, flips a switch or opens a choice, as Enter does. It leaves anything else alone.
func Work(focused fyne.Focusable) {
	switch focused.(type) {
	case *Button, *Check, *Select:
		focused.TypedKey(&fyne.KeyEvent{Name: fyne.KeyReturn})
	}
}

// Button is pressed by Enter.
type Button struct {
	widget.Button
	ring canvas.Rectangle // shows that it has the keyboard; Fyne's own tint is lost on a coloured button
}

// NewButton returns a button. The icon may be nil.
func NewButton(text string, icon fyne.Resource, tapped func()) *Button {
	b := &Button{Button: widget.Button{Text: text, Icon: icon, OnTapped: tapped}}
	b.ExtendBaseWidget(b)
	return b
}

// CreateRenderer implements fyne.Widget.
func (b *Button) CreateRenderer() fyne.WidgetRenderer {
	return ringed{b.Button.CreateRenderer(), &b.ring}
}

type ringed struct {
	fyne.WidgetRenderer
	ring *canvas.Rectangle
}

func (r ringed) Objects() []fyne.CanvasObject {
	return append(slices.Clip(r.WidgetRenderer.Objects()), r.ring)
}

func (r ringed) Layout(size fyne.Size) {
	r.WidgetRenderer.Layout(size)
	r.ring.Resize(size)
}

// FocusGained implements fyne.Focusable.
func (b *Button) FocusGained() {
	b.ring.StrokeColor, b.ring.StrokeWidth, b.ring.CornerRadius = theme.Color(theme.ColorNameForeground), 1.5, theme.InputRadiusSize()
	b.ring.Refresh()
	b.Button.FocusGained()
}

// FocusLost implements fyne.Focusable.
func (b *Button) FocusLost() {
	b.ring.StrokeColor, b.ring.StrokeWidth = nil, 0
	b.ring.Refresh()
	b.Button.FocusLost()
}

// Flat removes the button's background.
func (b *Button) Flat() *Button {
	b.Importance = widget.LowImportance
	return b
}

// Set changes the button's looks, redrawing it only if they differ.
func (b *Button) Set(text string, icon fyne.Resource, importance widget.Importance) {
	if b.Text != text || b.Icon != icon || b.Importance != importance {
		b.Text, b.Icon, b.Importance = text, icon, importance
		b.Refresh()
	}
}

// ShowPlaying makes a button that plays something show whether it is doing so.
func (b *Button) ShowPlaying(text string, playing bool) {
	if playing {
		b.Set(text, theme.MediaStopIcon(), widget.HighImportance)
	} else {
		b.Set(text, theme.MediaPlayIcon(), widget.MediumImportance)
	}
}

// TypedKey implements fyne.Focusable.
func (b *Button) TypedKey(key *fyne.KeyEvent) {
	if isEnter(key) {
		b.Tapped(nil)
	} else {
		passOn(b, key)
	}
}

// Check is a switch that Enter flips.
type Check struct {
	widget.Check
	get func() bool
}

// NewCheck returns a switch.
func NewCheck(text string, get func() bool, set func(bool)) *Check {
	c := &Check{Check: widget.Check{Text: text, OnChanged: set}, get: get}
	c.ExtendBaseWidget(c)
	return c
}

// Sync shows the current value.
func (c *Check) Sync() {
	if c.Checked != c.get() {
		c.Checked = c.get()
		c.Refresh()
	}
}

// TypedRune implements fyne.Focusable.
func (c *Check) TypedRune(rune) {}

// TypedKey implements fyne.Focusable.
func (c *Check) TypedKey(key *fyne.KeyEvent) {
	if isEnter(key) {
		c.SetChecked(!c.Checked)
	} else {
		passOn(c, key)
	}
}

// Option is a value and what it is called.
type Option struct{ Value, Title string }

// Select is a choice of options that Enter opens.
type Select struct {
	widget.Select
	options []Option
	get     func() string
}

// NewSelect returns a choice.
func NewSelect(options []Option, get func() string, set func(string)) *Select {
	s := &Select{options: options, get: get}
	for _, o := range options {
		s.Options = append(s.Options, o.Title)
	}
	s.OnChanged = func(string) { set(options[s.SelectedIndex()].Value) }
	s.ExtendBaseWidget(s)
	return s
}

// Sync shows the current value.
func (s *Select) Sync() {
	if i := slices.IndexFunc(s.options, func(o Option) bool { return o.Value == s.get() }); i >= 0 && i != s.SelectedIndex() {
		s.Selected = s.Options[i]
		s.Refresh()
	}
}

// TypedKey implements fyne.Focusable.
func (s *Select) TypedKey(key *fyne.KeyEvent) {
	switch {
	case isEnter(key):
		s.Tapped(nil)
	case isArrow(key):
		s.Select.TypedKey(key)
	default:
		passOn(s, key)
	}
}

// List is a list of rows that a click or Enter activates.
type List struct {
	widget.List
}

// NewList returns a list of plain texts.
func NewList(length func() int, text func(int) string, chosen func(int)) *List {
	l := new(List)
	l.Length, l.OnSelected = length, chosen
	l.CreateItem = func() fyne.CanvasObject { return &widget.Label{Truncation: fyne.TextTruncateEllipsis} }
	l.UpdateItem = func(i int, item fyne.CanvasObject) {
		if i < length() {
			item.(*widget.Label).SetText(text(i))
		}
	}
	l.ExtendBaseWidget(l)
	return l
}

// TypedKey implements fyne.Focusable.
func (l *List) TypedKey(key *fyne.KeyEvent) {
	switch {
	case isEnter(key):
		l.List.TypedKey(&fyne.KeyEvent{Name: fyne.KeySpace})
	case key.Name == fyne.KeyUp || key.Name == fyne.KeyDown:
		l.List.TypedKey(key)
	default:
		passOn(l, key)
	}
}

// Enable enables or disables a widget, redrawing it only if that changes it.
func Enable(w fyne.Disableable, enabled bool) {
	if enabled && w.Disabled() {
		w.Enable()
	} else if !enabled && !w.Disabled() {
		w.Disable()
	}
}

// Reveal shows or hides an object, and reports whether that changed it.
func Reveal(o fyne.CanvasObject, visible bool) (changed bool) {
	changed = o.Visible() != visible
	if changed && visible {
		o.Show()
	} else if changed {
		o.Hide()
	}
	return changed
}
