package audio

import (
	"encoding/binary"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"reprise/audio/internal/audiotest"
	"reprise/audio/internal/codec"
)

func TestJoinedFilesAreReadWhole(t *testing.T) {
	short, long := audiotest.Make(8000, 1, 1, audiotest.Tune), audiotest.Busy(8000, 1, 2)
	for _, name := range []string{"a.flac", "a.wav", "a.aiff"} {
		a, b := short.FFmpeg(t, name), long.FFmpeg(t, name)
		r := open(t, slices.Concat(a, b, a))
		got, want := readMono(t, r, 8000), slices.Concat(short.Samples, long.Samples, short.Samples)
		if snr := audiotest.SNR(got, want); len(got) != len(want) || snr < 70 || r.Warnings() != nil {
			t.Errorf("%s: %d of %d samples at %.0f dB, and %q", name, len(got), len(want), snr, r.Warnings())
		}
		r = open(t, slices.Concat(a, short.FFmpeg(t, name, "-ac", "2")))
		if r.Info().Duration != 1 || !slices.Equal(r.Warnings(), []string{string(codec.LeftOut)}) {
			t.Errorf("%s, mono and stereo: %g s and %q", name, r.Info().Duration, r.Warnings())
		}
	}
}

func TestFLACFramesThatStartAgainAreReported(t *testing.T) {
	b := audiotest.Busy(8000, 1, 4).FFmpeg(t, "a.flac")
	frames := b[strings.Index(string(b), "\xff\xf8"):]
	if r := open(t, slices.Concat(b, frames)); !slices.Contains(r.Warnings(), string(codec.LeftOut)) {
		t.Errorf("got %q", r.Warnings())
	}
}

func TestAIFFWithAStaleHeader(t *testing.T) {
	b := audiotest.Make(8000, 1, 2, audiotest.Tune).FFmpeg(t, "a.aiff")
	binary.BigEndian.PutUint32(b[strings.Index(string(b), "COMM")+10:], 8000)
	for range 2 { // first the count of frames alone, and then the chunk's size too
		if r := open(t, b); r.Info().Duration != 2 || !slices.Equal(r.Warnings(), []string{string(codec.StaleHeader)}) {
			t.Errorf("%g s and %q", r.Info().Duration, r.Warnings())
		}
		binary.BigEndian.PutUint32(b[strings.Index(string(b), "SSND")+4:], 16008)
	}
}

// video returns the path of 8 s of picture, with whatever else the arguments add.
func video(t *testing.T, name string, args ...string) string {
	path := filepath.Join(t.TempDir(), name)
	audiotest.Run(t, "ffmpeg", slices.Concat(strings.Fields("-v error -f lavfi -i color=s=16x16:r=5:d=8"), args, []string{"-c:v", "mpeg2video", path})...)
	return path
}

func TestSoundKeepsTheVideosClock(t *testing.T) {
	sound := audiotest.Save(t, "a.wav", audiotest.Make(48000, 1, 1, audiotest.Tune).WAV(16))
	for _, name := range []string{"a.mp4", "a.mkv", "a.ts"} {
		r, err := Open(t.Context(), video(t, name, "-itsoffset", "2", "-i", sound))
		audiotest.Must(t, err)
		first := slices.IndexFunc(readMono(t, r, 8000), func(x float32) bool { return x > 0.2 })
		if math.Abs(float64(first)/8000-2) > 0.005 || r.Warnings() != nil {
			t.Errorf("%s: the sound starts at %g s, and %q", name, float64(first)/8000, r.Warnings())
		}
		r.Close()
	}
}

func TestTheDefaultTrackOpensUnlessAnotherIsChosen(t *testing.T) {
	path := video(t, "a.mkv", strings.Fields("-f lavfi -i sine=d=1:r=8000 -f lavfi -i sine=d=2:r=16000 -map 0 -map 1 -map 2 -c:a flac "+
		"-disposition:a:0 0 -disposition:a:1 default -metadata:s:a:1 language=deu -metadata:s:a:1 title=Orchester")...)
	for track, want := range []int{2, 1, 2} {
		r, err := OpenTrack(t.Context(), path, track)
		audiotest.Must(t, err)
		names, open := r.Tracks()
		if open != want || r.Info().Rate != 8000*want || !slices.Equal(names, []string{"FLAC, mono", "Orchester, deu, FLAC, mono"}) {
			t.Errorf("track %d: got %d of %q at %d Hz", track, open, names, r.Info().Rate)
		}
		r.Close()
	}
	if _, err := OpenTrack(t.Context(), path, 3); err == nil || !strings.Contains(err.Error(), "no sound track 3; the file has 2") {
		t.Errorf("got %v", err)
	}
}
