package window

import (
	"path/filepath"
	"strings"
	"testing"

	"fyne.io/fyne/v2"

	"reprise/ui/internal/uitest"
)

// saved returns a user whose work, a layer, is saved in song.reprise.
func saved(t *testing.T) (u *user, path string) {
	u = withSong(t)
	u.menu("New layer from scratch")
	u.menu("Save project")
	u.key(fyne.KeyReturn)
	return u, filepath.Join(u.folder, "song.reprise")
}

func TestTwoWindowsOnOneProjectKeepBothEdits(t *testing.T) {
	first, path := saved(t)
	first.key(fyne.KeyF2)
	first.enter("Introduction")

	second := newUser(t)
	second.Files.Open(path)
	second.settle()
	first.menu("Save project")
	second.key(fyne.KeyF2)
	second.enter("Prelude")
	second.menu("Save project")
	second.press("Keep both")
	if !strings.Contains(uitest.Read(t, path), "Introduction") || !strings.Contains(uitest.Read(t, filepath.Join(first.folder, "song 2.reprise")), "Prelude") ||
		second.Title() != "song 2.reprise – Reprise" {
		t.Errorf("an edit is lost, or the second window is %q", second.Title())
	}
}

func TestAProjectBesideTheRecordingIsOfferedAndNotReplaced(t *testing.T) {
	u, _ := saved(t)
	u.Files.Open(u.Current().Path)
	u.settle()
	u.menu("Save project")
	if !u.sees("song 2") {
		t.Error("saving proposes the name of the project that is there")
	}
	u.press("Cancel")
	u.press("Open the project")
	if !u.HasLayer() || u.sees("There is saved work") {
		t.Error("the project did not open, or is still offered")
	}
}

func TestQuittingAsksAndKeysWaitForTheAnswer(t *testing.T) {
	u := withSong(t)
	u.menu("New layer from scratch")
	u.Work.Transport.Seek(5)
	u.menu("Quit")
	if !u.HasLayer() || !u.sees("Save your work?") {
		t.Fatal("unsaved work was closed")
	}
	u.key(fyne.KeyM)
	if len(u.Current().Editor.Sections()) != 1 {
		t.Error("a key edited the layer behind the dialog")
	}
}

func TestAFileIsReplacedOnlyAfterAsking(t *testing.T) {
	u := withSong(t)
	path := uitest.Write(t, u.folder, "best.wav", []byte("old"))
	u.menu("Save thumbnail as WAV…")
	u.enter("best")
	if uitest.Read(t, path) != "old" {
		t.Fatal("the file was replaced unasked")
	}
	u.press("Replace")
	if uitest.Read(t, path) == "old" {
		t.Error("the file was not replaced")
	}
}
