package layer

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
)

// An alphabet spells numbers as a spreadsheet names columns: A to Z, then AA.
type alphabet []rune

var alphabets = []alphabet{alphabet("ABCDEFGHIJKLMNOPQRSTUVWXYZ"), alphabet("abcdefghijklmnopqrstuvwxyz"), alphabet("αβγδεζηθικλμνξοπρστυφχψω")}

func (a alphabet) spell(n int) (label string) {
	for ; n >= 0; n = n/len(a) - 1 {
		label = string(a[n%len(a)]) + label
	}
	return label
}

// number is the inverse of spell.
func (a alphabet) number(label string) (n int, ok bool) {
	for _, r := range label {
		i := slices.Index(a, r)
		if i < 0 {
			return 0, false
		}
		n = n*len(a) + i + 1
	}
	return n - 1, n > 0
}

// respell writes a computed label, which is in capitals, in the alphabet.
func (a alphabet) respell(label string) string {
	stem := Stem(label)
	if n, ok := alphabets[0].number(stem); ok {
		return a.spell(n) + label[len(stem):]
	}
	return label
}

// letter tells a letter from a word. Beyond AZ, a pair is more likely an abbreviation, such as TR.
func letter(label string) (in alphabet, n int, ok bool) {
	for _, a := range alphabets {
		if n, ok := a.number(label); ok && len([]rune(label)) <= 2 && n < 2*len(a) {
			return a, n, true
		}
	}
	return nil, 0, false
}

var sequel = regexp.MustCompile(` \(\d+\)$`)

// Stem returns what the variants of a label share: A for A′, and Coda for Coda (2).
func Stem(label string) string {
	if strings.HasSuffix(label, ")") {
		label = sequel.ReplaceAllString(label, "")
	}
	return strings.TrimRight(label, "′″'’")
}

func firstFree(among []Section, candidate func(n int) string) string {
	taken := map[string]bool{}
	for _, s := range among {
		taken[s.Label], taken[Stem(s.Label)] = true, true
	}
	for n := 0; ; n++ {
		if label := candidate(n); !taken[label] {
			return label
		}
	}
}

// freeLetter returns a letter that no section has, in the alphabet that a level uses.
func freeLetter(among []Section, level int) string {
	for _, s := range among {
		if a, _, ok := letter(Stem(s.Label)); ok && s.Level == level {
			return firstFree(among, a.spell)
		}
	}
	return firstFree(among, alphabets[min(level, len(alphabets)-1)].spell)
}

// secondHalf labels what is split off a section: a new letter after a letter, and Coda (2) after Coda.
func secondHalf(label string, among []Section) string {
	stem := Stem(label)
	if a, _, ok := letter(stem); ok {
		return firstFree(among, a.spell)
	} else if stem == "" {
		return ""
	}
	return firstFree(among, func(n int) string { return fmt.Sprintf("%s (%d)", stem, n+2) })
}

// The labels of what is no music, and has no letter or colour.
const (
	Silence  = "silence"
	Applause = "applause"
)

// IsMusic reports whether a label is that of a part of the form.
func IsMusic(label string) bool { return label != Silence && label != Applause }
