package id3_test

import (
	"strings"
	"testing"

	"reprise/audio/internal/audiotest"
	"reprise/audio/internal/codec"
	"reprise/audio/internal/id3"
)

func tag(version, flags byte, frames string) []byte {
	return append([]byte{'I', 'D', '3', version, 0, flags, 0, 0, byte(len(frames) >> 7), byte(len(frames) & 127)}, frames...)
}

func frame(id, body string) string {
	return id + string([]byte{0, 0, 0, byte(len(body)), 0, 0}) + body
}

func TestReadV2(t *testing.T) {
	picture := strings.Repeat("\x00\x00p\x00", 68)
	for name, c := range map[string]struct {
		file []byte
		want id3.Tag
	}{
		"2.2":                 {tag(2, 0, "TT2\x00\x00\x04\x00abcTP1\x00\x00\x05\x00defg"), id3.Tag{Title: "abc", Artist: "defg"}},
		"Latin-1":             {tag(3, 0, frame("TIT2", "\x00Fr\xfchling\x00")), id3.Tag{Title: "Fr\xfchling"}},
		"plain sizes in 2.4":  {tag(4, 0, "APIC\x00\x00\x01\x10\x00\x00"+picture+frame("TIT2", "\x03x")), id3.Tag{Title: "x"}},
		"proper sizes in 2.4": {tag(4, 0, "APIC\x00\x00\x02\x10\x00\x00"+picture+frame("TIT2", "\x03x")), id3.Tag{Title: "x"}},
		"UTF-16":              {tag(3, 0, frame("APIC", "picture")+frame("TPE1", "\x01\xff\xfe\x25\x66\x00\x00")), id3.Tag{Artist: "春"}},
		"big-endian":          {tag(4, 0, frame("TPE1", "\x02\x66\x25")), id3.Tag{Artist: "春"}},
		"several values":      {tag(4, 0, frame("TPE1", "\x03Dvořák\x00Suk")), id3.Tag{Artist: "Dvořák, Suk"}},
		"extended header":     {tag(3, 0x40, "\x00\x00\x00\x06......"+frame("TIT2", "\x00x")), id3.Tag{Title: "x"}},
		"unsynchronised":      {tag(3, 0x80, "TIT2\x00\x00\x00\x05\x00\x00\x01\xff\x00\xfex\x00"), id3.Tag{Title: "x"}},
		"size of 4 GB":        {tag(3, 0, "TIT2\xff\xff\xff\xff\x00\x00\x00x"), id3.Tag{Title: "x"}},
	} {
		if got := id3.ReadV2(audiotest.File(c.file), 0); got != c.want {
			t.Errorf("%s: %q, want %q", name, got, c.want)
		}
	}
}

func TestReadV1(t *testing.T) {
	file := make([]byte, 200)
	copy(file[72:], "TAGtitle   ")
	copy(file[105:], "artist")
	if got := id3.ReadV1(audiotest.File(file)); got != (id3.Tag{Title: "title", Artist: "artist"}) {
		t.Error(got)
	}
}

func TestDecode(t *testing.T) {
	for _, c := range []struct{ raw, want, warning string }{
		{"Fr\xfchling \xe0 la H\xe4\xe4y\xf6, d\xe9j\xe0 \xabvu\xbb \xbfQu\xe9? n\xba 2", "Frühling à la Hääyö, déjà «vu» ¿Qué? nº 2", ""},
		{"ÄÖÜ", "ÄÖÜ", ""},
		{"\xd2\xe8\xf5\xe0\xff \xef\xe5\xf1\xed\xff, op. 3", "Тихая песня, op. 3", "Cyrillic"},
		{"\x82\xb3\x82\xad\x82\xe7", "‚³‚\u00ad‚ç", "not known"}, // Shift JIS
		{"Ma\xb3a", "Ma³a", "not known"},                         // Polish
	} {
		got, _, warning := id3.Decode(codec.Format{Title: c.raw})
		if got != c.want || !strings.Contains(string(warning), c.warning) || (warning == "") != (c.warning == "") {
			t.Errorf("got %q and %q, want %q", got, warning, c.want)
		}
	}
}
