package chroma

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/dsp/window"

	"reprise/analysis/internal/dsp"
	"reprise/analysis/internal/feature"
)

const (
	// FrameSize is 0.37 s of samples, which tells semitones apart down to the bass.
	FrameSize = 8192
	// Notes is the number of semitones measured, from C1 to B7.
	Notes = 84
	// Width is the length of the vector that a Measure writes: the bins, and
	// then the frame's vote on the tuning as a complex number.
	Width = bins + 2

	lowestNote = 24 // C1 as a MIDI number
	// Three bins to a semitone let the tuning be applied after the recording has
	// been read. There is a spare semitone at either end.
	perNote = 3
	bins    = (Notes+1)*perNote + 1

	faintestPeak = 1e-5 // power relative to the frame's strongest; anything less is leakage
	tunedFromHz  = 150  // lower peaks are placed too roughly to vote on the tuning
)

// NewMeasure returns a measure of frames of FrameSize samples at feature.Rate.
// It counts only the peaks of the spectrum, each at its exact frequency, so
// that a low note does not spill into its neighbours.
func NewMeasure() dsp.Measure {
	const binHz = float64(feature.Rate) / FrameSize
	fft := dsp.NewPeriodogram(FrameSize, dsp.Window(window.Hann, FrameSize))
	first, last := int(Hertz(lowestNote-1)/binHz), int(Hertz(lowestNote+Notes)/binHz)
	return func(dst, frame []float32) {
		power := fft.Power(frame)
		floor := faintestPeak * slices.Max(power[first:last])
		for k := first; k < last; k++ {
			if power[k] <= floor || power[k] <= power[k-1] || power[k] < power[k+1] {
				continue
			}
			left, peak, right := math.Sqrt(float64(power[k-1])), math.Sqrt(float64(power[k])), math.Sqrt(float64(power[k+1]))
			// This is exact for a lone sinusoid under a Hann window.
			hz := (float64(k) + 2*(right-left)/(left+2*peak+right)) * binHz
			note := 69 + 12*math.Log2(hz/440)
			at := (note - (lowestNote - 1)) * perNote
			if !(at >= 0 && at < bins-1) {
				continue
			}
			amplitude := peak / (FrameSize / 4)
			whole, part := math.Modf(at)
			dst[int(whole)] += float32(amplitude * (1 - part))
			dst[int(whole)+1] += float32(amplitude * part)
			if hz >= tunedFromHz {
				sin, cos := math.Sincos(2 * math.Pi * (note - math.Floor(note)))
				dst[bins] += float32(amplitude * cos)
				dst[bins+1] += float32(amplitude * sin)
			}
		}
	}
}

// Hertz returns the frequency of a MIDI note, at A = 440 Hz.
func Hertz(note float64) float64 { return 440 * math.Exp2((note-69)/12) }
