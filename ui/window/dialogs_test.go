package window

import (
	"context"
	"errors"
	"os"
	"path/filepath"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"reprise/ui/internal/uitest"
	"reprise/ui/window/internal/desktop/chooser"
	"reprise/ui/window/internal/dialogs"
	"reprise/ui/window/internal/widgets"
)

func TestOurOpenDialogIsWorkedByKeys(t *testing.T) {
	u := newUser(t)
	uitest.Must(t, os.Mkdir(filepath.Join(u.folder, "music"), 0o700))
	for _, name := range []string{"a.pdf", "b.wav", "c+d e.wav"} {
		uitest.Write(t, u.folder, "music/"+name, nil)
	}
	t.Setenv("HOME", u.folder)
	music := filepath.Join(u.folder, "music")
	for _, c := range []struct {
		typed string
		keys  []fyne.KeyName
		want  string
	}{
		{music + "/b.wav", []fyne.KeyName{fyne.KeyReturn}, "b.wav"},
		{`"~/music/c+d e.wav"`, []fyne.KeyName{fyne.KeyEnter}, "c+d e.wav"},
		{"file://" + music + "/c+d%20e.wav", []fyne.KeyName{fyne.KeyReturn}, "c+d e.wav"},
		{"music/D E", []fyne.KeyName{fyne.KeyReturn}, "c+d e.wav"},
		{"mus", []fyne.KeyName{fyne.KeyReturn, fyne.KeyDown, fyne.KeyReturn}, "b.wav"},
		{"music/", []fyne.KeyName{fyne.KeyDown, fyne.KeyEscape}, ""},
		{"nothing.wav", []fyne.KeyName{fyne.KeyReturn, fyne.KeyEscape}, ""},
	} {
		got := music
		u.Dialogs.PickFile("Open", dialogs.AllBut{".pdf"}, func(path string) { got = path })
		test.Type(u.Canvas().Focused(), c.typed)
		for _, key := range c.keys {
			u.key(key)
		}
		if got != filepath.Join(music, c.want) || u.Dialogs.Showing() {
			t.Fatalf("%+v: got %s", c, got)
		}
	}
}

func TestAFailedSaveKeepsWhatWasTyped(t *testing.T) {
	u := newUser(t)
	t.Setenv("HOME", u.folder)
	full := errors.New("the disk is full")
	for _, fail := range []func(){
		func() { u.Dialogs.Failed(full) },
		func() { u.Dialogs.InBackground("Writing", func(context.Context) error { return full }, nil) },
	} {
		var saved string
		u.Dialogs.AskToSave(dialogs.SaveForm{Name: "proposed", Formats: widgets.Options(".csv", "CSV"), Save: func(path string) {
			if saved = path; fail != nil {
				fail()
			}
		}})
		u.enter("typed")
		saved, fail = "", nil
		u.press("Back")
		u.key(fyne.KeyReturn)
		if saved != filepath.Join(u.folder, "typed.csv") {
			t.Errorf("the second try saved %q", saved)
		}
	}
}

func TestTheSystemsDialogComesFirstAndOursIfItFails(t *testing.T) {
	u := withSong(t)
	var asked chooser.Request
	save := func(answer string, err error) {
		u.Dialogs.System = func(_ context.Context, r chooser.Request) (string, error) {
			asked = r
			return answer, err
		}
		u.menu("Save thumbnail as WAV…")
		u.queue.RunWhile(t, func() bool { return u.sees("the dialog that has opened") || u.Busy() })
	}
	best := uitest.Write(t, u.folder, "best.wav", []byte("old"))
	save(filepath.Join(u.folder, "best"), nil) // the system has not asked about this name with its extension
	if asked.Kind != chooser.NewFile || asked.Name != "song thumbnail.wav" || asked.Folder != u.folder || !u.sees("Replace the file?") {
		t.Fatalf("the system was asked %+v, and the window shows %q", asked, textsOf(u.Canvas()))
	}
	u.key(fyne.KeyEscape)
	if save(best, nil); uitest.Read(t, best) == "old" || u.Dialogs.Showing() {
		t.Error("the file that the system named was not written")
	}
	if save(u.Current().Path, nil); !u.sees("replace an input") {
		t.Error("the song was not protected")
	}
	u.key(fyne.KeyEscape)
	save("", errors.New("no portal"))
	u.enter("ours")
	uitest.Read(t, filepath.Join(u.folder, "ours.wav"))
}

func TestSpacePressesAButtonWhereNothingCanPlay(t *testing.T) {
	u := newUser(t)
	u.key(fyne.KeySpace)
	if !u.sees("Open a recording or a project") {
		t.Error("Space did not press the first button")
	}
	u.key(fyne.KeyEscape)
	u.Warn("Title", "Text")
	if u.key(fyne.KeySpace); u.Dialogs.Showing() {
		t.Error("Space did not press OK")
	}
}
