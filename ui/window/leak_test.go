package window

import (
	"fmt"
	"os"
	"runtime"
	"testing"
	"weak"

	"go.uber.org/goleak"

	"reprise/analysis"
	"reprise/ui/internal/uitest"
)

func TestFiftySongsLeaveNothingBehind(t *testing.T) {
	u, temporary := withSong(t), t.TempDir()
	t.Setenv("TMPDIR", temporary)
	running := goleak.IgnoreCurrent()
	openFiles := func() int {
		entries, _ := os.ReadDir("/proc/self/fd") // none where there is no such folder
		return len(entries)
	}
	files, content := openFiles(), uitest.Tones("AB")

	var pieces []weak.Pointer[analysis.Piece]
	for i := range 50 {
		u.Files.Open(uitest.Write(t, u.folder, fmt.Sprintf("%d.wav", i), content))
		switch i % 3 { // the next song comes while this one loads, is drawn, or plays
		case 1:
			for u.Work.Opening.Loading != nil {
				(<-u.queue)()
			}
		case 2:
			u.Work.Transport.PlayThumbnail()
			u.settle()
		}
		pieces = append(pieces, weak.Make(u.Current().Piece))
	}
	u.settle()
	u.menu("Close")
	if err := goleak.Find(running); err != nil {
		t.Error(err)
	}
	u.settle()
	runtime.GC()
	for i, piece := range pieces {
		if piece.Value() != nil {
			t.Errorf("song %d is still in memory", i)
		}
	}
	if left, _ := os.ReadDir(temporary); len(left) > 0 || openFiles() >= max(files, 1) {
		t.Errorf("left behind: %v, and %d open files, after %d with a song", left, openFiles(), files)
	}
}
