package window

import (
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"reprise/ui/internal/uitest"
	"reprise/ui/window/internal/widgets"
)

// pick chooses an option in the last choice that shows another.
func (u *user) pick(shown, wanted string) {
	u.t.Helper()
	var last *widgets.Select
	for _, o := range u.visible() {
		if choice, ok := o.(*widgets.Select); ok && choice.Selected == shown {
			last = choice
		}
	}
	if last == nil {
		u.t.Fatalf("no choice shows %q among %q", shown, textsOf(u.Canvas()))
		return
	}
	last.SetSelected(wanted)
	u.settle()
}

func TestADoubtfulTableIsPreviewed(t *testing.T) {
	u := withSong(t)
	u.Files.Open(uitest.Write(t, u.folder, "form.csv", []byte("2000,9000,A\n8000,3000,B\n")))
	u.settle()
	u.pick("Skip", "End")
	if !u.sees("would end before it starts") || !u.sees("Nothing can be imported") {
		t.Fatalf("the window shows %q", textsOf(u.Canvas()))
	}
	u.press("Import")
	u.pick("End", "Skip")
	if !u.sees("The labels end at 8,000 s, and the recording at 12 s") {
		t.Errorf("the window shows %q", textsOf(u.Canvas()))
	}
	u.pick("seconds", "milliseconds")
	for _, o := range u.visible() {
		if check, ok := o.(*widgets.Check); ok && strings.HasPrefix(check.Text, "Each point") {
			check.SetChecked(true)
		}
	}
	u.settle()
	u.press("Import")
	if got := u.Current().Editor.Sections(); len(got) != 2 || got[0].Start != 2 || got[0].End != 8 || got[1].End != 12 || u.Dialogs.Showing() {
		t.Errorf("got %v, and the window shows %q", got, textsOf(u.Canvas()))
	}
}

func TestAnotherSoundTrackKeepsTheWorkAndIsSaved(t *testing.T) {
	u := newUser(t)
	film, work := filepath.Join(u.folder, "film.mka"), filepath.Join(u.folder, "film.reprise")
	ffmpeg := exec.Command("ffmpeg", append(strings.Fields("-v error -f lavfi -i sine=d=3 -f lavfi -i sine=d=4 -map 0 -map 1 -c:a flac"), film)...)
	if out, err := ffmpeg.CombinedOutput(); err != nil {
		t.Skipf("ffmpeg: %v %s", err, out)
	}
	u.Files.Open(film)
	u.settle()
	u.Current().NewLayer()
	uitest.Must(t, u.save(work))
	u.menu("2. FLAC, mono")
	if len(u.Current().Editor.Layers) != 1 || !u.Work.Saving.Unsaved() {
		t.Errorf("the layers are %v", u.Current().Editor.Layers)
	}
	uitest.Must(t, u.save(work))
	u.Work.Close()
	u.Files.Open(work)
	u.settle()
	if got := u.Current().Piece.Duration(); got != 4 {
		t.Errorf("the project opened with %g s of sound", got)
	}
}
