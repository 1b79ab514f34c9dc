package codec

import (
	"context"
	"errors"
	"io"
)

// Format describes a stream of samples.
type Format struct {
	Name, Title, Artist string // the last two as the file has them, which may not be UTF-8
	Rate, Channels      int
	Bits                int    // of a sample in a faithful export: 8, 16, 24, 32 or 64
	Float               bool   // whether that sample is floating point
	Speakers            uint32 // WAVE channel mask, 0 if the file has none
	Streamed            bool   // whether scanning is cheap only in order, from the start
}

// Use tells a decoder what a reader is for. Both uses give the same signal at
// the same times.
type Use int

const (
	// Scan is one pass for analysis.
	Scan Use = iota
	// Listen is playback or export, which starts anywhere.
	Listen
)

// A Decoder is an open file. It is safe for concurrent use. A frame is one
// sample of every channel, and frame 0 is the first after the encoder's delay.
type Decoder interface {
	Format() Format
	// Length returns the number of frames. For a streamed format it is an
	// estimate until some reader has met the end.
	Length() int64
	// Reach returns the lesser of frames and the exact length.
	Reach(ctx context.Context, frames int64) (int64, error)
	NewReader(ctx context.Context, use Use) Reader
	// Close releases what the decoder holds, except its File.
	Close()
}

// A Reader decodes for one goroutine. Reading on from where the last call
// ended is fastest, but the samples do not depend on the order of the calls.
type Reader interface {
	// Read fills dst with the interleaved frames from frame at, and returns
	// their number, which falls short only at the end of the recording or
	// with an error. Samples are finite, and full scale is ±1.
	Read(dst []float64, at int64) (frames int, err error)
	Close()
}

// Mean stands for the mean of all channels where a channel is asked for.
const Mean = -1

// A MonoReader is like a Reader of one channel.
type MonoReader interface {
	Read(dst []float32, at int64) (frames int, err error)
	Close()
}

// A Downmixer is a Decoder with a short cut to one channel.
type Downmixer interface {
	// MonoStep returns by how much the decoder can decimate for a caller that
	// needs the given rate, or 0 if it has no short cut.
	MonoStep(rate int) int
	// NewMonoReader returns a reader whose sample i is frame i·step.
	NewMonoReader(channel, step int) MonoReader
}

// File is what a built-in decoder reads, and where it reports damage.
type File struct {
	io.ReaderAt
	Size     int64
	Warnings *Warnings
}

// Peek returns up to n bytes from offset: fewer at the end of the file or if
// it cannot be read.
func (f File) Peek(offset int64, n int) []byte {
	if offset < 0 || offset >= f.Size || n <= 0 {
		return nil
	}
	b := make([]byte, min(int64(n), f.Size-offset))
	n, _ = f.ReadAt(b, offset)
	return b[:n]
}

// Fill reads exactly len(dst) bytes from an offset inside the file.
func (f File) Fill(dst []byte, offset int64) error {
	n, err := f.ReadAt(dst, offset)
	switch {
	case n == len(dst):
		return nil
	case errors.Is(err, io.EOF):
		return errShrunk
	}
	return err
}

// Fixed is the part of a Decoder whose length is known when it opens.
type Fixed struct {
	Stream Format
	Frames int64
}

// Format implements Decoder.
func (f *Fixed) Format() Format { return f.Stream }

// Length implements Decoder.
func (f *Fixed) Length() int64 { return f.Frames }

// Reach implements Decoder.
func (f *Fixed) Reach(_ context.Context, frames int64) (int64, error) {
	return min(frames, f.Frames), nil
}

// Close implements Decoder.
func (f *Fixed) Close() {}

// Available returns how many of the n frames from at exist.
func (f *Fixed) Available(at int64, n int) int {
	return int(max(0, min(int64(n), f.Frames-at)))
}

// Resize returns a slice of length n, on the memory of s if that is enough.
// Its content is undefined.
func Resize[T any](s []T, n int) []T {
	if cap(s) < n {
		return make([]T, n)
	}
	return s[:n]
}
