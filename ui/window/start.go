package window

import (
	"os"
	"sync"
	"time"

	"fyne.io/fyne/v2"

	"reprise/audio/speaker"
	"reprise/ui/internal/store/profile"
	"reprise/ui/internal/store/survey"
	"reprise/ui/internal/workspace"
	"reprise/ui/window/internal/desktop"
	"reprise/ui/window/internal/desktop/chooser"
	"reprise/ui/window/internal/dialogs/files"
	"reprise/ui/window/internal/widgets"
)

// start shows the window on some paths and a score. Fonts, graphics and
// the first recording each take long, so they start side by side.
func start(a desktop.App, paths []string, score string) error {
	remembered, profileErr := profile.Open(profile.Folder())
	a.Settings().SetTheme(widgets.Theme(remembered.Theme))
	const soundAfter = time.Second         // by when the first pictures are there
	sound := speaker.OpenAfter(soundAfter) // first, since it changes how recordings are read
	var ahead *workspace.Reading
	if files.AreRecordings(paths) {
		ahead = workspace.StartReading(workspace.PlaceOf(paths[0]).Path, 0)
	}
	var starting sync.WaitGroup
	starting.Go(widgets.LoadFonts)
	empty, err := a.ShowFirst(fyne.NewSize(remembered.Width, remembered.Height))
	if err != nil {
		return err
	}
	go widgets.LoadPanelFonts()
	starting.Wait()
	early := newEarlyLoop()
	w := newWindow(a, empty, viewKinds, card{sound}, remembered, early.post)
	if profileErr != nil {
		w.Failed(profileErr)
	}
	sound.Watch(func() { w.Post(w.Changed) })
	w.Work.Opening.Ahead, w.Work.Corpus.Cache = ahead, survey.UsualCache()
	w.openArguments(paths, score)
	if os.Getenv("REPRISE_OWN_DIALOGS") == "" {
		go func() {
			system := chooser.Find()
			w.Post(func() { w.Dialogs.System = system })
		}()
	}
	early.runWhile(func() bool { return ahead != nil && (!w.HasSummary() || w.Drawing()) })
	return nil
}

// earlyLoop stands in for Fyne's loop for a moment, so that the first frame can be the one with the thumbnail.
type earlyLoop struct {
	posted chan func()
	over   chan struct{}
}

func newEarlyLoop() earlyLoop { return earlyLoop{make(chan func()), make(chan struct{})} }

// post must not be called on the loop's own goroutine.
func (l earlyLoop) post(f func()) {
	select {
	case l.posted <- f:
	case <-l.over:
		fyne.Do(f)
	}
}

func (l earlyLoop) runWhile(unready func() bool) {
	const patience = 80 * time.Millisecond
	defer close(l.over)
	for late := time.After(patience); unready(); {
		select {
		case f := <-l.posted:
			f()
		case <-late:
			return
		}
	}
}
