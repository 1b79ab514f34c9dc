package id3

import (
	"regexp"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding/charmap"

	"reprise/audio/internal/codec"
)

// Old taggers wrote the code page of their computer, and called it Latin-1.
var (
	// In Western languages accented letters stand among plain ones, and signs do not stand inside words.
	notWestern = regexp.MustCompile(`(^|[^A-Za-zÀ-ÿ])[À-ÿ]{3,}($|[^A-Za-zÀ-ÿ])|[^\x00-\x7f]{5}|\x{fffd}|` +
		`\pL[¢-¬¯-³µ¶¸¹¼-¿ƒ†‡ˆ‰˜]\pL|[¢-¨¬¯±-³µ¶¸¹¼-¾ƒ†‡ˆ‰˜][À-ÿ]|[À-ÿ][¡-¨¬¯±-³µ¶¸¹¼-¿ƒ†‡ˆ‰˜]`)
	// Cyrillic words have no Latin letters, and no capitals after small letters.
	notCyrillic = regexp.MustCompile(`[A-Za-z]\p{Cyrillic}|\p{Cyrillic}[A-Za-z]|[а-я][А-Я]|[^\x00-\x7fА-яЁёІіЇїЄєЎўҐґ№«»–—…’“”„]`)
)

// Decode returns a format's title and artist as UTF-8. Where they are not that
// already, it takes them for Western or else for Cyrillic, and warns unless they look Western.
func Decode(f codec.Format) (title, artist string, warning codec.Warning) {
	in := func(page *charmap.Charmap, text string) string {
		if utf8.ValidString(text) {
			return text
		}
		decoded, _ := page.NewDecoder().String(text) // every byte decodes
		return decoded
	}
	var undeclared []string
	for _, text := range []string{f.Title, f.Artist} {
		if !utf8.ValidString(text) {
			undeclared = append(undeclared, text)
		}
	}
	page, text := charmap.Windows1252, strings.Join(undeclared, " ")
	switch {
	case !notWestern.MatchString(in(page, text)):
	case notCyrillic.MatchString(in(charmap.Windows1251, text)):
		warning = "the tags are in an old code page that is not known, so the title and artist may show wrong letters; save the tags as Unicode"
	default:
		page, warning = charmap.Windows1251, "the tags are in an old code page, and were read as Cyrillic; if that is wrong, save them as Unicode"
	}
	return in(page, f.Title), in(page, f.Artist), warning
}
