package analysis

import (
	"slices"
	"sync"

	"reprise/analysis/internal/dsp"
	"reprise/analysis/internal/feature"
	"reprise/analysis/internal/similarity"
)

const (
	spectrogramRows = 320 // about one for each bin at the bottom of the mel scale
	rangeDB         = 75  // the most that is drawn between black and white
	framesPerPixel  = 12  // the most that are averaged, so that an opera draws as fast as a song
)

// Spectrogram is the level at each time and frequency, on a mel scale from 0
// to 10 kHz. The zero value is empty and ready for [Analyze] to fill. It may
// be drawn while that goes on.
type Spectrogram struct {
	mu      sync.RWMutex
	columns [][]uint8
	counts  [256]int // of each level
}

// spectrogramBank returns, for each row, a triangle of area 1 that is at least two bins wide.
func spectrogramBank() dsp.Bank {
	// A full-scale sine peaks at half the window's sum, and Hamming's mean is 0.54.
	const fullScale = 0.27 * feature.FrameSize * 0.27 * feature.FrameSize
	bin := func(row int) float64 {
		return dsp.Hertz(dsp.Mel(feature.TopHz)*(float64(row)+0.5)/spectrogramRows) / feature.BinHz
	}
	bank := make(dsp.Bank, spectrogramRows)
	for row := range bank {
		half := max(1, bin(row+1)-bin(row))
		bank[row] = dsp.Triangle(max(0, bin(row)-half), bin(row), bin(row)+half)
		for k := range bank[row].Weights {
			bank[row].Weights[k] /= float32(half * fullScale)
		}
	}
	return bank
}

func (s *Spectrogram) add(powers dsp.Rows) {
	levels := make([]uint8, len(powers)*spectrogramRows)
	for i, column := range powers {
		for row, power := range column {
			levels[i*spectrogramRows+row] = dsp.Level(power)
		}
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	for i := range powers {
		s.columns = append(s.columns, levels[i*spectrogramRows:][:spectrogramRows])
	}
	for _, level := range levels {
		s.counts[level]++
	}
}

// Duration returns how much of the recording has been read so far.
func (s *Spectrogram) Duration() float64 {
	s.mu.RLock()
	defer s.mu.RUnlock()
	return toSeconds(len(s.columns))
}

// Frequency returns the frequency in Hz at a height from 0, the bottom of a picture, to 1, its top.
func (s *Spectrogram) Frequency(height float64) float64 {
	return dsp.Hertz(height * dsp.Mel(feature.TopHz))
}

// Picture returns the levels over a span, in dB relative to a full-scale sine.
// Its contrast is that of the whole recording.
func (s *Spectrogram) Picture(span Span, width, height int) Picture {
	var bands []band
	for _, r := range similarity.Ranges(0, spectrogramRows, height, spectrogramRows) {
		bands = append(bands, band{from: r.From, to: r.To})
	}
	return s.draw(span, bands, width, height)
}

// Sketch is Picture on another axis, to be shown until Detail has the same
// view sharp. It reads nothing. Above 10 kHz it has no values.
func (s *Spectrogram) Sketch(span Span, axis FrequencyAxis, width, height int) (Picture, error) {
	if err := firstError(checkView(span, min(width, height)), axis.Validate()); err != nil {
		return Picture{}, err
	}
	row := func(hz float64) float64 { return dsp.Mel(hz)/dsp.Mel(feature.TopHz)*spectrogramRows - 0.5 }
	return s.draw(span, axis.bands(height, spectrogramRows, row), width, height), nil
}

func (s *Spectrogram) draw(span Span, bands []band, width, height int) Picture {
	s.mu.RLock()
	frames := s.columns
	s.mu.RUnlock()

	times := similarity.Ranges(span.Start*feature.FrameRate, span.End*feature.FrameRate, width, len(frames))
	columns := make(dsp.Rows, width)
	dsp.Parallel(width, func(from, to int) {
		for x := from; x < to; x++ {
			switch r := times[x]; {
			case x > from && r == times[x-1]:
				columns[x] = columns[x-1]
			case r.To > r.From:
				columns[x] = meanColumn(frames[r.From:r.To], bands)
			}
		}
	})
	return s.picture(spread(columns, width, height))
}

// meanColumn returns the mean level of some frames in each band.
func meanColumn(frames [][]uint8, bands []band) []float32 {
	var sums [spectrogramRows]uint16
	count := 0
	for i := 0; i < len(frames); i += (len(frames)-1)/framesPerPixel + 1 {
		count++
		for row, level := range (*[spectrogramRows]uint8)(frames[i]) {
			sums[row] += uint16(level)
		}
	}
	column, scale := make([]float32, len(bands)), dsp.StepDB/float32(count)
	for y, b := range bands {
		var sum float32
		if b.to > b.from {
			sum = float32(slices.Max(sums[b.from:b.to]))
		} else {
			sum = (1-b.part)*float32(sums[b.from]) + b.part*float32(sums[b.from+1])
		}
		column[y] = dsp.LowestDB + scale*sum
	}
	return column
}

// picture gives levels the contrast of the whole recording.
func (s *Spectrogram) picture(rows dsp.Rows) Picture {
	s.mu.RLock()
	defer s.mu.RUnlock()
	high := levelAt(s.counts, 0.999)
	return Picture{Rows: rows, Low: max(min(levelAt(s.counts, 0.12), high-rangeDB/2), high-rangeDB), High: high}
}

// levelAt returns a quantile of the levels in dB, leaving out digital silence.
func levelAt(counts [256]int, quantile float64) float32 {
	total := 0
	for _, n := range counts[1:] {
		total += n
	}
	level := 1
	for left := int(quantile * float64(total)); level < 255 && left >= counts[level]; level++ {
		left -= counts[level]
	}
	return dsp.LowestDB + dsp.StepDB*float32(level)
}
