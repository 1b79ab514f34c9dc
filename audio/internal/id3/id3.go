package id3

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"regexp"
	"strings"
	"unicode/utf16"

	"reprise/audio/internal/codec"
)

const (
	// HeaderSize is the length of the header of a version 2 tag.
	HeaderSize = 10
	// V1Size is the length of a version 1 tag.
	V1Size = 128
	// MaxText is the most bytes read of a title or an artist.
	MaxText = 4096

	maxFrames         = 4096    // looked at in one tag
	maxUnsynchronised = 1 << 20 // bytes searched of a tag that must be unescaped first
)

// Tag is what the program shows of a file's tags.
type Tag struct{ Title, Artist string }

// Fill sets the title and the artist of f where they are empty.
func (t Tag) Fill(f *codec.Format) {
	f.Title, f.Artist = cmp.Or(f.Title, t.Title), cmp.Or(f.Artist, t.Artist)
}

// Size returns the length of the version 2 tag that b starts with, or 0.
func Size(b []byte) int64 {
	if len(b) < HeaderSize || string(b[:3]) != "ID3" || b[3] < 2 || b[3] > 4 || (b[6]|b[7]|b[8]|b[9])&0x80 != 0 {
		return 0
	}
	size := HeaderSize + syncsafe(b[6:])
	if b[3] == 4 && b[5]&0x10 != 0 {
		size += HeaderSize // a footer
	}
	return size
}

// Skip returns the offset after the version 2 tags at the start of the file.
func Skip(f codec.File) int64 {
	var offset int64
	for {
		size := Size(f.Peek(offset, HeaderSize))
		if size == 0 {
			return offset
		}
		offset += size
	}
}

// ReadV1 reads the version 1 tag at the end of the file, if there is one.
func ReadV1(f codec.File) Tag {
	b := f.Peek(f.Size-V1Size, V1Size)
	if len(b) < V1Size || string(b[:3]) != "TAG" {
		return Tag{}
	}
	return Tag{Title: Text(b[3:33]), Artist: Text(b[33:63])}
}

// ReadV2 reads the version 2 tag at offset, if there is one.
func ReadV2(f codec.File, offset int64) Tag {
	header := f.Peek(offset, HeaderSize)
	size := Size(header)
	if size == 0 {
		return Tag{}
	}
	version, flags := header[3], header[5]
	at, end := offset+HeaderSize, offset+size
	if flags&0x80 != 0 && version < 4 {
		body := resynchronise(f.Peek(at, int(min(end-at, maxUnsynchronised))))
		f = codec.File{ReaderAt: bytes.NewReader(body), Size: int64(len(body))}
		at, end = 0, f.Size
	}
	if extended := f.Peek(at, 4); flags&0x40 != 0 && len(extended) == 4 {
		if version == 4 {
			at += syncsafe(extended)
		} else {
			at += 4 + int64(binary.BigEndian.Uint32(extended))
		}
	}
	tag, sense := readFrames(f, version, at, end, version == 3)
	if version == 4 { // some taggers write the sizes as version 3 has them
		if plain, plainSense := readFrames(f, version, at, end, true); plainSense > sense {
			return plain
		}
	}
	return tag
}

var frameName = regexp.MustCompile(`^[A-Z][A-Z0-9]{2}[A-Z0-9 ]`)

// readFrames also says how much sense the walk made: two for each frame with
// a proper name, and one if it ends with the tag or in its padding.
func readFrames(f codec.File, version byte, at, end int64, plainSizes bool) (tag Tag, sense int) {
	for range maxFrames {
		h := f.Peek(at, HeaderSize)
		if at >= end || len(h) < HeaderSize || h[0] == 0 {
			if at <= end && len(bytes.Trim(f.Peek(at, int(min(end-at, MaxText))), "\x00")) == 0 {
				sense++
			}
			break
		}
		if frameName.Match(h) {
			sense += 2
		}
		id, size, body := string(h[:4]), syncsafe(h[4:]), at+HeaderSize
		switch {
		case version == 2:
			id, size, body = id[:3], int64(binary.BigEndian.Uint32(h[2:])&0xffffff), at+6
		case plainSizes:
			size = int64(binary.BigEndian.Uint32(h[4:]))
		}
		text := func() string { return frameText(f.Peek(body, int(min(size, MaxText))), version, h[9]) }
		switch id {
		case "TIT2", "TT2":
			tag.Title = text()
		case "TPE1", "TP1":
			tag.Artist = text()
		}
		at = body + size
	}
	return tag, sense
}

// frameText decodes a text frame. Several values are joined with commas.
func frameText(b []byte, version, flags byte) string {
	if version == 3 && flags&0xe0 != 0 || version == 4 && flags&0x4c != 0 {
		return "" // compressed, encrypted or grouped
	}
	if version == 4 && flags&0x02 != 0 {
		b = resynchronise(b)
	}
	if version == 4 && flags&0x01 != 0 {
		b = b[min(4, len(b)):] // the length of the data
	}
	if len(b) == 0 {
		return ""
	}
	var text string
	if encoding := b[0]; encoding == 1 || encoding == 2 {
		text = fromUTF16(b[1:], encoding == 2)
	} else {
		text = string(b[1:])
	}
	values := strings.FieldsFunc(strings.ReplaceAll(text, "\ufeff", ""), func(r rune) bool { return r == 0 })
	return strings.Join(values, ", ")
}

// Text returns a string that ends at the first zero byte. Decode finds its encoding.
func Text(b []byte) string {
	b, _, _ = bytes.Cut(b, []byte{0})
	return strings.TrimSpace(string(b))
}

func fromUTF16(b []byte, bigEndian bool) string {
	var order binary.ByteOrder = binary.LittleEndian
	if bigEndian || bytes.HasPrefix(b, []byte{0xfe, 0xff}) {
		order = binary.BigEndian
	}
	units := make([]uint16, len(b)/2)
	for i := range units {
		units[i] = order.Uint16(b[2*i:])
	}
	return string(utf16.Decode(units))
}

func syncsafe(b []byte) int64 {
	return int64(b[0])<<21 | int64(b[1])<<14 | int64(b[2])<<7 | int64(b[3])
}

func resynchronise(b []byte) []byte {
	return bytes.ReplaceAll(b, []byte{0xff, 0}, []byte{0xff})
}
