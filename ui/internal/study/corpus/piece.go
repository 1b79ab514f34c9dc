// Package corpus compares the forms of many recordings.
package corpus

import (
	"cmp"
	"slices"
	"strings"
	"unicode/utf8"

	"reprise/analysis"
	"reprise/ui/internal/study/evaluate"
	"reprise/ui/internal/study/layer"
)

// Facts are what is known of a recording.
type Facts struct {
	Title     string
	SHA256    string
	Duration  float64
	Form      string // such as "sonata", or empty
	Sections  layer.Layer
	Keys      analysis.Keys
	Beats     layer.Beats
	Thumbnail []analysis.Span
	Warnings  []string
}

// Piece is one recording of a corpus. It does not change. Until it has been read, it has only a Path and a Title.
type Piece struct {
	Path string
	Facts
	Problem error // why it cannot be used

	Project   string       // the file with the user's work on it, or empty
	Corrected bool         // its sections are the user's
	Counted   layer.Source // where its beats come from
	Tempo     float64      // beats a minute, or 0

	names []string // that each section has or stands for
}

// New returns a piece whose form is only suggested.
func New(path string, f Facts) *Piece {
	return Piece{Path: path, Facts: f, Counted: layer.Tracker}.finished()
}

// With returns the piece under the user's work from a project.
func (p Piece) With(project string, form layer.Layer, bars *layer.Bars, scored *layer.Scored, home analysis.Key) *Piece {
	suggested := p
	p.Project = project
	if scored != nil {
		p.Keys = scored.Keys
	}
	p.Keys.Home = cmp.Or(home, p.Keys.Home)
	if bars != nil {
		p.Beats, p.Counted = bars.Beats, bars.Source
	}
	if !form.HasSections() {
		return p.finished()
	}
	p.Sections, p.Corrected = form, true
	corrected := p.finished()
	corrected.Form = corrected.formAfter(suggested)
	return corrected
}

// formAfter returns the form that the user's names imply. Without one, the suggested form stands only while its large parts do.
func (p *Piece) formAfter(suggested Piece) string {
	has := func(name string) bool { return slices.Contains(p.names, name) }
	sameLetter := func(a, b layer.Section) bool { return a.Label == b.Label }
	switch {
	case has("exposition") && has("recapitulation"):
		return "sonata"
	case has("verse") && has("chorus"):
		return "verse-chorus"
	case suggested.Form == "sonata" || suggested.Form == "verse-chorus" || has("chorus"):
		return ""
	case slices.EqualFunc(p.Sections.Level(0).Sections, suggested.Sections.Level(0).Sections, sameLetter):
		return suggested.Form
	}
	return ""
}

func (p Piece) finished() *Piece {
	p.names = make([]string, len(p.Sections.Sections))
	for i, s := range p.Sections.Sections {
		p.names[i] = nameOf(s)
	}
	var gaps []float64
	for i := 1; i < len(p.Beats.List); i++ {
		gaps = append(gaps, p.Beats.List[i].Time-p.Beats.List[i-1].Time)
	}
	p.Tempo = usualTempo(gaps)
	return &p
}

// usualTempo is that of the middle half of some beats' lengths, which pauses and fermatas leave alone.
func usualTempo(gaps []float64) float64 {
	slices.Sort(gaps)
	middle, sum := gaps[len(gaps)/4:len(gaps)-len(gaps)/4], 0.0
	for _, gap := range middle {
		sum += gap
	}
	if sum == 0 {
		return 0
	}
	return 60 * float64(len(middle)) / sum
}

// nameOf returns a section's name in lower case, or its label if that is a word. "Refrain 2" is a chorus.
func nameOf(s layer.Section) string {
	const longestLetter = 2
	name := s.Name
	if name == "" && utf8.RuneCountInString(layer.Stem(s.Label)) > longestLetter && layer.IsMusic(s.Label) {
		name = layer.Stem(s.Label)
	}
	if name == "" || s.IsMoment() {
		return ""
	} else if known := evaluate.NameOf(name); slices.Contains(evaluate.Names, known) {
		return known
	}
	return strings.ToLower(strings.TrimSpace(name))
}

// Ready reports whether the piece has been read, and can be used.
func (p *Piece) Ready() bool { return p.Duration > 0 }

// Waiting reports whether it has not been read yet.
func (p *Piece) Waiting() bool { return !p.Ready() && p.Problem == nil }

// Reason says why the piece is not Ready, without its path, or else nothing.
func (p *Piece) Reason() string {
	if p.Waiting() {
		return "not read yet"
	} else if p.Problem != nil {
		return strings.TrimPrefix(p.Problem.Error(), p.Path+": ")
	}
	return ""
}

// Source says in a word where the sections come from.
func (p *Piece) Source() string {
	switch {
	case p.Corrected:
		return "corrected"
	case p.Ready():
		return "suggested"
	}
	return ""
}

// First returns the first section of any level that has a name.
func (p *Piece) First(name string) (s layer.Section, ok bool) {
	if i := slices.Index(p.names, name); i >= 0 && name != "" {
		return p.Sections.Sections[i], true
	}
	return s, false
}

// Part is a section with the name that it has, or else takes from a larger one around it.
type Part struct {
	layer.Section
	Kind string
}

// Parts returns the sections of a level, named as layer.LevelNames, or else those of the deepest.
func (p *Piece) Parts(level string) (parts []Part) {
	depth := min(slices.Index(layer.LevelNames, level), p.Sections.Levels()-1)
	var around [layer.MostLevels]Part
	for i, s := range p.Sections.Sections {
		if s.IsMoment() || s.Level > depth {
			continue
		}
		part := Part{s, p.names[i]}
		if s.Level > 0 && s.Start < around[s.Level-1].End && layer.IsMusic(s.Label) {
			part.Kind = cmp.Or(part.Kind, around[s.Level-1].Kind)
		}
		around[s.Level] = part
		if s.Level == depth {
			parts = append(parts, part)
		}
	}
	return parts
}
