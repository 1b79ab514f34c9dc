package flac

import (
	"bytes"
	"cmp"
	"context"

	"reprise/audio/internal/codec"
)

type decoder struct {
	codec.Fixed
	streamInfo
	file   codec.File
	start  int64 // the offset of the frames
	origin int64 // the sample number of time 0
}

// Is reports whether a file that starts with head is FLAC.
func Is(head []byte) bool { return bytes.HasPrefix(head, []byte("fLaC")) }

// Open returns the decoder of a file for which Is holds. It takes the length
// from the last whole frame, since the header's may be missing or too hopeful.
func Open(ctx context.Context, f codec.File) (codec.Decoder, error) {
	d, err := codec.OpenJoined(f, func(f codec.File) (codec.Decoder, int64, error) {
		info, format, start, err := readMetadata(f)
		if err != nil {
			return nil, 0, err
		}
		next, err := nextStream(ctx, f, start)
		if err != nil {
			return nil, 0, err
		}
		d, err := openStream(ctx, f.Section(0, cmp.Or(next, f.Size)), info, format, start)
		return d, next, err
	})
	return d, cmp.Or(err, ctx.Err())
}

func openStream(ctx context.Context, f codec.File, info streamInfo, format codec.Format, start int64) (codec.Decoder, error) {
	d := &decoder{Fixed: codec.Fixed{Stream: format}, streamInfo: info, file: f, start: start}
	r := &reader{d: d, ctx: ctx}
	first, found := r.find(start, f.Size)
	if r.err != nil {
		return nil, r.err
	} else if !found {
		return nil, codec.ErrNoAudio
	}
	// Early encoders of variable blocks number samples without saying so.
	_, second, _ := r.findHeader(r.next, r.next+1)
	if fixed := f.Peek(first+1, 1); len(fixed) == 1 && fixed[0]&1 == 0 {
		if d.minBlock == d.maxBlock {
			d.numberStep = int64(d.maxBlock)
		} else if second.first == r.frame.first+1 {
			d.numberStep = int64(r.frame.samples)
		}
		r.frame.first *= d.numberStep
	}
	if first == start {
		d.origin = r.frame.first // not 0 in a piece cut from a longer stream
	}
	end, tail := r.frame.end(), r.next
	for to, span := f.Size, int64(d.maxFrameSize(d.maxBlock)); to > tail; to, span = to-span, 2*span {
		for at := max(tail, to-span); ; at = r.next {
			if _, found := r.find(at, to); !found {
				break
			}
			end, tail = r.frame.end(), r.next
		}
	}
	d.Frames = max(0, end-d.origin)
	_, unfinished := d.parseHeader(f.Peek(tail, maxHeader))
	if r.leavesOut(tail) {
		f.Warnings.Add(codec.LeftOut)
	} else if unfinished || d.origin == 0 && d.Frames < d.claimed {
		f.Warnings.Add(codec.CutOff)
	}
	return d, r.err
}

func (d *decoder) NewReader(ctx context.Context, _ codec.Use) codec.Reader {
	return &reader{d: d, ctx: ctx}
}
