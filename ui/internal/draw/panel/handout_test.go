package panel

import (
	"slices"
	"testing"

	"reprise/analysis"
	"reprise/ui/internal/study"
	"reprise/ui/internal/study/layer"
)

func TestAHandoutNumbersTheMomentsThatAreInView(t *testing.T) {
	l := layer.New("Mine", []analysis.Section{
		{Span: analysis.Span{End: 30}, Label: "A"},
		{Span: analysis.Span{Start: 2, End: 2}}, {Span: analysis.Span{Start: 12, End: 12}}, {Span: analysis.Span{Start: 20, End: 20}},
	})
	var numbers []int
	for _, c := range (View{Setup: study.Defaults(), Range: analysis.Span{Start: 10, End: 30}}).Analysis(l, analysis.Keys{}).Cited {
		numbers = append(numbers, c.Number)
	}
	if !slices.Equal(numbers, []int{0, 1, 2}) {
		t.Errorf("got %v", numbers)
	}
}
