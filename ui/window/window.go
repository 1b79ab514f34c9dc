package window

import (
	"cmp"
	"fmt"
	"os"
	"slices"
	"weak"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"reprise/ui/internal/printable"
	"reprise/ui/internal/store/labelfile"
	"reprise/ui/internal/store/profile"
	"reprise/ui/internal/study/recording"
	"reprise/ui/internal/workspace"
	"reprise/ui/window/internal/dialogs"
	"reprise/ui/window/internal/dialogs/help"
	"reprise/ui/window/internal/dialogs/lecture"
	"reprise/ui/window/internal/dialogs/preview"
	"reprise/ui/window/internal/shell"
	"reprise/ui/window/internal/shell/frame"
	"reprise/ui/window/internal/shell/menu"
	"reprise/ui/window/internal/shell/welcome"
	"reprise/ui/window/internal/views"
	"reprise/ui/window/internal/views/corpus"
	"reprise/ui/window/internal/views/form"
	"reprise/ui/window/internal/views/performances"
	"reprise/ui/window/internal/views/thumbnail"
	"reprise/ui/window/internal/widgets"
)

// viewKinds lists the ways to look at what is open. A new one is a package and a row.
var viewKinds = []views.Kind{
	{Title: "Thumbnail", New: thumbnail.New},
	{Title: form.Title, New: form.New},
	{Title: performances.Title, New: performances.New},
	{Title: corpus.Title, New: corpus.New, OfFolder: true},
}

// window wires the parts to the workspace, whose Host it is.
type window struct {
	views.Context
	frame *frame.Frame
	menus *menu.Bar
}

// newWindow fills an empty window, in the app's theme. post runs a function on Fyne's goroutine.
func newWindow(a fyne.App, empty fyne.Window, kinds []views.Kind, player workspace.Player, remembered *profile.Profile, post func(func())) *window {
	w, s := new(window), shell.New(a, empty, post)
	w.Shell = s
	s.Work = workspace.New(w, player, remembered)
	w.Context = views.NewContext(s)
	w.frame = frame.New(w.Context, kinds)
	pages := container.NewStack(w.frame.Box, welcome.Page(w.Context), welcome.LoadingPage(w.Context))
	content := frame.UnderBanner(w.Context, pages)
	w.followMenus()
	w.followEdits()
	w.followMemory()
	w.followRecordings()
	w.followScore()
	w.followFolder()
	w.Follow(w.retitle)

	w.SetPadded(false)
	w.SetMaster()
	w.SetCloseIntercept(w.quit)
	w.SetOnDropped(w.Files.Dropped)
	w.Canvas().SetOnTypedKey(w.typedKey)
	a.Settings().AddListener(func(fyne.Settings) { w.Post(w.Changed) })
	w.Start() // first, so that what it hides is not laid out
	w.SetContent(content)
	w.Changed()
	return w
}

// openArguments opens what the arguments name, and offers what a crash left behind.
func (w *window) openArguments(paths []string, score string) {
	w.Files.OpenAll(paths, score)
	w.Files.OfferRecovery(w.Work.Profile.Orphans())
}

// Failed implements workspace.Host.
func (w *window) Failed(err error) { w.Dialogs.Failed(err) }

// Warn implements workspace.Host.
func (w *window) Warn(title, text string) { w.Dialogs.Warn(title, text) }

// Choose implements workspace.Host.
func (w *window) Choose(question string, names []string, chosen func(string)) {
	var options []widgets.Option
	for _, name := range names {
		options = append(options, widgets.Option{Value: name, Title: printable.Short(name, 50)})
	}
	name := names[0]
	w.Dialogs.Present(question, widgets.PickOne(options, &name), dialogs.Answer{Text: "Cancel"}, dialogs.Answer{Text: "OK", Do: func() { chosen(name) }})
}

// Locate implements workspace.Host.
func (w *window) Locate(missing string, found func(string), without func()) {
	w.Files.Locate(missing, found, without)
}

// followEdits leaves the first screen, which shows no layers or beats, when these change or a project brings some.
func (w *window) followEdits() {
	var seen weak.Pointer[workspace.Document]
	var revision int
	showLayers := func() {
		if w.frame.OnFirst() || w.Work.Corpus.Shown {
			w.frame.Choose(form.Title)
		}
	}
	w.Editing.OnOwnForm = showLayers
	w.Follow(func() {
		d := w.Current()
		if d == nil {
			return
		}
		edited := seen.Value() == d && revision != d.Editor.Revision
		opened := seen.Value() != d && len(w.Work.Documents) == 1 && (w.HasLayer() && w.Work.Transport.Silent() || w.Work.Corpus.Shown)
		seen, revision = weak.Make(d), d.Editor.Revision
		if edited || opened {
			showLayers()
		}
	})
}

