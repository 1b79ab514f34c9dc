package labelfile

import "reprise/ui/internal/study/layer"

// A place is a beat's position in the music, as JAMS has it.
type place struct {
	Bar     int    `json:"bar"`
	Beat    int    `json:"beat"`
	Pass    int    `json:"pass,omitzero"`
	BarName string `json:"bar_name,omitzero"`
}

func newPlace(p layer.Place) place {
	if p.Pass == 1 {
		p.Pass = 0
	}
	return place{p.Bar, p.Beat, p.Pass, p.BarName}
}

// labelled returns a section's label with its bars, for the formats that have no other place for them.
func labelled(s layer.Section, bars *layer.Bars) string {
	switch cited := layer.Citation(bars.Extent(s.Span)); {
	case cited == "":
		return s.Label
	case s.Label == "":
		return "(" + cited + ")"
	default:
		return s.Label + " (" + cited + ")"
	}
}
