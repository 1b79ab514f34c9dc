package beat

import (
	"context"
	"math"

	"reprise/analysis/internal/chroma"
	"reprise/analysis/internal/dsp"
	"reprise/analysis/internal/feature"
)

const (
	// Bands is the number of mel bands in a Frame.
	Bands = bands
	// Notes is the number of semitones in a Frame, from LowestNote.
	Notes = 84
	// LowestNote is E1, as a MIDI number.
	LowestNote = 28

	noteWindow = 4096 // samples: 0.19 s
)

// A Frame is the sound around one moment, as levels relative to a full-scale
// sine: in Bands, which are sharp in time, and then in Notes, which are sharp in pitch.
type Frame [Bands + Notes]uint8

// Frames reads a recording, and returns Rate frames for each second, the first at time 0.
func Frames(ctx context.Context, src dsp.Source) (frames []Frame, err error) {
	bandBank, noteBank := dsp.MelBank(Bands, 30, 10000, float64(feature.Rate)/windowSize), make(dsp.Bank, Notes)
	for n := range noteBank {
		bin := chroma.Hertz(float64(LowestNote+n)) * noteWindow / feature.Rate
		half := max(1, bin*(math.Exp2(1.0/12)-1))
		noteBank[n] = dsp.Triangle(bin-half, bin, bin+half)
	}
	newMeasure := func() dsp.Measure {
		short, long := dsp.NewPeriodogram(windowSize, dsp.Hann(windowSize)), dsp.NewPeriodogram(noteWindow, dsp.Hann(noteWindow))
		return func(dst, samples []float32) {
			bandBank.Apply(dst, short.Power(samples[(noteWindow-windowSize)/2:]))
			noteBank.Apply(dst[Bands:], long.Power(samples))
		}
	}
	framing := dsp.Framing{Rate: feature.Rate, Size: noteWindow, Hop: hop, Lead: noteWindow / 2}
	_, err = dsp.Stream(ctx, src, framing, len(Frame{}), newMeasure, func(batch dsp.Rows) {
		for _, powers := range batch {
			var f Frame
			for i, power := range powers {
				f[i] = dsp.Level(power)
			}
			frames = append(frames, f)
		}
	})
	return frames, err
}

// Peak returns the level of the frame's loudest band.
func (f *Frame) Peak() (level int) {
	for _, v := range f[:Bands] {
		level = max(level, int(v))
	}
	return level
}

// Loudest returns the highest Peak of the frames.
func Loudest(frames []Frame) (level int) {
	for i := range frames {
		level = max(level, frames[i].Peak())
	}
	return level
}