// Review implements workspace.Host.
func (w *window) Review(path string, duration float64, first labelfile.File, done func(labelfile.File)) {
	preview.Show(w.Dialogs, path, duration, first, done)
}

// followRecordings goes to the Performances view when a recording has joined the first.
func (w *window) followRecordings() {
	var last weak.Pointer[workspace.Document]
	var count int
	w.Follow(func() {
		documents := w.Work.Documents
		if len(documents) == 0 {
			return
		}
		joined := len(documents) > 1 && (len(documents) > count || last.Value() != documents[0])
		last, count = weak.Make(documents[0]), len(documents)
		if joined {
			w.frame.Choose(performances.Title)
		}
	})
}

// followFolder goes to the Corpus view when a folder has been opened.
func (w *window) followFolder() {
	seen := 0
	w.Follow(func() {
		if opened := w.Work.Corpus.Openings; opened != seen {
			seen = opened
			w.frame.Choose(corpus.Title)
		}
	})
}

// followScore says that a score is on its way, and leaves the first screen, which shows no bars, once it is there.
func (w *window) followScore() {
	var coming bool
	var adopted int
	w.Follow(func() {
		score := &w.Work.Score
		came, started, ended := adopted != score.Adopted, !coming && score.Coming(), coming && !score.Coming()
		coming, adopted = score.Coming(), score.Adopted
		if came && w.frame.OnFirst() {
			w.frame.Choose(form.Title)
		}
		switch {
		case came:
			w.SetHint("The bars are now the score's. Zoom in to check its notes against the spectrogram.")
		case started:
			w.SetHint("Following the score…")
		case ended:
			w.SetHint("")
		}
	})
}

// followMenus builds the menus again whenever the recent files or the sound tracks change.
func (w *window) followMenus() {
	var recent, tracks []string
	helpActions := slices.Insert(help.Actions(w.App, w.Dialogs, w.frame.ShownTitle), 1, lecture.Action(w.Context))
	w.Follow(func() {
		if w.menus == nil || !slices.Equal(recent, w.Work.Profile.Recent) || !slices.Equal(tracks, w.Files.Tracks()) {
			recent, tracks = w.Work.Profile.Recent, w.Files.Tracks()
			w.menus = menu.NewBar(append(w.actions(), menu.Action{Label: "Help", Items: helpActions}), w.Dialogs.Showing)
			w.SetMainMenu(w.menus.Main)
		} else if w.menus.Update() {
			w.menus.Main.Refresh()
		}
	})
}

func (w *window) typedKey(key *fyne.KeyEvent) {
	keyed, takesKeys := w.frame.Shown().(views.Keyed)
	switch escape := key.Name == fyne.KeyEscape; {
	case escape && w.Dialogs.Showing():
		w.Dialogs.Dismiss()
	case escape && w.Work.Opening.Loading != nil:
		w.Work.Opening.Cancel()
	case takesKeys && !w.Dialogs.Showing() && key.Name != fyne.KeyF1 && key.Name != fyne.KeyF11:
		keyed.TypedKey(key.Name)
	case key.Name == fyne.KeySpace && (!w.HasRecording() || w.Dialogs.Showing()): // there is nothing to play
		widgets.Work(w.Canvas().Focused())
	default:
		w.menus.Press(key.Name)
	}
}

func (w *window) retitle() {
	title := "Reprise"
	if w.HasRecording() && !w.Work.Corpus.Shown {
		name := recording.Name(cmp.Or(w.Work.Saving.Path, w.Work.Documents[0].Path))
		if others := len(w.Work.Documents) - 1; others > 0 && w.Work.Saving.Path == "" {
			name += fmt.Sprintf(" and %d more", others)
		}
		title = name + " – " + title
	} else if w.HasFolder() {
		title = recording.Name(w.Work.Corpus.Folder) + " – " + title
	}
	if w.Work.Saving.Unsaved() {
		title = "• " + title
	}
	if shown := printable.Text(title); shown != w.Title() {
		w.SetTitle(shown)
	}
}

func (w *window) setTheme(name string) {
	w.Work.Profile.Theme = name
	w.App.Settings().SetTheme(widgets.Theme(name))
	w.Changed()
}

func (w *window) quit() {
	w.Files.UnlessUnsaved(func() {
		if size := w.Canvas().Size(); !w.FullScreen() {
			w.Work.Profile.Width, w.Work.Profile.Height = size.Width, size.Height
		}
		if err := w.Work.Remember(); err != nil {
			fmt.Fprintln(os.Stderr, "reprise: the preferences were not saved:", err)
		}
		w.Work.Close()
		w.End()
	})
}
