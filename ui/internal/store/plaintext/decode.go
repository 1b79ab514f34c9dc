package plaintext

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

// Decode returns a file's content as UTF-8 with "\n" line ends and no
// byte-order mark. It takes UTF-8, UTF-16 and UTF-32. Anything else is read as
// Windows-1252, and since that is a guess, warning then says so.
func Decode(data []byte) (text, warning string, err error) {
	if wide := wideEncoding(data); wide != nil {
		data, err = wide.NewDecoder().Bytes(data)
		if err != nil {
			return "", "", err
		}
		if bytes.ContainsRune(data, utf8.RuneError) {
			return "", "", errors.New("the file is not text, or is damaged UTF-16; save it again as UTF-8")
		}
	}
	if bytes.IndexByte(data, 0) >= 0 {
		return "", "", errors.New("the file is not text; save it as plain text or CSV")
	}
	// DOS tools end a file with Ctrl-Z, and joined files have a mark at each joint.
	text = strings.TrimSuffix(string(data), "\x1a")
	text = strings.NewReplacer("\r\r\n", "\n", "\r\n", "\n", "\r", "\n").Replace(text)
	bad, multibyte := firstInvalid(text)
	text, line := strings.ReplaceAll(strings.TrimLeft(text, "\ufeff"), "\n\ufeff", "\n"), 1+strings.Count(text[:max(0, bad)], "\n")
	switch {
	case bad < 0:
		return text, "", nil
	case multibyte:
		return "", "", fmt.Errorf("line %d: the text mixes UTF-8 with another encoding; save it again as UTF-8", line)
	}
	text, err = charmap.Windows1252.NewDecoder().String(text)
	return text, fmt.Sprintf("line %d: the text is not UTF-8 and was read as Windows-1252; if letters look wrong, save it as UTF-8", line), err
}

// wideEncoding returns the encoding of text in units wider than a byte, or nil.
func wideEncoding(data []byte) encoding.Encoding {
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	// Without a mark, UTF-16 shows in the zero halves of digits and Latin letters.
	var zeros [2]int
	for i, b := range data {
		if b == 0 {
			zeros[i%2]++
		}
	}
	switch {
	case starts("\xff\xfe\x00\x00"), starts("\x00\x00\xfe\xff"):
		return utf32.UTF32(utf32.LittleEndian, utf32.ExpectBOM)
	case starts("\xff\xfe"), starts("\xfe\xff"):
		return unicode.UTF16(unicode.LittleEndian, unicode.ExpectBOM)
	case zeros[1] > len(data)/4:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)
	case zeros[0] > len(data)/4:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM)
	}
	return nil
}

// firstInvalid returns the offset of the first byte that is not UTF-8, or -1,
// and whether the text also has valid characters of several bytes.
func firstInvalid(text string) (offset int, multibyte bool) {
	offset = -1
	for i := 0; i < len(text); {
		r, size := utf8.DecodeRuneInString(text[i:])
		if r == utf8.RuneError && size == 1 && offset < 0 {
			offset = i
		}
		multibyte = multibyte || size > 1
		i += size
	}
	return offset, multibyte
}
