package form

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/layout"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"reprise/analysis"
	"reprise/ui/internal/printable"
	"reprise/ui/internal/study/layer"
	"reprise/ui/internal/timecode"
	"reprise/ui/internal/workspace"
	"reprise/ui/window/internal/shell/menu"
	"reprise/ui/window/internal/views"
	"reprise/ui/window/internal/widgets"
)

// selectionHeight is the room that the selection needs with all its rows.
const selectionHeight = 232

// A subject is what the selection is.
type subject int

const (
	nothing subject = iota
	stretch
	suggestedSection
	ownSection
	ownMoment
)

// Selection shows what is selected, and lets its label, times and comment be typed.
type Selection struct {
	Box                                 *fyne.Container
	Label, Name, Key, From, To, Comment *Field

	c      views.Context
	play   *widgets.Button
	title  *widgets.Text
	length *widgets.Text
	cited  *widgets.Text
	places [2]*widgets.Text
	advice *widget.Label
}

// selected returns what is selected. A stretch comes as a section without a label.
func selected(d *workspace.Document) (what subject, s layer.Section, index int) {
	if in, index, ok := d.Chosen(); ok {
		switch s = d.Layer(in).Sections[index]; {
		case in == workspace.Suggested:
			return suggestedSection, s, index
		case s.IsMoment():
			return ownMoment, s, index
		}
		return ownSection, s, index
	}
	if span := d.Viewport.Selection; span != nil {
		s.Span = *span
		return stretch, s, -1
	}
	return nothing, s, -1
}

func newSelection(c views.Context) *Selection {
	on := c.Canvas()
	caption := func() *widgets.Text { return widgets.NewText("").Faint().Elastic().Scaled(theme.SizeNameCaptionText) }
	s := &Selection{
		c: c, Label: newField(on, "Label", false), Name: newField(on, "Name", false), Key: newField(on, "Key", false),
		From: newField(on, "From", false), To: newField(on, "To", false), Comment: newField(on, "Comment", true),
		play:  widgets.NewButton("", theme.MediaPlayIcon(), c.Work.Transport.ToggleSelection),
		title: widgets.NewText("").Bold().Elastic(), length: widgets.NewText("").Faint(), cited: widgets.NewText("").Elastic(),
		places: [2]*widgets.Text{caption(), caption()}, advice: widgets.Paragraph(""),
	}
	s.bindText(s.Label, func(e *layer.Editor, index int, text string) {
		c.Editing.Went("Labelled", e.RetitleAlike(c.Current().Returns(), index, text, e.Sections()[index].Name))
	})
	s.bindText(s.Name, func(e *layer.Editor, index int, text string) {
		c.Editing.Went("Named", e.RetitleAlike(c.Current().Returns(), index, e.Sections()[index].Label, text))
	})
	s.bindText(s.Comment, (*layer.Editor).SetComment)
	s.From.done, s.To.done = func() { s.takeTime(s.From, false) }, func() { s.takeTime(s.To, true) }
	s.Key.done = s.takeKey
	c.Editing.OnComment = func() {
		if c.Shown() {
			on.Focus(s.Comment)
		}
	}
	s.build()
	return s
}

