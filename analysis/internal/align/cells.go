package align

import (
	"math"

	"reprise/analysis/internal/dsp"
)

const (
	classes = 12
	// cellWidth is the length of a cell's vector: the pitch classes that sound, and then those that begin.
	cellWidth = 2 * classes
)

const (
	// onsetShare is the part of two cells' similarity that comes from their onsets.
	onsetShare = 0.3
	// commonShare is how much of a recording's mean is taken from each cell. Without that, any two pieces in one key are alike.
	commonShare = 0.7
	// evenness is the spread of a cell's classes at which it counts by half.
	evenness = 0.07
)

// register is the weight of each note in its pitch class: below lie drums and blur, and above mostly overtones.
var register = func() (weights [notes]float32) {
	const middle, width = 68, 20 // semitones
	for n := range weights {
		d := float64(lowestNote+n-middle) / width
		weights[n] = float32(math.Exp(-d * d / 2))
	}
	return weights
}()

// Cells returns a vector for each range of frames. The product of two is their
// similarity, at most 1. A silent or empty range has zeros.
func (p *Performance) Cells(ranges []dsp.Range) dsp.Rows {
	rows := dsp.NewRows(len(ranges), cellWidth)
	for i, r := range ranges {
		if p.silent(r) {
			continue
		}
		p.fold(rows[i], r)
		for part, share := range []float64{1 - onsetShare, onsetShare} {
			v := rows[i][part*classes:][:classes]
			// Noise, whose classes are nearly even, is not scaled up to a chord.
			square := float64(dsp.Dot(v, v))
			dsp.AddScaled(v, -commonShare, p.common[part*classes:])
			dsp.Normalize(v)
			scale(v, float32(math.Sqrt(share)*square/(square+evenness*evenness)))
		}
	}
	return rows
}

// fold writes the pitch classes of some frames' notes and onsets, each scaled to length 1 and then centred.
func (p *Performance) fold(dst []float32, r dsp.Range) {
	var sounding, beginning [notes]int32
	for i := r.From; i < r.To; i++ {
		f := &p.frames[i]
		for n := range notes {
			sounding[n] += int32(f.notes[n])
			beginning[n] += int32(f.onsets[n])
		}
	}
	clear(dst)
	for n, weight := range register {
		dst[n%classes] += weight * float32(sounding[n])
		dst[classes+n%classes] += weight * float32(beginning[n])
	}
	for _, v := range [][]float32{dst[:classes], dst[classes:]} {
		dsp.Normalize(v)
		centre(v)
	}
}

func centre(v []float32) {
	var sum float32
	for _, x := range v {
		sum += x
	}
	for i := range v {
		v[i] -= sum / float32(len(v))
	}
}

// findCommon sets the mean of the recording's cells.
func (p *Performance) findCommon() {
	p.common = make([]float32, cellWidth)
	ranges, cell := p.divide(2*finestCell), make([]float32, cellWidth)
	for _, r := range ranges {
		p.fold(cell, r)
		// The mean of a short recording is its own few chords, so it is held back.
		const prior = 50 // cells
		dsp.AddScaled(p.common, 1/float32(len(ranges)+prior), cell)
	}
}

// divide cuts the frames into ranges of a size. The last may be shorter.
func (p *Performance) divide(size int) (ranges []dsp.Range) {
	for from := 0; from < len(p.frames); from += size {
		ranges = append(ranges, dsp.Range{From: from, To: min(from+size, len(p.frames))})
	}
	return ranges
}

// Lowered returns cells as they would be if the music were some semitones lower.
func Lowered(cells dsp.Rows, semitones int) dsp.Rows {
	lowered := dsp.NewRows(len(cells), cellWidth)
	for i, cell := range cells {
		for c := range classes {
			from := ((c+semitones)%classes + classes) % classes
			lowered[i][c], lowered[i][classes+c] = cell[from], cell[classes+from]
		}
	}
	return lowered
}
