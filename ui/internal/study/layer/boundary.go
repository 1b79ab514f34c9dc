package layer

import (
	"math"
	"slices"
)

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

func on(edge, boundary float64) bool { return math.Abs(edge-boundary) <= together }

// room returns how far a boundary of a level can move with its edges down to the deepest
// level given, and make no section shorter than least.
func room(sections []Section, from float64, level, deepest int, least, duration float64) (low, high float64) {
	high = duration
	for _, s := range sections {
		switch {
		case s.IsMoment() || s.Level > deepest:
		case on(s.Start, from):
			high = min(high, max(min(from, s.End-shortest), s.End-least))
		case on(s.End, from):
			low = max(low, min(max(from, s.Start+shortest), s.Start+least))
		case s.Level < level && s.Start < from && from < s.End:
			low, high = max(low, s.Start), min(high, s.End)
		}
	}
	return low, high
}

// MoveBoundary moves a boundary of a level, with the edges of all levels that lie
// on it, and returns where it went. Where it would pass over a smaller
// section, that level stays as it is.
//
// blur is how many seconds the hand that drags it may be off. It then leaves no shorter
// section, which could not be seen, and having passed over one it goes to the nearest boundary
// of that level. With 0 the time is exact, and divides the section that it lands in.
func (e *Editor) MoveBoundary(from, to float64, level int, blur, duration float64) float64 {
	sections := slices.Clone(e.Sections())
	if !slices.ContainsFunc(sections, func(s Section) bool { return s.Level == level && (on(s.Start, from) || on(s.End, from)) }) {
		return from
	}
	deepest, least := e.Layers[e.Active].Levels()-1, max(shortest, millis(blur))
	low, high := room(sections, from, level, deepest, least, duration)
	for deepest > level && (to < low || to > high) {
		deepest--
		low, high = room(sections, from, level, deepest, least, duration)
	}
	to = max(low, min(millis(to), high))
	reach := math.Inf(1)
	if blur == 0 {
		reach = shortest
	}
	below := e.Layers[e.Active].Level(deepest + 1).Sections
	var edges []Section
	for _, s := range below {
		for _, edge := range []float64{s.Start, s.End} {
			if edge >= low && edge <= high {
				s.Start, s.End = edge, edge
				edges = append(edges, s)
			}
		}
	}
	if edge, ok := Boundary(edges, to, reach); ok {
		to = edge
	}
	if low > high || to == from {
		return from
	}
	for i, s := range sections {
		if s.IsMoment() || s.Level > deepest {
			continue
		}
		if on(s.Start, from) {
			sections[i].Start = to
		}
		if on(s.End, from) {
			sections[i].End = to
		}
	}
	e.setSections(cut(sections, to, deepest+1))
	return to
}

// MoveMoment moves a moment, and returns where it went.
func (e *Editor) MoveMoment(index int, to, duration float64) float64 {
	to = max(0, min(millis(to), duration))
	e.change(index, func(s *Section) { s.Start, s.End = to, to })
	return to
}
