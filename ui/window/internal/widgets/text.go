package widgets

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"reprise/ui/internal/printable"
)

// Text is one line without padding that is cheap to change, and is shortened to the room it gets.
type Text struct {
	widget.BaseWidget
	full    string
	color   fyne.ThemeColorName
	size    fyne.ThemeSizeName
	elastic bool
	shown   *canvas.Text
}

// NewText returns a line of text.
func NewText(text string) *Text {
	t := &Text{full: printable.Text(text), color: theme.ColorNameForeground, size: theme.SizeNameText, shown: new(canvas.Text)}
	t.ExtendBaseWidget(t)
	return t
}

// Faint makes the text step back.
func (t *Text) Faint() *Text { return t.Colored(theme.ColorNamePlaceHolder) }

// Colored sets the text's colour.
func (t *Text) Colored(name fyne.ThemeColorName) *Text {
	t.color = name
	return t
}

// Scaled sets the text's size.
func (t *Text) Scaled(name fyne.ThemeSizeName) *Text {
	t.size = name
	return t
}

// Bold makes the text bold.
func (t *Text) Bold() *Text {
	t.shown.TextStyle.Bold = true
	return t
}

// Aligned sets where the text stands in its room.
func (t *Text) Aligned(align fyne.TextAlign) *Text {
	t.shown.Alignment = align
	return t
}

// Elastic lets the text ask for no width, so that it never makes the window wider.
func (t *Text) Elastic() *Text {
	t.elastic = true
	return t
}

// String returns the whole text.
func (t *Text) String() string { return t.full }

// Set changes the text.
func (t *Text) Set(text string) {
	text = printable.Text(text)
	if text != t.full {
		t.full = text
		t.Refresh()
	}
}

func (t *Text) measure(text string) fyne.Size {
	return fyne.MeasureText(text, theme.Size(t.size), t.shown.TextStyle)
}

// CreateRenderer implements fyne.Widget.
func (t *Text) CreateRenderer() fyne.WidgetRenderer {
	r := textRenderer{widget.NewSimpleRenderer(t.shown), t}
	r.Refresh()
	return r
}

type textRenderer struct {
	fyne.WidgetRenderer
	t *Text
}

func (r textRenderer) MinSize() fyne.Size {
	if r.t.elastic || r.t.full == "" {
		return fyne.NewSize(0, r.t.measure("M").Height)
	}
	return r.t.measure(r.t.full)
}

func (r textRenderer) Layout(size fyne.Size) {
	r.t.shown.Resize(size)
	r.Refresh()
}

func (r textRenderer) Refresh() {
	t, text := r.t, r.t.full
	for runes := []rune(text); t.elastic && len(runes) > 0; {
		width := t.measure(text).Width
		if width <= t.Size().Width {
			break
		}
		runes = runes[:min(len(runes)-1, int(float32(len(runes))*max(0, t.Size().Width)/width))]
		text = string(runes)
		if text != "" {
			text += "…"
		}
	}
	if color, size := theme.Color(t.color), theme.Size(t.size); text != t.shown.Text || color != t.shown.Color || size != t.shown.TextSize {
		t.shown.Text, t.shown.Color, t.shown.TextSize = text, color, size
		t.shown.Refresh()
	}
}

// Paragraph returns text that wraps.
func Paragraph(text string) *widget.Label {
	return &widget.Label{Text: text, Wrapping: fyne.TextWrapWord}
}
