package stretch

import (
	"math"
	"slices"
)

const (
	// windowSeconds is about the length of a frame: enough to tell the partials of a bass note apart.
	windowSeconds = 0.085
	// overlap is the number of frames that cover each sample.
	overlap = 4
)

// A Stretcher takes interleaved samples with Write, and gives them at another
// speed with Next. It never waits, and holds under a second of sound.
type Stretcher struct {
	input   tape
	ended   bool
	attacks *attacks
	vocoder *vocoder

	hop     int
	frames  int        // made so far
	centres [3]float64 // where in the input the last frames were due, oldest first
	sum     []float64  // of the frames that are not yet complete
	block   []float64
	gain    float64 // of the limiter
}

// A Block is a piece of the output.
type Block struct {
	Samples []float64
	// Frame i of the samples stands for frame From + i·Speed of the input.
	From, Speed float64
}

// New returns a stretcher for sound of the given rate in Hz.
func New(rate, channels int) *Stretcher {
	size := max(64, 1<<int(math.Round(math.Log2(windowSeconds*float64(rate)))))
	return &Stretcher{
		input: tape{channels: channels}, attacks: newAttacks(size, rate), vocoder: newVocoder(size, channels),
		hop: size / overlap, sum: make([]float64, size*channels), gain: 1,
	}
}

// Write adds to the input.
func (s *Stretcher) Write(samples []float64) { s.input.samples = append(s.input.samples, samples...) }

// End says that only silence follows.
func (s *Stretcher) End() { s.ended = true }

// Next returns the next block, which is valid until the next call, or false if
// that takes more input. The speed may differ from call to call, and takes
// effect two blocks later. At a speed of 1 the samples are those of the input.
func (s *Stretcher) Next(speed float64) (Block, bool) {
	for {
		due := s.centres[2] + speed*float64(s.hop)
		if s.frames == 0 {
			due = -speed * float64(s.hop) // the first frame that reaches into the output
		}
		horizon := int64(due + s.attacks.lookAhead(speed))
		if !s.ended && s.input.end() < horizon {
			return Block{}, false
		}
		if speed == 1 {
			s.vocoder.pass(s.sum, &s.input, int64(math.Round(due)))
		} else {
			s.attacks.search(&s.input, int64(due), horizon)
			centre, attack := s.attacks.warp(due, speed)
			s.vocoder.add(s.sum, &s.input, int64(math.Round(centre)), attack)
		}
		s.input.forget(int64(due) - 3*overlap*int64(s.hop))

		n := s.hop * s.input.channels
		s.block = append(s.block[:0], s.sum[:n]...)
		s.gain = limit(s.block, s.sum, s.input.channels, s.gain, speed != 1)
		clear(s.sum[copy(s.sum, s.sum[n:]):])
		s.centres = [3]float64{s.centres[1], s.centres[2], due}
		if s.frames++; s.frames >= overlap {
			return Block{s.block, s.centres[0], (s.centres[1] - s.centres[0]) / float64(s.hop)}, true
		}
	}
}

// Stream returns a function that gives, block by block, what source gives at
// another speed. The source ends with an empty block, and silence follows.
func Stream(source func() ([]float64, error), rate, channels int, speed float64) func() ([]float64, error) {
	s := New(rate, channels)
	return func() ([]float64, error) {
		for {
			if block, ok := s.Next(speed); ok {
				return block.Samples, nil
			}
			samples, err := source()
			if err != nil {
				return nil, err
			}
			if len(samples) == 0 {
				s.End()
			}
			s.Write(samples)
		}
	}
}

// A tape is the part of the input that is still needed.
type tape struct {
	channels int
	first    int64 // the frame of samples[0]
	samples  []float64
}

func (t *tape) end() int64 { return t.first + int64(len(t.samples)/t.channels) }

// read sets dst to one channel from a frame on, times the window. Off the tape is silence.
func (t *tape) read(dst, window []float64, channel int, from int64) {
	clear(dst)
	offset := int(from - t.first)
	for i, end := max(0, -offset), min(len(dst), len(t.samples)/t.channels-offset); i < end; i++ {
		dst[i] = window[i] * t.samples[(offset+i)*t.channels+channel]
	}
}

// forget drops what lies before a frame, once that is worth moving the rest.
func (t *tape) forget(before int64) {
	before = min(before, t.end())
	if n := int(before-t.first) * t.channels; n > len(t.samples)/2 {
		t.samples, t.first = slices.Delete(t.samples, 0, n), before
	}
}

// hann returns the periodic Hann window, whose squares add up to a constant.
func hann(size int) []float64 {
	w := make([]float64, size)
	for i := range w {
		w[i] = 0.5 - 0.5*math.Cos(2*math.Pi*float64(i)/float64(size))
	}
	return w
}

func power(x complex128) float64 { return real(x)*real(x) + imag(x)*imag(x) }
