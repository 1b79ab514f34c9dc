package command

import (
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"reprise/analysis"
	"reprise/ui/internal/store/project"
	"reprise/ui/internal/study"
	"reprise/ui/internal/study/layer"
	"reprise/ui/internal/uitest"
)

func TestACorpusHasTheSectionsOfEachRecording(t *testing.T) {
	t.Chdir(t.TempDir())
	uitest.Write(t, "songs", "=a.wav", uitest.Tones("AAAABBBBBAAAACCCC"))
	uitest.Write(t, "songs", "b.wav", uitest.Tones("ABBBCC"))
	uitest.Write(t, "songs", "bad.mp3", []byte("no sound"))
	mine := layer.New("Mine", []analysis.Section{{Span: analysis.Span{End: 4}, Label: "V"}, {Span: analysis.Span{Start: 4, End: 12}, Label: "C"}})
	mine.Sections[1].Name, mine.Sections[1].Comment, mine.Sections[1].Key = "Chorus", "=loud, \"late\"", "F#:minor"
	beats := layer.Beats{FirstBar: 1}
	for i := range 12 {
		beats.List = append(beats.List, layer.Beat{Time: float64(i), Downbeat: i%2 == 0})
	}
	work := project.Project{Setup: study.Defaults(), First: project.Recording{Path: "songs/b.wav", Annotations: layer.Annotations{Layers: []layer.Layer{mine}, Beats: beats}}}
	_, err := work.Save("songs/work.reprise")
	uitest.Must(t, err)

	code, out, errs := run(t, "", "corpus", "songs", "--cache", "cache", "--sort", "chorus")
	rows := parseCSV(t, out)
	if got := strings.Join(rows[0], ","); code != unusable || got != "file,title,form,start,end,label,name,key,first_bar,last_bar,source,comment" || !strings.Contains(errs, "bad.mp3") {
		t.Fatalf("exit %d, %s, %s", code, got, errs)
	}
	if want := []string{filepath.Join("songs", "b.wav"), "b", "", "4.000", "12.000", "C", "Chorus", "F#:minor", "3", "6", "corrected", "'=loud, \"late\""}; !slices.Equal(rows[2], want) {
		t.Errorf("the user's chorus is %q", rows[2])
	}
	suggested := ""
	for _, row := range rows {
		if row[1] == "'=a" && row[10] == "suggested" {
			suggested += fmt.Sprintf("%s\t%s\t%s\n", row[3], row[4], row[5])
		}
	}
	if want := succeed(t, "sections", "songs/=a.wav"); suggested != want || rows[len(rows)-1][11] == "" {
		t.Errorf("the suggestion is\n%s, not\n%s, or the bad file has no reason", suggested, want)
	}
	if _, each, _ := run(t, "", "corpus", "songs", "--cache", "cache", "--by-recording"); !strings.Contains(each, ",first_chorus\n") || !strings.Contains(each, ",60,corrected,,4.000\n") {
		t.Errorf("the recordings are\n%s", each)
	}
}

func TestTheCacheServesOnlyWhatIsWholeAndUnchanged(t *testing.T) {
	t.Chdir(t.TempDir())
	path := uitest.Write(t, "songs", "a.wav", uitest.Tones("ABBBCC"))
	survey := func() string { return succeed(t, "corpus", "songs", "--cache", "cache", "--json") }
	first := survey()
	info, err := os.Stat(path)
	uitest.Must(t, err)
	uitest.Write(t, "songs", "a.wav", uitest.Tones("DDDDDD"))
	uitest.Must(t, os.Chtimes(path, info.ModTime(), info.ModTime()))
	if again := survey(); again != first {
		t.Errorf("the cache gives\n%s for\n%s", again, first)
	}
	entries, _ := filepath.Glob("cache/*")
	uitest.Write(t, ".", entries[0], []byte(strings.Replace(uitest.Read(t, entries[0]), `"Duration":12`, `"Duration":13`, 1)))
	if fresh := survey(); fresh == first || parseJSON[corpusReport](t, fresh).Recordings[0].Duration != 12 {
		t.Errorf("a damaged entry gives %s", fresh)
	}
	uitest.Write(t, "songs", "a.wav", uitest.Tones("ABC"))
	if changed := parseJSON[corpusReport](t, survey()); changed.Recordings[0].Duration != 6 {
		t.Errorf("a changed file gives %+v", changed)
	}
}

func TestAComparisonIsMadeAgainFromItsFigure(t *testing.T) {
	t.Chdir(t.TempDir())
	both := []string{"compare", "example:minuet-harpsichord", "example:minuet-piano"}
	succeed(t, append(both, "--panels", "timelines,durations", "--stretched", "--title", "Two players", "--dpi", "72", "-o", "a.svg")...)
	succeed(t, append(both, "--like", "a.svg", "-o", "b.svg")...)
	if a := uitest.Read(t, "a.svg"); a != uitest.Read(t, "b.svg") || !strings.Contains(a, ">Two players<") || !strings.Contains(a, "stretched") || strings.Contains(a, "Tempo against") {
		t.Error("the figure is not as it was asked for, or is not made again")
	}
	if code, _, errs := run(t, "", "figure", both[1], "--like", "a.svg", "-o", "c.svg"); code != unusable || !strings.Contains(errs, "compare") {
		t.Errorf("figure takes a comparison's settings: exit %d, %s", code, errs)
	}
}

func TestALongHandoutGoesOnToFurtherPages(t *testing.T) {
	inFolderWithSong(t)
	table := "start,end,label,name,comment\n"
	for i := range 60 {
		table += fmt.Sprintf("%g,%g,a,pre-chorus,remark%d %s\n", float64(i)/5, float64(i+1)/5, i, strings.Repeat("and more ", i%3*20))
	}
	uitest.Write(t, ".", "form.csv", []byte(table))
	call := []string{"figure", "song.wav", "--labels", "form.csv", "--panels", "table", "--title", "Week 3", "-o"}
	succeed(t, append(call, "h.pdf")...)
	if pdf := uitest.Read(t, "h.pdf"); strings.Count(pdf, "/Type /Page\n") < 3 || !strings.Contains(pdf, "595.28 841.89") {
		t.Error("the handout is not several pages of A4")
	}
	succeed(t, append(call, "h.svg")...)
	succeed(t, "figure", "song.wav", "--like", "h.svg", "-o", "again.svg")
	svg := uitest.Read(t, "h.svg")
	if strings.Count(svg, ">remark") != 60 || strings.Count(svg, ">pre-chorus<") != 60 || svg != uitest.Read(t, "again.svg") {
		t.Errorf("the SVG has %d comments, or is not made again", strings.Count(svg, ">remark"))
	}
}