// build makes the rows, each of which shows for some subjects.
func (s *Selection) build() {
	c, edit := s.c, s.c.Editing
	shownFor := map[fyne.CanvasObject][]subject{}
	only := func(o fyne.CanvasObject, subjects ...subject) fyne.CanvasObject {
		shownFor[o] = subjects
		return o
	}
	ranges, own := []subject{stretch, suggestedSection, ownSection}, []subject{ownSection, ownMoment}
	something := append([]subject{ownMoment}, ranges...)
	timeBox := func(f *Field, place *widgets.Text) fyne.CanvasObject {
		return container.New(layout.NewCustomPaddedVBoxLayout(1), f, widgets.Inset(place, 0, 0, 0, 6))
	}
	const labelWidth, keyWidth = 72, 84
	head := widgets.Row(only(s.play, ranges...), widgets.Gap(2), widgets.Stretch(s.title), s.length,
		widgets.NewButton("", theme.CancelIcon(), c.OnCurrent((*workspace.Document).Deselect)).Flat())
	names := widgets.Row(widgets.Sized(s.Label, labelWidth), widgets.Stretch(s.Name), only(widgets.Sized(s.Key, keyWidth), ownSection))
	times := container.NewGridWithColumns(2, timeBox(s.From, s.places[0]), only(timeBox(s.To, s.places[1]), ranges...))
	canMerge := edit.Merge()
	canMerge.When = func() bool { return c.HasLayer() && c.Current().Editor.Next(c.Current().Target()) >= 0 }
	buttons := widgets.Row(
		only(button(c, "Split", nil, edit.Split()), ownSection), only(button(c, "Merge next", nil, canMerge), ownSection),
		only(button(c, "Ungroup", nil, edit.Ungroup()), ownSection),
		only(button(c, "Group", nil, edit.Group()), stretch), only(button(c, "Add section", nil, edit.AddSection()), stretch),
		widgets.Stretch(layout.NewSpacer()),
		only(button(c, "Where else?", theme.SearchIcon(), menu.Action{Do: c.Inspector.FindReturns}).Flat(), stretch, suggestedSection),
		only(button(c, "", theme.DeleteIcon(), edit.Delete()).Flat(), own...))
	top := container.NewVBox(only(head, something...), only(widgets.Inset(s.cited, 0, 0, 2, 6), ranges...), only(names, own...), only(times, something...))
	rest := container.NewStack(only(s.Comment, own...), only(container.NewVBox(s.advice), nothing, stretch, suggestedSection))
	s.Box = container.NewBorder(top, only(buttons, something...), nil, nil, rest)

	last := subject(-1)
	c.Follow(func() { // a field that has gone from sight would go on swallowing keys
		if _, typing := c.Canvas().Focused().(*Field); typing && !c.Shown() {
			c.Canvas().Unfocus()
		}
	})
	c.FollowShown(func(d *workspace.Document) {
		what, section, _ := selected(d)
		length := s.length.String()
		s.show(d, what, section)
		if what != last {
			last = what
			if _, typing := c.Canvas().Focused().(*Field); typing {
				c.Canvas().Unfocus()
			}
			for o, subjects := range shownFor {
				widgets.Reveal(o, slices.Contains(subjects, what))
			}
			s.Box.Refresh()
		} else if length != s.length.String() {
			widgets.Relayout(head)
		}
	})
}

func (s *Selection) show(d *workspace.Document, what subject, section layer.Section) {
	s.Label.show(section.Label)
	s.Name.show(section.Name)
	s.showKey(d, section)
	s.Comment.show(section.Comment)
	s.From.show(timecode.Exact(section.Start))
	s.To.show(timecode.Exact(section.End))
	s.places[0].Set(d.ShownBars().Place(section.Start))
	s.places[1].Set(d.ShownBars().Place(section.End))
	widgets.Enable(s.play, s.c.Work.Transport.Audible())
	s.play.ShowPlaying(s.play.Text, s.c.Work.Transport.PlaysSelection())

	title, advice := strings.TrimSpace(section.Label+"  "+section.Name), ""
	switch {
	case what == ownMoment && title == "":
		title = "Moment"
	case what == stretch:
		title = "Selection"
	case what == suggestedSection && s.c.HasLayer():
		advice = "This is Reprise's suggestion, which stays as it is. Correct your own form, in the diagram below it."
	case what == suggestedSection:
		advice = "This is Reprise's suggestion. To correct it or its key, name it or comment on it, make it your own."
	case what == nothing && s.c.HasLayer():
		advice = "Double-click a section of yours to rename it. Click it, and fields for its times and a comment appear here.\n\n" +
			"While the music plays, M splits at the playhead, and the arrows up and down step through the sections."
	case what == nothing:
		advice = "Click a section to hear it, or an arc to compare a passage with its return.\n\n" +
			"Drag over the matrix to look into a rectangle, and scroll over a lane to zoom in on the notes."
	}
	s.title.Set(title)
	s.cited.Set(cite(d, section))
	s.length.Set(describeLength(section.Span, d.ShownBars()))
	if advice != s.advice.Text {
		s.advice.SetText(advice)
	}
}

