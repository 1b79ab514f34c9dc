package audio

import (
	"bytes"
	"context"
	"errors"

	"reprise/audio/internal/aiff"
	"reprise/audio/internal/codec"
	"reprise/audio/internal/flac"
	"reprise/audio/internal/id3"
	"reprise/audio/internal/mp3"
	"reprise/audio/internal/wav"
)

// headSize is how many bytes tell the format.
const headSize = 512

// unknownFormat is a file that only ffmpeg might recognise.
const unknownFormat codec.Foreign = "this format"

// signatures name the common formats that need ffmpeg. Some of them can hold
// MP3 frames, so they are told before the search for those.
var signatures = []struct {
	offset int
	magic  string
	name   codec.Foreign
}{
	{28, "OpusHead", "Opus"},
	{0, "OggS", "Ogg"},
	{4, "ftyp", "MP4 or M4A (AAC, ALAC)"},
	{4, "moov", "QuickTime"},
	{4, "mdat", "QuickTime"},
	{4, "wide", "QuickTime"},
	{0, "\x1a\x45\xdf\xa3", "Matroska or WebM"},
	{0, "\x30\x26\xb2\x75", "Windows Media"},
	{8, "AVI ", "AVI"},
	{0, "FLV\x01", "Flash video"},
	{0, "\x00\x00\x01\xba", "MPEG video"},
	{0, "caff", "Core Audio"},
	{0, "riff", "Wave64"},
	{0, "MAC ", "Monkey's Audio"},
	{0, "wvpk", "WavPack"},
	{0, "DSD ", "DSD"},
	{0, ".snd", "Sun audio"},
	{0, ".RMF", "RealMedia"},
	{0, "nut/", "NUT"},
}

// openBuiltIn tells the format by content. A codec.Foreign error leaves the
// file to ffmpeg.
func openBuiltIn(ctx context.Context, f codec.File) (codec.Decoder, error) {
	if f.Size == 0 {
		return nil, errors.New("the file is empty; get a new copy")
	}
	if err := f.Fill(make([]byte, 1), 0); err != nil {
		return nil, err
	}
	start := id3.Skip(f)
	body := f.Section(start, f.Size)
	head := body.Peek(0, headSize)
	switch {
	case wav.Is(head):
		return wav.Open(body)
	case aiff.Is(head):
		return aiff.Open(body)
	case flac.Is(head):
		return flac.Open(ctx, body)
	case isTransportStream(head):
		return nil, codec.Foreign("MPEG video")
	}
	for _, s := range signatures {
		if bytes.HasPrefix(head[min(s.offset, len(head)):], []byte(s.magic)) {
			return nil, s.name
		}
	}
	if d, err := mp3.Open(ctx, f); !errors.Is(err, mp3.ErrNotMP3) {
		return d, err
	}
	return nil, refusal(head)
}

// isTransportStream looks for the sync bytes of three packets, of 188 bytes
// or, on Blu-ray discs, 192.
func isTransportStream(head []byte) bool {
	const sync = 0x47
	return len(head) == headSize && (head[0] == sync && head[188] == sync && head[376] == sync ||
		head[4] == sync && head[196] == sync && head[388] == sync)
}

// refusal says what a file without any known audio in it seems to be.
func refusal(head []byte) error {
	text := bytes.ToLower(bytes.TrimLeft(head, "\ufeff \t\r\n"))
	starts := func(prefix string) bool { return bytes.HasPrefix(text, []byte(prefix)) }
	switch {
	case len(head) == 0:
		return codec.ErrNoAudio
	case starts("<!doctype html"), starts("<") && (bytes.Contains(text, []byte("<html")) || bytes.Contains(text, []byte("<body"))):
		return errors.New("a web page, not audio; download the recording again")
	case len(head) > 1 && head[0] == 0xff && head[1]&0xf6 == 0xf0:
		return codec.Foreign("AAC")
	case len(head) > 1 && head[0] == 0xff && head[1]&0xf4 == 0xf4 && head[1] != 0xfe && head[1] != 0xff:
		return codec.Foreign("MPEG Layer I or II")
	case starts("#extm3u"), starts("[playlist]"), starts("ffconcat"):
		return errors.New("a playlist, not audio; open one of the recordings that it lists")
	case starts("mthd"):
		return errors.New("a MIDI file, which holds notes and not audio; render it to WAV first")
	}
	return unknownFormat
}
