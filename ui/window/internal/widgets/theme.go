package widgets

import (
	"image/color"
	"sync"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"golang.org/x/image/font/opentype"
	"gonum.org/v1/plot/vg"

	"reprise/ui/internal/draw/canvas"
	"reprise/ui/internal/draw/figure"
)

// Theme gives Fyne's widgets the colours of the panels. It is "light", "dark", or anything else to follow the system.
type Theme string

func (t Theme) palette(system fyne.ThemeVariant) (figure.Palette, fyne.ThemeVariant) {
	if t == "light" || t != "dark" && system == theme.VariantLight {
		return figure.Light, theme.VariantLight
	}
	return figure.Dark, theme.VariantDark
}

// Color implements fyne.Theme. The warning colour is the accent, for the thumbnail's own button and text.
func (t Theme) Color(name fyne.ThemeColorName, system fyne.ThemeVariant) color.Color {
	p, variant := t.palette(system)
	raised := color.NRGBA{R: 0x2a, G: 0x2d, B: 0x35, A: 255}
	floating := color.NRGBA{R: 0x22, G: 0x25, B: 0x2b, A: 255}
	dim := color.NRGBA{R: 0x74, G: 0x7b, B: 0x87, A: 255} // opaque, or the keys in menus vanish
	if variant == theme.VariantLight {
		dim = color.NRGBA{R: 0x92, G: 0x98, B: 0xa1, A: 255}
		raised, floating = color.NRGBA{R: 0xe5, G: 0xe6, B: 0xe6, A: 255}, p.Field
	}
	switch name {
	case theme.ColorNameBackground:
		return p.Background
	case theme.ColorNameForeground:
		// Fyne draws a menu's keys with the low byte of 0.95 times this alpha, which
		// for a fully opaque colour leaves them nearly invisible.
		r, g, b, _ := p.Ink.RGBA()
		return color.RGBA64{R: uint16(r), G: uint16(g), B: uint16(b), A: 0xff76}
	case theme.ColorNamePlaceHolder:
		return p.Faint
	case theme.ColorNameDisabled:
		return dim
	case theme.ColorNameButton, theme.ColorNameInputBackground:
		return raised
	case theme.ColorNameDisabledButton:
		return floating
	case theme.ColorNameMenuBackground, theme.ColorNameOverlayBackground, theme.ColorNameHeaderBackground:
		return floating
	case theme.ColorNameSeparator:
		return p.Grid
	case theme.ColorNameInputBorder:
		return figure.Translucent(p.Faint, 0.4)
	case theme.ColorNamePrimary, theme.ColorNameHyperlink:
		return p.Pointer
	case theme.ColorNameFocus, theme.ColorNameSelection:
		return figure.Translucent(p.Pointer, 0.25)
	case theme.ColorNameWarning:
		return p.Accent
	case theme.ColorNameForegroundOnWarning, theme.ColorNameForegroundOnPrimary:
		return p.Field
	}
	return theme.DefaultTheme().Color(name, variant)
}

// Size implements fyne.Theme, a little tighter than Fyne's own.
func (Theme) Size(name fyne.ThemeSizeName) float32 {
	switch name {
	case theme.SizeNameText:
		return 13
	case theme.SizeNameCaptionText:
		return 12
	case theme.SizeNameSubHeadingText:
		return 16
	case theme.SizeNameInnerPadding:
		return 6
	case theme.SizeNameInlineIcon:
		return 18
	}
	return theme.DefaultTheme().Size(name)
}

var signs = fyne.NewStaticResource("signs.ttf", canvas.Signs)

// Font implements fyne.Theme. Fyne takes from its own font every letter that the
// theme's lacks, so a font of nothing but musical signs adds these to it.
func (Theme) Font(style fyne.TextStyle) fyne.Resource {
	if style.Monospace || style.Symbol {
		return theme.DefaultTheme().Font(style)
	}
	return signs
}

// Icon implements fyne.Theme.
func (Theme) Icon(name fyne.ThemeIconName) fyne.Resource { return theme.DefaultTheme().Icon(name) }

// Em is the size of text in panels.
const Em = 12

// panelFonts are the widgets' own, so that the window has one typeface.
var panelFonts = sync.OnceValues(func() (regular, bold *opentype.Font) {
	regular, err1 := opentype.Parse(theme.DefaultTextFont().Content())
	bold, err2 := opentype.Parse(theme.DefaultTextBoldFont().Content())
	if err1 != nil || err2 != nil {
		printed := figure.PrintStyle(72)
		return printed.Regular, printed.Bold
	}
	return regular, bold
})

// LoadFonts reads the theme's fonts, and lists the system's. It may run on any goroutine, as long as no other measures text.
func LoadFonts() {
	for _, bold := range []bool{false, true} {
		fyne.MeasureText("a", Em, fyne.TextStyle{Bold: bold})
	}
}

// LoadPanelFonts reads the fonts of the panels, on any goroutine.
func LoadPanelFonts() {
	regular, bold := panelFonts()
	canvas.Lacking(regular, "é")
	canvas.Lacking(bold, "é")
}

// Lacking returns a warning about the letters of some texts that panels cannot draw, or "".
func Lacking(texts ...string) string {
	regular, _ := panelFonts()
	return canvas.Lacking(regular, texts...)
}

// Style returns the style of the panels on a canvas, under the app's theme.
func Style(c fyne.Canvas, gutter float64) figure.Style {
	settings := fyne.CurrentApp().Settings()
	t, _ := settings.Theme().(Theme)
	s := figure.Style{Em: Em, Pixel: 1, Gutter: gutter}
	s.Palette, _ = t.palette(settings.ThemeVariant())
	s.Regular, s.Bold = panelFonts()
	const units = 1000
	if pixels, _ := c.PixelCoordinateForPosition(fyne.NewPos(units, 0)); pixels > 0 {
		s.Pixel = units / vg.Length(pixels)
	}
	return s
}