// keysWithin returns the keys by which those of the chosen section are suggested.
func keysWithin(d *workspace.Document, s layer.Section) analysis.Keys {
	in, _, _ := d.Chosen()
	return d.Layer(in).KeysWithin(s, d.Keys())
}

// cite returns a section's bars and key as one would write them: "bars 35–42, E major".
func cite(d *workspace.Document, s layer.Section) string {
	keys := layer.TellKeys(s, keysWithin(d, s), func(k analysis.LocalKey) string { return k.Key.Name() })
	return strings.Trim(d.ShownBars().Cite(s.Span)+", "+keys, ", ")
}

// showKey has the user's key in the field, and the suggested one behind it.
func (s *Selection) showKey(d *workspace.Document, section layer.Section) {
	text := section.Key.Name()
	if section.Key == layer.NoKey {
		text = "none"
	}
	s.Key.show(text)
	section.Key = ""
	if suggested := cmp.Or(layer.KeyOf(section, keysWithin(d, section)).Key.Name(), "Key"); suggested != s.Key.PlaceHolder {
		s.Key.SetPlaceHolder(suggested)
	}
}

// takeKey gives the section the key that was typed.
func (s *Selection) takeKey() {
	d, text := s.c.Current(), s.Key.Text
	s.Key.revert()
	if d == nil || text == s.Key.shown {
		return
	}
	key, err := layer.ParseKey(text)
	if what, _, index := selected(d); err != nil {
		s.c.SetHint(printable.Sentence(err))
	} else if what == ownSection {
		d.Edit(false, func(e *layer.Editor) { e.SetKey(index, key) })
	}
}

// describeLength returns a span's seconds, and its mean tempo if it has beats.
func describeLength(span analysis.Span, bars *layer.Bars) string {
	if span.End == span.Start {
		return ""
	}
	text := fmt.Sprintf("%.1f s", span.End-span.Start)
	if bars != nil && bars.Tempo(span) > 0 {
		text += fmt.Sprintf(" · %.0f bpm", bars.Tempo(span))
	}
	return text
}

// bindText makes each key an edit at once, so that neither saving nor a crash misses it, and all of them one step of Undo.
func (s *Selection) bindText(f *Field, set func(e *layer.Editor, index int, text string)) {
	var draft layer.Draft
	var drafted struct {
		in    *workspace.Document
		index int
	}
	f.typed = func() {
		d := s.c.Current()
		if d == nil {
			return
		}
		if what, _, index := selected(d); what == ownSection || what == ownMoment {
			if drafted.in != d || drafted.index != index {
				draft, drafted.in, drafted.index = layer.Draft{}, d, index
			}
			d.Edit(false, func(e *layer.Editor) { draft.Try(e, func() { set(e, index, f.Text) }) })
		}
	}
	f.done = func() { draft, drafted.in = layer.Draft{}, nil }
}

// takeTime moves an end of what is selected to the time or the bar that was typed.
func (s *Selection) takeTime(f *Field, end bool) {
	d, text := s.c.Current(), f.Text
	f.revert()
	if d == nil || text == f.shown {
		return
	}
	what, section, index := selected(d)
	seconds, err := timecode.Parse(text)
	if layer.IsPlace(text) {
		seconds, err = d.Bars().Time(text, section.Start)
	}
	switch {
	case err != nil:
		s.c.SetHint(printable.Sentence(err))
	case what == ownSection || what == ownMoment:
		s.c.Editing.Went("Moved", d.MoveEdge(index, end, seconds))
	case what != nothing && end:
		d.Viewport.Select(section.Start, seconds)
	case what != nothing:
		d.Viewport.Select(seconds, section.End)
	}
}
