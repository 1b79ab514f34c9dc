// Package layer holds what the user marks on a recording, and edits it with
// undo: layers of labelled sections, beats, and the pins of an alignment.
package layer

import (
	"cmp"
	"slices"
	"strings"

	"reprise/analysis"
)

// Annotations are all that the user has marked on one recording.
type Annotations struct {
	Layers []Layer
	Beats  Beats
	Pins   []Pin
	// ScorePins, on a project's first recording, tie its times to those of the score.
	ScorePins []Pin
	// HomeKey is what Roman numerals count from, if the user has corrected that.
	HomeKey analysis.Key
}

// Layer is one analysis. Its sections are in order of their starts, and may leave gaps or overlap.
type Layer struct {
	Name     string
	Sections []Section
}

// Section is a labelled stretch, or a moment if it ends where it starts.
type Section struct {
	analysis.Section
	// Level is 0 for the outermost sections. One of level n + 1 is part of the one of level n around it.
	Level   int
	Name    string // of its part in the form, such as "chorus" beside the label "B"
	Comment string
	// Color counts from 1 in the palette. It is 0 unless an edit had to hold the label's colour; see Colors.
	Color int
	// Key is the user's, or NoKey. While it is empty, one is suggested.
	Key analysis.Key
}

// IsMoment reports whether the section has no length.
func (s Section) IsMoment() bool { return s.End == s.Start }

// Title returns its label and its name: "A exposition".
func (s Section) Title() string { return strings.TrimSpace(s.Label + " " + s.Name) }

// MostLevels bounds the nesting of a layer.
const MostLevels = 16

// New returns a layer of one level.
func New(name string, sections []analysis.Section) Layer {
	l := Layer{Name: name}
	for _, s := range sections {
		l.Sections = append(l.Sections, Section{Section: s})
	}
	return l
}

// FromOutline returns a form's three levels as one layer. Each level has its
// own alphabet, so that a label says how large a section is: A, a, α.
func FromOutline(name string, o analysis.Outline) Layer {
	l := Layer{Name: name}
	for level, parts := range [][]analysis.Part{o.Large, o.Coarse, o.Fine} {
		for _, part := range parts {
			part.Label = alphabets[level].respell(part.Label)
			l.Sections = append(l.Sections, Section{Section: part.Section, Level: level, Name: part.Name})
		}
	}
	Sort(l.Sections)
	return l
}

// LevelNames name the levels of an outline, the outermost first.
var LevelNames = []string{"large", "coarse", "fine"}

// Lettered returns the level of an outline that has a name, in that level's alphabet.
func Lettered(o analysis.Outline, level string) []analysis.Section {
	return FromOutline("", o).Named(level).Plain()
}

// Sort puts sections in a layer's order: by their starts, and the outer before the inner.
func Sort(sections []Section) {
	slices.SortStableFunc(sections, func(a, b Section) int { return cmp.Or(cmp.Compare(a.Start, b.Start), a.Level-b.Level) })
}

// Level returns the sections of one level, without moments.
func (l Layer) Level(level int) Layer {
	l.Sections = slices.DeleteFunc(slices.Clone(l.Sections), func(s Section) bool { return s.Level != level || s.IsMoment() })
	return l
}

// HasSections reports whether the layer has more than moments.
func (l Layer) HasSections() bool {
	return slices.ContainsFunc(l.Sections, func(s Section) bool { return !s.IsMoment() })
}

// Named returns the level that has one of the LevelNames, or else the deepest.
func (l Layer) Named(level string) Layer {
	return l.Level(min(slices.Index(LevelNames, level), l.Levels()-1))
}

// MainLevel returns the level that stands for the layer where only one can: the second of three or more, and else the deepest.
func (l Layer) MainLevel() int { return min(1, l.Levels()-1) }

// Levels returns how many levels the layer has, which is at least one.
func (l Layer) Levels() int {
	deepest := 0
	for _, s := range l.Sections {
		deepest = max(deepest, s.Level)
	}
	return deepest + 1
}

// Plain returns the times and labels of the sections of all levels.
func (l Layer) Plain() []analysis.Section {
	plain := make([]analysis.Section, len(l.Sections))
	for i, s := range l.Sections {
		plain[i] = s.Section
	}
	return plain
}

// Beats are a recording's beats and the way in which its bars are counted.
type Beats struct {
	List  []Beat // in order of time
	Metre Metre
	// FirstBar is the number of the bar that the first downbeat starts.
	FirstBar int
	// Numbers are the places, in order of time, where the count does not go straight on.
	Numbers []Numbering
}

// Beat is one beat. Bars are told by their downbeats, so they may differ in length.
type Beat struct {
	Time     float64
	Downbeat bool
}

// Metre is a time signature, such as 3/4. A part that is not known is 0.
type Metre struct{ Beats, Unit int }

// Pin says that a time in this recording is the same place in the music as one in the project's first.
type Pin struct{ First, Here float64 }
