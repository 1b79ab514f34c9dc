package labelfile

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"reprise/ui/internal/study/layer"
)

const (
	// endSlack is by how many seconds decoders may differ about a recording's end.
	endSlack = 1
	// tailShare is how much longer another copy of a recording may be, by its closing silence.
	tailShare = 0.05
	// longestRecording is in seconds, as package audio has it.
	longestRecording = 6 * 3600
	// leastShare is the part of a recording within which several labels are more likely in minutes than in seconds.
	leastShare = 1.0 / 50
)

// checkLength doubts labels that cannot belong to the recording, and looks for a unit in which they would.
func (r *reader) checkLength(layers []layer.Layer) {
	last := 0.0
	for _, l := range layers {
		for _, s := range l.Sections {
			last = max(last, s.End)
		}
	}
	var cause string
	switch {
	case r.Duration > 0 && (last > r.Duration*(1+tailShare)+endSlack || last < leastShare*r.Duration && last > 0 && r.kept > 1):
		cause = fmt.Sprintf("the labels end at %s s, and the recording at %s s", readable(last), readable(r.Duration))
	case r.Duration == 0 && last > longestRecording:
		cause = fmt.Sprintf("the labels end at %s s, after more than %d hours", readable(last), longestRecording/3600)
	default:
		return
	}
	advice := "they may be in another unit, or belong to another recording"
	if unit := r.unitThatFits(last); unit != "" {
		r.file.Table.Unit, advice = unit, "they would fit as "+unit.Title()
	}
	_ = r.doubt(0, cause, advice)
}

// unitThatFits returns the unit in which a table's last time comes nearest to the recording's end, if any comes near.
func (r *reader) unitThatFits(last float64) (best Unit) {
	if r.file.Table == nil || r.Unit != "" {
		return ""
	}
	nearest := r.Duration / 2
	for _, unit := range append(Units()[1:], SampleRates()...) {
		if seconds, err := unit.seconds(value{kind: bare, number: last}); err == nil && seconds <= r.Duration+endSlack && r.Duration-seconds < nearest {
			best, nearest = unit, r.Duration-seconds
		}
	}
	return best
}

// readable writes seconds to a tenth, with commas between thousands.
func readable(seconds float64) string {
	whole, tenth, _ := strings.Cut(strconv.FormatFloat(math.Round(seconds*10)/10, 'f', -1, 64), ".")
	for i := len(whole) - 3; i > 0; i -= 3 {
		whole = whole[:i] + "," + whole[i:]
	}
	return strings.TrimSuffix(whole+"."+tenth, ".")
}

func isBoundaries(l layer.Layer) bool {
	return len(l.Sections) > 1 && !slices.ContainsFunc(l.Sections, func(s layer.Section) bool { return s.End > s.Start })
}

// endWords are the labels of a last boundary that starts nothing.
var endWords = []string{"end", "ende", "fin", "fine", "stop", "eof"}

// between returns the sections between boundaries, which are in order. Each runs to the next of its level or one above.
func (r *reader) between(points []layer.Section) []layer.Section {
	sections, duration := slices.Clone(points), cmp.Or(r.Duration, r.file.About.Duration)
	var next [layer.MostLevels]float64 // 0 if there is none
	var kept []layer.Section
	for _, s := range slices.Backward(sections) {
		isLast := next[s.Level] == 0 && s.Start == points[len(points)-1].Start
		s.End = cmp.Or(next[s.Level], duration)
		for level := s.Level; level < len(next); level++ {
			next[level] = max(s.Start, math.SmallestNonzeroFloat64)
		}
		switch {
		case isLast && slices.Contains(endWords, strings.ToLower(strings.Trim(s.Label, " .()[]<>"))):
		case isLast && duration > 0 && s.Start > duration-endSlack && s.Label == "":
		case microseconds(s.End) > s.Start:
			s.End = microseconds(s.End)
			kept = append(kept, s)
		default:
			if isLast && duration == 0 {
				r.warn(0, "the last boundary, %.40q, stays a point, since the recording's length is not known", s.Label)
			}
			s.End = s.Start
			kept = append(kept, s)
		}
	}
	if len(kept) == 0 {
		return points
	}
	slices.Reverse(kept)
	return kept
}
