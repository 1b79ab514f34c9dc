package frame

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"reprise/ui/internal/timecode"
	"reprise/ui/internal/workspace"
	"reprise/ui/window/internal/inspector"
	"reprise/ui/window/internal/view"
	"reprise/ui/window/internal/widgets"
)

func toolbar(c view.Context, tabs fyne.CanvasObject) fyne.CanvasObject {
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
	songs := widgets.NewButton("", nil, func() { c.Inspector.Toggle(inspector.Songs) })
	settings := widgets.NewButton("", nil, func() { c.Inspector.Toggle(inspector.Settings) })
	position, title := widgets.NewText("").Elastic(), widgets.NewText("").Elastic().Bold().Aligned(fyne.TextAlignCenter)
	volume := widgets.NewSlider(0, 1, 0.02)
	volume.OnChanged = transport.SetVolume
	bar := widgets.Row(
		widgets.NewButton("Open", theme.FolderOpenIcon(), c.Files.ChooseFile), widgets.Gap(8), thumbnail, whole, loop, widgets.Gap(8),
		widgets.Sized(position, 132), widgets.Stretch(title), tabs,
		widget.NewIcon(theme.VolumeUpIcon()), widgets.Sized(volume, 96), songs, settings)

	iconFor := func(sound workspace.Sound, playing fyne.Resource) fyne.Resource {
		if transport.Playing == sound {
			return playing
		}
		return theme.MediaPlayIcon()
	}
	c.Follow(func() {
		thumbnail.Set("Thumbnail", iconFor(workspace.Thumbnail, theme.MediaStopIcon()), widget.WarningImportance)
		whole.Set("Song", iconFor(workspace.WholeSong, theme.MediaPauseIcon()), widget.MediumImportance)
		loop.Set("Loop", theme.MediaReplayIcon(), widgets.Pressed(remembered.Loop))
		songs.Set("Songs", theme.ListIcon(), widgets.Pressed(c.Inspector.Shows(inspector.Songs)))
		settings.Set("Settings", theme.SettingsIcon(), widgets.Pressed(c.Inspector.Shows(inspector.Settings)))
		for _, control := range []fyne.Disableable{thumbnail, whole, loop, volume} {
			widgets.Enable(control, transport.Player.Err() == nil)
		}
		if widgets.Reveal(songs, c.HasFolder()) {
			widgets.Relayout(bar)
		}
		volume.Place(remembered.Volume)
		if d := c.Current(); d != nil {
			title.Set(d.Title())
		}
	})
	c.Move(func() {
		if d := c.Current(); d != nil {
			position.Set(timecode.Tenths(d.Playhead()) + " / " + timecode.Tenths(d.Piece.Duration()))
		}
	})
	return bar
}
