package workspace

import (
	"os"
	"path/filepath"
	"slices"
	"testing"

	"reprise/ui/internal/study/layer"
	"reprise/ui/internal/uitest"
)

func TestAnEditThatCannotBeMadeSaysSo(t *testing.T) {
	b := withSong(t)
	labels := uitest.Write(t, b.folder, "form.csv", []byte("start,end,label,mood\n0,4,A,sad\n4,8,B,glad\n"))
	first := b.Current
	b.Opening.Open(PlaceOf(uitest.Write(t, b.folder, "other.wav", uitest.Tones("CBA"))))
	first.NewLayer()
	b.settle()
	first.Import(labels)
	b.settle()
	if !slices.Equal(b.told, []string{"Nothing was changed", "Nothing was changed"}) || len(b.Current.Editor.Layers) > 0 {
		t.Errorf("told %q, with the layers %v", b.told, b.Current.Editor.Layers)
	}
}

func TestAnEditFollowsTheWorkToAnotherTrack(t *testing.T) {
	b := withSong(t)
	before := b.Current
	before.UseTrack(1)
	b.settle()
	before.NewLayer() // as from a dialog that was open meanwhile
	if b.Current == before || len(b.Current.Editor.Layers) != 1 || b.told != nil {
		t.Errorf("told %q, with the layers %v", b.told, b.Current.Editor.Layers)
	}
}

func TestTappingLeavesTheActiveLayer(t *testing.T) {
	b := withSong(t)
	d := b.Current
	d.NewLayer()
	d.NewLayer()
	for i, at := range []float64{1, 1.5, 2} {
		b.Transport.Seek(at)
		if d.Tap(false); i == 0 {
			d.Edit(false, func(e *layer.Editor) { e.Active = 0 })
		}
	}
	if d.Editor.Active != 0 || len(d.Beats().List) != 3 {
		t.Errorf("layer %d is active, with the beats %v", d.Editor.Active, d.Beats().List)
	}
}

func TestAMissingPerformanceComesBackWithItsWork(t *testing.T) {
	b := withSong(t)
	second, path := uitest.Write(t, b.folder, "second.wav", uitest.Tones("AABBBCC")), filepath.Join(b.folder, "work.reprise")
	b.Opening.Add(PlaceOf(second))
	b.settle()
	b.Documents[1].NewLayer()
	uitest.Must(t, b.save(path))
	moved := filepath.Join(t.TempDir(), "found.wav")
	uitest.Must(t, os.Rename(second, moved))
	b.open(path)
	b.without()
	b.settle()
	b.Opening.Add(PlaceOf(moved))
	b.settle()
	if got := b.Saving.Project().Recordings(); len(got) != 2 || got[1].Path != moved || len(got[1].Layers) != 1 {
		t.Errorf("the project has %+v", got)
	}
}
