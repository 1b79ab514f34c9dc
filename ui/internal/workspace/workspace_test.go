package workspace

import (
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"reprise/analysis"
	"reprise/audio"
	"reprise/ui/internal/store/labelfile"
	"reprise/ui/internal/store/profile"
	"reprise/ui/internal/study"
	"reprise/ui/internal/uitest"
)

// bench is a Workspace with a host that takes notes.
type bench struct {
	*Workspace
	uitest.Queue
	t       *testing.T
	player  *uitest.Player
	folder  string
	told    []string
	found   func(string)
	without func()
}

func (b *bench) Changed()             {}
func (b *bench) Failed(err error)     { b.told = append(b.told, err.Error()) }
func (b *bench) Warn(title, _ string) { b.told = append(b.told, title) }
func (b *bench) Locate(_ string, found func(string), without func()) {
	b.found, b.without = found, without
}
func (b *bench) Review(_ string, _ float64, first labelfile.File, done func(labelfile.File)) {
	done(first)
}
func (b *bench) Choose(_ string, names []string, chosen func(string)) { chosen(names[len(names)-1]) }
func (b *bench) settle()                                              { b.RunWhile(b.t, b.Busy) }

func (b *bench) open(path string) {
	b.Opening.Open(PlaceOf(path))
	b.settle()
}

func (b *bench) save(path string) (err error) {
	b.Saving.Save(path, func(result error) { err = result })
	b.settle()
	return err
}

func newBench(t *testing.T, folder string) *bench {
	b := &bench{Queue: uitest.NewQueue(), t: t, player: new(uitest.Player), folder: folder}
	remembered, err := profile.Open(filepath.Join(folder, "profile"))
	uitest.Must(t, err)
	b.Workspace = New(b, b.player, remembered)
	t.Cleanup(b.Close)
	return b
}

// withSong returns a bench with a song whose best 6 s are from 2 to 8 s.
func withSong(t *testing.T) *bench {
	b := newBench(t, t.TempDir())
	b.open(uitest.Write(t, b.folder, "song.wav", uitest.Tones("ABBBCC")))
	b.Adjust(func(v *study.Setup) { v.Settings.Length = 6 })
	b.settle()
	return b
}

func (b *bench) wantPlaying(parts ...audio.Span) {
	b.t.Helper()
	if !slices.Equal(b.player.Parts, parts) {
		b.t.Fatalf("playing %v, want %v", b.player.Parts, parts)
	}
}

func TestPlaybackFollowsWhenTheSliderIsLetGo(t *testing.T) {
	b := withSong(t)
	b.Transport.Toggle()
	b.Drag(func(v *study.Setup) { v.Settings.Length = 8 })
	b.settle()
	moved := audio.Span(b.Current.Summary.Excerpts[0].Span)
	b.wantPlaying(audio.Span{Start: 2, End: 8})
	if moved.End-moved.Start != 8 {
		t.Fatalf("the thumbnail did not follow the drag: %v", moved)
	}
	b.Release()
	b.wantPlaying(moved)
	b.Current.Viewport.Zoom(0.5, 3)
	b.settle()
	if b.player.Plays != 2 {
		t.Errorf("playback started %d times", b.player.Plays)
	}
	b.Transport.Toggle()
	b.wantPlaying()
}

func TestSongSeekPauseAndLoop(t *testing.T) {
	b := withSong(t)
	b.Transport.Seek(3)
	b.wantPlaying()
	b.Transport.ToggleSong()
	b.player.At = 5
	b.Transport.ToggleSong()
	b.Transport.ToggleSong()
	b.wantPlaying(audio.Span{Start: 5, End: 12})
	b.Transport.SetLoop(true)
	b.player.Stop() // it reaches the end
	b.Transport.Tick()
	b.wantPlaying(audio.Span{End: 12})
	b.Current.Viewport.Show(analysis.Span{End: 4})
	b.player.At = 4.1
	b.Transport.Tick()
	if b.Current.Viewport.Range.Start < 3.5 {
		t.Errorf("the view stayed at %v", b.Current.Viewport.Range)
	}
	b.Transport.PlayPair(10, 1)
	b.wantPlaying(audio.Span{Start: 10, End: 12}, audio.Span{Start: 1, End: 4})
	if !b.player.Loop {
		t.Error("the pair does not loop")
	}
}

func TestAReadErrorIsToldAndPlaybackStillWorks(t *testing.T) {
	b := withSong(t)
	b.Transport.Toggle()
	b.player.Parts, b.player.Failure = nil, os.ErrClosed
	b.Transport.Tick()
	b.Transport.Toggle()
	b.wantPlaying(audio.Span{Start: 2, End: 8})
	if len(b.told) != 1 {
		t.Errorf("told %q", b.told)
	}
}

