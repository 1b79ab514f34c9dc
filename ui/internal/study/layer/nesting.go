package layer

import (
	"cmp"
	"errors"
	"math"
	"slices"
	"strings"

	"reprise/analysis"
)

// holds reports whether another section is one of its parts, at any depth.
func (s Section) holds(part Section) bool {
	return part.Level > s.Level && !part.IsMoment() && part.Start >= s.Start-together && part.End <= s.End+together
}

// straddles reports whether a span runs over a boundary of a level above the given one.
func straddles(sections []Section, span analysis.Span, level int) bool {
	inside := func(edge float64) bool { return edge > span.Start+together && edge < span.End-together }
	return slices.ContainsFunc(sections, func(s Section) bool {
		return s.Level < level && !s.IsMoment() && (inside(s.Start) || inside(s.End))
	})
}

// closeUp leaves out the levels that have no section.
func closeUp(sections []Section) []Section {
	var used []int
	for _, s := range sections {
		if !s.IsMoment() && !slices.Contains(used, s.Level) {
			used = append(used, s.Level)
		}
	}
	slices.Sort(used)
	for i, s := range sections {
		sections[i].Level = max(0, slices.Index(used, s.Level))
	}
	return sections
}

// members returns the level and the extent of the sections that a span is meant to group: those that
// mostly lie in it. Sections that fill it exactly come first, then several before one, and then the outermost.
func (e *Editor) members(span analysis.Span) (level int, extent analysis.Span, ok bool) {
	const rounding = 0.02 // seconds by which the ends of a selection of whole sections may miss theirs
	l := e.Layers[e.Active]
	for _, slack := range []float64{rounding, math.Inf(1)} {
		for _, least := range []int{2, 1} {
			for level := range l.Levels() {
				in := slices.DeleteFunc(l.Level(level).Sections, func(s Section) bool {
					return min(s.End, span.End)-max(s.Start, span.Start) <= (s.End-s.Start)/2
				})
				if len(in) < least {
					continue
				}
				extent = analysis.Span{Start: in[0].Start, End: in[len(in)-1].End}
				if math.Abs(extent.Start-span.Start)+math.Abs(extent.End-span.End) <= slack {
					return level, extent, true
				}
			}
		}
	}
	return 0, extent, false
}

// Group makes a larger part of the sections in a span, and returns its index. It
// goes on the level above theirs if that has room, and else on a new level between the two.
func (e *Editor) Group(span analysis.Span) (index int, err error) {
	if len(e.Layers) == 0 {
		return -1, errors.New("there is no layer of yours to group in")
	}
	sections := slices.Clone(e.Sections())
	level, extent, ok := e.members(span)
	taken := level == 0 || slices.ContainsFunc(e.Layers[e.Active].Level(level-1).Sections, func(s Section) bool {
		return s.Start < extent.End-together && s.End > extent.Start+together
	})
	switch {
	case !ok:
		return -1, errors.New("first select the sections to group: click one, and Shift-click another")
	case straddles(sections, extent, level):
		return -1, errors.New("these sections lie in different larger parts; merge or ungroup those first")
	case !taken:
		level--
	case e.Layers[e.Active].Levels() == MostLevels:
		return -1, errors.New("the layer has as many levels as it can hold")
	default:
		for i, s := range sections {
			if s.Level >= level && !s.IsMoment() {
				sections[i].Level++
			}
		}
	}
	group := lettered(extent, level, sections)
	e.setSections(append(sections, group))
	return e.At(extent.Start, level), nil
}

// IsGroup reports whether a section has parts.
func (e *Editor) IsGroup(index int) bool {
	return e.has(index) && slices.ContainsFunc(e.Sections(), e.Sections()[index].holds)
}

// Ungroup removes a section and leaves its parts, of which the first takes its comment.
func (e *Editor) Ungroup(index int) {
	if !e.IsGroup(index) {
		return
	}
	sections, group := slices.Clone(e.Sections()), e.Sections()[index]
	first := &sections[slices.IndexFunc(sections, group.holds)]
	first.Comment = strings.TrimSpace(group.Comment + "\n" + first.Comment)
	e.setSections(closeUp(slices.Delete(sections, index, index+1)))
}

// Repeats reports whether a level says nothing that the one above does not.
func (l Layer) Repeats(level int) bool {
	if level == 0 {
		return false
	}
	down, up := map[string]string{}, map[string]string{} // the labels that stand under and over each other
	return slices.EqualFunc(l.Level(level-1).Sections, l.Level(level).Sections, func(a, b Section) bool {
		down[a.Label], up[b.Label] = cmp.Or(down[a.Label], b.Label), cmp.Or(up[b.Label], a.Label)
		_, _, lettered := letter(Stem(b.Label))
		return on(a.Start, b.Start) && on(a.End, b.End) && down[a.Label] == b.Label && up[b.Label] == a.Label &&
			(lettered || a.Label == b.Label) && cmp.Or(b.Name, a.Name) == a.Name && b.Comment == "" && b.Key == ""
	})
}

// Drawn returns a level, or the nearest above it that does not only repeat another.
func (l Layer) Drawn(level int) int {
	level = min(level, l.Levels()-1)
	for l.Repeats(level) {
		level--
	}
	return level
}
