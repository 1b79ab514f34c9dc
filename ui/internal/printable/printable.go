// Package printable makes file names, tags, labels and errors fit to be shown.
package printable

import (
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

// Text returns text as one line with composed accents and no control characters.
func Text(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsControl(r) || r == 0xfffe || r == 0xffff {
			return ' '
		}
		return r
	}, norm.NFC.String(strings.ToValidUTF8(text, "\ufffd")))
}

// Short makes a name printable and keeps its two ends, to so many letters.
func Short(name string, letters int) string {
	runes := []rune(Text(name))
	if len(runes) <= letters {
		return string(runes)
	}
	return string(runes[:letters/2]) + "…" + string(runes[len(runes)-letters/2:])
}

// Sentence returns an error's text as it reads by itself. A file's name keeps its case.
func Sentence(err error) string {
	text := Text(err.Error())
	if first, size := utf8.DecodeRuneInString(text); !strings.Contains(strings.SplitN(text, " ", 2)[0], ":") {
		return string(unicode.ToUpper(first)) + text[size:]
	}
	return text
}
