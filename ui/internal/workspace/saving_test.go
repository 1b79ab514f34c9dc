package workspace

import (
	"errors"
	"os"
	"path/filepath"
	"reflect"
	"regexp"
	"slices"
	"strings"
	"testing"

	"reprise/analysis"
	"reprise/ui/internal/draw/panel"
	"reprise/ui/internal/store/safefile"
	"reprise/ui/internal/study"
	"reprise/ui/internal/study/layer"
	"reprise/ui/internal/uitest"
)

func TestWorkIsSavedAndFindsItsAudio(t *testing.T) {
	b := withSong(t)
	b.Transport.Seek(5)
	b.Current.AddBoundary()
	layers, path := b.Current.Editor.Layers, filepath.Join(b.folder, "work.reprise")
	b.Adjust(func(v *study.Setup) { v.Level = "fine" })
	b.Current.Viewport.Show(analysis.Span{Start: 1, End: 9})
	b.settle()
	if !b.Saving.Unsaved() || len(b.Current.Editor.Sections()) != 2 || !reflect.DeepEqual(b.Current.Editor.Layers, layers) {
		t.Fatalf("after a new analysis the layers are %v", b.Current.Editor.Layers)
	}
	uitest.Must(t, b.save(path))
	want := b.Saving.Project()

	later := newBench(t, b.folder)
	later.open(path)
	later.settle()
	if later.Saving.Unsaved() || len(later.told) > 0 || !reflect.DeepEqual(later.Saving.Project(), want) {
		t.Fatalf("got %+v, told %q", later.Saving.Project(), later.told)
	}
	uitest.Must(t, os.Remove(want.First.Path))
	later.open(path)
	later.found(uitest.Write(t, b.folder, "elsewhere.wav", uitest.Tones("ABBBCD")))
	later.settle()
	if !later.Saving.Unsaved() || !slices.Equal(later.told, []string{"The recording has changed"}) || len(later.Current.Editor.Sections()) != 2 {
		t.Errorf("with moved and changed audio, told %q", later.told)
	}
}

func TestUnsavedWorkOutlivesACrash(t *testing.T) {
	b := withSong(t)
	b.Transport.Seek(5)
	b.Current.AddBoundary()
	b.settle()
	// A crash leaves the copy without its lock.
	copies, _ := filepath.Glob(filepath.Join(b.folder, "profile/unsaved/*.reprise"))
	later := newBench(t, t.TempDir())
	uitest.Write(t, later.folder, "profile/unsaved/1.reprise", []byte(uitest.Read(t, copies[0])))

	later.Opening.Recover(later.Profile.Orphans()[0])
	later.settle()
	if !later.Saving.Unsaved() || !reflect.DeepEqual(later.Current.Editor.Layers, b.Current.Editor.Layers) || len(later.Profile.Orphans()) > 0 {
		t.Fatalf("recovered %v", later.Current.Editor.Layers)
	}
	uitest.Must(t, later.save(filepath.Join(later.folder, "work.reprise")))
	if left, _ := os.ReadDir(filepath.Join(later.folder, "profile/unsaved")); len(left) > 0 {
		t.Errorf("after saving, there is still %v", left)
	}
}

// withProject returns a bench whose work, a layer, is saved beside the song.
func withProject(t *testing.T) (b *bench, path string) {
	b = withSong(t)
	b.Current.NewLayer()
	path = filepath.Join(b.folder, "song.reprise")
	uitest.Must(t, b.save(path))
	return b, path
}

func (b *bench) rename(label string) {
	b.Current.Edit(false, func(e *layer.Editor) { e.RetitleAlike(nil, 0, label, "") })
}

func TestASaveNoticesChangesFromElsewhere(t *testing.T) {
	first, path := withProject(t)
	second := newBench(t, t.TempDir())
	second.open(path)
	for _, label := range []string{"first", "first again"} {
		first.rename(label)
		uitest.Must(t, first.save(path))
	}
	second.rename("second")
	if err := second.save(path); !errors.Is(err, ErrChanged) || !second.Saving.Unsaved() || !strings.Contains(uitest.Read(t, path), "first again") {
		t.Fatalf("got %v", err)
	}

	// Nor does a crash make the second window forget what it knew of the file.
	second.settle()
	later := newBench(t, t.TempDir())
	uitest.Must(t, os.CopyFS(filepath.Join(later.folder, "profile/unsaved"), os.DirFS(filepath.Join(second.folder, "profile/unsaved"))))
	later.Opening.Recover(later.Profile.Orphans()[0])
	later.settle()
	if err := later.save(later.Saving.Path); !errors.Is(err, ErrChanged) {
		t.Errorf("after recovering, got %v", err)
	}
}

func TestARenamedRecordingIsFoundByItsContent(t *testing.T) {
	b, path := withProject(t)
	renamed := filepath.Join(b.folder, "take 2.WAV")
	uitest.Must(t, os.Rename(b.Current.Path, renamed))
	uitest.Write(t, b.folder, "as long.wav", uitest.Tones("CCBBBA"))
	withoutSize := regexp.MustCompile(`"size": \d+,`).ReplaceAllString(uitest.Read(t, path), "")
	for _, path := range []string{path, uitest.Write(t, b.folder, "old.reprise", []byte(withoutSize))} {
		b.open(path)
		if b.found != nil || b.told != nil || !safefile.Same(b.Current.Path, renamed) || !b.Saving.Unsaved() {
			t.Errorf("%s opened %s, and told %q", path, b.Current.Path, b.told)
		}
	}
}

