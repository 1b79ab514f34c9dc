package figurefile

import (
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"reprise/analysis"
	"reprise/ui/internal/store/project"
	"reprise/ui/internal/study"
	"reprise/ui/internal/study/layer"
	"reprise/ui/internal/uitest"
)

// The first release drew the figures in testdata. They are never to be changed.
func TestTheFirstReleasesFiguresOpenWhole(t *testing.T) {
	want := Recipe{Page: Page{Width: 80, Height: 60, DPI: 50, Bare: true}, Project: project.Project{
		Setup: study.Defaults(), Panels: []string{"sections", "novelty"},
		First: project.Recording{Path: "Étude.wav", SHA256: "c5bae3292d19bfdcc73781ab7e18903fe69a1593120f2b3686636a7db2f2b1a9", Range: analysis.Span{Start: 2, End: 30}},
	}}
	p := &want.Project
	p.Settings.Method, p.Settings.States, p.Settings.Length, p.Level, p.Matrix.Smoothing = "hmm", 4, 6, "fine", 2
	p.First.Layers = []layer.Layer{layer.New("Form", []analysis.Section{
		{Span: analysis.Span{End: 8}, Label: "Thème"}, {Span: analysis.Span{Start: 8, End: 24}, Label: "=B <1>"}, {Span: analysis.Span{Start: 20, End: 20}, Label: "Höhepunkt"},
	})}
	for _, extension := range []string{"svg", "png", "pdf"} {
		if got, err := Read("testdata/figure." + extension); err != nil || !reflect.DeepEqual(got, want) {
			t.Errorf("%s: got %+v, %v", extension, got, err)
		}
	}
}

// Release 1.1 drew this one, with a project of version 2 and the page's later fields.
func TestAFigureOfANestedFormOpensWhole(t *testing.T) {
	got, err := Read("testdata/figure2.svg")
	uitest.Must(t, err)
	want := []layer.Layer{{Name: "Form", Sections: []layer.Section{
		{Section: analysis.Section{Span: analysis.Span{End: 23}, Label: "A"}, Name: "minuet"},
		{Section: analysis.Section{Span: analysis.Span{End: 12}, Label: "a"}, Level: 1},
	}}}
	if got.Page != (Page{Width: 80, DPI: 50, Bare: true, Unmarked: true, Grey: true}) || !reflect.DeepEqual(got.Project.First.Layers, want) || !slices.Equal(got.Project.Panels, []string{"returns"}) {
		t.Errorf("got %+v", got)
	}
}

// Release 1.2 drew this one, with a project of version 3, a title and a comparison.
func TestAFigureOfPerformancesOpensWhole(t *testing.T) {
	got, err := Read("testdata/figure3.svg")
	uitest.Must(t, err)
	want := &Comparison{Parts: Parts{Durations: true}, Stretched: true, Level: 2, Compared: 1}
	if got.Page != (Page{Width: 80, DPI: 50, Title: "Two <players>"}) || !reflect.DeepEqual(got.Comparison, want) ||
		len(got.Project.Others) != 1 || got.Project.Others[0].Path != "example:minuet-piano" {
		t.Errorf("got %+v", got)
	}
}

func TestAFigureTellsNoFolderOrComment(t *testing.T) {
	r, err := Read("testdata/figure.svg")
	uitest.Must(t, err)
	r.Project.First.Path, r.Project.First.Layers[0].Sections[0].Comment = filepath.Join("private", "a.wav"), "private"
	r.Project.Others = []project.Recording{{Path: "private.wav"}}
	text, err := r.Encode()
	uitest.Must(t, err)
	back, err := Read(uitest.Write(t, t.TempDir(), "a.svg", []byte(text)))
	uitest.Must(t, err)
	if strings.Contains(text, "private") || !slices.Equal(back.Project.First.Layers[0].Plain(), r.Project.First.Layers[0].Plain()) {
		t.Errorf("got %s", text)
	}
	if r.Project.First.Layers[0].Sections[0].Comment == "" {
		t.Error("the user's own comment is gone")
	}
}
