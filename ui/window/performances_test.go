package window

import (
	"math"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/storage"

	"reprise/analysis"
	"reprise/ui/internal/draw/figure"
	"reprise/ui/internal/draw/panel"
	"reprise/ui/internal/study/layer"
	"reprise/ui/internal/uitest"
	"reprise/ui/internal/workspace"
	"reprise/ui/window/internal/views/performances"
)

// The starts of the minuet's strains, with the end of the last. The harpsichord's second repeats its first.
var (
	harpsichordStrains = []float64{0.5, 11.83, 23.15, 34.48, 45.85}
	pianoStrains       = []float64{0.5, 13.4, 26.3, 39.8}
)

func withMinuets(t *testing.T) (u *user, v *performances.View, harpsichord, piano *workspace.Document) {
	u = newUser(t)
	u.press("A minuet, twice")
	if !u.Work.Lineup.Shown || u.Work.Saving.Unsaved() {
		t.Fatal("the example does not open as performances with nothing to save")
	}
	return u, u.frame.Views[2].(*performances.View), u.Work.Documents[0], u.Work.Documents[1]
}

func wantNear(t *testing.T, what string, got, want float64) {
	t.Helper()
	if math.Abs(got-want) > 0.15 {
		t.Errorf("%s is %.2f, not %.2f", what, got, want)
	}
}

func spotAt(p *performances.Picture, seconds float64) figure.Spot {
	return figure.Spot{Across: figure.Share(p.Content.Time, seconds), Up: 0.3}
}

func TestSwitchingKeepsThePlaceAndPlaysASelectionInTurn(t *testing.T) {
	u, v, harpsichord, piano := withMinuets(t)
	if remark := v.Strips[1].Content.Remark; !strings.HasSuffix(remark, "the first's sections") {
		t.Errorf("the piano's timeline says %q", remark)
	}
	inRepeat := harpsichordStrains[1] + 5.65
	v.Strips[0].Click(spotAt(v.Strips[0], inRepeat), false)
	u.key(fyne.KeySpace)
	loudTrim := u.player.Trim
	u.key(fyne.KeyX)
	wantNear(t, "the piano's place", u.player.At, 6.65)
	if u.Current() != piano || u.player.Plays != 1 || u.player.Trim != 1 || loudTrim > 0.7 {
		t.Errorf("after %d plays, the gain went from %g to %g", u.player.Plays, loudTrim, u.player.Trim)
	}
	u.key(fyne.Key1)
	wantNear(t, "the place in the repeat, on coming back", u.player.At, inRepeat)

	u.press("Stretched")
	u.key(fyne.KeyL)
	v.Strips[1].Drag(spotAt(v.Strips[1], harpsichordStrains[2]))(spotAt(v.Strips[1], harpsichordStrains[3]), true)
	u.key(fyne.KeyE)
	for _, turn := range [][]float64{harpsichordStrains[2:], pianoStrains[1:], harpsichordStrains[2:]} {
		if len(u.player.Parts) != 1 || u.player.Loop {
			t.Fatalf("playing %v, in a loop: %t", u.player.Parts, u.player.Loop)
		}
		wantNear(t, "a turn's start", u.player.Parts[0].Start, turn[0])
		wantNear(t, "its end", u.player.Parts[0].End, turn[1])
		u.player.Parts = nil
		u.Work.Transport.Tick()
	}
	u.key(fyne.KeySpace)
	if u.Work.Lineup.InTurn || u.player.Parts != nil {
		t.Error("Space does not end the turns")
	}

	piano.Viewport.Show(analysis.Span{Start: pianoStrains[1], End: pianoStrains[2]})
	wantNear(t, "the start of the harpsichord's view", harpsichord.Viewport.Range.Start, harpsichordStrains[2])
}

// wrapped matches what stands between two lines of a text in an SVG.
var wrapped = regexp.MustCompile(`</text>\s*<text[^>]*>`)

func (u *user) exportFrom(label, name string) string {
	u.t.Helper()
	path := filepath.Join(u.folder, name)
	u.menu(label)
	u.enter(path)
	return uitest.Read(u.t, path)
}

