package layer

import (
	"cmp"
	"math"
	"slices"
	"strings"
)

// The edits that go to a passage's returns too. Each is one step of Undo, and says at how many other places it was made.

// asOne makes some edits one step of Undo.
func (e *Editor) asOne(edits func()) {
	steps := len(e.undo)
	edits()
	e.undo = e.undo[:min(len(e.undo), steps+1)]
}

// startingAt returns the index of the section of a level that starts at a time, or -1.
func (e *Editor) startingAt(at float64, level int) int {
	return slices.IndexFunc(e.Sections(), func(s Section) bool { return s.Level == level && !s.IsMoment() && on(s.Start, at) })
}

// SplitAlike is Split. What is split off the returns gets the same labels.
func (e *Editor) SplitAlike(r *Returns, at float64, level int, duration float64) (others int) {
	before, index := e.Sections(), e.At(at, level)
	e.asOne(func() {
		e.Split(at, level, duration)
		if r == nil || index < 0 || len(e.Sections()) == len(before) {
			return
		}
		whole := before[index]
		at = e.Sections()[e.At(whole.Start, whole.Level)].End
		smaller := Layer{Sections: before}.Level(whole.Level + 1).Sections
		for _, s := range before {
			if !r.akin(whole, s) {
				continue
			}
			echo, ok := r.within([2]float64{at, at}, whole, s)
			there := millis(r.like(at, echo[0], smaller))
			if room := min(samePlace, (at-whole.Start)/2, (whole.End-at)/2); ok && there > s.Start+room && there < s.End-room {
				e.splitLike(at, there, whole.Level, duration)
				others++
			}
		}
	})
	return others
}

// splitLike splits at a time, and labels the new sections like those that start at another. A variant stays one.
func (e *Editor) splitLike(model, at float64, level int, duration float64) {
	before := e.Sections()
	e.Split(at, level, duration)
	sections := slices.Clone(e.Sections())
	for i, s := range sections {
		whole := slices.IndexFunc(before, func(b Section) bool { return b.Level == s.Level && b.End == s.End && b.Start < s.Start })
		if like := e.startingAt(model, s.Level); whole >= 0 && like >= 0 && math.Abs(s.Start-at) <= shortest {
			sections[i].Label = sections[like].Label
			if _, _, isLetter := letter(Stem(before[whole].Label)); isLetter {
				sections[i].Label = Stem(sections[like].Label) + strings.TrimPrefix(before[whole].Label, Stem(before[whole].Label))
			}
		}
	}
	e.setColored(sections, Colors(before))
}

// A seam is two sections of a level that meet.
type seam struct{ before, after Section }

func (e *Editor) seams(level int) (seams []seam) {
	sections := e.Layers[e.Active].Level(level).Sections
	for i := 1; i < len(sections); i++ {
		if on(sections[i-1].End, sections[i].Start) {
			seams = append(seams, seam{sections[i-1], sections[i]})
		}
	}
	return seams
}

// MoveAlike is MoveBoundary. Another boundary follows only if the music that changes sides returns there too.
func (e *Editor) MoveAlike(r *Returns, from, to float64, level int, blur, duration float64) (at float64, others int) {
	seams, smaller := e.seams(level), e.Layers[e.Active].Level(level+1).Sections
	own := slices.IndexFunc(seams, func(s seam) bool { return on(s.after.Start, from) })
	e.asOne(func() {
		at = e.MoveBoundary(from, to, level, blur, duration)
		if r == nil || own < 0 || at == from {
			return
		}
		for i, other := range seams {
			if there, ok := r.moved(seams[own], other, at); ok && i != own {
				if e.MoveBoundary(other.after.Start, r.like(at, there, smaller), level, blur, duration) != other.after.Start {
					others++
				}
			}
		}
	})
	return at, others
}

// moved returns where another seam goes, if at all, when one goes to a time.
func (r *Returns) moved(own, other seam, to float64) (there float64, ok bool) {
	shrinks, counterpart := own.before, other.before
	if to > own.after.Start {
		shrinks, counterpart = own.after, other.after
	}
	if !r.akin(shrinks, counterpart) {
		return 0, false
	}
	echo, ok := r.within([2]float64{own.after.Start, to}, shrinks, counterpart)
	// Between the same two labels it is the same boundary, even if it was suggested at another place.
	return echo[1], ok && (math.Abs(echo[0]-other.after.Start) <= samePlace || own.hasLabelsOf(other)) && echo[1] > other.before.Start && echo[1] < other.after.End
}

func (s seam) hasLabelsOf(other seam) bool {
	return Stem(s.before.Label) == Stem(other.before.Label) && Stem(s.after.Label) == Stem(other.after.Label)
}

// MergeAlike is Merge, wherever the same two labels follow each other. A label that follows itself is a repeat, and is merged only here.
func (e *Editor) MergeAlike(r *Returns, index int) (others int) {
	next := e.Next(index)
	if next < 0 {
		return 0
	}
	own := seam{e.Sections()[index], e.Sections()[next]}
	e.asOne(func() {
		e.Merge(index)
		if r == nil || Stem(own.before.Label) == Stem(own.after.Label) {
			return
		}
		for _, other := range e.seams(own.before.Level) {
			if i := e.startingAt(other.before.Start, own.before.Level); own.hasLabelsOf(other) && other.before.Start != own.before.Start && e.Next(i) >= 0 {
				e.Merge(i)
				others++
			}
		}
	})
	return others
}

// RetitleAlike gives a section a label and a name.
//
// A new label goes to all sections that had the old one, and a variant keeps its prime. A label that the
// level has already says which music this one section is, and stays here. The name goes to the returns
// that had the same name or none, so that a recapitulation keeps its own.
func (e *Editor) RetitleAlike(r *Returns, index int, label, name string) (others int) {
	if !e.has(index) || e.Sections()[index].Label == label && e.Sections()[index].Name == name {
		return 0
	}
	sections, old, colors := slices.Clone(e.Sections()), e.Sections()[index], Colors(e.Sections())
	known := slices.ContainsFunc(sections, func(s Section) bool { return s.Level == old.Level && Stem(s.Label) == Stem(label) })
	for i, s := range sections {
		if r == nil || !r.akin(old, s) || label != old.Label && known {
			continue
		}
		sameLabel := s.Label == old.Label || Stem(s.Label) == old.Label
		if sameLabel && label != "" {
			sections[i].Label = label + strings.TrimPrefix(s.Label, old.Label)
		}
		if name != old.Name && cmp.Or(s.Name, old.Name) == old.Name && (Stem(s.Label) == Stem(old.Label) || r.ties(old.Start, s.Start) && r.ties(old.End, s.End)) {
			sections[i].Name = name
		}
		if sections[i] != s {
			others++
		}
	}
	sections[index].Label, sections[index].Name = label, name
	_, colored := colors[Stem(label)]
	_, _, isLetter := letter(Stem(label))
	if _, stays := Colors(sections)[Stem(old.Label)]; !colored && !isLetter && !stays { // a word takes over the colour of what it replaces
		colors[Stem(label)] = colors[Stem(old.Label)]
	}
	e.setColored(sections, colors)
	return others
}
