package window

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"fyne.io/fyne/v2"

	"reprise/audio"
	"reprise/ui/internal/draw/figure"
	"reprise/ui/internal/store/survey"
	studied "reprise/ui/internal/study/corpus"
	"reprise/ui/internal/uitest"
	"reprise/ui/window/internal/dialogs"
	"reprise/ui/window/internal/views/corpus"
)

func (u *user) openFolder(name string) *corpus.View {
	u.Files.Open(filepath.Join(u.folder, name))
	u.settle()
	return u.frame.Shown().(*corpus.View)
}

func (u *user) rows() (text string) {
	table := u.Work.Corpus.Table
	for _, p := range table.Rows {
		text += strings.Join(strings.Fields(fmt.Sprint(p.Title, " ", table.Cell(p, "first"), " ", p.Source())), " ") + "; "
	}
	return text
}

func TestAFolderIsComparedCorrectedAndHeard(t *testing.T) {
	u := newUser(t)
	for name, content := range map[string][]byte{"a.wav": uitest.Tones("ABBBCC"), "b.wav": uitest.Tones("AABC"), "c.wav": []byte("no sound")} {
		uitest.Write(t, u.folder, "songs/"+name, content)
	}
	v := u.openFolder("songs")
	if got := u.rows(); got != "a suggested; b suggested; c; " || u.Dialogs.Showing() || u.Work.Corpus.Table.Rows[2].Reason() == "" {
		t.Fatalf("the rows are %s", got)
	}
	for row, labels := range []string{"0 5 Verse\n5 12 Refrain 1\n", "0 2 verse\n2 8 chorus\n"} {
		v.Rows.Click(figure.Spot{Across: 0.05, Up: 0.9 - 0.35*float64(row)}, true)
		if u.settle(); !u.Work.Form.Shown {
			t.Fatal("a double click does not lead to the form")
		}
		u.drop("form.lab", labels)
		u.menu("Save project")
		u.key(fyne.KeyReturn)
		u.menu("Corpus")
	}
	v.Head.Click(figure.Spot{Across: 0.75}, false)
	if got := u.rows(); got != "b 0:02 corrected; a 0:05 corrected; c; " || !u.sees("median 0:04, from 0:02 to 0:05, in 2 of 2") {
		t.Fatalf("the rows are %s, by %s", got, u.Work.Corpus.Table.Sort)
	}

	u.key(fyne.KeyC)
	for _, want := range []audio.Span{{Start: 2, End: 8}, {Start: 5, End: 12}} {
		u.wantPlaying(want)
		u.player.Parts = nil
		u.Work.Transport.Tick()
		u.settle()
	}
	u.wantPlaying()
	v.Rows.Click(figure.Spot{Across: 0.25, Up: 0.5}, false)
	u.settle()
	u.wantPlaying(audio.Span{End: 5})
	before := u.Current().Editor.Revision
	if u.key(fyne.KeyM); u.Current().Editor.Revision != before {
		t.Error("a key edited the piece that is out of sight")
	}
	if svg := u.exportFrom("Export figure…", "corpus.svg"); !strings.Contains(svg, ">Refrain 1<") || !strings.Contains(svg, ">first chorus<") || !strings.Contains(svg, ">Not read: ") {
		t.Error("the figure lacks a section, the mark's meaning, or the reason for a bad file")
	}
	u.menu("Export figure…")
	for _, o := range visibleOn(u.Canvas()) {
		if title, ok := o.(*dialogs.Entry); ok && title.PlaceHolder == "songs" {
			u.Canvas().Focus(title)
		}
	}
	if u.enter("Choruses"); u.Dialogs.Showing() || uitest.Read(t, filepath.Join(u.folder, "songs corpus.pdf")) == "" {
		t.Fatal("Enter in the title does not save")
	}
	u.key(fyne.KeyReturn)
	if u.Current().Editor.Sections()[1].Label != "Refrain 1" || u.player.Parts != nil {
		t.Error("the piece does not open with its project, or the corpus plays on")
	}
}

// BenchmarkCorpusScroll times a step through 2,000 rows at 1440 by 900, until the new rows are
// handed to Fyne. The peer is drawing all the rows in view anew.
func BenchmarkCorpusScroll(b *testing.B) {
	const rows = 2000
	u := newUser(b)
	u.Resize(fyne.NewSize(1440, 900))
	u.Work.Corpus.Cache = survey.Cache(b.TempDir())
	song := uitest.Write(b, u.folder, "song.wav", uitest.Song(3))
	uitest.Must(b, os.Mkdir(filepath.Join(u.folder, "songs"), 0o700))
	facts, err := studied.Analyse(b.Context(), song)
	uitest.Must(b, err)
	for i := range rows {
		facts.Title = fmt.Sprintf("Song number %d of the corpus", i)
		path := filepath.Join(u.folder, "songs", facts.Title+".wav")
		uitest.Must(b, os.Link(song, path))
		u.Work.Corpus.Cache.Keeper(path)(facts)
	}
	v := u.openFolder("songs")
	step := func(by float32) time.Duration {
		start := time.Now()
		v.Scroll.Scrolled(&fyne.ScrollEvent{Scrolled: fyne.NewDelta(0, -by)})
		if v.Scroll.Offset.Y > v.Scroll.Content.Size().Height-2000 {
			v.Scroll.Offset.Y = 0
		}
		return time.Since(start)
	}
	for name, by := range map[string]float32{"wheel": 75, "page": 900} {
		b.Run(name, func(b *testing.B) {
			var times []time.Duration
			for b.Loop() {
				times = append(times, step(by))
			}
			slices.Sort(times)
			b.ReportMetric(times[len(times)*99/100].Seconds()*1000, "ms-99th")
			b.ReportMetric(float64(times[len(times)/2])/float64(step(900)), "x-all-rows")
		})
	}
}
