package frame

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"reprise/ui/internal/study/recording"
	"reprise/ui/internal/timecode"
	"reprise/ui/internal/workspace"
	"reprise/ui/window/internal/views"
	"reprise/ui/window/internal/views/inspector"
	"reprise/ui/window/internal/widgets"
)

// The room for the playhead's time, for its bar, and the least for both.
const timeWidth, barWidth, passWidth, leastPosition = 132, 100, 66, 96

func (f *Frame) toolbar() fyne.CanvasObject {
	c, tabs := f.c, f.tabs()
	transport, remembered := &c.Work.Transport, c.Work.Profile
	thumbnail := widgets.NewButton("", nil, func() {
		if transport.Playing == workspace.Thumbnail {
			transport.Stop()
		} else {
			transport.PlayThumbnail()
		}
	})
	whole := widgets.NewButton("", nil, transport.ToggleSong)
	loop := widgets.NewButton("", nil, func() { transport.SetLoop(!remembered.Loop) })
	settings := widgets.NewButton("", nil, func() { c.Inspector.Toggle(inspector.Settings) })
	position, title := widgets.NewText("").Elastic(), widgets.NewText("").Elastic().Aligned(fyne.TextAlignCenter)
	volume := widgets.NewSlider(0, 1, 0.02)
	volume.OnChanged = transport.SetVolume
	speed := widgets.Sized(speedChoice(c), 120)
	middle := container.New(widgets.Arrangement{ // in a narrow window the title gives way, and then the position
		Least: func([]fyne.CanvasObject) fyne.Size { return position.MinSize().AddWidthHeight(leastPosition, 0) },
		Arrange: func(_ []fyne.CanvasObject, size fyne.Size) {
			width := positionWidth(c)
			widgets.Place(position, 0, 0, min(width, size.Width), size.Height)
			widgets.Place(title, width, 0, size.Width-width, size.Height)
		},
	}, position, title)
	bar := widgets.Row(
		widgets.NewButton("Open", theme.FolderOpenIcon(), c.Files.ChooseFile), widgets.Gap(8), thumbnail, whole, loop, speed, widgets.Gap(8),
		widgets.Stretch(middle), tabs, widgets.Gap(8),
		widget.NewIcon(theme.VolumeUpIcon()), widgets.Sized(volume, 96), settings)

	iconFor := func(sound workspace.Sound, playing fyne.Resource) fyne.Resource {
		if transport.Playing == sound {
			return playing
		}
		return theme.MediaPlayIcon()
	}
	var width float32
	c.Follow(func() {
		thumbnail.Set("Thumbnail", iconFor(workspace.Thumbnail, theme.MediaStopIcon()), widget.WarningImportance)
		whole.Set("Piece", iconFor(workspace.WholeSong, theme.MediaPauseIcon()), widget.MediumImportance)
		loop.Set("Loop", theme.MediaReplayIcon(), widgets.Pressed(remembered.Loop))
		settings.Set("Settings", theme.SettingsIcon(), widgets.Pressed(c.Inspector.Shows(inspector.Settings)))
		for _, control := range []fyne.Disableable{thumbnail, whole, loop, volume} {
			widgets.Enable(control, transport.Player.Err() == nil)
		}
		ofPiece := !c.Work.Corpus.Shown
		for o, shown := range map[fyne.CanvasObject]bool{
			thumbnail: f.OnFirst(), speed: !f.OnFirst() && ofPiece || transport.Speed != 1, whole: ofPiece, loop: ofPiece, settings: ofPiece, position: ofPiece,
		} {
			if widgets.Reveal(o, shown) {
				widgets.Relayout(bar)
				widgets.Relayout(middle)
			}
		}
		if width != positionWidth(c) || tabs.Size().Width != tabs.MinSize().Width {
			width = positionWidth(c)
			widgets.Relayout(bar)
			widgets.Relayout(middle)
		}
		volume.Place(remembered.Volume)
		if !ofPiece {
			title.Set(recording.Name(c.Work.Corpus.Folder))
		} else if d := c.Current(); d != nil {
			title.Set(c.Work.Lineup.Numbered(d))
		}
	})
	c.Move(func() {
		if d := c.Current(); d != nil {
			text := timecode.Tenths(d.Playhead()) + " / " + timecode.Tenths(d.Piece.Duration())
			position.Set(strings.TrimSpace(text + "     " + d.ShownBars().Place(d.Playhead())))
		}
	})
	return bar
}

// positionWidth leaves room for the bar in the Form view, and for the pass where the count jumps.
func positionWidth(c views.Context) float32 {
	switch d := c.Current(); {
	case d == nil || !c.Work.Form.Shown:
		return timeWidth
	case len(d.Beats().Numbers) == 0:
		return timeWidth + barWidth
	}
	return timeWidth + barWidth + passWidth
}
