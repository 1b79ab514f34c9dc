package analysis

import (
	"fmt"
	"math"
)

// FrequencyAxis is the vertical axis of a spectrogram.
type FrequencyAxis struct {
	Low, High float64 // Hz, at the bottom and at the top
	Pitch     bool    // whether each octave has the same height, and not each hertz
}

// Validate returns an error if the axis is no range of frequencies.
func (a FrequencyAxis) Validate() error {
	if !(a.Low >= 0 && a.High > a.Low && a.High < 1e6) || a.Pitch && a.Low < 1 {
		return fmt.Errorf("%g to %g Hz is no range of frequencies to draw", a.Low, a.High)
	}
	return nil
}

// Frequency returns the frequency in Hz at a height from 0, the bottom, to 1, the top.
func (a FrequencyAxis) Frequency(height float64) float64 {
	if a.Pitch {
		return a.Low * math.Pow(a.High/a.Low, height)
	}
	return a.Low + height*(a.High-a.Low)
}

// Height is the inverse of Frequency.
func (a FrequencyAxis) Height(hz float64) float64 {
	if a.Pitch {
		return math.Log(hz/a.Low) / math.Log(a.High/a.Low)
	}
	return (hz - a.Low) / (a.High - a.Low)
}

// A band is what one row of a picture shows of a spectrum: the strongest of
// the bins from from up to to, which keeps a thin partial visible, or if the
// row lies between two bins, the place that is part of the way on from bin from.
type band struct {
	from, to int
	part     float32
}

// bands divides an axis among the rows of a picture. It leaves out those
// above the last of count bins. bin says where among these a frequency lies.
func (a FrequencyAxis) bands(rows, count int, bin func(hz float64) float64) (bands []band) {
	at := func(row float64) float64 { return max(0, bin(a.Frequency(row/float64(rows)))) }
	for y := range rows {
		low, middle, high := at(float64(y)), at(float64(y)+0.5), at(float64(y+1))
		switch {
		case middle >= float64(count-1):
			return bands
		case high-low >= 1:
			bands = append(bands, band{from: int(math.Ceil(low)), to: min(count, int(math.Ceil(high)))})
		default:
			bands = append(bands, band{from: int(middle), part: float32(middle - math.Floor(middle))})
		}
	}
	return bands
}
