package chroma

import (
	"math"
	"math/cmplx"
	"slices"

	"reprise/analysis/internal/dsp"
)

const (
	// Classes is the number of pitch classes.
	Classes = 12

	// knee is the amplitude, relative to the frame's strongest note, above which
	// notes count by their logarithm: an inner voice matters nearly as much as the tune.
	knee = 0.1
	// The weight of a note in chroma is a bell around the D above middle C, with this
	// standard deviation in semitones: below lie drums, and above mostly overtones.
	middleNote, registerWidth = 62, 18
)

// Names returns the names of the pitch classes, C first.
func Names() []string {
	return []string{"C", "C#", "D", "D#", "E", "F", "F#", "G", "G#", "A", "A#", "B"}
}

// Spectrum collects the frames of a recording, at a byte to a bin.
type Spectrum struct {
	frames [][]uint8 // the root of each bin's amplitude, relative to the frame's largest
	vote   complex128
}

// Add appends a frame that a Measure has written.
func (s *Spectrum) Add(measured []float32) {
	frame := make([]uint8, bins)
	s.frames = append(s.frames, frame)
	largest := slices.Max(measured[:bins])
	if !(largest > 0) || math.IsInf(float64(largest), 0) {
		return
	}
	for k, v := range measured[:bins] {
		frame[k] = uint8(255*math.Sqrt(float64(v/largest)) + 0.5)
	}
	s.vote += complex(float64(measured[bins]), float64(measured[bins+1]))
}

// Tuning returns how far the recording lies above A = 440 Hz, from −50 to 50
// cents: the circular mean of its peaks' distances from equal temperament.
func (s *Spectrum) Tuning() float64 { return 100 * cmplx.Phase(s.vote) / (2 * math.Pi) }

// Semitones returns the strength of each of the Notes in each frame, from 0 to
// 1 whatever the frame's loudness.
func (s *Spectrum) Semitones() dsp.Rows {
	// A note takes the bins within two thirds of a semitone of its tuned centre.
	centre := perNote * (1 + s.Tuning()/100)
	filter := dsp.Triangle(centre-2+perNote, centre+perNote, centre+2+perNote)
	rows := dsp.NewRows(len(s.frames), Notes)
	dsp.Parallel(len(rows), func(from, to int) {
		var padded [bins + 2*perNote]float32
		for i := from; i < to; i++ {
			for k, v := range s.frames[i] {
				padded[perNote+k] = float32(v) * float32(v)
			}
			row := rows[i]
			for n := range row {
				row[n] = dsp.Dot(filter.Weights, padded[filter.First+n*perNote:])
			}
			if largest := slices.Max(row); largest > 0 {
				for n, v := range row {
					row[n] = float32(math.Log(1+float64(v/largest)/knee) / math.Log(1+1/knee))
				}
			}
		}
	})
	return rows
}

// Fold sums rows of semitones over the octaves. Each row of the result has
// the Classes, C first, and has length 1 unless nothing sounds.
func Fold(semitones dsp.Rows) dsp.Rows {
	var weights [Notes]float32
	for n := range weights {
		d := float64(lowestNote+n-middleNote) / registerWidth
		weights[n] = float32(math.Exp(-d * d / 2))
	}
	rows := dsp.NewRows(len(semitones), Classes)
	for i, row := range rows {
		for n, v := range semitones[i] {
			row[n%Classes] += weights[n] * v
		}
		dsp.Normalize(row)
	}
	return rows
}

// Centred returns a copy of chroma in which each row has mean zero.
func Centred(classes dsp.Rows) dsp.Rows {
	rows := dsp.NewRows(len(classes), Classes)
	for i, row := range classes {
		var mean float32
		for _, v := range row {
			mean += v / Classes
		}
		for c, v := range row {
			rows[i][c] = v - mean
		}
	}
	return rows
}
