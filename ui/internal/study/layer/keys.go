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

// KeysWithin returns some keys with those in their place that the user has given to a section's parts. So a part that is corrected corrects the whole.
func (l Layer) KeysWithin(whole Section, keys analysis.Keys) analysis.Keys {
	for _, s := range l.Sections { // the larger come first
		if s.Key == "" || s.Level <= whole.Level || s.IsMoment() || s.Start >= whole.End || s.End <= whole.Start {
			continue
		}
		var before, after []analysis.LocalKey
		for _, k := range keys.Local {
			if head := k; k.Start < s.Start {
				head.End = min(k.End, s.Start)
				before = append(before, head)
			}
			if k.End > s.End {
				k.Start = max(k.Start, s.End)
				after = append(after, k)
			}
		}
		if s.Key != NoKey {
			before = append(before, KeyOf(s, keys))
		}
		keys.Local = append(before, after...)
	}
	return keys
}

// OpeningKey returns the key in which a section starts. That of a short one, or of one that the user has given a key, is KeyOf.
func OpeningKey(s Section, keys analysis.Keys) analysis.LocalKey { return keyIn(s, keys, 0, 1.0/8) }

// keyIn returns the key between two shares of a long section, or else KeyOf.
func keyIn(s Section, keys analysis.Keys, from, to float64) analysis.LocalKey {
	const long = 40 // seconds
	length := s.End - s.Start
	part := keys.Of(analysis.Span{Start: s.Start + from*length, End: s.Start + to*length})
	if s.Key != "" || !IsMusic(s.Label) || length < long || part.Key == "" {
		return KeyOf(s, keys)
	}
	return part
}

// TellKeys returns a section's keys in words: "C minor", "C minor to E♭ major" for an exposition, or "from C minor" for what stays in none.
func TellKeys(s Section, keys analysis.Keys, name func(analysis.LocalKey) string) string {
	switch first, most, last := OpeningKey(s, keys), KeyOf(s, keys), keyIn(s, keys, 0.75, 1); {
	case first.Key == "":
		return ""
	case last.Key != "" && !last.Key.Same(first.Key):
		return name(first) + " to " + name(last)
	case !most.Key.Same(first.Key):
		return "from " + name(first)
	default:
		return name(first)
	}
}

// WithKeys returns the layer with the suggested key on each section that has none of the user's.
func (l Layer) WithKeys(keys analysis.Keys) Layer {
	keyed := slices.Clone(l.Sections)
	for i, s := range l.Sections {
		keyed[i].Key = cmp.Or(s.Key, KeyOf(s, l.KeysWithin(s, keys)).Key)
	}
	l.Sections = keyed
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