func TestZoomKeepsItsAnchorAndStaysInside(t *testing.T) {
	b := withSong(t)
	for _, step := range []struct {
		do   func()
		want analysis.Span
	}{
		{func() { b.Current.Viewport.Zoom(0.5, 4) }, analysis.Span{Start: 2, End: 8}},
		{func() { b.Current.Viewport.Pan(5) }, analysis.Span{Start: 6, End: 12}},
		{func() { b.Current.Viewport.Zoom(1e-9, 9) }, analysis.Span{Start: 8, End: 10}},
		{func() { b.Current.Viewport.Zoom(100, 9) }, analysis.Span{End: 12}},
	} {
		step.do()
		if b.Current.Viewport.Range != step.want {
			t.Fatalf("got %v, want %v", b.Current.Viewport.Range, step.want)
		}
	}
}

func TestABadOrCancelledFileLeavesTheSong(t *testing.T) {
	b := withSong(t)
	b.Current.NewLayer()
	open := b.Current
	b.open(uitest.Write(t, b.folder, "silent.wav", uitest.Tones("  ")))
	b.settle()
	b.Opening.Open(PlaceOf(uitest.Write(t, b.folder, "other.wav", uitest.Tones("AB"))))
	b.Opening.Cancel()
	b.settle()
	if b.Current != open || !b.Saving.Unsaved() || len(b.told) != 1 || !strings.Contains(b.told[0], "silent.wav") {
		t.Errorf("the song is %s, and the user was told %q", b.Current.Path, b.told)
	}
}

func TestSteppingThroughAFolder(t *testing.T) {
	b := newBench(t, t.TempDir())
	for name, content := range map[string][]byte{"0.wav": nil, "1.wav": uitest.Tones("A"), "2.wav": nil, "3.wav": uitest.Tones("AB")} {
		uitest.Write(t, b.folder, "songs/"+name, content)
	}
	b.open(filepath.Join(b.folder, "songs"))
	b.settle()
	for range 2 {
		b.Opening.Audition(b.Corpus.Neighbour(1))
		b.settle()
	}
	b.wantPlaying(audio.Span{End: 4})
	if len(b.told) != 0 || b.Corpus.Neighbour(1) != nil || filepath.Base(b.Corpus.Neighbour(-1).Path) != "1.wav" {
		t.Errorf("at %s, told %q", b.Corpus.Selected, b.told)
	}
	if b.open(uitest.Write(t, b.folder, "other.wav", uitest.Tones("C"))); b.Corpus.Table != nil {
		t.Error("the folder stays open beside a recording from elsewhere")
	}
}

func TestReadingAFolderIsCancelledAndGoesOn(t *testing.T) {
	b := newBench(t, t.TempDir())
	uitest.Write(t, b.folder, "songs/a.wav", uitest.Tones("AB"))
	b.Opening.Open(PlaceOf(filepath.Join(b.folder, "songs")))
	for b.Corpus.Table == nil {
		(<-b.Queue)()
	}
	b.Corpus.Cancel()
	if b.settle(); !b.Corpus.Table.Rows[0].Waiting() {
		t.Error("a piece came after Cancel")
	}
	b.Corpus.Resume()
	if b.settle(); b.Corpus.Table.Rows[0].Duration != 4 {
		t.Errorf("the piece is %+v", b.Corpus.Table.Rows[0])
	}
}

func TestEachDocumentKeepsItsPlace(t *testing.T) {
	b := withSong(t)
	b.Opening.Add(PlaceOf(uitest.Write(t, b.folder, "other.wav", uitest.Tones("AABBBC"))))
	b.settle()
	first, second := b.Documents[0], b.Documents[1]
	b.Transport.ToggleSong()
	b.player.At = 5
	b.Focus(second)
	b.wantPlaying()
	b.Transport.PlayThumbnail()
	b.settle()
	b.wantPlaying(audio.Span{Start: 4, End: 10})
	if first.Playhead() != 5 || second.Playhead() != 4 {
		t.Errorf("the playheads are at %g and %g", first.Playhead(), second.Playhead())
	}
	b.Remove(first)
	b.Remove(second)
	b.wantPlaying()
	if b.Current != first || len(b.Documents) != 1 || b.Saving.Unsaved() {
		t.Errorf("%d documents are left", len(b.Documents))
	}
}

func TestWhatAPathIs(t *testing.T) {
	t.Chdir(t.TempDir())
	uitest.Write(t, "odd.reprise", "a.wav", nil)
	for path, want := range map[string]Kind{
		"example:three-tones": BuiltInExample, "odd.reprise": FolderOfRecordings, "a.REPRISE": ProjectFile,
		"a.Lab": LabelFile, "a.wav": RecordingFile, "no extension": RecordingFile,
	} {
		if got := PlaceOf(path); got.Kind != want || filepath.IsAbs(got.Path) == (want == BuiltInExample) {
			t.Errorf("%s is %+v", path, got)
		}
	}
}
