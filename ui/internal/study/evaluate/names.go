package evaluate

import (
	"math"
	"regexp"
	"slices"
	"strings"

	"reprise/analysis"
)

// Names are those that are scored, in the order of a report.
var Names = slices.Concat(songNames, []string{"exposition", "development", "recapitulation", "coda"})

var songNames = []string{"intro", "verse", "chorus", "bridge", "outro"}

// Naming says how well the sections with one name agree with those that people gave it.
type Naming struct {
	// TimeF is the F-measure of the time that has the name.
	TimeF float64 `json:"time_f"`
	// Start3 is 1 if the first such section starts within 3 s of theirs.
	Start3 float64 `json:"start_3"`
	// Files counts the recordings whose labels have the name.
	Files int `json:"files"`
}

var numbering = regexp.MustCompile(`[\s_\-]*\d*[\s_\-]*[A-D]?['′″]*$|[\s_\-\d]+[a-d]?$`)

// NameOf returns the name that a label such as "Refrain 2" or "Verse B" stands for.
func NameOf(label string) string {
	name := strings.ToLower(label)
	if !slices.Contains(Names, name) {
		name = strings.ToLower(numbering.ReplaceAllString(label, ""))
	}
	switch name {
	case "refrain":
		return "chorus"
	case "introduction":
		return "intro"
	}
	return name
}

// scoreNames scores each name that a labelling has. Each measure takes the labelling that gives the higher value.
func scoreNames(outline analysis.Outline, labellings [][]analysis.Section) map[string]Naming {
	scores := map[string]Naming{}
	for _, name := range Names {
		// A song is named at the coarse level, and a sonata movement at the large one.
		found := partsNamed(outline.Coarse, name)
		if found == nil {
			found = partsNamed(outline.Large, name)
		}
		for _, sections := range labellings {
			var marked []analysis.Span
			for _, s := range sections {
				if NameOf(s.Label) == name && s.End > s.Start {
					marked = append(marked, s.Span)
				}
			}
			if marked == nil {
				continue
			}
			best := scores[name]
			best.Files = 1
			best.TimeF = max(best.TimeF, 2*Share(found, marked)*length(found)/(length(found)+length(marked)))
			if found != nil && math.Abs(found[0].Start-marked[0].Start) <= 3 {
				best.Start3 = 1
			}
			scores[name] = best
		}
	}
	return scores
}

// scoreSongNames returns the share of a song's named time that gets its name, by the labelling that gives
// the most. It is nil if none has a verse.
func scoreSongNames(found []analysis.Part, labellings [][]analysis.Section) (best *float64) {
	for _, sections := range labellings {
		var right, named float64
		for _, s := range sections {
			if name := NameOf(s.Label); slices.Contains(songNames, name) {
				right, named = right+Share([]analysis.Span{s.Span}, partsNamed(found, name))*(s.End-s.Start), named+s.End-s.Start
			}
		}
		hasVerse := slices.ContainsFunc(sections, func(s analysis.Section) bool { return NameOf(s.Label) == "verse" && s.End > s.Start })
		if hasVerse && (best == nil || right/named > *best) {
			best = new(right / named)
		}
	}
	return best
}

func partsNamed(parts []analysis.Part, name string) (spans []analysis.Span) {
	for _, p := range parts {
		if p.Name == name {
			spans = append(spans, p.Span)
		}
	}
	return spans
}

func length(spans []analysis.Span) (seconds float64) {
	for _, s := range spans {
		seconds += s.End - s.Start
	}
	return seconds
}
