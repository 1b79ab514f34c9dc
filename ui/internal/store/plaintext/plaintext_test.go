package plaintext

import (
	"strings"
	"testing"
	"unicode/utf8"
)

func TestDecode(t *testing.T) {
	for name, data := range map[string]string{
		"UTF-8":             "é 1\nb\n",
		"UTF-8 with a mark": "\ufeffé 1\r\nb\r\n",
		"joined":            "\ufeffé 1\r\n\ufeffb\r\n\x1a",
		"old Mac":           "é 1\rb\r",
		"doubled returns":   "é 1\r\r\nb\r\r\n",
		"Windows-1252":      "\xe9 1\r\nb\r\n",
		"UTF-16LE":          "\xff\xfe\xe9\x00 \x001\x00\n\x00b\x00\n\x00",
		"UTF-16BE":          "\xfe\xff\x00\xe9\x00 \x001\x00\n\x00b\x00\n",
		"UTF-16LE, no mark": "\xe9\x00 \x001\x00\n\x00b\x00\n\x00",
		"UTF-16BE, no mark": "\x00\xe9\x00 \x001\x00\n\x00b\x00\n",
	} {
		text, warning, err := Decode([]byte(data))
		if text != "é 1\nb\n" || err != nil || (warning != "") != (name == "Windows-1252") {
			t.Errorf("%s: got %q, %q, %v", name, text, warning, err)
		}
	}
	for data, want := range map[string]string{
		"PK\x03\x04\x00\x00 a workbook": "not text",
		"é\n\xe9":                       "line 2",
		"\xff\xfea\x00b":                "damaged",
	} {
		if _, _, err := Decode([]byte(data)); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q: got %v, want %q", data, err, want)
		}
	}
}

func TestGuardCell(t *testing.T) {
	for text, want := range map[string]string{
		"=A1": "'=A1", "+x": "'+x", "-x": "'-x", "@x": "'@x", " =A1": "' =A1", "'=A1": "''=A1", "'tis": "'tis", "A'": "A'", "": "",
	} {
		if got := GuardCell(text); got != want || UnguardCell(got) != text {
			t.Errorf("%q: guarded as %q, restored as %q", text, got, UnguardCell(got))
		}
	}
}

func FuzzText(f *testing.F) {
	f.Add("' '=1:23,5\r\n\xe9")
	f.Fuzz(func(t *testing.T, text string) {
		if got := UnguardCell(GuardCell(text)); got != text {
			t.Errorf("the guard gave back %q", got)
		}
		if got, _, _ := Decode([]byte(text)); !utf8.ValidString(got) || strings.Contains(got, "\r") {
			t.Errorf("decoded as %q", got)
		}
	})
}
