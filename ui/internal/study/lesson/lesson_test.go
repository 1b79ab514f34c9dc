package lesson

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"gonum.org/v1/gonum/floats"

	"reprise/analysis"
	"reprise/ui/internal/study/recording"
	"reprise/ui/internal/uitest"
)

func lessonOn(t *testing.T, path string) *Lesson {
	r, err := recording.Load(t.Context(), path, false)
	uitest.Must(t, err)
	t.Cleanup(r.Close)
	l, err := New(t.Context(), r, Suggest(r, analysis.Defaults()), nil)
	uitest.Must(t, err)
	return l
}

// Cooper and Foote, section 3: ABB, BBB, BBC and BCC have the sums 7, 9, 8 and 7.
func TestTheLettersGiveThePapersNumbers(t *testing.T) {
	l := lessonOn(t, LettersPath)
	for i, want := range []string{"(ABB: 7 of 18)", "(BBB: 9 of 18)", "(BBC: 8 of 18)", "(BCC: 7 of 18)"} {
		if _, got := l.Working(Place{Step: Score, Frame: l.Snap(i*letterFrames + 4)}); !strings.HasSuffix(got, want) {
			t.Errorf("from letter %d: got %s", i+1, got)
		}
	}
	if l.Thumbnail != (analysis.Span{Start: 10, End: 40}) {
		t.Errorf("the thumbnail is %v", l.Thumbnail)
	}
	alike, unlike := l.Extreme(l.Begin(Cell), true), l.Extreme(l.Begin(Cell), false)
	if alike.Other < 200 || alike.Other >= 400 || l.Similarity(unlike.Frame, unlike.Other) > 0.01 {
		t.Errorf("got %v and %v", alike, unlike)
	}
}

// Scholler, figure 10.
func TestNoiseScoresAlikeEverywhere(t *testing.T) {
	if scores := lessonOn(t, "example:noise").Scores.Values; floats.Max(scores)-floats.Min(scores) > 0.002 || scores[0] < 0.8 {
		t.Errorf("Q runs from %g to %g", floats.Min(scores), floats.Max(scores))
	}
}

func TestTheWorkingComesToWhatTheAnalysisFinds(t *testing.T) {
	l := lessonOn(t, uitest.Write(t, t.TempDir(), "a.wav", uitest.Tones("A BBC")))
	for m := range l.N() {
		if sum := floats.Sum(l.Column(m).Values); math.Abs(sum-l.Sums.Values[m]) > 1e-3 {
			t.Fatalf("column %d adds up to %g, and its sum is %g", m, sum, l.Sums.Values[m])
		}
		if q := l.Total(m) / float64(l.N()*l.L()); math.Abs(q-l.Scores.Values[l.Start(m)]) > 1e-9 {
			t.Fatalf("from %d the sums give %g", m, q)
		}
	}
	if p := l.Begin(Vector); l.Silent(p.Frame) || !l.Silent(l.N()/4) {
		t.Errorf("it begins at %v", p)
	}
}

func TestSeries(t *testing.T) {
	for want, terms := range map[string][]float64{"−1": {-1}, "1 + 0 − 3 + 4": {1, -0.2, -3, 4}, "1 + 2 + 3 + … − 5": {1, 2, 3, 4, -5}} {
		if got := series(terms, 0); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
}

func TestASumWithCellsBelowZeroShowsThem(t *testing.T) {
	l := lessonOn(t, uitest.Write(t, t.TempDir(), "a.wav", uitest.Tones("ABBBCC")))
	working, result := l.Working(Place{Step: Sum, Frame: 5})
	var plus, minus float64
	var alike, unlike int
	_, terms, _ := strings.Cut(working, ":   ")
	_, err := fmt.Sscanf(terms, "%f (%d alike) − %f (%d unlike)", &plus, &alike, &minus, &unlike)
	if err != nil || alike+unlike != l.N() || Decimal(plus-minus, 1) != result {
		t.Errorf("%s %s: %v", working, result, err)
	}
}
