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
	return Section{Section: analysis.Section{Span: span, Label: freeLetter(among, level)}, Level: level}
}

// AnyLevel stands for the deepest level that has something at a time.
const AnyLevel = -1

// cut divides each section of a level or a deeper one that runs through a time.
func cut(sections []Section, at float64, level int) []Section {
	for i, s := range sections { // what is appended is not visited
		if s.Level >= level && at-s.Start >= shortest && s.End-at >= shortest {
			half := analysis.Section{Span: analysis.Span{Start: at, End: s.End}, Label: secondHalf(s.Label, sections)}
			sections[i].End = at
			sections = append(sections, Section{Section: half, Level: s.Level})
		}
	}
	return sections
}

// Split puts a boundary into a level of the active layer, and into those below
// it. In a gap it starts a section that fills the rest of the gap.
func (e *Editor) Split(at float64, level int, duration float64) {
	if len(e.Layers) == 0 {
		return
	}
	sections, at := slices.Clone(e.Sections()), millis(at)
	if level == AnyLevel {
		level = 0
		if i := e.At(at, AnyLevel); i >= 0 {
			level = sections[i].Level
		}
	}
	if edge, ok := Boundary(e.Layers[e.Active].Level(level+1).Sections, at, shortest); ok {
		at = edge
	}
	if i := e.At(at, level); i >= 0 {
		if s := sections[i]; at-s.Start >= shortest && s.End-at >= shortest {
			e.setSections(cut(sections, at, level))
		}
		return
	}
	gap := analysis.Span{Start: at, End: duration}
	for _, s := range sections {
		for _, edge := range []float64{s.Start, s.End} {
			if s.Level <= level && !s.IsMoment() && edge > at+together {
				gap.End = min(gap.End, edge)
			}
		}
	}
	if gap.End-at >= shortest {
		e.setSections(append(cut(sections, at, level), lettered(gap, level, sections)))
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
		if s.Level != level || s.End <= span.Start || s.Start >= span.End || s.IsMoment() {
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

// Mark returns the index of the active layer's moment at a time, adding one if there is none.
func (e *Editor) Mark(at float64) int {
	here := analysis.Span{Start: millis(at), End: millis(at)}
	find := func() int { return slices.IndexFunc(e.Sections(), func(s Section) bool { return s.Span == here }) }
	if len(e.Layers) > 0 && find() < 0 {
		e.setSections(append(slices.Clone(e.Sections()), Section{Section: analysis.Section{Span: here}}))
	}
	return find()
}

// At returns the index in the active layer of the last section of a level to start that covers a time, or -1.
func (e *Editor) At(seconds float64, level int) int {
	for i, s := range slices.Backward(e.Sections()) {
		if (level == AnyLevel || s.Level == level) && s.Start <= seconds && seconds < s.End {
			return i
		}
	}
	return -1
}

func (e *Editor) has(index int) bool { return index >= 0 && index < len(e.Sections()) }

func (e *Editor) change(index int, change func(*Section)) {
	if !e.has(index) {
		return
	}
	sections := slices.Clone(e.Sections())
	change(&sections[index])
	if sections[index] != e.Sections()[index] {
		e.setSections(sections)
	}
}

// SetComment replaces the comment on a section or a moment.
func (e *Editor) SetComment(index int, comment string) {
	e.change(index, func(s *Section) { s.Comment = comment })
}

// Next returns the index of the section after one on its level and in the same larger part, or -1.
func (e *Editor) Next(index int) int {
	if !e.has(index) || e.Sections()[index].IsMoment() {
		return -1
	}
	own := e.Sections()[index]
	for i := index + 1; e.has(i); i++ {
		s := e.Sections()[i]
		if s.IsMoment() || s.Level != own.Level {
			continue
		}
		if straddles(e.Sections(), analysis.Span{Start: own.Start, End: s.End}, own.Level) {
			break
		}
		return i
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

// Delete removes a section with its parts, and leaves a gap.
func (e *Editor) Delete(index int) {
	if e.has(index) {
		sections := slices.Delete(slices.Clone(e.Sections()), index, index+1)
		e.setSections(closeUp(slices.DeleteFunc(sections, e.Sections()[index].holds)))
	}
}
