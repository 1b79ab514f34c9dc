package audio

import (
	"bytes"
	"context"
	"errors"
	"io/fs"
	"os"
	"strings"
	"syscall"

	"reprise/audio/internal/codec"
	"reprise/audio/internal/ffmpeg"
	"reprise/audio/internal/id3"
)

// Open opens the recording in a regular file. The context covers only the
// opening. An error is one line: "path: cause and what to do".
func Open(ctx context.Context, path string) (*Recording, error) { return OpenTrack(ctx, path, 0) }

// OpenTrack is Open for one of a file's sound tracks, counting from 1. Track 0
// is the one that the file marks as its default, or else the first.
func OpenTrack(ctx context.Context, path string, track int) (*Recording, error) {
	r := newRecording(path)
	return r.opened(r.openFile(ctx, path, track))
}

// OpenBytes opens a recording in a built-in format that is held in memory.
// The name stands in errors. The data must not change while it is open.
func OpenBytes(name string, data []byte) (*Recording, error) {
	r := newRecording(name)
	var err error
	r.decoder, err = openBuiltIn(context.Background(), codec.File{ReaderAt: bytes.NewReader(data), Size: int64(len(data)), Warnings: &r.warnings})
	if foreign := codec.Foreign(""); errors.As(err, &foreign) {
		err = errors.New("not in a built-in format (MP3, WAV, AIFF or FLAC); open it as a file")
	}
	return r.opened(err)
}

// opened checks the limits, and releases everything if opening has failed.
func (r *Recording) opened(err error) (*Recording, error) {
	if err == nil {
		switch format, length := r.decoder.Format(), r.decoder.Length(); {
		case length > codec.MaxFrames(format.Rate):
			err = codec.ErrTooLong
		case length == 0 && !format.Streamed:
			err = codec.ErrNoAudio
		default:
			title, artist, warning := id3.Decode(format)
			r.title, r.artist = strings.TrimSpace(codec.OneLine(title)), strings.TrimSpace(codec.OneLine(artist))
			if warning != "" {
				r.warnings.Add(warning)
			}
			return r, nil
		}
	}
	err = r.explain(err)
	r.Close()
	return nil, err
}

func (r *Recording) openFile(ctx context.Context, path string, track int) error {
	if err := ctx.Err(); err != nil {
		return err
	}
	if track < 0 {
		return errors.New("sound tracks count from 1")
	}
	size, err := regularSize(os.Stat(path))
	if err != nil {
		return err
	}
	// Not blocking, in case a pipe has taken the file's place meanwhile.
	if r.file, err = os.OpenFile(path, os.O_RDONLY|syscall.O_NONBLOCK, 0); err != nil {
		return advise(err)
	}
	file := codec.File{ReaderAt: r.file, Size: size, Warnings: &r.warnings}
	r.decoder, err = openBuiltIn(ctx, file)
	if err == nil && track > 1 {
		return codec.NoSuchTrack(track, 1)
	}
	var foreign codec.Foreign
	if !errors.As(err, &foreign) {
		return err
	}
	if r.decoder, err = ffmpeg.Open(ctx, path, file, track); errors.Is(err, ffmpeg.ErrMissing) {
		if foreign == unknownFormat {
			return errors.New("not MP3, WAV, AIFF or FLAC; if it is audio in another format, install ffmpeg on the PATH to read it")
		}
		return foreign
	}
	return err
}

func regularSize(info fs.FileInfo, err error) (int64, error) {
	switch {
	case err != nil:
		return 0, advise(err)
	case info.IsDir():
		return 0, errors.New("is a folder; choose a recording inside it")
	case !info.Mode().IsRegular():
		return 0, errors.New("not a regular file but a pipe or a device; save the recording to a file first")
	}
	return info.Size(), nil
}

// advice is an error of the file system in plainer words.
type advice struct {
	text  string
	cause error
}

func (a advice) Error() string { return a.text }
func (a advice) Unwrap() error { return a.cause }

func advise(err error) error {
	switch {
	case errors.Is(err, fs.ErrNotExist):
		return advice{"no such file; check the name", err}
	case errors.Is(err, fs.ErrPermission):
		return advice{"permission denied; make the file readable", err}
	}
	return err
}
