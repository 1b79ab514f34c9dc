package layer

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"reprise/analysis"
)

func text(b *Editor) string {
	var parts []string
	for _, s := range b.Sections() {
		parts = append(parts, fmt.Sprintf("%g-%g %s", s.Start, s.End, s.Label))
	}
	return strings.Join(parts, ", ")
}

func newEditor() *Editor {
	b := new(Editor)
	b.Reset(Annotations{Layers: []Layer{New("mine", []analysis.Section{{Span: analysis.Span{End: 60}, Label: "A"}})}})
	return b
}

func drag(e *Editor, from float64, level int, over ...float64) {
	var draft Draft
	for _, to := range over {
		draft.Try(e, func() { e.MoveBoundary(from, to, level, shortest, 60) })
	}
}

func TestEdits(t *testing.T) {
	b := newEditor()
	for _, step := range []struct {
		edit func()
		want string
	}{
		{func() { b.Split(40, AnyLevel, 60) }, "0-40 A, 40-60 B"},
		{func() { b.Split(10.0004, AnyLevel, 60) }, "0-10 A, 10-40 C, 40-60 B"},
		{func() { b.Split(10.01, AnyLevel, 60) }, "0-10 A, 10-40 C, 40-60 B"},
		{func() { drag(b, 10, 0, 50, 20) }, "0-20 A, 20-40 C, 40-60 B"},
		{b.Undo, "0-10 A, 10-40 C, 40-60 B"},
		{func() { drag(b, 40, 0, -5) }, "0-10 A, 10-10.05 C, 10.05-60 B"},
		{func() { b.Merge(1) }, "0-10 A, 10-60 C"},
		{func() { b.RetitleAlike(nil, 1, "=A1", "") }, "0-10 A, 10-60 =A1"},
		{func() { b.Delete(0) }, "10-60 =A1"},
		{func() { b.Split(4, AnyLevel, 60) }, "4-10 A, 10-60 =A1"},
		{func() { b.Insert(analysis.Span{Start: 1, End: 2}) }, "1-2 B, 4-10 A, 10-60 =A1"},
		{func() { b.Merge(2); b.Delete(7); b.RetitleAlike(new(Returns), -1, "x", "") }, "1-2 B, 4-10 A, 10-60 =A1"},
		{func() { b.Insert(analysis.Span{Start: 20, End: 30}); b.RetitleAlike(new(Returns), 2, "x", "") }, "1-2 B, 4-10 A, 10-20 x, 20-30 C, 30-60 x"},
	} {
		step.edit()
		if text(b) != step.want {
			t.Fatalf("got %s, want %s", text(b), step.want)
		}
	}
	b.Add(Layer{Name: "mine"})
	if b.Layers[b.Active].Name != "mine 2" {
		t.Errorf("a second layer is called %q", b.Layers[b.Active].Name)
	}
}

func TestUndoAndRedoRetraceEveryEdit(t *testing.T) {
	r, b := rand.New(rand.NewPCG(1, 1)), newEditor()
	states := []string{fmt.Sprint(b.Layers)}
	for range 300 {
		before, index, at := b.Revision, r.IntN(4), 60*r.Float64()
		edge, _ := Boundary(b.Sections(), at, 60)
		[]func(){
			func() { b.Split(at, AnyLevel, 60) }, func() { b.Split(at, AnyLevel, 60) }, func() { b.Merge(index) }, func() { b.Delete(index) },
			func() { b.RetitleAlike(new(Returns), index, fmt.Sprint(at), "") }, func() { drag(b, edge, 0, at) },
			func() { b.Add(Layer{Name: "x", Sections: b.Sections()}) }, b.DeleteLayer,
		}[r.IntN(8)]()
		if b.Revision != before {
			states = append(states, fmt.Sprint(b.Layers))
		}
		for _, s := range b.Sections() {
			if s.End <= s.Start {
				t.Fatalf("an edit made %v", s)
			}
		}
	}
	for i := len(states) - 1; i > 0; i-- {
		b.Undo()
		if fmt.Sprint(b.Layers) != states[i-1] {
			t.Fatalf("undoing edit %d gave %v", i, b.Layers)
		}
	}
	for _, want := range states[1:] {
		b.Redo()
		if fmt.Sprint(b.Layers) != want {
			t.Fatalf("redoing gave %v, want %s", b.Layers, want)
		}
	}
}

func TestEditsKeepLevelsAndComments(t *testing.T) {
	at := func(start, end float64, label string, level int, comment string) Section {
		return Section{Section: analysis.Section{Span: analysis.Span{Start: start, End: end}, Label: label}, Level: level, Comment: comment}
	}
	e := new(Editor)
	e.Add(Layer{Sections: []Section{at(0, 40, "A", 0, "one"), at(0, 12, "a", 1, "theme"), at(40, 60, "B", 0, "two")}})
	e.Split(6, AnyLevel, 60)
	e.Merge(0)
	e.Insert(analysis.Span{Start: 2, End: 3})
	want := []Section{at(0, 60, "A", 0, "one\ntwo"), at(0, 2, "a", 1, "theme"), at(2, 3, "c", 1, ""), at(3, 6, "a", 1, "theme"), at(6, 12, "b", 1, "")}
	if !slices.Equal(e.Sections(), want) || e.At(7, 0) != 0 || e.At(7, AnyLevel) != 4 || e.At(20, 1) != -1 {
		t.Errorf("got %v", e.Sections())
	}
	e.SetBeats(Beats{FirstBar: 3})
	e.SetPins([]Pin{{1, 2}})
	e.Undo()
	if e.Pins != nil || e.Beats.FirstBar != 3 {
		t.Errorf("undoing the pins left %v", e.Annotations)
	}
}

func TestAnEditEndsWhatCouldBeRedone(t *testing.T) {
	e := newEditor()
	e.Split(40, AnyLevel, 60)
	e.Undo()
	e.Split(10, AnyLevel, 60)
	e.Redo()
	if text(e) != "0-10 A, 10-60 B" {
		t.Errorf("got %s", text(e))
	}
}
