package export

import (
	"fmt"
	"testing"

	"reprise/analysis"
	"reprise/ui/internal/study/layer"
)

func TestSystemsBreakAtTheLargestBoundaryThatIsNear(t *testing.T) {
	at := func(start float64, level int) layer.Section {
		return layer.Section{Section: analysis.Section{Span: analysis.Span{Start: start, End: start + 1}}, Level: level}
	}
	sections := []layer.Section{at(0, 0), at(85, 0), at(100, 1), at(190, 1)}
	for wanted, want := range map[float64]string{400: "[{0 300}]", 100: "[{0 85} {85 190} {190 300}]"} {
		if got := fmt.Sprint(systems(analysis.Span{End: 300}, wanted, sections)); got != want {
			t.Errorf("for %g s: %s", wanted, got)
		}
	}
}
