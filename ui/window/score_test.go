package window

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/storage"

	"reprise/analysis"
	"reprise/assets"
	"reprise/ui/internal/draw/figure"
	"reprise/ui/internal/draw/panel"
	"reprise/ui/internal/study/layer"
	"reprise/ui/internal/uitest"
	"reprise/ui/window/internal/dialogs/files"
	"reprise/ui/window/internal/views/performances"
)

// drop writes files, each given by its name and its content, and drops them on the window.
func (u *user) drop(namesAndContents ...string) {
	var uris []fyne.URI
	for i := 0; i < len(namesAndContents); i += 2 {
		uris = append(uris, storage.NewFileURI(uitest.Write(u.t, u.folder, namesAndContents[i], []byte(namesAndContents[i+1]))))
	}
	u.Files.Dropped(fyne.Position{}, uris)
	u.settle()
}

func TestAScoreGivesEveryPerformanceItsBarsAndOutlivesItsFile(t *testing.T) {
	u, v, harpsichord, piano := withMinuets(t)
	harpsichord.EditBeats(func(b layer.Beats) layer.Beats { return b.Inserted(3) })
	u.drop("bars.csv", "first_bar,last_bar,label\n1,8,A\n9,24,B\n", "minuet.musicxml", string(assets.MinuetScore()))
	if !u.sees("take the place of yours") {
		t.Error("the user's beats went without a word")
	}
	u.press("OK")
	sections := harpsichord.Editor.Sections()
	if len(v.Strips) != 3 || len(sections) != 3 || sections[1].Label != "A" {
		t.Fatalf("%d timelines, and the sections %v", len(v.Strips), sections)
	}
	for i, s := range sections {
		wantNear(t, "a strain's start", s.Start, harpsichordStrains[i])
	}
	if got := harpsichord.Bars().Place(harpsichordStrains[1]+0.2) + "; " + piano.Bars().Place(pianoStrains[1]+0.2); got != "bar 1, beat 1, 2nd time; bar 9, beat 1" {
		t.Errorf("the second strains start at %s", got)
	}
	for i, beatsAMinute := range []float64{24 * 60 / (harpsichordStrains[3] - harpsichordStrains[2]), 24 * 60 / (pianoStrains[2] - pianoStrains[1])} {
		curve := v.Curves[0].Content.Body.(figure.Traces).Curves[i]
		wantNear(t, "a tempo over the true one", curve.Values[int((28-curve.Start)/curve.Step)]/beatsAMinute, 1)
	}
	if table := u.exportFrom("Export tempo and loudness…", "tempo.csv"); !strings.Contains(table, ",tempo_bpm,bar,beat,pass\n1,") || !strings.Contains(table, ",3,1,2\n") {
		t.Errorf("the table lacks the first performance, or its bars: %.200s", table)
	}

	want, project := piano.Beats().Places(), filepath.Join(u.folder, "work.reprise")
	uitest.Must(t, u.save(project))
	uitest.Must(t, os.Rename(filepath.Join(u.folder, "minuet.musicxml"), filepath.Join(u.folder, "renamed.xml")))
	u.Files.Open(project)
	u.settle()
	if len(v.Strips) != 3 {
		t.Error("a score that was renamed is not found")
	}
	u.Work.Close()
	uitest.Must(t, os.Remove(filepath.Join(u.folder, "renamed.xml")))
	u.Files.Open(project)
	u.settle()
	if got := u.Work.Documents[1].Beats().Places(); !u.sees("no longer where it was") || len(got) != len(want) || got[40] != want[40] || u.Work.Saving.Unsaved() {
		t.Errorf("without the score, there are %d beats of %d", len(got), len(want))
	}
	u.menu("Close the score")
	u.press("Close")
	if u.Work.Documents[1].Bars() != nil || !u.Work.Saving.Unsaved() {
		t.Error("the bars outlive the closing of the score, or that need not be saved")
	}
}

