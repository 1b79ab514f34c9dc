package codec

import (
	"context"
	"io"
	"slices"
)

// mostParts bounds the number of files that are read as one.
const mostParts = 1000

// Section returns the bytes of a file from start to end as a file.
func (f File) Section(start, end int64) File {
	return File{ReaderAt: io.NewSectionReader(f, start, end-start), Size: end - start, Warnings: f.Warnings}
}

// OpenJoined opens files of one format that were joined end to end, or a single
// one. open returns the decoder of the first in a file, and the offset of the next or 0.
func OpenJoined(f File, open func(File) (d Decoder, next int64, err error)) (Decoder, error) {
	first, next, err := open(f)
	if err != nil || next == 0 {
		return first, err
	}
	j := &joined{Fixed{first.Format(), first.Length()}, []Decoder{first}, []int64{0}}
	for at := next; next > 0; at += next {
		var d Decoder
		d, next, err = open(f.Section(at, f.Size))
		if err != nil || len(j.parts) == mostParts || d.Format().Rate != j.Stream.Rate || d.Format().Channels != j.Stream.Channels {
			f.Warnings.Add(LeftOut)
			break
		}
		if d.Format().Bits > j.Stream.Bits {
			j.Stream.Bits, j.Stream.Float = d.Format().Bits, d.Format().Float
		}
		j.parts, j.starts, j.Frames = append(j.parts, d), append(j.starts, j.Frames), j.Frames+d.Length()
	}
	return j, nil
}

// joined plays decoders that have nothing to close one after another.
type joined struct {
	Fixed
	parts  []Decoder
	starts []int64 // the first frame of each
}

func (j *joined) NewReader(ctx context.Context, use Use) Reader {
	return &joinedReader{joined: j, open: func(d Decoder) Reader { return d.NewReader(ctx, use) }}
}

type joinedReader struct {
	*joined
	open    func(Decoder) Reader
	current Reader // of the part with the index
	index   int
}

func (r *joinedReader) Read(dst []float64, at int64) (done int, err error) {
	channels := r.Stream.Channels
	for total := r.Available(at, len(dst)/channels); done < total; {
		after, _ := slices.BinarySearch(r.starts, at+int64(done)+1)
		if r.current == nil || r.index != after-1 {
			r.Close()
			r.index, r.current = after-1, r.open(r.parts[after-1])
		}
		n, err := r.current.Read(dst[done*channels:total*channels], at+int64(done)-r.starts[r.index])
		if done += n; err != nil || n == 0 {
			return done, err
		}
	}
	return done, nil
}

func (r *joinedReader) Close() {
	if r.current != nil {
		r.current.Close()
		r.current = nil
	}
}
