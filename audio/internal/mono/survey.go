package mono

import (
	"context"
	"fmt"
	"math"
	"slices"

	"reprise/audio/internal/codec"
)

const (
	// cancelling is the energy of the channels' sum, as a share of the sum of
	// their energies, below which they cancel. Unrelated channels give 1.
	cancelling = 0.05
	// headroom is the least level at which samples are clamped: 12 dB over
	// full scale, which only damage reaches.
	headroom = 4

	glimpseFrames = 2048    // read at each place
	glimpses      = 24      // with sound in them, that are enough to judge by
	maxGlimpses   = 256     // taken in search of sound
	quiet         = 1e-3    // the peak of a glimpse without sound
	headSamples   = 1 << 20 // held back of a stream: 12 s of CD audio
)

// A Plan says how the channels become one.
type Plan struct {
	Channel int     // the one to take, or codec.Mean
	Ceiling float32 // keeps a burst of damage from making all else count as silence
}

// survey gathers what a plan is made from.
type survey struct {
	energy    []float64 // by channel
	sumEnergy float64
	peaks     []float64 // of the glimpses with sound
}

// add takes in some frames, and returns their peak.
func (s *survey) add(samples []float64) (peak float64) {
	for _, x := range samples {
		peak = max(peak, math.Abs(x))
	}
	// A glimpse far over full scale counts no more than a loud one.
	weight := 1 / max(1, peak*peak)
	for frame := range slices.Chunk(samples, len(s.energy)) {
		var sum float64
		for c, x := range frame {
			s.energy[c] += weight * x * x
			sum += x
		}
		s.sumEnergy += weight * sum * sum
	}
	if peak > quiet {
		s.peaks = append(s.peaks, peak)
	}
	return peak
}

func (s *survey) plan(warnings *codec.Warnings) Plan {
	p := Plan{Channel: codec.Mean, Ceiling: headroom}
	if len(s.peaks) > 0 {
		slices.Sort(s.peaks)
		if typical := s.peaks[len(s.peaks)/2]; typical > headroom {
			p.Ceiling = 1 << 24 // floats on the scale of integers
		}
	}
	var total float64
	for _, e := range s.energy {
		total += e
	}
	if s.sumEnergy < cancelling*total {
		// The first channel that is about as loud as any.
		loudest := slices.Max(s.energy)
		p.Channel = slices.IndexFunc(s.energy, func(e float64) bool { return e >= loudest/2 })
		warnings.Add(codec.Warning(fmt.Sprintf(
			"the channels cancel each other when mixed (one has reversed polarity); channel %d alone was analysed", p.Channel+1)))
	}
	return p
}

// Survey makes a plan from glimpses spread over a recording that can seek.
func Survey(ctx context.Context, d codec.Decoder, use codec.Use, warnings *codec.Warnings) (Plan, error) {
	channels := d.Format().Channels
	s := survey{energy: make([]float64, channels)}
	r := d.NewReader(ctx, use)
	defer r.Close()
	buffer := make([]float64, glimpseFrames*channels)
	for i := int64(0); i < maxGlimpses && i*glimpseFrames < d.Length() && len(s.peaks) < glimpses; i++ {
		_, share := math.Modf(float64(i) * math.Phi) // evenly spread, however many there are
		n, err := r.Read(buffer, int64(share*float64(d.Length())))
		if err != nil {
			return Plan{}, err
		}
		s.add(buffer[:n*channels])
	}
	return s.plan(warnings), nil
}

// surveyHead makes a plan from the first sound of a stream, and returns a
// reader that gives again what the survey took.
func surveyHead(r codec.Reader, channels int, warnings *codec.Warnings) (Plan, codec.Reader, error) {
	s := survey{energy: make([]float64, channels)}
	head := &replay{Reader: r, channels: channels, held: make([]float32, 0, headSamples)}
	buffer := make([]float64, glimpseFrames*channels)
	for at := int64(0); len(head.held)+len(buffer) <= headSamples; at += glimpseFrames {
		n, err := r.Read(buffer, at)
		if err != nil {
			return Plan{}, nil, err
		}
		if samples := buffer[:n*channels]; s.add(samples) < inaudible && len(head.held) == 0 {
			head.silence += int64(n)
		} else {
			for _, x := range samples {
				head.held = append(head.held, float32(x))
			}
		}
		if n < glimpseFrames {
			break
		}
	}
	return s.plan(warnings), head, nil
}

// inaudible is the peak of what a lossy codec makes of digital silence: less
// than the last bit of 24.
const inaudible = 1e-7

// replay is a reader whose first frames have been read already.
type replay struct {
	codec.Reader
	channels int
	silence  int64     // frames at the start
	held     []float32 // the frames after them
}

func (r *replay) Read(dst []float64, at int64) (int, error) {
	i, from := 0, (at-r.silence)*int64(r.channels)
	for ; i < len(dst) && from < int64(len(r.held)); i, from = i+1, from+1 {
		if dst[i] = 0; from >= 0 {
			dst[i] = float64(r.held[from])
		}
	}
	frames := i / r.channels
	if i == len(dst) {
		return frames, nil
	}
	n, err := r.Reader.Read(dst[i:], at+int64(frames))
	return frames + n, err
}