func TestAPinMovesTheScoresBarsUntilItIsUndone(t *testing.T) {
	u := newUser(t)
	u.press(files.ScoredTitle)
	d := u.Current()
	d.Viewport.Show(analysis.Span{Start: 20, End: 30})
	u.settle()
	if !u.Work.Form.Shown || u.Work.Saving.Unsaved() || u.lane(panel.Closeup).Content.Image().Notes == nil {
		t.Fatal("the example does not open in the Form view, with its notes and nothing to save")
	}
	u.menu("The score's notes, when zoomed in")
	if u.lane(panel.Closeup).Content.Image().Notes != nil {
		t.Error("the notes cannot be taken off")
	}
	barAt := func(d *layer.Bars) float64 {
		seconds, err := d.Time("bar 12", 0)
		uitest.Must(t, err)
		return seconds
	}
	u.press("Performances")
	v, before := u.frame.Views[2].(*performances.View), barAt(d.Bars())
	matrix, inScore := v.Matrix.Content, barAt(u.Work.Lineup.Performers[1].Bars)
	v.Matrix.Click(figure.Spot{Across: figure.Share(matrix.Time, before+0.6), Up: figure.Share(matrix.Up, inScore)}, true)
	u.settle()
	wantNear(t, "the bar that was pinned", barAt(d.Bars()), before+0.6)
	u.menu("Undo")
	wantNear(t, "the bar without its pin", barAt(d.Bars()), before)

	v.Strips[1].Click(spotAt(v.Strips[1], inScore), false)
	wantNear(t, "the playhead after a click in the score", d.Playhead(), before)
	v.Strips[1].Drag(spotAt(v.Strips[1], inScore))(spotAt(v.Strips[1], inScore+3), true)
	wantNear(t, "what is played of a selection in the score", u.player.Parts[0].Start, before)
	u.press("Stretched")
	if svg := u.exportFrom("Export the comparison as a figure…", "tempo.svg"); !strings.Contains(svg, "and its score") {
		t.Error("the figure does not name the score")
	}
}

func TestAScoreThatCannotServeGivesNoBars(t *testing.T) {
	u := newUser(t)
	u.drop("minuet.musicxml", string(assets.MinuetScore()))
	if !u.sees("open the recording first") {
		t.Error("a score by itself is not explained")
	}
	u.press("OK")
	u.press("A little song")
	for _, c := range [][3]string{
		{"minuet.musicxml", string(assets.MinuetScore()), "was not found in"}, {"a.pdf", "%PDF-1.4\n", "MusicXML"}, {"a.krn", "**kern\n4c\n*-\n", "MusicXML"},
		{"bars.csv", "first_bar,last_bar,label\n1,8,A\n", "needs the recording's score"},
	} {
		u.drop(c[0], c[1])
		if !u.sees(c[2]) || u.Current().Bars() != nil || u.Work.Score.Path != "" || u.Work.Saving.Unsaved() {
			t.Errorf("%s gives %q", c[0], textsOf(u.Canvas()))
		}
		u.press("OK")
	}
}

func TestBarsAreNumberedByHandAndImportedWithTheirNumbers(t *testing.T) {
	u := inForm(t)
	d := u.Current()
	u.Work.Transport.Seek(6.1) // the upbeat to the fourth bar
	u.menu("The repeat starts at the playhead…")
	u.key(fyne.KeyReturn)
	u.Work.Transport.Seek(11)
	u.menu("Number of the bar at the playhead…")
	u.enter("3b")
	u.menu("To a bar…")
	u.enter("2.3, 2nd time")
	if got := d.Bars().Place(11); got != "bar 3b, beat 2" || d.Playhead() != 9.5 {
		t.Errorf("the last bar is %q, and the playhead is at %g", got, d.Playhead())
	}
	d.ImportBeats(uitest.Write(t, u.folder, "pianists.csv", []byte("measure_number,beat_number,Ax,Biret\n8,0,1.5,2.5\n1,0,3.5,4.5\n")))
	u.settle()
	u.press("OK")
	if got := d.Bars().Cite(analysis.Span{Start: 3.5, End: 4}); got != "bar 1" || d.Beats().List[0].Time != 1.5 {
		t.Errorf("the first pianist's second bar is %q", got)
	}
}
