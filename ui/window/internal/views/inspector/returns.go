package inspector

import (
	"fmt"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"reprise/analysis"
	"reprise/ui/internal/printable"
	"reprise/ui/internal/timecode"
	"reprise/ui/internal/workspace"
	"reprise/ui/window/internal/widgets"
)

func (n *Inspector) returnList() fyne.CanvasObject {
	var shown workspace.Search
	var list *widgets.List
	playing := -1
	list = widgets.NewList(func() int { return len(shown.Matches) }, func(i int) string {
		m := shown.Matches[i]
		text := fmt.Sprintf("%s     %.2f", timecode.Span(m.Span), m.Score)
		if m.Semitones != 0 {
			text += fmt.Sprintf("     %+d semitones", m.Semitones)
		}
		if i == playing {
			text += "     playing"
		}
		return text
	}, func(i int) {
		n.Work.Transport.Play(shown.Matches[i].Span)
		list.UnselectAll() // so that it can be clicked again
	})
	about := widgets.Paragraph("")
	n.Follow(func() {
		if now := slices.IndexFunc(shown.Matches, func(m analysis.Match) bool { return n.Work.Transport.Plays(m.Span) }); now != playing {
			playing = now
			list.Refresh()
		}
		search := n.search()
		if search == nil || search.Passage == shown.Passage && search.Done == shown.Done {
			return
		}
		shown = *search
		text := timecode.Span(shown.Passage) + " returns in these places, the most alike first. Click one to hear it."
		switch {
		case !shown.Done:
			text = "Looking for " + timecode.Span(shown.Passage) + "…"
		case shown.Problem != nil:
			text = printable.Sentence(shown.Problem)
		case len(shown.Matches) == 0:
			text = timecode.Span(shown.Passage) + " occurs nowhere else."
		}
		about.SetText(text)
		list.Refresh()
	})
	return container.NewBorder(about, nil, nil, nil, list)
}
