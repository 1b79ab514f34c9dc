// Package thumbnail is the first screen, for hearing a summary and teaching the method.
package thumbnail

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"reprise/ui/internal/draw/figure"
	"reprise/ui/internal/workspace"
	"reprise/ui/window/internal/shell/settings"
	"reprise/ui/window/internal/views"
	"reprise/ui/window/internal/views/timeline"
	"reprise/ui/window/internal/widgets"
)

const (
	// The left column has this share of the window's width, unless the square's height limits it.
	leftShare, leastLeft  = 0.41, 340
	leastLanes, goodLanes = 470, 540
	leastHeight           = 440
)

// View is the square over the controls, beside the lanes over the results.
type View struct {
	Square   *timeline.Picture
	Timeline *timeline.Timeline
	Controls *settings.Controls

	c       views.Context
	results *fyne.Container
	body    *fyne.Container
}

// New returns the view.
func New(c views.Context) views.View {
	v := &View{c: c, Controls: settings.NewControls(c.Shell)}
	v.Square = timeline.NewSquare(c, c.Current)
	v.Timeline = timeline.New(c, c.Current, (*workspace.Document).ThumbnailLanes)
	v.results = results(c)
	v.body = container.New(widgets.Arrangement{
		Least:   func([]fyne.CanvasObject) fyne.Size { return fyne.NewSize(leastLeft+leastLanes, leastHeight) },
		Arrange: v.arrange,
	}, v.Square.Panel, v.Controls.Box, v.Timeline.Box, v.results)

	var height float32
	var gutter float64
	c.FollowShown(func(*workspace.Document) {
		if now := v.results.MinSize().Height; now != height || v.Timeline.Gutter != gutter {
			height, gutter = now, v.Timeline.Gutter
			widgets.Relayout(v.body)
			c.Changed()
		}
	})
	return v
}

// Content implements views.View.
func (v *View) Content() fyne.CanvasObject { return v.body }

func (v *View) arrange(_ []fyne.CanvasObject, size fyne.Size) {
	const margin = widgets.Margin
	style := widgets.Style(v.c.Canvas(), figure.NarrowGutter)
	whole := func(units float32) float32 { return widgets.WholePixels(style, units) }
	left, right, top, bottom := style.Margins(true)
	around := fyne.NewSize(float32(left+right), float32(top+bottom))

	wanted := max(leastLeft, min(leftShare*(size.Width+v.c.Inspector.Room()), size.Width/2, size.Width-goodLanes))
	below := v.Controls.Box.MinSize().Height + margin
	side := whole(min(wanted-around.Width, size.Height-below-around.Height-theme.Padding()))
	column := whole(max(side+around.Width, leastLeft))
	widgets.Place(v.Square.Panel, 0, 0, whole(side+around.Width), whole(side+around.Height))
	widgets.Place(v.Controls.Box, margin+theme.Padding(), size.Height-below+theme.Padding(), column-2*margin, below-margin)

	width, resultsHeight := whole(size.Width-column), v.results.MinSize().Height
	height := whole(size.Height - resultsHeight - margin + theme.Padding())
	widgets.Place(v.Timeline.Box, column, 0, width, height)
	style.Gutter = v.Timeline.Gutter
	left, _, _, _ = style.Margins(true)
	widgets.Place(v.results, column+float32(left), height, width-float32(left+right), resultsHeight)
}
