package layer

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"reprise/analysis"
)

// played returns a beat each second, at places such as 8a.1.
func played(t *testing.T, places string) *Bars {
	var list []Place
	for i, text := range strings.Fields(places) {
		p, err := ParsePlace(text)
		if err != nil {
			t.Fatal(err)
		}
		p.Time = float64(i)
		list = append(list, p)
	}
	return NewBars(BeatsAt(list), Own)
}

func numbers(b Beats) string {
	var texts []string
	for _, p := range b.Places() {
		texts = append(texts, fmt.Sprintf("%s.%d%s", p.BarText(), p.Beat, strings.Repeat("'", p.Pass-1)))
	}
	return strings.Join(texts, " ")
}

// gavotte has an upbeat, two endings, a repeat sign inside bar 3, and a cut.
const gavotte = "0.2 1.1 1.2 2.1 2.2 3a.1 0.2 1.1 1.2 2.1 2.2 3b.1 3b.2 4.1 4.2 5.1 3b.2 4.1 4.2 5.1 9.1 9.2"

func TestBarsKeepTheirNumbersThroughCorrections(t *testing.T) {
	if got := strings.ReplaceAll(numbers(played(t, gavotte).Beats), "'", ""); got != gavotte {
		t.Errorf("got %s", got)
	}
	b := played(t, "1.1 1.2 2.1 2.2 1.1 1.2 2.1 2.2").Beats
	for want, got := range map[string]Beats{
		"1.1 1.2 2.1 2.2 1.1' 1.2' 2.1' 2.2'":     b.Moved(4, 3.6).Tapped([]Beat{{Time: 3}, {Time: 4.1}}),
		"1.1 1.2 2.1 2.2 2.3 1.1' 1.2' 2.1' 2.2'": b.Inserted(3.5),
		"1.1 1.2 2.1 2.2 1.1' 1.2' 8b.1 8b.2":     b.Numbered(7, 8, "8b"),
		"17.1 17.2 18.1 18.2 1.1 1.2 2.1 2.2":     b.Numbered(1, 17, ""),
		"1.1 1.2 2.1 2.2 3.1 3.2 4.1 4.2":         b.Numbered(4, 3, ""),
	} {
		if numbers(got) != want {
			t.Errorf("got %s, want %s", numbers(got), want)
		}
	}
	if got := played(t, "1.1 2.1 1.1 2.1 3.1 4.1 5.1").RepeatedFrom(6); got.Bar != 3 {
		t.Errorf("the second half is repeated from bar %d", got.Bar)
	}
}

func TestAMovementIsNoRepeatOfTheOneBefore(t *testing.T) {
	b := BeatsAt([]Place{{0, 1, 1, 1, ""}, {1, 2, 1, 1, ""}, {2, 1, 1, 1, ""}, {3, 2, 1, 1, ""}, {4, 1, 1, 2, ""}})
	if got := numbers(b); got != "1.1 2.1 1.1 2.1 1.1'" {
		t.Errorf("got %s", got)
	}
}

func TestPlacesAreCitedOnEitherPass(t *testing.T) {
	bars := played(t, gavotte)
	for i, p := range bars.Count[:16] {
		if got, err := bars.Time(bars.Place(p.Time), p.Time); got != p.Time || err != nil {
			t.Errorf("beat %d is told as %q, which is at %g: %v", i, bars.Place(p.Time), got, err)
		}
	}
	for _, c := range []struct {
		text       string
		near, want float64
	}{
		{"bar 2", 0, 3}, {"bar 2", 8, 9}, {"2, 2nd time", 0, 9}, {"m. 2.2 (2)", 0, 10}, {"bar 2, first time", 8, 3}, {"bar 2 pass 2", 0, 9},
		{"bar 3B", 0, 11}, {"bar 3", 0, 5}, {"bar 3, 2nd time", 0, 11}, {"bar 9", 8, 20}, {"bar 0", 8, 6}, {"bar 2, 3rd time", 0, -1}, {"bar 7", 0, -1},
	} {
		if got, err := bars.Time(c.text, c.near); err == nil && got != c.want || err != nil && c.want >= 0 {
			t.Errorf("%q near %g s is at %g s: %v", c.text, c.near, got, err)
		}
	}
	for span, want := range map[analysis.Span]string{{Start: 1, End: 7}: "bars 1–3a", {Start: 3, End: 9}: "bar 2 to bar 1, 2nd time", {Start: 13, End: 15}: "bar 4"} {
		if got := bars.Cite(span); got != want {
			t.Errorf("%v is %q, want %q", span, got, want)
		}
	}
}

func TestAnUpbeatIsCitedOnlyIfTheScoreNumbersIt(t *testing.T) {
	bars := NewBars(played(t, "0.2 1.1 1.2 2.1 2.2 3.1 4.2 5.1 5.2 6.1").Beats, Score)
	for span, want := range map[analysis.Span]string{{End: 5}: "bars 1–2", {Start: 2, End: 6}: "bars 2–3", {Start: 6, End: 10}: "bars 4–6"} {
		if got := bars.Cite(span); got != want {
			t.Errorf("%v is %q, want %q", span, got, want)
		}
	}
}

func TestBarsAreFoundOnEveryPass(t *testing.T) {
	bars := played(t, gavotte)
	for text, want := range map[string][]float64{
		"0 3": {0, 6, 6, 13}, "1 3": {1, 7, 7, 13}, "2 2": {3, 5, 9, 11}, "1 3a": {1, 7, 7, 11}, "3b.2 5": {12, 16, 16, 20},
		"1 9": {1, 22}, "1.2 2.1": {2, 4, 8, 10}, "2(2) 2": {9, 11}, "6 8": nil,
	} {
		first, _ := ParsePlace(strings.Fields(text)[0])
		last, _ := ParsePlace(strings.Fields(text)[1])
		var got []float64
		for _, s := range bars.Spans(first, last) {
			got = append(got, s.Start, s.End)
		}
		if !slices.Equal(got, want) {
			t.Errorf("bars %s are at %v, want %v", text, got, want)
		}
	}
}
