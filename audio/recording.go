package audio

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"sync"
	"sync/atomic"

	"reprise/audio/internal/codec"
	"reprise/audio/internal/ffmpeg"
	"reprise/audio/internal/mono"
)

// A Recording is an open audio file. Its methods are safe for concurrent use.
// Time 0 is the first sample after the encoder's delay, or the start of a video.
type Recording struct {
	name          string
	file          *os.File // nil for a recording in memory
	decoder       codec.Decoder
	warnings      codec.Warnings
	title, artist string
	plan          atomic.Pointer[mono.Plan] // of Samples, from its first call

	life    context.Context // ends with Close
	end     context.CancelFunc
	closing sync.Once
}

// Info describes a recording.
type Info struct {
	// Format is a short name such as "MP3". Title and Artist come from the
	// tags, and are empty without them.
	Format, Title, Artist string
	// Rate is in Hz.
	Rate, Channels int
	// Duration is in seconds. It is exact for the built-in formats. For others
	// it is an estimate, or 0 if unknown, until one pass is complete.
	Duration float64
}

func newRecording(name string) *Recording {
	r := &Recording{name: name}
	r.life, r.end = context.WithCancel(context.Background())
	return r
}

// Info describes the recording.
func (r *Recording) Info() Info {
	f := r.decoder.Format()
	return Info{
		Format: f.Name,
		Title:  r.title, Artist: r.artist,
		Rate: f.Rate, Channels: f.Channels,
		Duration: float64(r.decoder.Length()) / float64(f.Rate),
	}
}

// Tracks describes the file's sound tracks if it has several, and says which
// one is open, counting from 1.
func (r *Recording) Tracks() (names []string, open int) {
	if names, open = ffmpeg.Tracks(r.decoder); len(names) < 2 {
		return nil, 1
	}
	return names, open
}

// Warnings lists, once each and without the file's name, what is wrong with a
// recording that opens all the same: it is cut off or damaged, its channels
// cancel, or some samples are not numbers. The list is complete after one
// pass of Mono.
func (r *Recording) Warnings() []string { return r.warnings.List() }

// Close releases the file, and any process and temporary file. Calls that are
// under way, and later ones, fail with an error that matches fs.ErrClosed.
func (r *Recording) Close() (err error) {
	r.closing.Do(func() {
		r.end()
		if r.decoder != nil {
			r.decoder.Close()
		}
		if r.file != nil {
			err = r.file.Close()
		}
	})
	return err
}

// explain puts the file's name, once, before an error.
func (r *Recording) explain(err error) error {
	var pathError *fs.PathError
	switch {
	case r.life.Err() != nil:
		err = fs.ErrClosed
	case errors.As(err, new(advice)):
	case errors.As(err, &pathError) && pathError.Path == r.name:
		err = fmt.Errorf("cannot read the file: %w", pathError.Err)
	}
	return fmt.Errorf("%s: %w", codec.OneLine(r.name), err)
}

// pass runs work under a context that also ends with Close. The work hands its
// output to emit, which passes it on to sink. An error of the sink or of ctx
// comes back as it is, and any other with the file's name.
func pass[T any](ctx context.Context, r *Recording, sink func(T) error, work func(ctx context.Context, emit func(T) error) error) error {
	inner, cancel := context.WithCancel(ctx)
	defer cancel()
	defer context.AfterFunc(r.life, cancel)()
	var sinkErr error
	emit := func(output T) error {
		if err := errors.Join(ctx.Err(), r.life.Err()); err != nil {
			return err
		}
		sinkErr = sink(output)
		return sinkErr
	}
	err := r.life.Err()
	if err == nil {
		err = work(inner, emit)
	}
	switch {
	case err == nil || sinkErr != nil:
		return sinkErr
	case ctx.Err() != nil:
		return ctx.Err()
	}
	return r.explain(err)
}
