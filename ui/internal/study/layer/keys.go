package layer

import (
	"cmp"
	"slices"
	"strings"

	"reprise/analysis"
)

// NoKey is the key of a section of which the user has said that it has none.
const NoKey analysis.Key = "N"

// ParseKey reads the key of a section. "none" is NoKey, and nothing is left to the suggestion.
func ParseKey(text string) (analysis.Key, error) {
	key, err := analysis.ParseKey(text)
	if err == nil && key == "" && strings.TrimSpace(text) != "" {
		key = NoKey
	}
	return key, err
}

// KeyOf returns the user's key of a section, or else the one that some keys suggest. It is empty if there is none.
func KeyOf(s Section, keys analysis.Keys) analysis.LocalKey {
	found := keys.Of(s.Span)
	found.Key, found.Home = cmp.Or(s.Key, found.Key), cmp.Or(found.Home, keys.Home)
	if s.Key == NoKey || s.Key == "" && (s.IsMoment() || !IsMusic(s.Label)) {
		found.Key = ""
	}
	return found
}

// OpeningKey returns the key in which a long section starts, if the suggestion for it is another, as for an exposition, or none, as for a development.
func OpeningKey(s Section, keys analysis.Keys) analysis.LocalKey {
	const long, opening = 40, 1.0 / 8 // seconds, and the share of the section
	first, most := keys.Of(analysis.Span{Start: s.Start, End: s.Start + opening*(s.End-s.Start)}), KeyOf(s, keys).Key
	if s.Key != "" || !IsMusic(s.Label) || s.End-s.Start < long || first.Key.Same(most) {
		first.Key = ""
	}
	return first
}

// WithKeys returns the layer with the suggested key on each section that has none of the user's.
func (l Layer) WithKeys(keys analysis.Keys) Layer {
	l.Sections = slices.Clone(l.Sections)
	for i, s := range l.Sections {
		l.Sections[i].Key = cmp.Or(s.Key, KeyOf(s, keys).Key)
	}
	return l
}

// SuggestsKeys reports whether any section's key is a suggestion.
func (l Layer) SuggestsKeys(keys analysis.Keys) bool {
	return slices.ContainsFunc(l.Sections, func(s Section) bool { return s.Key == "" && KeyOf(s, keys).Key != "" })
}

// SetKey corrects a section's key.
func (e *Editor) SetKey(index int, key analysis.Key) {
	e.change(index, func(s *Section) { s.Key = key })
}

// SetHomeKey corrects the home key.
func (e *Editor) SetHomeKey(key analysis.Key) {
	e.begin()
	e.HomeKey = key
}
