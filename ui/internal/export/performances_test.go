package export

import (
	"path/filepath"
	"strings"
	"testing"

	"reprise/analysis"
	"reprise/ui/internal/draw/panel"
	"reprise/ui/internal/study/layer"
	"reprise/ui/internal/study/lineup"
	"reprise/ui/internal/study/recording"
	"reprise/ui/internal/uitest"
)

// compared returns a recording of 12 s, with two sections, against itself at half speed from 1 s on.
func compared(t *testing.T) (c Comparison, folder string) {
	folder = t.TempDir()
	r, err := recording.LoadTrack(t.Context(), uitest.Write(t, folder, "a.wav", uitest.Tones("ABBBCC")), 0, false)
	uitest.Must(t, err)
	t.Cleanup(r.Close)
	whole := analysis.Span{End: 12}
	there := analysis.Alignment{Runs: [][]analysis.Correspondence{{{Time: 0, Other: 1}, {Time: 12, Other: 25}}}}
	back := analysis.Alignment{Runs: [][]analysis.Correspondence{{{Time: 1, Other: 0}, {Time: 25, Other: 12}}}}
	sections := layer.New("Mine", []analysis.Section{{Span: analysis.Span{End: 2}, Label: "=A"}, {Span: analysis.Span{Start: 2, End: 12}, Label: "B"}})
	slow := layer.New("Theirs", []analysis.Section{{Span: analysis.Span{End: 18}, Label: "=A"}, {Span: analysis.Span{Start: 18, End: 25}, Label: "B"}}) // far from where the path puts them
	return Comparison{From: From{Recording: r}, Framing: panel.Framing{Compared: 1}, Lineup: panel.Lineup{
		{Name: "Quick", Sections: sections, Player: lineup.Player{Link: lineup.Same(12), Sounding: whole}},
		{Name: "Slow, live", Sections: slow, Player: lineup.Player{Link: lineup.Link{There: there, Back: back}, Sounding: analysis.Span{Start: 1, End: 25}}},
	}}, folder
}

func TestDurationsAreThoseOfTheSectionsThatAreDrawn(t *testing.T) {
	c, folder := compared(t)
	path := filepath.Join(folder, "durations.csv")
	uitest.Must(t, c.Durations(path))
	const want = `performance,name,section,label,start,duration,remark
1,Quick,1,'=A,0.00,2.00,
1,Quick,2,B,2.00,10.00,
2,"Slow, live",1,'=A,1.00,17.00,
2,"Slow, live",2,B,18.00,7.00,
`
	if got := uitest.Read(t, path); got != want {
		t.Errorf("got\n%s", got)
	}
}

func TestThePathIsWrittenButNeverOverTheRecording(t *testing.T) {
	c, folder := compared(t)
	path := filepath.Join(folder, "path.csv")
	uitest.Must(t, c.Path(path))
	if got := uitest.Read(t, path); !strings.HasPrefix(got, "time,other\n") || !strings.Contains(got, "\n2.00,5.000\n") {
		t.Errorf("got %.100s", got)
	}
	if err := c.Path(c.From.Path); err == nil || !strings.HasPrefix(uitest.Read(t, c.From.Path), "RIFF") {
		t.Errorf("over the recording: %v", err)
	}
}
