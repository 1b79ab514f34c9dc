package window

import (
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/test"
	"fyne.io/fyne/v2/widget"

	"reprise/audio"
	"reprise/ui/internal/draw/figure"
	"reprise/ui/internal/draw/panel"
	"reprise/ui/internal/store/profile"
	"reprise/ui/internal/study"
	"reprise/ui/internal/uitest"
	"reprise/ui/window/internal/views"
	"reprise/ui/window/internal/views/form"
	"reprise/ui/window/internal/views/thumbnail"
	"reprise/ui/window/internal/views/timeline"
	"reprise/ui/window/internal/widgets"
)

// user works a window through Fyne's test driver, and waits for it after each step.
type user struct {
	*window
	first  *thumbnail.View
	form   *form.View // nil in a window without one
	t      testing.TB
	queue  uitest.Queue
	player *uitest.Player
	folder string
}

func newUser(t testing.TB) *user { return userIn(t, t.TempDir(), viewKinds) }

// userIn opens a window with its profile in a folder.
func userIn(t testing.TB, folder string, kinds []views.Kind) *user {
	u := &user{t: t, queue: uitest.NewQueue(), player: new(uitest.Player), folder: folder}
	remembered, err := profile.Open(filepath.Join(u.folder, "profile"))
	uitest.Must(t, err)
	a := test.NewTempApp(t)
	a.Settings().SetTheme(widgets.Theme(remembered.Theme))
	u.window = newWindow(a, a.NewWindow(""), kinds, u.player, remembered, u.queue.Post)
	u.Resize(fyne.NewSize(remembered.Width, remembered.Height))
	u.first = u.frame.Views[0].(*thumbnail.View)
	u.form, _ = u.frame.Views[1].(*form.View)
	t.Cleanup(u.Work.Close)
	return u
}

// withSong opens a song of 12 s whose thumbnail is from 2 to 8 s.
func withSong(t testing.TB) *user {
	u := newUser(t)
	u.Work.Adjust(func(v *study.Setup) { v.Settings.Length = 6 })
	u.openArguments([]string{uitest.Write(t, u.folder, "song.wav", uitest.Tones("ABBBCC"))}, "")
	u.settle()
	return u
}

func (u *user) settle() { u.queue.RunWhile(u.t, u.Busy) }

func (u *user) save(path string) (err error) {
	u.Work.Saving.Save(path, func(result error) { err = result })
	u.settle()
	return err
}

func (u *user) lane(kind panel.Kind) *timeline.Picture {
	if u.Work.Form.Shown {
		return u.form.Timeline.Lane(panel.ID{Kind: kind})
	}
	return u.first.Timeline.Lane(panel.ID{Kind: kind})
}

func visibleIn(o fyne.CanvasObject) (all []fyne.CanvasObject) {
	if !o.Visible() {
		return nil
	}
	var children []fyne.CanvasObject
	switch parent := o.(type) {
	case *fyne.Container:
		children = parent.Objects
	case fyne.Widget:
		children = test.WidgetRenderer(parent).Objects()
	}
	all = append(all, o)
	for _, child := range children {
		all = append(all, visibleIn(child)...)
	}
	return all
}

func visibleOn(c fyne.Canvas) []fyne.CanvasObject {
	all := visibleIn(c.Content())
	for _, overlay := range c.Overlays().List() {
		all = append(all, visibleIn(overlay)...)
	}
	return all
}

func textsOf(c fyne.Canvas) (texts []string) {
	for _, o := range visibleOn(c) {
		switch text := o.(type) {
		case *canvas.Text:
			texts = append(texts, text.Text)
		case *widget.Label:
			texts = append(texts, text.Text)
		}
	}
	return texts
}

func (u *user) visible() []fyne.CanvasObject { return visibleOn(u.Canvas()) }

func (u *user) sees(text string) bool {
	return slices.ContainsFunc(textsOf(u.Canvas()), func(shown string) bool { return strings.Contains(shown, text) })
}

// press presses the topmost button with a text.
func (u *user) press(text string) {
	u.t.Helper()
	u.pressOn(u.Canvas(), text)
}

func (u *user) pressOn(c fyne.Canvas, text string) {
	u.t.Helper()
	for _, o := range slices.Backward(visibleOn(c)) {
		if button, ok := o.(*widgets.Button); ok && button.Text == text {
			test.Tap(button)
			u.settle()
			return
		}
	}
	u.t.Fatalf("there is no button %q among %q", text, textsOf(c))
}

func (u *user) menu(label string) {
	u.t.Helper()
	i := slices.IndexFunc(u.menus.Items, func(item *fyne.MenuItem) bool { return item.Label == label })
	if i < 0 || u.menus.Items[i].Disabled {
		u.t.Fatalf("the menus do not offer %q", label)
	}
	u.menus.Items[i].Action()
	u.settle()
}

// key sends a key as Fyne does: to the focus, or else to the canvas.
func (u *user) key(name fyne.KeyName) {
	if focused := u.Canvas().Focused(); focused != nil {
		focused.TypedKey(&fyne.KeyEvent{Name: name})
	} else {
		u.Canvas().OnTypedKey()(&fyne.KeyEvent{Name: name})
	}
	u.settle()
}

// enter types over the text of a dialog, and presses Enter.
func (u *user) enter(text string) {
	for _, r := range text {
		u.Canvas().Focused().TypedRune(r)
	}
	u.key(fyne.KeyReturn)
}

func pointAt(pic *timeline.Picture, at figure.Spot) fyne.PointEvent {
	return fyne.PointEvent{Position: pic.PositionOf(at)}
}

func (u *user) click(pic *timeline.Picture, at figure.Spot) {
	event := pointAt(pic, at)
	pic.Tapped(&event)
	u.settle()
}

func (u *user) drag(pic *timeline.Picture, from, to float64) {
	pic.MouseDown(&desktop.MouseEvent{PointEvent: pointAt(pic, figure.Spot{Across: from, Up: 0.5}), Button: desktop.MouseButtonPrimary})
	pic.Dragged(&fyne.DragEvent{PointEvent: pointAt(pic, figure.Spot{Across: to, Up: 0.5})})
	pic.DragEnd()
	u.settle()
}

func (u *user) wantPlaying(parts ...audio.Span) {
	u.t.Helper()
	if !slices.EqualFunc(u.player.Parts, parts, func(a, b audio.Span) bool { return math.Abs(a.Start-b.Start)+math.Abs(a.End-b.End) < 0.01 }) {
		u.t.Fatalf("playing %v, want %v", u.player.Parts, parts)
	}
}