func TestAnAnalysisIsCarriedAndTheComparisonExported(t *testing.T) {
	u, _, harpsichord, piano := withMinuets(t)
	u.press("Carry")
	if !u.sees("nothing to carry") {
		t.Error("carrying nothing is not explained")
	}
	u.press("OK")
	form, beats := layer.Layer{Name: "Form"}, layer.Beats{FirstBar: 1}
	for i, label := range []string{"=A", "B", "C"} {
		span := analysis.Span{Start: pianoStrains[i], End: pianoStrains[i+1]}
		form.Sections = append(form.Sections, layer.Section{Section: analysis.Section{Span: span, Label: label}, Comment: "on " + label})
		beats.List = append(beats.List, layer.Beat{Time: span.Start + 3, Downbeat: true})
	}
	piano.Edit(false, func(e *layer.Editor) { e.Receive(layer.Annotations{Layers: []layer.Layer{form}, Beats: beats}, true) })
	u.press("Carry")
	got := harpsichord.Editor.Sections()
	if len(got) != 4 || got[1].Comment != "on =A" || len(harpsichord.Editor.Beats.List) != 4 {
		t.Fatalf("the harpsichord has %v", harpsichord.Editor.Annotations)
	}
	for i, s := range got {
		wantNear(t, "the start of "+s.Label, s.Start, harpsichordStrains[i])
	}
	u.key(fyne.Key2)
	for answer, want := range map[string]int{"Replace": 1, "Keep": 2} {
		u.press("Carry")
		u.press(answer)
		if len(harpsichord.Editor.Layers) != want {
			t.Errorf("after %s there are %d layers", answer, len(harpsichord.Editor.Layers))
		}
		harpsichord.Edit(false, (*layer.Editor).Undo)
	}

	if table := u.exportFrom("Export durations…", "durations.csv"); strings.Count(table, "\n") != 9 || !strings.Contains(table, "2,\"Minuet, piano\",2,'=A,,0.00,repeat left out\n") {
		t.Errorf("the durations are\n%s", table)
	}
	piano.MoveEdge(1, true, pianoStrains[2]-4)
	if table := u.exportFrom("Export durations…", "moved.csv"); !strings.Contains(table, ",3,B,13.40,8.90,\n") {
		t.Errorf("after a move the durations are\n%s", table)
	}
	if curves := u.exportFrom("Export tempo and loudness…", "curves.csv"); !strings.Contains(curves, "piano\",0.0,,,,3\n") || !strings.Contains(curves, "piano\",26.0,16.5") {
		t.Errorf("the curves begin\n%.900s", curves)
	}
	if path := u.exportFrom("Export the path…", "path.csv"); !strings.Contains(path, "\n26.00,16.5") {
		t.Errorf("the path begins\n%.200s", path)
	}
	if svg := u.exportFrom("Export figure…", "figure.svg"); !strings.Contains(svg, "Tempo against the first") || !strings.Contains(wrapped.ReplaceAllString(svg, " "), "carried over from 1: “Form”.") || !strings.Contains(svg, "repeat left out") {
		t.Error("the figure lacks the tempo, its settings or the durations")
	}
}

func TestAPinBendsThePathAndIsSaved(t *testing.T) {
	u, v, _, piano := withMinuets(t)
	at := func() float64 {
		other, _ := u.Work.Lineup.Performers[1].There.At(30)
		return other
	}
	free := at()
	v.Matrix.Click(figure.Spot{Across: figure.Share(v.Matrix.Content.Time, 30), Up: figure.Share(v.Matrix.Content.Up, free+1)}, true)
	u.settle()
	wantNear(t, "the pinned path", at(), free+1)
	pins := piano.Editor.Pins
	u.menu("Undo")
	wantNear(t, "the path after Undo", at(), free)
	u.menu("Redo")

	u.exportFrom("Save project", "work.reprise")
	u.menu("Close")
	u.Files.Open(filepath.Join(u.folder, "work.reprise"))
	u.settle()
	if len(pins) != 1 || !slices.Equal(u.Work.Documents[1].Editor.Pins, pins) {
		t.Fatalf("the pins %v came back as %v", pins, u.Work.Documents[1].Editor.Pins)
	}
	wantNear(t, "the path in the project", at(), free+1)
}

func TestDroppedRecordingsAreAddedOnThePerformancesViewAlone(t *testing.T) {
	u := withSong(t)
	drop := func(names ...string) {
		var uris []fyne.URI
		for _, name := range names {
			uris = append(uris, storage.NewFileURI(filepath.Join(u.folder, name)))
		}
		u.Files.Dropped(fyne.Position{}, uris)
		u.settle()
	}
	uitest.Write(t, u.folder, "a.wav", uitest.Tones("BCEGIK"))
	uitest.Write(t, u.folder, "b.wav", uitest.Tones(" BCEGIK"))
	uitest.Write(t, u.folder, "other.wav", uitest.Song(1)[:44+4*22050*20])
	uitest.Write(t, u.folder, "bad.wav", []byte("no sound"))
	drop("a.wav")
	u.press(performances.Title)
	if len(u.Work.Documents) != 1 || !u.sees("Compare performances") {
		t.Fatalf("%d recordings are open", len(u.Work.Documents))
	}
	drop("b.wav", "bad.wav", "other.wav")
	if !u.sees("bad.wav") {
		t.Error("the bad file is not named")
	}
	u.press("OK")
	if l := u.Work.Lineup.Performers; len(l) != 3 || !l[1].Made() || l[2].Made() || !strings.Contains(l[2].Status, "same piece") {
		t.Fatalf("the performers are %v", l)
	}
	u.key(fyne.Key3)
	u.menu("Remove the recording")
	if v := u.frame.Views[2].(*performances.View); len(v.Strips) != 2 || u.Current() != u.Work.Documents[0] {
		t.Errorf("%d timelines are left", len(v.Strips))
	}
}

func TestACommentLeavesTheSuggestedSectionsToCompare(t *testing.T) {
	u := newUser(t)
	u.Files.Open("example:minuet-harpsichord")
	u.settle()
	u.Work.SetPanel(panel.Tempo, false) // the tracker is slow under the race detector
	u.Current().AddMoment(3)
	u.Work.Opening.Add(workspace.PlaceOf("example:minuet-piano"))
	u.settle()
	if sections := u.Work.Lineup.Performers[1].Sections.Sections; len(sections) < 2 {
		t.Errorf("the piano has the sections %v", sections)
	}
}
