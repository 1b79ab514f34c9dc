package ffmpeg

import (
	"context"
	"errors"

	"reprise/audio/internal/codec"
)

// skipBytes is how much is read at a time on the way to a later frame.
const skipBytes = 1 << 18

// A reader takes its bytes from the spool. Without one, as when the disk is
// full, it runs a process of its own.
type reader struct {
	d     *decoder
	ctx   context.Context
	spool *spool
	raw   []byte

	process *process
	release func()
	offset  int64 // of the process's next byte
}

func (r *reader) Read(dst []float64, at int64) (int, error) {
	size := r.d.frameBytes()
	r.raw = codec.Resize(r.raw, len(dst)*samples.Bytes)
	n, err := r.readBytes(r.raw, at*size)
	if err != nil {
		return 0, err
	}
	frames := n / int(size)
	if !samples.Decode(dst[:frames*r.d.format.Channels], r.raw) {
		r.d.warnings.Add(codec.NotNumbers)
	}
	return frames, nil
}

func (r *reader) readBytes(b []byte, offset int64) (n int, err error) {
	if r.spool != nil {
		if n, err = r.spool.readAt(r.ctx, b, offset); !errors.Is(err, errNoSpool) {
			return n, err
		}
		r.spool = nil
	}
	if r.process == nil || offset < r.offset {
		r.Close()
		if r.process, r.release, err = r.d.process(r.ctx); err != nil {
			return 0, err
		}
		r.offset = 0
	}
	var skipped []byte
	for r.offset < offset {
		skipped = codec.Resize(skipped, int(min(skipBytes, offset-r.offset)))
		if n, err := r.next(skipped); err != nil || n < len(skipped) {
			return 0, err
		}
	}
	return r.next(b)
}

// next reads on from the process.
func (r *reader) next(b []byte) (int, error) {
	n, err := r.process.read(b)
	r.offset += int64(n)
	switch {
	case r.ctx.Err() != nil:
		return 0, r.ctx.Err()
	case r.d.life.Err() != nil:
		return 0, r.d.life.Err()
	case r.offset > codec.MaxFrames(r.d.format.Rate)*r.d.frameBytes():
		return 0, codec.ErrTooLong
	case err == nil && n < len(b):
		r.d.finish(r.offset, r.process.report)
	}
	return n, err
}

func (r *reader) Close() {
	if r.process != nil {
		r.release()
		r.process = nil
	}
}
