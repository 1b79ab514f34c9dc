package project

import (
	"os"
	"path/filepath"
	"reflect"
	"strings"
	"testing"

	"reprise/analysis"
	"reprise/ui/internal/study"
	"reprise/ui/internal/study/layer"
	"reprise/ui/internal/uitest"
)

func save(t *testing.T, p Project, path string) {
	t.Helper()
	_, err := p.Save(path)
	uitest.Must(t, err)
}

func load(t *testing.T, path string) Project {
	t.Helper()
	p, _, err := Load(path)
	uitest.Must(t, err)
	return p
}

// testdata/version1.reprise is never to be changed: every later release must open it whole.
func TestVersion1OpensWhole(t *testing.T) {
	got, _, err := Load("testdata/version1.reprise")
	uitest.Must(t, err)
	want := Project{
		Setup: study.Setup{
			Settings: analysis.Settings{
				Method: "hmm", Features: "spectrum", Length: 12.5, Loudness: 1, Decay: 2, Weighting: "score", Similarity: "euclidean",
				Window: "hann", KeepSilence: true, Snap: true, States: 5, BaseFrom: 0.2, BaseTo: 0.4, SearchLength: true,
			},
			Level: "fine", Detail: -0.5, Noise: 0.01,
			Matrix: analysis.Enhancement{Smoothing: 4, Tempo: 0.1, Transposition: true, Threshold: 0.5, Lag: true},
		},
		Panels: []string{"fitness", "chromagram", "sections"},
		First: Recording{
			Path: filepath.Join(realFolder("."), "audio", "Dvořák.flac"), SHA256: "9f86d081884c7d659a2feaa0c55ad015a3bf4f1b2b0b822cd15d6c15b0f00a08",
			Range: analysis.Span{Start: 10, End: 70.5},
			Annotations: layer.Annotations{Layers: []layer.Layer{layer.New("Form", []analysis.Section{
				{Span: analysis.Span{End: 17.6}, Label: "<b>=A1"}, {Span: analysis.Span{Start: 20, End: 20}, Label: "Höhepunkt"},
			})}},
		},
	}
	if !reflect.DeepEqual(got, want) {
		t.Errorf("got %+v", got)
	}
}

func TestAProjectMovesWithItsAudio(t *testing.T) {
	t.Chdir(t.TempDir())
	p := Project{First: Recording{Path: uitest.Write(t, "old", "audio/a.wav", []byte("sound"))}, Setup: study.Defaults()}
	save(t, p, "old/a.reprise")
	uitest.Must(t, os.Rename("old", "new"))
	if moved := load(t, "new/a.reprise"); uitest.Read(t, moved.First.Path) != "sound" {
		t.Errorf("the audio is sought at %s", moved.First.Path)
	}
}

func TestBadProjectsAreRefusedUntouched(t *testing.T) {
	good := uitest.Read(t, "testdata/version1.reprise")
	for want, content := range map[string]string{
		"newer Reprise":       strings.NewReplacer(`"version": 1`, `"version": 3`, `"noise": 0.01`, `"noise": {}`).Replace(good),
		"not a Reprise":       "<html>",
		"line 11: the projec": strings.Replace(good, "12.5", "12,5", 1),
		"damaged":             good[:300],
		`"duration"`:          strings.Replace(good, `"length"`, `"duration"`, 1),
		"states":              strings.Replace(good, `"states": 5`, `"states": 500`, 1),
		"section 1 of layer":  strings.Replace(good, "17.6", "-1", 1),
	} {
		path := uitest.Write(t, t.TempDir(), "a.reprise", []byte(content))
		if _, _, err := Load(path); err == nil || !strings.HasPrefix(err.Error(), path) || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
		if _, err := (Project{}).Save(path); want == "newer Reprise" && (err == nil || uitest.Read(t, path) != content) {
			t.Error("a newer project was saved over")
		}
	}
}

func FuzzDecode(f *testing.F) {
	f.Add([]byte(uitest.Read(f, "testdata/version1.reprise")))
	f.Fuzz(func(t *testing.T, content []byte) {
		if p, err := Decode(content); err == nil {
			again, err := p.Encode()
			uitest.Must(t, err)
			_, err = Decode(again)
			uitest.Must(t, err)
		}
	})
}
