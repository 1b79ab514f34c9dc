package wav_test

import (
	"encoding/binary"
	"slices"
	"testing"

	"reprise/audio/internal/audiotest"
	"reprise/audio/internal/codec"
	"reprise/audio/internal/wav"
)

func TestLongExportIsRF64(t *testing.T) {
	format := codec.Format{Rate: 96000, Channels: 6, Bits: 24, Speakers: 0x60f}
	const frames = 96000 * 3600
	_, header, _ := wav.Envelope(format, frames)
	h, err := wav.ReadHeader(audiotest.File(header))
	audiotest.Must(t, err)
	if string(header[:4]) != "RF64" || h.Size != frames*18 || h.Offset != int64(len(header)) || h.Format.Speakers != 0x60f {
		t.Errorf("%q reads back as %+v", header, h)
	}
	if total := binary.LittleEndian.Uint64(header[20:]); total != uint64(len(header))+frames*18-8 {
		t.Errorf("the size of the whole is %d", total)
	}
}

func TestSizeOfTheData(t *testing.T) {
	for name, c := range map[string]struct {
		size     uint32
		frames   int64
		warnings []string
	}{
		"never filled in":    {0, 800, nil},
		"streamed by ffmpeg": {0xffffffff, 800, nil},
		"streamed by sox":    {0x7ffff000, 800, nil},
		"less than is there": {1000, 800, []string{string(codec.StaleHeader)}},
		"a scrap after it":   {1500, 750, nil},
		"more than is there": {1 << 20, 800, []string{string(codec.CutOff)}},
	} {
		b := audiotest.Make(8000, 1, 0.1, audiotest.Tune).WAV(16)
		binary.LittleEndian.PutUint32(b[40:], c.size)
		f := audiotest.File(b)
		d, err := wav.Open(f)
		audiotest.Must(t, err)
		if d.Length() != c.frames || !slices.Equal(f.Warnings.List(), c.warnings) {
			t.Errorf("%s: %d frames and %q", name, d.Length(), f.Warnings.List())
		}
	}
}

func TestOddChunkWithOrWithoutPadding(t *testing.T) {
	b := audiotest.Make(8000, 1, 0.1, audiotest.Tune).WAV(16)
	for _, chunk := range []string{"note\x03\x00\x00\x00abc\x00", "note\x03\x00\x00\x00abc"} {
		if s, _ := audiotest.ParseWAV(t, slices.Concat(b[:36], []byte(chunk), b[36:])); s.Frames() != 800 {
			t.Errorf("%q: %d frames", chunk, s.Frames())
		}
	}
}
