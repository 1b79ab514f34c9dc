package layer

import (
	"strings"
	"testing"

	"reprise/analysis"
)

// song has a verse and a chorus three times: the second time slower, and the third with a varied chorus.
// The intro has the chorus's chords.
func song() (*Editor, *Returns) {
	e := new(Editor)
	coarse := parts("A 10 B 30 C 50 B 74 C 98 D 110 B 130 C′ 150")
	for i, name := range strings.Fields("intro verse chorus verse chorus bridge verse finale") {
		coarse[i].Name = name
	}
	e.Add(FromOutline("mine", analysis.Outline{Large: parts("A 150"), Coarse: coarse}))
	return e, &Returns{All: []analysis.Return{
		{Path: [][2]float64{{10, 50}, {50, 98}}}, {Path: [][2]float64{{50, 110}, {98, 150}}}, {Path: [][2]float64{{0, 30}, {10, 40}}},
	}}
}

func TestAnEditGoesToTheReturnsAsOneStep(t *testing.T) {
	for name, c := range map[string]struct {
		edit   func(*Editor, *Returns) int
		want   string
		others int
	}{
		"a split": {func(e *Editor, r *Returns) int { return e.SplitAlike(r, 35, 1, 150) },
			"a 0-10 b 10-30 c 30-35 e 35-50 b 50-74 c 74-80 e 80-98 d 98-110 b 110-130 c′ 130-135 e′ 135-150", 2},
		"a split here only": {func(e *Editor, _ *Returns) int { return e.SplitAlike(nil, 35, 1, 150) },
			"a 0-10 b 10-30 c 30-35 e 35-50 b 50-74 c 74-98 d 98-110 b 110-130 c′ 130-150", 0},
		"a split on a beat": {func(e *Editor, r *Returns) int {
			r.Beats.List = []Beat{{Time: 15}, {Time: 56.3}}
			return e.SplitAlike(r, 15, 1, 150)
		}, "a 0-10 b 10-15 e 15-30 c 30-50 b 50-56.3 e 56.3-74 c 74-98 d 98-110 b 110-115 e 115-130 c′ 130-150", 2},
		"a split where no return was found": {func(e *Editor, _ *Returns) int { return e.SplitAlike(new(Returns), 15, 1, 150) },
			"a 0-10 b 10-15 e 15-30 c 30-50 b 50-74 c 74-98 d 98-110 b 110-115 e 115-130 c′ 130-150", 1},
		"a move from the last playing": {func(e *Editor, r *Returns) int { _, n := e.MoveAlike(r, 130, 125, 1, 0, 150); return n },
			"a 0-10 b 10-25 c 25-50 b 50-68 c 68-98 d 98-110 b 110-125 c′ 125-150", 2},
		"a move into what does not return": {func(e *Editor, r *Returns) int { _, n := e.MoveAlike(r, 110, 104, 1, 0, 150); return n },
			"a 0-10 b 10-30 c 30-50 b 50-74 c 74-98 d 98-104 b 104-130 c′ 130-150", 0},
		"a merge": {func(e *Editor, r *Returns) int { return e.MergeAlike(r, e.At(60, 1)) }, "a 0-10 b 10-50 b 50-98 d 98-110 b 110-150", 2},
		"a new label": {func(e *Editor, r *Returns) int { return e.RetitleAlike(r, e.At(40, 1), "R", "chorus") },
			"a 0-10 b 10-30 R 30-50 b 50-74 R 74-98 d 98-110 b 110-130 R′ 130-150", 2},
		"a label that is there": {func(e *Editor, r *Returns) int { return e.RetitleAlike(r, e.At(40, 1), "d", "chorus") },
			"a 0-10 b 10-30 d 30-50 b 50-74 c 74-98 d 98-110 b 110-130 c′ 130-150", 0},
	} {
		e, r := song()
		before := levels(e)
		if others := c.edit(e, r); levels(e) != "A 0-150 | "+c.want || others != c.others {
			t.Errorf("%s: got %s at %d others", name, levels(e), others)
		}
		if e.Undo(); levels(e) != before {
			t.Errorf("%s: Undo left %s", name, levels(e))
		}
	}
}

func TestANameSparesAReturnThatHasItsOwn(t *testing.T) {
	e, r := song()
	e.RetitleAlike(r, e.At(40, 1), "c", "hook")
	var names []string
	for _, s := range e.Layers[0].Level(1).Sections {
		names = append(names, s.Name)
	}
	if got := strings.Join(names, " "); got != "intro verse hook verse hook bridge verse finale" {
		t.Error(got)
	}
}

func TestAColourMeansTheSameMusicOnEveryLevel(t *testing.T) {
	c := Colors(FromOutline("", analysis.Outline{
		Large: parts("A 10 B 30 C 40 D 50"), Coarse: parts("A 10 B 20 C 30 D 40 C 50"), Fine: parts("A 5 B 10 C 20 D 30 E 40 D 50"),
	}).Sections)
	if c["D"] != c["c"] || c["C"] != c["d"] || c["B"] != c["b"] || c["β"] != c["a"] || c["δ"] != c["c"] || c["c"] == c["d"] {
		t.Error(c)
	}
}

func TestALevelRepeatsOnlyIfItAddsNothing(t *testing.T) {
	for fine, want := range map[string]bool{"A 10 B 20 A 30": true, "A 10 B 20 C 30": false, "A 10 B 25 A 30": false, "A 10 B 20 A 25 C 30": false} {
		l := FromOutline("", analysis.Outline{Large: parts("A 30"), Coarse: parts("A 10 B 20 A 30"), Fine: parts(fine)})
		if l.Repeats(2) != want || l.Repeats(1) {
			t.Errorf("%s: want %v", fine, want)
		}
		if l.Sections[2].Comment = "on a phrase"; l.Repeats(2) {
			t.Errorf("%s: a comment would be hidden", fine)
		}
	}
}
