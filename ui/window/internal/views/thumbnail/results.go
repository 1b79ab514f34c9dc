package thumbnail

import (
	"fmt"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"reprise/analysis"
	"reprise/ui/internal/draw/figure"
	"reprise/ui/internal/study"
	"reprise/ui/internal/study/recording"
	"reprise/ui/internal/timecode"
	"reprise/ui/internal/workspace"
	"reprise/ui/window/internal/views"
	"reprise/ui/window/internal/widgets"
)

// results stand under the lanes: the thumbnail, and
// either the other excerpts or the selection.
func results(c views.Context) *fyne.Container {
	rest, selection := othersRow(c), selectionRow(c)
	second := container.NewStack(rest, selection)
	c.FollowShown(func(d *workspace.Document) {
		widgets.Reveal(rest, d.Viewport.Selection == nil)
		if widgets.Reveal(selection, d.Viewport.Selection != nil) {
			widgets.Relayout(second)
		}
	})
	return container.NewVBox(thumbnailRow(c), second)
}

// headline returns the thumbnail's times, and what else there is to say of it.
// Settings outlive a recording, so those that are not the defaults are named.
func headline(d *workspace.Document, settings analysis.Settings) (times, more string) {
	excerpts, with := d.Summary.Excerpts, ""
	if changed := study.Departures(study.InForce(settings)); len(changed) > 0 {
		with = "  ·  " + strings.Join(changed, ", ")
	}
	switch {
	case d.Problem != nil:
		return "No thumbnail", d.Problem.Error()
	case len(excerpts) == 0 || d.SummaryIsLate():
		return "Finding the thumbnail…", ""
	case len(excerpts) == 1 && excerpts[0].Span == d.Whole():
		return "Thumbnail  " + timecode.Span(excerpts[0].Span), "the whole piece, which is no longer than asked"
	case len(excerpts) == 1:
		return "Thumbnail  " + timecode.Span(excerpts[0].Span), "score " + figure.Score(excerpts[0].Score) + with
	}
	total := 0.0
	for _, e := range excerpts {
		total += e.End - e.Start
	}
	return fmt.Sprintf("Thumbnail in %d parts", len(excerpts)), fmt.Sprintf("%.1f s in all", total) + with
}

func thumbnailRow(c views.Context) fyne.CanvasObject {
	times := widgets.NewText("").Bold().Scaled(theme.SizeNameSubHeadingText).Colored(theme.ColorNameWarning)
	more := widgets.NewText("").Elastic().Faint()
	save := widgets.NewButton("Save as WAV…", theme.DocumentSaveIcon(), c.Exports.Thumbnail).Flat()
	row := widgets.Row(times, widgets.Gap(6), widgets.Stretch(more), save)
	c.MoveShown(func(d *workspace.Document) {
		if a, b := headline(d, c.Work.Thumbnailing()); a != times.String() || b != more.String() {
			times.Set(a)
			more.Set(b)
			widgets.Relayout(row)
		}
		widgets.Enable(save, c.HasSummary())
	})
	return row
}

// others returns the stretches besides the thumbnail that the method offers, and what they are.
func others(d *workspace.Document) (name string, spans []analysis.Span) {
	switch s := d.Summary; {
	case len(s.Alternatives) > 0:
		return "Next best", recording.Spans(s.Alternatives)
	case len(s.Occurrences) > 0:
		return "Occurs at", s.Occurrences
	case len(s.Excerpts) > 1:
		return "Parts", recording.Spans(s.Excerpts)
	}
	return "", nil
}

func othersRow(c views.Context) fyne.CanvasObject {
	const most, buttonWidth, nameWidth = 8, 92, 66
	name := widgets.NewText("").Faint().Elastic()
	var buttons []*widgets.Button
	objects := []fyne.CanvasObject{name}
	for i := range most {
		buttons = append(buttons, widgets.NewButton("", theme.MediaPlayIcon(), func() {
			if _, spans := others(c.Current()); i < len(spans) && c.Work.Transport.Plays(spans[i]) {
				c.Work.Transport.Stop()
			} else if i < len(spans) {
				c.Work.Transport.Audition(spans[i])
			}
		}))
		objects = append(objects, buttons[i])
	}
	row := container.New(widgets.Arrangement{
		Least: func([]fyne.CanvasObject) fyne.Size { return fyne.NewSize(0, buttons[0].MinSize().Height) },
		Arrange: func(_ []fyne.CanvasObject, size fyne.Size) {
			widgets.Place(name, 0, 0, nameWidth, size.Height)
			for i, b := range buttons {
				widgets.Place(b, nameWidth+float32(i)*(buttonWidth+theme.Padding()), 0, buttonWidth, size.Height)
			}
		},
	}, objects...)
	c.FollowShown(func(d *workspace.Document) {
		title, spans := others(d)
		name.Set(title)
		for i, b := range buttons {
			shown := i < len(spans) && b.Position().X+buttonWidth <= row.Size().Width
			widgets.Reveal(b, shown)
			if shown {
				b.ShowPlaying(timecode.Tenths(spans[i].Start), c.Work.Transport.Plays(spans[i]))
				widgets.Enable(b, c.Work.Transport.Audible())
			}
		}
	})
	return row
}

func selectionRow(c views.Context) fyne.CanvasObject {
	text := widgets.NewText("").Elastic().Colored(theme.ColorNamePrimary)
	play := widgets.NewButton("", theme.MediaPlayIcon(), c.Work.Transport.ToggleSelection)
	c.FollowShown(func(d *workspace.Document) {
		if s := d.Viewport.Selection; s != nil {
			text.Set(fmt.Sprintf("%s   score %s", timecode.Span(*s), figure.Score(d.Score(*s))))
		}
		play.ShowPlaying("", c.Work.Transport.PlaysSelection())
		widgets.Enable(play, c.Work.Transport.Audible())
	})
	return widgets.Row(play, widgets.Gap(2), widgets.Stretch(text),
		widgets.NewButton("Where else?", theme.SearchIcon(), c.Inspector.FindReturns).Flat(),
		widgets.NewButton("Save…", theme.DocumentSaveIcon(), c.Exports.Selection).Flat(),
		widgets.NewButton("", theme.CancelIcon(), c.OnCurrent((*workspace.Document).Deselect)).Flat())
}
