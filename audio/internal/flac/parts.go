package flac

import (
	"bytes"
	"context"

	"reprise/audio/internal/codec"
)

// nextStream returns the offset of the next file's header from an offset on, or 0.
// It must read everything: two recordings of one length look like one from both ends.
func nextStream(ctx context.Context, f codec.File, at int64) (int64, error) {
	const magic, size = "fLaC", "\x00\x00\x22" // between them is the type of the stream information
	const headerSize, block = len(magic) + 1 + len(size), 1 << 18
	buffer := make([]byte, max(0, min(block+int64(headerSize), f.Size-at)))
	for ; at < f.Size; at += block {
		b := buffer[:min(int64(len(buffer)), f.Size-at)]
		if err := ctx.Err(); err != nil {
			return 0, err
		}
		if err := f.Fill(b, at); err != nil {
			return 0, err
		}
		for from := 0; ; from++ {
			i := bytes.Index(b[from:], []byte(magic))
			if from += i; i < 0 || from+headerSize > len(b) {
				break
			}
			if b[from+len(magic)]&0x7f == 0 && string(b[from+len(magic)+1:from+headerSize]) == size {
				return at + int64(from), nil
			}
		}
	}
	return 0, nil
}

// leavesOut reports whether the file holds sound that its frames' numbers do
// not reach: they start again on the way, or much follows the last frame that is no tag.
func (r *reader) leavesOut(tail int64) bool {
	const glimpses = 8
	d, last := r.d, int64(-1)
	for i := range int64(glimpses) {
		if _, found := r.find(d.start+(tail-d.start)*i/glimpses, tail); found {
			if r.frame.first < last || r.frame.end() > d.origin+d.Frames {
				return true
			}
			last = r.frame.first
		}
	}
	rest := d.file.Peek(tail, 8)
	for _, tag := range []string{"ID3", "TAG", "APETAGEX", "LYRICS", "\x00\x00\x00\x00\x00\x00\x00\x00"} {
		if bytes.HasPrefix(rest, []byte(tag)) {
			return false
		}
	}
	return d.file.Size-tail > int64(d.maxFrameSize(d.maxBlock))
}
