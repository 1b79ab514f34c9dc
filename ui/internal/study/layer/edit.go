package layer

import (
	"math"
	"slices"
	"strings"

	"reprise/analysis"
)

const (
	shortest = 0.05  // seconds; no edit makes a section shorter
	together = 0.002 // seconds; edges this near are one boundary, as files round them
)

// millis rounds a time that came from the pointer or the playhead.
func millis(seconds float64) float64 { return math.Round(seconds*1000) / 1000 }

func lettered(span analysis.Span, level int, among []Section) Section {
	return Section{Section: analysis.Section{Span: span, Label: freeLetter(among)}, Level: level}
}

// freeLetter returns the first label of A to Z, then AA, that no section has.
func freeLetter(sections []Section) string {
	for n := 0; ; n++ {
		label := ""
		for rest := n; rest >= 0; rest = rest/26 - 1 {
			label = string(rune('A'+rest%26)) + label
		}
		if !slices.ContainsFunc(sections, func(s Section) bool { return s.Label == label }) {
			return label
		}
	}
}

// Split puts a boundary into the active layer, and gives what follows it a new
// letter. In a gap it starts a section that fills the rest of the gap.
func (e *Editor) Split(at, duration float64) {
	if len(e.Layers) == 0 {
		return
	}
	sections, at := slices.Clone(e.Sections()), millis(at)
	added := lettered(analysis.Span{Start: at, End: duration}, 0, sections)
	for i, s := range slices.Backward(sections) {
		if s.Start <= at && at < s.End {
			if at-s.Start < shortest {
				return
			}
			added.End, added.Level, sections[i].End = s.End, s.Level, at
			break
		}
		if s.Start > at && s.End > s.Start {
			added.End = s.Start
		}
	}
	if added.End-at >= shortest {
		e.setSections(append(sections, added))
	}
}

// Insert adds a section of the deepest level over a span, cutting that span out of those that it meets there.
func (e *Editor) Insert(span analysis.Span) {
	span = analysis.Span{Start: millis(span.Start), End: millis(span.End)}
	if len(e.Layers) == 0 || span.End-span.Start < shortest {
		return
	}
	level := e.Layers[e.Active].Levels() - 1
	sections := []Section{lettered(span, level, e.Sections())}
	for _, s := range e.Sections() {
		if s.Level != level || s.End <= span.Start || s.Start >= span.End || s.Start == s.End {
			sections = append(sections, s)
			continue
		}
		for _, rest := range []analysis.Span{{Start: s.Start, End: span.Start}, {Start: span.End, End: s.End}} {
			if rest.End-rest.Start >= shortest {
				part := s
				part.Span = rest
				sections = append(sections, part)
			}
		}
	}
	e.setSections(sections)
}

// AnyLevel lets At look at all levels.
const AnyLevel = -1

// At returns the index in the active layer of the moment at exactly a time, or
// else of the last section to start that covers it, or -1.
func (e *Editor) At(seconds float64, level int) int {
	found := -1
	for i, s := range e.Sections() {
		switch {
		case level != AnyLevel && s.Level != level:
		case s.Start == seconds && s.End == seconds:
			return i
		case s.Start <= seconds && seconds < s.End:
			found = i
		}
	}
	return found
}

func (e *Editor) has(index int) bool { return index >= 0 && index < len(e.Sections()) }

// Rename labels a section, and if asked all that share its label.
func (e *Editor) Rename(index int, label string, all bool) {
	if e.has(index) && e.Sections()[index].Label != label {
		sections := slices.Clone(e.Sections())
		for i, s := range e.Sections() {
			if i == index || all && s.Label == e.Sections()[index].Label {
				sections[i].Label = label
			}
		}
		e.setSections(sections)
	}
}

// Next returns the index of the section after one on its level, passing over point labels, or -1.
func (e *Editor) Next(index int) int {
	for i := index + 1; e.has(index) && e.has(i); i++ {
		if s := e.Sections()[i]; s.End > s.Start && s.Level == e.Sections()[index].Level {
			return i
		}
	}
	return -1
}

// Merge lets a section take in the next one, and its comment.
func (e *Editor) Merge(index int) {
	if next := e.Next(index); next >= 0 {
		sections := slices.Clone(e.Sections())
		sections[index].End = max(sections[index].End, sections[next].End)
		sections[index].Comment = strings.TrimSpace(sections[index].Comment + "\n" + sections[next].Comment)
		e.setSections(slices.Delete(sections, next, next+1))
	}
}

// Delete removes a section and leaves a gap.
func (e *Editor) Delete(index int) {
	if e.has(index) {
		e.setSections(slices.Delete(slices.Clone(e.Sections()), index, index+1))
	}
}

// Boundary returns the edge of a section that is nearest to a time, if one is within reach.
func Boundary(sections []Section, near, reach float64) (at float64, ok bool) {
	for _, s := range sections {
		for _, edge := range []float64{s.Start, s.End} {
			if distance := math.Abs(edge - near); distance <= reach {
				at, reach, ok = edge, distance, true
			}
		}
	}
	return at, ok
}

// Drag starts to move a boundary, with every edge that lies on it. However
// often the returned function moves it, that is one edit.
func (e *Editor) Drag(from, duration float64) (moveTo func(seconds float64)) {
	original, expected, moved := e.Sections(), e.Revision, false
	on := func(edge float64) bool { return math.Abs(edge-from) <= together }
	low, high := 0.0, duration
	for _, s := range original {
		switch {
		case on(s.Start) && on(s.End):
		case on(s.Start):
			high = min(high, s.End-shortest)
		case on(s.End):
			low = max(low, s.Start+shortest)
		}
	}
	exists := slices.ContainsFunc(original, func(s Section) bool { return on(s.Start) || on(s.End) })
	return func(to float64) {
		if !exists || low > high || e.Revision != expected { // another edit may have come between
			return
		}
		if moved {
			e.Undo()
		}
		sections, to := slices.Clone(original), max(low, min(millis(to), high))
		for i, s := range sections {
			if on(s.Start) {
				sections[i].Start = to
			}
			if on(s.End) {
				sections[i].End = to
			}
		}
		e.setSections(sections)
		expected, moved = e.Revision, true
	}
}
