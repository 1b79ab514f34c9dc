package mono

import (
	"context"
	"math"
	"slices"

	"reprise/audio/internal/codec"
	"reprise/audio/internal/resample"
	"reprise/audio/internal/vector"
)

const (
	// stretchFrames is about how many frames a worker decodes at a time: enough
	// that the run-up after a seek costs little, few enough to stay in the cache.
	stretchFrames = 1 << 17
	// pieceSamples is how many samples are mixed down at a time.
	pieceSamples = 1 << 14
)

// Stream yields the whole recording as one channel at the given rate.
func Stream(ctx context.Context, d codec.Decoder, rate int, warnings *codec.Warnings, yield func([]float32) error) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	sources, step, plan, err := openSources(ctx, d, rate, warnings)
	if err != nil {
		return err
	}
	from := d.Format().Rate
	filter := resample.New(from, rate*step, resample.Analysis)
	for i, source := range sources {
		sources[i] = resample.NewConverter(filter, clamped{source, plan.Ceiling})
	}
	size := min(stretchFrames, int(stretchFrames*int64(rate)/int64(from)))
	return Ahead(ctx, cancel, sources, size, yield)
}

// openSources returns a reader for each worker, of every step-th frame.
func openSources(ctx context.Context, d codec.Decoder, rate int, warnings *codec.Warnings) (sources []codec.MonoReader, step int, plan Plan, err error) {
	channels := d.Format().Channels
	if d.Format().Streamed {
		r := d.NewReader(ctx, codec.Scan)
		plan, head, err := surveyHead(r, channels, warnings)
		if err != nil {
			r.Close()
			return nil, 0, plan, err
		}
		return []codec.MonoReader{&downmix{Reader: head, channels: channels, channel: plan.Channel}}, 1, plan, nil
	}
	if plan, err = Survey(ctx, d, codec.Scan, warnings); err != nil {
		return nil, 0, plan, err
	}
	fast, ok := d.(codec.Downmixer)
	if ok {
		step = fast.MonoStep(rate)
	}
	for range Workers() {
		if step > 0 {
			sources = append(sources, fast.NewMonoReader(plan.Channel, step))
		} else {
			sources = append(sources, &downmix{Reader: d.NewReader(ctx, codec.Scan), channels: channels, channel: plan.Channel})
		}
	}
	return sources, max(1, step), plan, nil
}

// downmix reads one channel, or the mean of all, from any decoder.
type downmix struct {
	codec.Reader
	channels, channel int
	piece             []float64
}

func (m *downmix) Read(dst []float32, at int64) (int, error) {
	done := 0
	for done < len(dst) {
		want := min(len(dst)-done, pieceSamples/m.channels)
		m.piece = codec.Resize(m.piece, want*m.channels)
		n, err := m.Reader.Read(m.piece, at+int64(done))
		m.mix(dst[done : done+n])
		if done += n; n < want || err != nil {
			return done, err
		}
	}
	return done, nil
}

func (m *downmix) mix(dst []float32) {
	src, channels := m.piece, m.channels
	switch {
	case m.channel != codec.Mean:
		for i := range dst {
			dst[i] = float32(src[i*channels+m.channel])
		}
	case channels == 2:
		for i := range dst {
			dst[i] = float32((src[2*i] + src[2*i+1]) / 2)
		}
	default:
		share := 1 / float64(channels)
		for i := range dst {
			var sum float64
			for _, x := range src[i*channels : (i+1)*channels] {
				sum += x
			}
			dst[i] = float32(sum * share)
		}
	}
}

// clamped limits the samples of a reader.
type clamped struct {
	codec.MonoReader
	ceiling float32
}

func (c clamped) Read(dst []float32, at int64) (int, error) {
	n, err := c.MonoReader.Read(dst, at)
	vector.Clamp(dst[:n], c.ceiling)
	return n, err
}

// Granules yields blocks of the given number of lines from readers of MDCT
// lines, mixed as Stream mixes the samples.
func Granules(ctx context.Context, d codec.Decoder, open func(channel int) codec.MonoReader, lines int, warnings *codec.Warnings, yield func([]float32) error) error {
	ctx, cancel := context.WithCancel(ctx)
	defer cancel()
	plan, err := Survey(ctx, d, codec.Scan, warnings)
	if err != nil {
		return err
	}
	// A tone gathers the energy of a whole granule in one line.
	ceiling := headroom * float32(math.Sqrt(float64(lines)))
	sources := make([]codec.MonoReader, Workers())
	for i := range sources {
		sources[i] = clamped{open(plan.Channel), ceiling}
	}
	return Ahead(ctx, cancel, sources, stretchFrames/lines*lines, func(block []float32) error {
		for granule := range slices.Chunk(block, lines) {
			if err := yield(granule); err != nil {
				return err
			}
		}
		return nil
	})
}
