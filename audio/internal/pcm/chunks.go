package pcm

import (
	"bytes"
	"encoding/binary"
	"slices"
	"strings"

	"reprise/audio/internal/codec"
)

// ChunkAt reports whether a chunk that fits the file starts at the offset.
func ChunkAt(f codec.File, at int64, order binary.ByteOrder) bool {
	b := f.Peek(at, 8)
	if len(b) < 8 {
		return false
	}
	for _, c := range b[:4] {
		if c < ' ' || c > 'z' {
			return false
		}
	}
	return at+8+int64(order.Uint32(b[4:])) <= f.Size
}

// trailers begin the tags that programs append, and the chunks that may be cut off at the end of a file.
var trailers = strings.Split("ID3,id3 ,TAG,APETAGEX,LYRICS,LIST,cue ,bext,iXML,_PMX,JUNK,smpl,MARK,APPL,RIFF,RF64,FORM", ",")

// GoesOn reports whether samples follow where a header says that they end, as
// after a recorder has stopped without writing their size. If so, it warns.
func GoesOn(f codec.File, end int64, order binary.ByteOrder) bool {
	const scrap, mostPadding = 512, 1 << 16 // bytes
	if f.Size-end < scrap {
		return false
	}
	rest := f.Peek(end, mostPadding)
	for pad := range min(2, len(rest)) {
		if ChunkAt(f, end+int64(pad), order) || slices.ContainsFunc(trailers, func(name string) bool { return bytes.HasPrefix(rest[pad:], []byte(name)) }) {
			return false
		}
	}
	if len(rest) < mostPadding && len(bytes.Trim(rest, "\x00")) == 0 {
		return false
	}
	f.Warnings.Add(codec.StaleHeader)
	return true
}
