// Package welcome has the pages that come before a view: the first one, and the one of a recording that is being read.
package welcome

import (
	"bytes"
	"image/png"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"reprise/assets"
	"reprise/ui/internal/printable"
	"reprise/ui/internal/study/recording"
	"reprise/ui/window/internal/dialogs/files"
	"reprise/ui/window/internal/views"
	"reprise/ui/window/internal/widgets"
)

// Page is shown while nothing is open.
func Page(c views.Context) fyne.CanvasObject {
	const width, mostRecent = 520, 3
	decoded, _ := png.Decode(bytes.NewReader(assets.Icon())) // it is built in; Fyne would decode it again at every layout
	icon := canvas.NewImageFromImage(decoded)
	icon.FillMode = canvas.ImageFillContain
	icon.SetMinSize(fyne.NewSquareSize(88))
	centred := func(text string) *widgets.Text { return widgets.NewText(text).Aligned(fyne.TextAlignCenter) }
	heading := func(text string) fyne.CanvasObject {
		return widgets.Inset(widgets.NewText(text).Faint().Bold().Scaled(theme.SizeNameCaptionText), 20, 0, 2, 0)
	}

	open := widgets.NewButton("Open a recording…", theme.FolderOpenIcon(), c.Files.ChooseFile)
	open.Importance = widget.HighImportance
	box := container.NewVBox(
		icon, centred("Reprise").Bold().Scaled(theme.SizeNameHeadingText),
		centred("See a recording's form, and hear the excerpt that best stands for it.").Faint(),
		widgets.Inset(container.NewCenter(widgets.Row(open, widgets.NewButton("Open a folder…", nil, c.Files.ChooseFolder))), 16, 0, 0, 0),
		centred("or drop one on this window").Faint().Scaled(theme.SizeNameCaptionText),
		heading("Examples"))
	offer := func(title, about string, open func()) {
		button := widgets.NewButton(title, theme.MediaMusicIcon(), open)
		button.Alignment = widget.ButtonAlignLeading
		box.Add(widgets.Row(widgets.Sized(button, 136), widgets.Gap(4), widgets.NewText(about).Faint()))
	}
	for _, example := range assets.Examples() {
		offer(example.Title, example.About, func() { c.Files.Open(recording.ExamplePrefix + example.Name) })
	}
	offer(files.RenditionsTitle, "Two performances to compare, on harpsichord and piano", c.Files.OpenRenditions)
	offer(files.ScoredTitle, "The same minuet, with its bars as they are printed", c.Files.OpenScored)
	recent := container.NewVBox()
	box.Add(recent)

	page := container.NewCenter(widgets.Sized(box, width))
	var listed []string
	c.Follow(func() {
		if widgets.Reveal(page, !c.HasRecording() && !c.HasFolder()) && !c.Dialogs.Showing() {
			c.Canvas().Unfocus() // or a button that is gone would keep the keyboard
		}
		switch waiting := page.Visible() && !c.Dialogs.Showing(); {
		case waiting && c.Work.Opening.Loading != nil:
			c.Canvas().Unfocus()
		case waiting && c.Canvas().Focused() == nil:
			c.Canvas().Focus(open)
		}
		paths := c.Work.Profile.Recent[:min(len(c.Work.Profile.Recent), mostRecent)]
		if !page.Visible() || slices.Equal(paths, listed) {
			return
		}
		listed, recent.Objects = paths, nil
		for i, path := range paths {
			if i == 0 {
				recent.Add(heading("Recent"))
			}
			button := widgets.NewButton(printable.Short(recording.Name(path), 56), theme.HistoryIcon(), func() { c.Files.Open(path) }).Flat()
			button.Alignment = widget.ButtonAlignLeading
			recent.Add(button)
		}
		page.Refresh()
	})
	return page
}
