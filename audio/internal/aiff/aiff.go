package aiff

import (
	"encoding/binary"
	"math"
	"strings"

	"reprise/audio/internal/codec"
	"reprise/audio/internal/id3"
	"reprise/audio/internal/pcm"
)

// maxChunks bounds the walk through a file of nothing but empty chunks.
const maxChunks = 4096

// Is reports whether a file that starts with head is AIFF or AIFC.
func Is(head []byte) bool {
	return len(head) >= 12 && string(head[:4]) == "FORM" && (string(head[8:12]) == "AIFF" || string(head[8:12]) == "AIFC")
}

// Open returns the decoder of a file for which Is holds.
func Open(f codec.File) (codec.Decoder, error) { return codec.OpenJoined(f, openFirst) }

func openFirst(f codec.File) (d codec.Decoder, next int64, err error) {
	be := binary.BigEndian
	format := codec.Format{Name: string(f.Peek(8, 4))}
	var common []byte
	var offset, end int64 // of the samples, by their chunk
	at := int64(12)
	for range maxChunks {
		chunk := f.Peek(at, 12)
		if len(chunk) < 8 {
			break
		}
		if Is(chunk) {
			next = at
			break
		}
		body, size := at+8, int64(be.Uint32(chunk[4:]))
		switch string(chunk[:4]) {
		case "COMM":
			common = f.Peek(body, int(min(size, 22)))
		case "NAME":
			format.Title = id3.Text(f.Peek(body, int(min(size, id3.MaxText))))
		case "AUTH":
			format.Artist = id3.Text(f.Peek(body, int(min(size, id3.MaxText))))
		case "ID3 ", "id3 ":
			id3.ReadV2(f, body).Fill(&format)
		case "SSND":
			if len(chunk) == 12 && offset == 0 {
				offset, end = body+8+int64(be.Uint32(chunk[8:])), body+size
			}
		}
		at = body + size + size%2
	}
	if len(common) < 18 {
		return nil, 0, codec.Damaged("AIFF", "no common chunk")
	}
	format.Channels, format.Rate = int(be.Uint16(common)), extended(common[8:])
	compression := "none"
	if format.Name == "AIFC" && len(common) == 22 {
		compression = strings.ToLower(string(common[18:]))
	}
	e, err := encoding(compression, int(be.Uint16(common[6:])))
	if err != nil {
		return nil, 0, err
	}
	if offset == 0 {
		return nil, 0, codec.ErrNoAudio
	}
	size := int64(be.Uint32(common[2:])) * int64(format.Channels*e.Bytes)
	const blockPadding = 1 << 12 // bytes by which the chunk may be longer than its samples
	switch {
	case size == 0, pcm.GoesOn(f, max(end, offset+size), be): // 0 is written to a pipe
		size = pcm.UnknownSize
	case end <= f.Size && end > offset+size+blockPadding:
		f.Warnings.Add(codec.StaleHeader)
		size = end - offset
	}
	d, err = pcm.Open(f, format, e, offset, size)
	return d, next, err
}

func encoding(compression string, bits int) (pcm.Encoding, error) {
	e := pcm.Encoding{Bytes: (bits + 7) / 8, BigEndian: true}
	switch compression {
	case "none", "twos":
	case "sowt":
		e.BigEndian = false
	case "raw ":
		e.Bytes, e.Unsigned = 1, true
	case "in24":
		e.Bytes = 3
	case "in32":
		e.Bytes = 4
	case "fl32":
		e.Bytes, e.Float = 4, true
	case "fl64":
		e.Bytes, e.Float = 8, true
	default:
		return e, codec.Foreign("compressed AIFC")
	}
	if !e.Valid() {
		return e, codec.Damaged("AIFF", "impossible sample size")
	}
	return e, nil
}

// extended rounds an 80-bit IEEE 754 number to an integer of 0 to 2³¹-1.
func extended(b []byte) int {
	const bias = 16383
	exponent := int(int16(binary.BigEndian.Uint16(b))) // negative with the number
	x := math.Ldexp(float64(binary.BigEndian.Uint64(b[2:])), exponent-bias-63)
	return int(math.Round(min(x, math.MaxInt32)))
}
