package labelfile

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"errors"
	"io"
	"math"
	"os"
	"slices"

	"reprise/ui/internal/store/plaintext"
	"reprise/ui/internal/study/layer"
)

// wavFile reads the cue points of a file, if it is WAV. It does not load the sound.
func (r *reader) wavFile(path string) (layers []layer.Layer, isWAV bool, err error) {
	if info, err := os.Stat(path); err != nil || !info.Mode().IsRegular() {
		return nil, false, nil //nolint:nilerr // reading it as text says what is wrong
	}
	file, err := os.Open(path)
	if err != nil {
		return nil, false, err
	}
	defer file.Close()
	return r.wav(file)
}

func (r *reader) wav(file io.ReaderAt) (layers []layer.Layer, isWAV bool, err error) {
	head := peek(file, 0, 12)
	if len(head) < 12 || string(head[8:]) != "WAVE" || !slices.Contains([]string{"RIFF", "RF64", "BW64"}, string(head[:4])) {
		return nil, false, nil
	}
	const mostChunks = 4096
	le := binary.LittleEndian
	var points, notes []byte
	var rate, longSize int64
	for at, n := int64(12), 0; n < mostChunks; n++ {
		chunk := peek(file, at, 12)
		if len(chunk) < 12 {
			break
		}
		size := int64(le.Uint32(chunk[4:]))
		body := func() []byte { return peek(file, at+8, min(size, largestText)) }
		switch id := string(chunk[:4]); {
		case id == "fmt " && len(peek(file, at+12, 4)) == 4:
			rate = int64(le.Uint32(peek(file, at+12, 4)))
		case id == "ds64" && len(peek(file, at+16, 8)) == 8:
			longSize = int64(le.Uint64(peek(file, at+16, 8)) & (1<<48 - 1))
		case id == "data" && size == math.MaxUint32:
			size = longSize
		case id == "cue " && points == nil:
			points = body()
		case id == "LIST" && string(chunk[8:]) == "adtl" && size >= 4 && len(notes) < largestText:
			notes = append(notes, body()[4:]...)
		}
		at += 8 + size
		if pad := peek(file, at, 1); size%2 == 1 && len(pad) == 1 && pad[0] <= ' ' {
			at++ // some writers leave the padding out
		}
	}
	const pointSize = 24 // its id is first, and its sample last
	if len(points) < 4+pointSize || rate == 0 {
		return nil, true, errors.New("the WAV file has no cue points")
	}
	if claimed := int(le.Uint32(points)); claimed > (len(points)-4)/pointSize {
		r.warn(0, "the list of cue points is cut off")
	} else {
		points = points[:4+claimed*pointSize]
	}
	r.file.About.Rate = int(rate)
	l, cues := layer.Layer{Name: r.name}, r.cueNotes(notes)
	for points = points[4:]; len(points) >= pointSize; points = points[pointSize:] {
		// Some writers give only the position in the order of play.
		cue, start := cues[le.Uint32(points)], float64(cmp.Or(le.Uint32(points[20:]), le.Uint32(points[4:])))
		r.add(&l, 0, start/float64(rate), (start+cue.samples)/float64(rate), cue.label, nil).Comment = cue.comment
	}
	return []layer.Layer{l}, true, nil
}

// peek returns up to n bytes from an offset.
func peek(file io.ReaderAt, offset, n int64) []byte {
	b, _ := io.ReadAll(io.NewSectionReader(file, offset, n)) // what cannot be read is missing
	return b
}

// A cueNote is what a WAV file says about a cue point.
type cueNote struct {
	label, comment string
	samples        float64 // of a region
}

func (r *reader) cueNotes(list []byte) map[uint32]cueNote {
	le, cues, warned := binary.LittleEndian, map[uint32]cueNote{}, false
	text := func(b []byte) string {
		b, _, _ = bytes.Cut(b, []byte{0})
		text, warning, err := plaintext.Decode(b)
		if (warning != "" || err != nil) && !warned {
			warned = true
			r.warn(0, "the names of the cue points are not UTF-8, so letters may be wrong")
		}
		return cmp.Or(text, string(bytes.ToValidUTF8(b, []byte("?"))))
	}
	for len(list) >= 12 {
		size := int(min(int64(le.Uint32(list[4:])), int64(len(list)-8)))
		id, body := le.Uint32(list[8:]), list[12:max(12, 8+size)]
		cue := cues[id]
		switch kind := string(list[:4]); {
		case kind == "labl":
			cue.label = text(body)
		case kind == "note":
			cue.comment = text(body)
		case kind == "ltxt" && len(body) >= 16:
			cue.samples, cue.label = float64(le.Uint32(body)), cmp.Or(cue.label, text(body[16:]))
		}
		cues[id], list = cue, list[8+size:]
		if size%2 == 1 && len(list) > 0 && list[0] == 0 {
			list = list[1:]
		}
	}
	return cues
}
