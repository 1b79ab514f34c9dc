package lineup

import (
	"fmt"
	"math"
	"slices"
	"testing"

	"reprise/analysis"
	"reprise/assets"
	"reprise/audio"
	"reprise/ui/internal/study/layer"
)

// runs returns an alignment of straight runs, each given by its start and end in both performances.
func runs(ends ...[4]float64) (a analysis.Alignment) {
	for _, e := range ends {
		a.Runs = append(a.Runs, []analysis.Correspondence{{Time: e[0], Other: e[2]}, {Time: e[1], Other: e[3]}})
	}
	return a
}

func section(start, end float64, level int, label string) layer.Section {
	return layer.Section{Section: analysis.Section{Span: analysis.Span{Start: start, End: end}, Label: label}, Level: level, Comment: "on " + label}
}

func TestALayerIsCarried(t *testing.T) {
	l := layer.Layer{Sections: []layer.Section{section(0, 60, 0, "M"), section(0, 20, 1, "a"), section(5, 5, 1, "!"), section(20, 60, 1, "b"), section(60, 100, 0, "T")}}
	for name, c := range map[string]struct {
		to   Target
		want string
	}{
		"at half the tempo":     {Target{runs([4]float64{0, 200, 0, 100}), 200}, "M 0-120, a 0-40, ! 10-10, b 40-120, T 120-200, "},
		"with an inner repeat":  {Target{runs([4]float64{0, 19, 0, 19}, [4]float64{21, 121, 0, 100}), 121}, "M 0-81, a 0-21, ! 5-5, a 21-41, ! 26-26, b 41-81, T 81-121, "},
		"with a cut":            {Target{runs([4]float64{0, 21, 0, 21}, [4]float64{21, 61, 60, 100}), 61}, "M 0-21, a 0-20, ! 5-5, T 21-61, "},
		"to an excerpt":         {Target{runs([4]float64{0, 20, 50, 70}), 20}, "M 0-10, b 0-10, T 10-20, "},
		"after a long applause": {Target{runs([4]float64{31, 130, 1, 100}), 160}, "M 30-90, a 30-50, ! 35-35, b 50-90, T 90-130, "},
	} {
		got := ""
		for _, s := range c.to.Layer(l).Sections {
			got += fmt.Sprintf("%s %g-%g, ", s.Label, s.Start, s.End)
			if s.Comment != "on "+s.Label {
				t.Errorf("%s: %s has the comment %q", name, s.Label, s.Comment)
			}
		}
		if got != c.want {
			t.Errorf("%s: got %s", name, got)
		}
	}
}

func TestBeatsAreCarriedIntoARepeatAndKeepTheirBarNumber(t *testing.T) {
	beats := layer.Beats{FirstBar: 1, Metre: layer.Metre{Beats: 2, Unit: 4}}
	for i := range 8 {
		beats.List = append(beats.List, layer.Beat{Time: float64(i), Downbeat: i%2 == 0})
	}
	got := Target{runs([4]float64{0, 4, 2, 4}, [4]float64{4, 7, 2, 5}), 7}.Beats(beats)
	want := []layer.Beat{{Downbeat: true}, {Time: 2}, {Time: 4, Downbeat: true}, {Time: 5}, {Time: 6, Downbeat: true}, {Time: 7}}
	if !slices.Equal(got.List, want) || got.FirstBar != 2 || got.Places()[2].Bar != 2 || got.Places()[2].Pass != 2 || got.Metre != beats.Metre {
		t.Errorf("got %v", got)
	}
}

func TestThePianistAgainstTheHarpsichordist(t *testing.T) {
	var both [2]*analysis.Performance
	for i, example := range assets.Renditions() {
		r, err := audio.OpenBytes(example.Name, example.WAV())
		if err == nil {
			both[i], err = analysis.ReadPerformance(t.Context(), r)
			r.Close()
		}
		if err != nil {
			t.Fatal(err)
		}
	}
	link, err := Join(t.Context(), both[0], both[1], nil)
	if err != nil {
		t.Fatal(err)
	}
	p := NewPlayer(both[0], both[1], link)
	// The pianist presses on and swells in the middle of each four bars, and eases at their end.
	if middle, end := p.Tempo(26, 2), p.Tempo(34, 2); math.Abs(middle-100) > 5 || end > 80 || !math.IsNaN(p.Tempo(100, 2)) {
		t.Errorf("the tempo is %.0f%% and then %.0f%%", middle, end)
	}
	if middle, end := p.Louder(both[0], 26, 2), p.Louder(both[0], 28.8, 2); p.Level > -2 || middle < 0.5 || end > -1 {
		t.Errorf("the level is %.1f dB, and the loudness %.1f and then %.1f", p.Level, middle, end)
	}
	if once, again := p.Remark(analysis.Span{Start: 0.5, End: 11.83}), p.Remark(analysis.Span{Start: 11.83, End: 23.15}); once != "" || again != RepeatLeftOut {
		t.Errorf("the first strain is %q, and its repeat %q", once, again)
	}
	if twice := NewPlayer(both[1], both[0], link.Reversed()).Remark(analysis.Span{Start: 0.5, End: 13.4}); twice != Repeated {
		t.Errorf("the other way round it is %q", twice)
	}
}

func TestARepeatThatIsLeftOutLeavesThemesWholeAndNoSliver(t *testing.T) {
	l := layer.Layer{Sections: []layer.Section{
		section(0, 20, 0, "P"), section(20, 50, 0, "S"), section(50, 70, 0, "P"), section(70, 100, 0, "S"), section(100, 140, 0, "D"), section(140, 160, 0, "Z"),
	}}
	got := ""
	for _, s := range (Target{runs([4]float64{0, 35, 0, 35}, [4]float64{35, 89, 85, 139}), 95}).Layer(l).Sections {
		got += fmt.Sprintf("%s %g-%g %s, ", s.Label, s.Start, s.End, s.Comment)
	}
	if got != "P 0-20 on P, S 20-50 on S, D 50-92 on D, " {
		t.Error(got)
	}
}
