package panel

import (
	"slices"
	"testing"

	"reprise/ui/internal/study"
)

// A panel that did not keep a value in Needs would ignore it, and one that kept too much would be drawn again for nothing.
func TestEachPanelNeedsWhatItShows(t *testing.T) {
	for name, c := range map[string]struct {
		change func(*View)
		want   []Kind
	}{
		"level":     {func(v *View) { v.Level = "fine" }, []Kind{Sections}},
		"detail":    {func(v *View) { v.Detail = 1 }, []Kind{Sections, Form}},
		"count":     {func(v *View) { v.Count = 4 }, []Kind{Sections, Form}},
		"window":    {func(v *View) { v.Closeup.Window = 0.1 }, []Kind{Closeup}},
		"rectangle": {func(v *View) { v.Up.End = 4 }, []Kind{Matrix}},
		"smoothing": {func(v *View) { v.Matrix.Smoothing = 2 }, []Kind{Matrix}},
		"noise":     {func(v *View) { v.Noise = 0.1 }, []Kind{Scores}},
		"method":    {func(v *View) { v.Settings.Method = "hmm" }, []Kind{Lengths, Evidence, Scores}},
		"length":    {func(v *View) { v.Settings.Length = 5 }, []Kind{Lengths, Evidence, Compare, Scores}},
		"decay":     {func(v *View) { v.Settings.Decay = 5 }, []Kind{Scape, Lengths, Evidence, Compare, ColumnSums, Scores}},
		"gate":      {func(v *View) { v.Settings.Gate = 5 }, []Kind{Scape, Lengths, Evidence, Compare, ColumnSums, Scores}},
		"features":  {func(v *View) { v.Settings.Features = "mel" }, []Kind{Matrix, Scape, Novelty, Lengths, Evidence, Compare, ColumnSums, Scores}},
	} {
		before := View{Setup: study.Defaults()}
		after := before
		c.change(&after)
		var got []Kind
		for _, spec := range Specs {
			if spec.Needs(before) != spec.Needs(after) {
				got = append(got, spec.Kind)
			}
		}
		if !slices.Equal(got, c.want) {
			t.Errorf("%s changes %v, want %v", name, got, c.want)
		}
	}
}
