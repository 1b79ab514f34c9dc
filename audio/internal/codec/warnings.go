package codec

import (
	"slices"
	"strings"
	"sync"
	"unicode"
)

// A Warning is something wrong with a file that still opens.
type Warning string

// The warnings that decoders share.
const (
	CutOff      Warning = "the file is cut off; the part that is there was read"
	Corrupt     Warning = "the file is damaged in places; what could not be decoded is silent or left out"
	LeftOut     Warning = "the file holds more sound, as when different recordings are joined, and that was left out; convert it, or open its parts"
	StaleHeader Warning = "the file holds more sound than its header says, as when a recorder stops suddenly; all of it was read"
	NotNumbers  Warning = "some samples are not numbers (NaN, infinite or absurdly large); they were read as silence"
)

// Warnings is a set of warnings in order of arrival, safe for concurrent use.
type Warnings struct {
	mu   sync.Mutex
	list []string
}

// Add notes a warning, unless it is there already.
func (w *Warnings) Add(warning Warning) {
	w.mu.Lock()
	defer w.mu.Unlock()
	if !slices.Contains(w.list, string(warning)) {
		w.list = append(w.list, string(warning))
	}
}

// List returns a copy of the warnings so far.
func (w *Warnings) List() []string {
	w.mu.Lock()
	defer w.mu.Unlock()
	return slices.Clone(w.list)
}

// OneLine makes text from a file fit to print on one line.
func OneLine(s string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) {
			return ' '
		}
		return r
	}, s)
}