func TestOnlyAProjectOfTheRecordingIsOffered(t *testing.T) {
	b, path := withProject(t)
	for audio, want := range map[string]string{
		b.Current.Path: path,
		uitest.Write(t, b.folder, "copy.wav", uitest.Tones("ABBBCC")): path,
		uitest.Write(t, b.folder, "song.wave", uitest.Tones("AB")):    "",
	} {
		b.open(audio)
		if b.Opening.Beside != want {
			t.Errorf("%s is offered %q", audio, b.Opening.Beside)
		}
	}
}

func TestAProjectsSetupStaysItsOwn(t *testing.T) {
	author, path := withProject(t)
	author.Adjust(func(s *study.Setup) { s.Settings.Method, s.Matrix.Smoothing = "hmm", 4 })
	author.SetPanel(panel.Novelty, true)
	if !author.Saving.Unsaved() {
		t.Error("a project's new settings do not count as unsaved")
	}
	uitest.Must(t, author.save(path))

	b := newBench(t, t.TempDir())
	b.Adjust(func(s *study.Setup) { s.Settings.Length = 7 })
	own := b.Setup
	b.open(path)
	uitest.Must(t, b.Remember())
	if next := newBench(t, b.folder); b.Setup != author.Setup || next.Setup != own || next.Shows(panel.Novelty) {
		t.Errorf("the project has %+v, and the next start %+v", b.Setup, next.Setup)
	}
	b.open(author.Current.Path)
	if b.Setup != own || b.Shows(panel.Novelty) {
		t.Errorf("the next recording has %+v", b.Setup)
	}
}

func TestSeveralRecordingsAreSavedWholeEvenIfOneIsAway(t *testing.T) {
	b, path := withProject(t)
	other := uitest.Write(t, b.folder, "other.wav", uitest.Tones("ABBC"))
	b.Opening.Add(PlaceOf(other))
	b.settle()
	if len(b.Documents) != 2 || !b.Saving.Unsaved() {
		t.Fatalf("there are %d documents", len(b.Documents))
	}
	b.Documents[1].Edit(false, func(e *layer.Editor) {
		e.Add(layer.Layer{Name: "Nested", Sections: []layer.Section{{Level: 1, Name: "coda", Comment: "late"}}})
		e.SetBeats(layer.Beats{List: []layer.Beat{{Time: 1, Downbeat: true}}, Metre: layer.Metre{Beats: 3, Unit: 4}, FirstBar: 1})
		e.SetPins([]layer.Pin{{First: 8, Here: 6}})
	})
	uitest.Must(t, b.save(path))
	want := uitest.Read(t, path)
	savesTheSame := func(documents int) {
		t.Helper()
		b.settle()
		uitest.Must(t, b.save(path))
		if got := uitest.Read(t, path); got != want || len(b.Documents) != documents || !strings.Contains(got, `"late"`) {
			t.Errorf("%d documents were saved as %s", len(b.Documents), got)
		}
	}
	b.open(path)
	savesTheSame(2)
	uitest.Must(t, os.WriteFile(other, []byte("damaged"), 0o644))
	b.open(path)
	savesTheSame(1)
	if b.save(other) == nil || len(b.told) != 1 {
		t.Errorf("told %q", b.told)
	}
	uitest.Must(t, os.Remove(other))
	b.open(path)
	b.without()
	savesTheSame(1)
}

func TestImportedLabelsAreNotExportedOver(t *testing.T) {
	b := withSong(t)
	path := uitest.Write(t, b.folder, "form.lab", []byte("0\t4\tA\n"))
	b.open(path)
	if err := b.Current.Exporter().Labels(path, b.Current.Editor.Layers[0]); err == nil {
		t.Error("the imported file was replaced")
	}
}

func TestNoEditIsTakenThatWouldGoWithItsRecording(t *testing.T) {
	b := withSong(t)
	b.Opening.Open(PlaceOf(b.Current.Path))
	b.Current.NewLayer()
	if b.Saving.Unsaved() {
		t.Error("there is work that the recording on its way in will throw away")
	}
	b.settle()
}

func TestAnEditDuringASaveIsStillUnsaved(t *testing.T) {
	b := withSong(t)
	b.Current.NewLayer()
	path := filepath.Join(b.folder, "work.reprise")
	b.Saving.Save(path, func(err error) { uitest.Must(t, err) })
	b.Current.Edit(false, func(e *layer.Editor) { e.RetitleAlike(nil, 0, "late", "") })
	b.settle()
	if b.Saving.Path != path || !b.Saving.Unsaved() || strings.Contains(uitest.Read(t, path), "late") {
		t.Errorf("the work is in %q, and unsaved is %v", b.Saving.Path, b.Saving.Unsaved())
	}
}

func TestLabelsThatWaitForAScoreOutliveItsRefusal(t *testing.T) {
	b := withSong(t)
	b.Score.Open(uitest.Write(t, b.folder, "broken.musicxml", []byte("<score")))
	b.Current.Import(uitest.Write(t, b.folder, "form.lab", []byte("0 5 A\n5 12 B\n")))
	if b.settle(); len(b.told) != 1 || len(b.Current.Editor.Sections()) != 2 {
		t.Errorf("told %q, and the sections are %v", b.told, b.Current.Editor.Sections())
	}
}
