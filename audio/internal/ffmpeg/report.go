package ffmpeg

import (
	"bytes"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"

	"reprise/audio/internal/codec"
)

// maxLine is the most bytes kept of a line of the log.
const maxLine = 1024

// A report gathers what ffmpeg's log says about its input.
type report struct {
	warnings *codec.Warnings
	complete chan struct{} // closed when the input has been described

	mu        sync.Mutex
	line      []byte
	described bool
	seconds   float64 // as the container has it
	guessed   bool    // whether seconds comes from the bit rate alone
	contents  contents
	inStream  bool  // whether the lines are about the last of its streams
	torn      bool  // whether a packet was not whole
	cause     error // for which nothing can be decoded, if the log names one
}

func newReport(warnings *codec.Warnings) *report {
	return &report{warnings: warnings, complete: make(chan struct{})}
}

func (r *report) Write(b []byte) (int, error) {
	r.mu.Lock()
	defer r.mu.Unlock()
	for piece := range bytes.Lines(b) {
		r.line = append(r.line, piece[:min(len(piece), maxLine-len(r.line))]...)
		if piece[len(piece)-1] == '\n' {
			r.parse(strings.TrimRight(string(r.line), "\r\n"))
			r.line = r.line[:0]
		}
	}
	return len(b), nil
}

func (r *report) parse(line string) {
	text, info := strings.CutPrefix(line, "[info] ")
	switch {
	case !info:
		r.parseComplaint(line)
	case r.described:
	case strings.HasPrefix(text, "Input #0"):
		r.contents.container = strings.TrimPrefix(text, "Input #0, ")
	case strings.HasPrefix(text, "  Duration: "):
		var h, m, s float64
		if _, err := fmt.Sscanf(text, "  Duration: %f:%f:%f,", &h, &m, &s); err == nil {
			r.seconds = 3600*h + 60*m + s
		}
		_, start, _ := strings.Cut(text, "start: ")
		_, _ = fmt.Sscanf(start, "%f,", &r.contents.start) // not every file has one
	case strings.HasPrefix(strings.TrimSpace(text), "Stream #"):
		m := streamLine.FindStringSubmatch(text)
		// A stream is listed again for each broadcast programme that has it.
		if r.inStream = m != nil && !slices.ContainsFunc(r.contents.streams, func(s stream) bool { return s.index == m[1] }); r.inStream {
			r.contents.streams = append(r.contents.streams, stream{index: m[1], language: m[2], kind: m[3], details: m[4]})
		}
	case r.inStream && strings.HasPrefix(strings.TrimSpace(text), "title "):
		_, r.contents.streams[len(r.contents.streams)-1].title, _ = strings.Cut(text, ": ")
	case strings.HasPrefix(text, "Output #0"):
		r.described = true
		close(r.complete)
	}
}

func (r *report) parseComplaint(line string) {
	has := func(s string) bool { return strings.Contains(line, s) }
	switch {
	case has("Estimating duration from bitrate"):
		r.guessed = true
	case has("Decoder") && has("not found"), has("no decoder found"):
		r.cause = errors.New("this ffmpeg has no decoder for the sound in the file; install a fuller ffmpeg or convert the file")
	case has("moov atom not found"):
		r.cause = errors.New("the MP4 file lacks its index, as when it is cut off; get a new copy")
	case has("only with low score"): // by the file's name alone
		r.cause = ErrNotAudio
	case has("File ended prematurely"), has("partial file"):
		r.warnings.Add(codec.CutOff)
	case has("duplicated MOOV"):
		r.warnings.Add(codec.LeftOut)
	case has("Packet corrupt"):
		r.torn = true
	case has("monotonically"): // about the output's time stamps, which WAV does not have
	case has("[error] ") && (r.described || has("CRC mismatch")):
		r.warnings.Add(codec.Corrupt)
	}
}

// ErrNotAudio refuses a file that no demuxer understands.
var ErrNotAudio = errors.New("not an audio file, or damaged at its start; choose a recording such as MP3, WAV or FLAC")

// refusal says why ffmpeg wrote nothing.
func (r *report) refusal() error {
	r.mu.Lock()
	defer r.mu.Unlock()
	switch {
	case r.cause != nil:
		return r.cause
	case r.contents.container == "":
		return ErrNotAudio
	case len(r.contents.all("Audio")) == 0:
		return errors.New("the file has no sound track; choose a recording")
	}
	return errors.New("ffmpeg cannot decode the sound in the file, which may be damaged or copy-protected; get a new copy")
}

// input returns what the log has said of the file.
func (r *report) input() contents {
	r.mu.Lock()
	defer r.mu.Unlock()
	c := r.contents
	c.streams = slices.Clone(c.streams)
	return c
}

func (r *report) sawTornPacket() bool {
	r.mu.Lock()
	defer r.mu.Unlock()
	return r.torn
}

// names spells the codecs that are not written in capitals.
var names = map[string]string{"vorbis": "Vorbis", "opus": "Opus", "wavpack": "WavPack", "speex": "Speex"}

// lossless lists the codecs, beside PCM, whose depth an export keeps.
var lossless = map[string]bool{
	"alac": true, "ape": true, "flac": true, "mlp": true, "mp4als": true, "shorten": true,
	"tak": true, "truehd": true, "tta": true, "wavpack": true, "wmalossless": true,
}

// describe completes a format, and returns the duration that the container
// claims and whether that is more than a guess.
func (r *report) describe(f *codec.Format, track stream) (seconds float64, trusted bool) {
	r.mu.Lock()
	defer r.mu.Unlock()
	name, _, _ := strings.Cut(strings.ReplaceAll(track.details, ",", " "), " ")
	f.Name, f.Bits, f.Streamed = names[name], 16, true
	if f.Name == "" {
		f.Name = strings.ToUpper(name)
	}
	if lossless[name] || strings.HasPrefix(name, "pcm_") || strings.HasPrefix(name, "dsd_") {
		switch has := func(s string) bool { return strings.Contains(track.details, s) }; {
		case has(", s32"), strings.HasPrefix(name, "dsd_"):
			f.Bits = 24 // all that float32 holds
		case has(", flt"), has(", dbl"):
			f.Bits, f.Float = 32, true
		}
	}
	return r.seconds, !r.guessed
}
