package wav

import (
	"encoding/binary"
	"math"

	"reprise/audio/internal/codec"
	"reprise/audio/internal/id3"
	"reprise/audio/internal/pcm"
)

// Format tags of the fmt chunk.
const (
	tagInteger    = 1
	tagFloat      = 3
	tagExtensible = 0xfffe
)

// maxChunks bounds the walk through a file of nothing but empty chunks.
const maxChunks = 4096

// Is reports whether a file that starts with head is WAV.
func Is(head []byte) bool {
	if len(head) < 12 || string(head[8:12]) != "WAVE" {
		return false
	}
	id := string(head[:4])
	return id == "RIFF" || id == "RIFX" || id == "RF64" || id == "BW64"
}

// Header is what the chunks of a file say.
type Header struct {
	Format   codec.Format
	Encoding pcm.Encoding
	// The samples are the Size bytes from Offset; Size may be pcm.UnknownSize.
	Offset, Size int64
	// Next is the offset of another file that was joined to this one, or 0.
	Next int64
}

// Open returns the decoder of a file for which Is holds.
func Open(f codec.File) (codec.Decoder, error) {
	return codec.OpenJoined(f, func(f codec.File) (codec.Decoder, int64, error) {
		h, err := ReadHeader(f)
		if err != nil {
			return nil, 0, err
		}
		d, err := pcm.Open(f, h.Format, h.Encoding, h.Offset, h.Size)
		return d, h.Next, err
	})
}

// ReadHeader walks the chunks of a file.
func ReadHeader(f codec.File) (Header, error) {
	h := Header{Format: codec.Format{Name: "WAV"}}
	var order binary.ByteOrder = binary.LittleEndian
	if string(f.Peek(0, 4)) == "RIFX" {
		order, h.Encoding.BigEndian = binary.BigEndian, true
	}
	var longSize int64 // of the data, from RF64's ds64 chunk
	at := int64(12)
	for range maxChunks {
		chunk := f.Peek(at, 8)
		if len(chunk) < 8 {
			break
		}
		if Is(f.Peek(at, 12)) {
			h.Next = at
			break
		}
		body, size := at+8, int64(order.Uint32(chunk[4:]))
		switch string(chunk[:4]) {
		case "ds64":
			if b := f.Peek(body, 16); len(b) == 16 {
				longSize = int64(min(order.Uint64(b[8:]), math.MaxInt64/2))
			}
		case "fmt ":
			if err := h.readFormat(f.Peek(body, int(min(size, 40))), order); err != nil {
				return h, err
			}
		case "LIST":
			readInfo(f, body, body+size, order).Fill(&h.Format)
		case "id3 ", "ID3 ":
			id3.ReadV2(f, body).Fill(&h.Format)
		case "data":
			if h.Offset == 0 {
				size = dataSize(f, body, size, longSize, order)
				h.Offset, h.Size = body, size
			} else if size > 0 {
				f.Warnings.Add(codec.LeftOut)
			}
		}
		if size == pcm.UnknownSize {
			break
		}
		at = body + size
		if pad := f.Peek(at, 1); size%2 == 1 && len(pad) == 1 && pad[0] <= ' ' {
			at++ // some writers leave the padding out
		}
	}
	switch {
	case h.Encoding.Bytes == 0:
		return h, codec.Damaged("WAV", "no format chunk")
	case h.Offset == 0:
		return h, codec.ErrNoAudio
	}
	return h, nil
}

// dataSize sees through the sizes that writers leave when they cannot go back
// to the header, or when the data outgrows 32 bits.
func dataSize(f codec.File, body, size, longSize int64, order binary.ByteOrder) int64 {
	present := f.Size - body
	switch {
	case size == math.MaxUint32 && longSize > 0:
		return longSize
	case size == math.MaxUint32,
		size >= 0x7fff0000 && size <= 1<<31 && size > present,
		size == 0 && !pcm.ChunkAt(f, body, order):
		return pcm.UnknownSize
	}
	if size += max(0, present-size) &^ math.MaxUint32; pcm.GoesOn(f, body+size, order) {
		return pcm.UnknownSize
	}
	return size
}

func (h *Header) readFormat(b []byte, order binary.ByteOrder) error {
	if len(b) < 16 {
		return codec.Damaged("WAV", "short format chunk")
	}
	tag := order.Uint16(b)
	h.Format.Channels, h.Format.Rate = int(order.Uint16(b[2:])), int(order.Uint32(b[4:]))
	frameBytes, bits := int(order.Uint16(b[12:])), int(order.Uint16(b[14:]))
	if tag == tagExtensible && len(b) >= 26 {
		h.Format.Speakers, tag = order.Uint32(b[20:]), order.Uint16(b[24:])
	}
	if err := h.Format.Check(); err != nil {
		return err
	}
	if tag != tagInteger && tag != tagFloat {
		return codec.Foreign("compressed WAV")
	}
	e := &h.Encoding
	e.Bytes, e.Float = (bits+7)/8, tag == tagFloat
	if e.Bytes == 3 && frameBytes == 4*h.Format.Channels {
		e.Bytes = 4 // 24 bits in words of 32
	}
	e.Unsigned = e.Bytes == 1
	if !e.Valid() {
		return codec.Damaged("WAV", "impossible sample size")
	}
	return nil
}

// readInfo reads the title and the artist from a LIST chunk.
func readInfo(f codec.File, at, end int64, order binary.ByteOrder) (tag id3.Tag) {
	if string(f.Peek(at, 4)) != "INFO" {
		return tag
	}
	const maxEntries = 64 // more than RIFF defines
	at += 4
	for range maxEntries {
		entry := f.Peek(at, 8)
		if at+8 > end || len(entry) < 8 {
			break
		}
		size := int64(order.Uint32(entry[4:]))
		switch string(entry[:4]) {
		case "INAM":
			tag.Title = id3.Text(f.Peek(at+8, int(min(size, id3.MaxText))))
		case "IART":
			tag.Artist = id3.Text(f.Peek(at+8, int(min(size, id3.MaxText))))
		}
		at += 8 + size + size%2
	}
	return tag
}
