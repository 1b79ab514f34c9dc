package evaluate

import (
	"maps"
	"testing"

	"reprise/analysis"
)

func TestNamesByHand(t *testing.T) {
	part := func(start, end float64, name string) analysis.Part {
		return analysis.Part{Section: analysis.Section{Span: analysis.Span{Start: start, End: end}}, Name: name}
	}
	outline := analysis.Outline{
		Large:  []analysis.Part{part(0, 62, ""), part(62, 102, "recapitulation")},
		Coarse: []analysis.Part{part(0, 14, "verse"), part(14, 34, "chorus"), part(34, 102, "")},
	}
	marked := form("abcd", 0, 10, 30, 60, 100)
	for i, label := range []string{"Pre-Chorus", "Refrain 2", "Coda", "Recapitulation"} {
		marked[i].Label = label
	}
	want := map[string]Naming{"chorus": {0.8, 0, 1}, "coda": {0, 0, 1}, "recapitulation": {0.95, 1, 1}}
	if got := scoreNames(outline, [][]analysis.Section{marked}); !maps.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
