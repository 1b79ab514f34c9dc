package labelfile

import (
	"fmt"
	"sort"

	"reprise/analysis"
	"reprise/ui/internal/study/layer"
)

// lateBoundary is the most, in seconds, by which a boundary can follow a beat and still count as on it.
const lateBoundary = 0.5

// A place is a beat's position in the music.
type place struct {
	Bar  int `json:"bar"`
	Beat int `json:"beat"`
}

// A ruler tells the bars of sections.
type ruler struct{ beats []analysis.Beat }

func newRuler(beats layer.Beats) ruler { return ruler{beats.Counted()} }

// from returns the index of the beat that a boundary is on, or else of the next.
func (r ruler) from(seconds float64) int {
	return sort.Search(len(r.beats), func(i int) bool {
		slack := lateBoundary
		if j := min(i+1, len(r.beats)-1); j > 0 {
			slack = min(slack, (r.beats[j].Time-r.beats[j-1].Time)/2)
		}
		return r.beats[i].Time+slack > seconds
	})
}

// extent returns the first and the last beat of a span, if it has any. A
// section that ends on the downbeat of bar 17 has its last beat in bar 16.
func (r ruler) extent(s analysis.Span) (first, last place, ok bool) {
	i, j := r.from(s.Start), r.from(s.End)-1
	if i == len(r.beats) || j < i && r.beats[i].Time-s.Start > 2*lateBoundary {
		return first, last, false
	}
	j = max(i, j)
	return place{r.beats[i].Bar, r.beats[i].Beat}, place{r.beats[j].Bar, r.beats[j].Beat}, true
}

// labelled returns a section's label with its bars, for the formats that have no other place for them.
func (r ruler) labelled(s layer.Section) string {
	first, last, ok := r.extent(s.Span)
	bars := fmt.Sprintf("(bars %d–%d)", first.Bar, last.Bar)
	if first.Bar == last.Bar {
		bars = fmt.Sprintf("(bar %d)", first.Bar)
	}
	switch {
	case !ok:
		return s.Label
	case s.Label == "":
		return bars
	}
	return s.Label + " " + bars
}
