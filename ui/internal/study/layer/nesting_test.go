package layer

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"reprise/analysis"
)

// parts returns sections from alternating labels and ends.
func parts(text string) (list []analysis.Part) {
	var start float64
	for pair := range slices.Chunk(strings.Fields(text), 2) {
		var end float64
		_, _ = fmt.Sscan(pair[1], &end)
		list, start = append(list, analysis.Part{Section: analysis.Section{Span: analysis.Span{Start: start, End: end}, Label: pair[0]}}), end
	}
	return list
}

func sonata() *Editor {
	e := new(Editor)
	e.Add(FromOutline("mine", analysis.Outline{Large: parts("A 30 B 60"), Coarse: parts("A 10 B 20 C 30 A′ 45 D 60")}))
	return e
}

func levels(e *Editor) string {
	var rows []string
	for level := range e.Layers[0].Levels() {
		var row []string
		for _, s := range e.Layers[0].Level(level).Sections {
			row = append(row, fmt.Sprintf("%s %g-%g", s.Label, s.Start, s.End))
		}
		rows = append(rows, strings.Join(row, " "))
	}
	return strings.Join(rows, " | ")
}

func TestNestedEdits(t *testing.T) {
	const large, small = "A 0-30 B 30-60", "a 0-10 b 10-20 c 20-30 a′ 30-45 d 45-60"
	group := func(start, end float64) func(*Editor) {
		return func(e *Editor) { _, _ = e.Group(analysis.Span{Start: start, End: end}) }
	}
	for name, c := range map[string]struct {
		edit func(*Editor)
		want string
	}{
		"a split goes down":              {func(e *Editor) { e.Split(15, 0, 60) }, "A 0-15 C 15-30 B 30-60 | a 0-10 b 10-15 e 15-20 c 20-30 a′ 30-45 d 45-60"},
		"a split joins a boundary below": {func(e *Editor) { e.Split(20.02, 0, 60) }, "A 0-20 C 20-30 B 30-60 | " + small},
		"no merge across larger parts":   {func(e *Editor) { e.Merge(e.At(25, 1)) }, large + " | " + small},
		"a near drag takes all levels":   {func(e *Editor) { drag(e, 30, 0, 33) }, "A 0-33 B 33-60 | a 0-10 b 10-20 c 20-33 a′ 33-45 d 45-60"},
		"a far drag hands parts over":    {func(e *Editor) { drag(e, 30, 0, 33, 12) }, "A 0-10 B 10-60 | " + small},
		"a drag leaves no sliver":        {func(e *Editor) { e.MoveBoundary(30, 20.3, 0, 1, 60) }, "A 0-20 B 20-60 | " + small},
		"a far exact time divides":       {func(e *Editor) { e.MoveBoundary(30, 12, 0, 0, 60) }, "A 0-12 B 12-60 | a 0-10 b 10-12 e 12-20 c 20-30 a′ 30-45 d 45-60"},
		"a group between two levels":     {group(1, 19), large + " | e 0-20 | " + small},
		"a group of what fits exactly":   {func(e *Editor) { e.Merge(1); group(0, 20)(e) }, large + " | b 0-20 | a 0-20 c 20-30 a′ 30-45 d 45-60"},
		"a group above all":              {group(0, 60), "C 0-60 | " + large + " | " + small},
		"no group across larger parts":   {group(20, 44), large + " | " + small},
		"a second group shares a level":  {func(e *Editor) { group(1, 19)(e); group(30, 60)(e) }, large + " | e 0-20 f 30-60 | " + small},
		"ungrouping closes the level":    {func(e *Editor) { group(1, 19)(e); e.Ungroup(e.At(5, 1)) }, large + " | " + small},
		"deleting takes the parts":       {func(e *Editor) { e.Delete(0) }, "B 30-60 | a′ 30-45 d 45-60"},
		"renaming takes the variants":    {func(e *Editor) { e.RetitleAlike(new(Returns), 1, "P", "") }, large + " | P 0-10 b 10-20 c 20-30 P′ 30-45 d 45-60"},
		"a word is continued": {func(e *Editor) { e.RetitleAlike(nil, 0, "Introduction", ""); e.Split(20, 0, 60) },
			"Introduction 0-20 Introduction (2) 20-30 B 30-60 | " + small},
	} {
		e := sonata()
		c.edit(e)
		if got := levels(e); got != c.want {
			t.Errorf("%s: got %s, want %s", name, got, c.want)
		}
	}
}

func TestNoEditBreaksTheNestingOrChangesAColour(t *testing.T) {
	for seed := range uint64(20) {
		r, e := rand.New(rand.NewPCG(seed, 1)), sonata()
		var returns *Returns
		if seed%2 == 0 {
			returns = &Returns{All: []analysis.Return{{Path: [][2]float64{{0, 30}, {25, 60}}}}}
		}
		for range 40 {
			before, was := Colors(e.Sections()), levels(e)
			index, at := r.IntN(len(e.Sections())), float64(r.IntN(60))
			s, which := e.Sections()[index], r.IntN(7)
			[]func(){
				func() { e.SplitAlike(returns, at, s.Level, 60) }, func() { e.MergeAlike(returns, index) }, func() { e.Mark(at) },
				func() { e.RetitleAlike(returns, index, fmt.Sprint("Theme ", at), "") },
				func() { _, _ = e.Group(analysis.Span{Start: min(at, s.Start), End: max(at, s.End)}) },
				func() { e.Ungroup(index) }, func() { e.SetComment(index, "x") },
			}[which]()
			for _, s := range e.Sections() {
				if straddles(e.Sections(), s.Span, s.Level) {
					t.Fatalf("edit %d made %s of %s", which, levels(e), was)
				}
			}
			for _, s := range e.Layers[0].Level(e.Layers[0].MainLevel()).Sections {
				stem := Stem(s.Label)
				if old, had := before[stem]; had && old != Colors(e.Sections())[stem] {
					t.Fatalf("edit %d changed the colour of %s", which, stem)
				}
			}
		}
	}
}

func TestAWordTakesOverTheColourOfItsLetter(t *testing.T) {
	e := sonata()
	was := Colors(e.Sections())["d"]
	e.RetitleAlike(nil, e.At(50, 1), "Coda", "")
	if got := Colors(e.Sections())["Coda"]; got != was {
		t.Errorf("the colour went from %d to %d", was, got)
	}
}
