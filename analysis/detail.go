package analysis

import (
	"context"
	"math"
	"math/bits"

	"reprise/analysis/internal/dsp"
)

const (
	// finestHop is the least distance between frames, as a share of their length: closer ones add nothing.
	finestHop = 1.0 / 24
	// mostFrames is how many frames a column averages, where it is longer than they are.
	mostFrames = 4
	// These bound the work for a picture: the samples of all its frames, and the
	// samples decoded, counting seekSamples for getting to a frame that lies apart.
	mostTransformed, mostDecoded, seekSamples = 8 << 20, 6 << 20, 4096
)

// Detail returns the levels over a span as Sketch does, but computed afresh
// from the recording, with a Hann window of so many seconds, from 0.002 to 1.
// Short windows show when a note begins, and long ones its pitch; 0.046 shows
// both, and vibrato. Time and memory depend on the picture's size and not on the
// span's, since a wide span is sampled: from a few minutes on, Sketch, which
// averages, is the smoother.
func (s *Spectrogram) Detail(ctx context.Context, src Seeker, span Span, axis FrequencyAxis, windowSeconds float64, width, height int) (Picture, error) {
	if err := firstError(checkView(span, min(width, height)), axis.Validate(), within("the window", windowSeconds, 0.002, 1)); err != nil {
		return Picture{}, err
	}
	rate := float64(src.Rate())
	length := 2 * max(4, int(windowSeconds*rate/2+0.5))
	from, samples := span.Start*rate, (span.End-span.Start)*rate
	columns, each := planFrames(samples, length, width)
	starts := make([]int64, columns*each)
	for i := range starts {
		starts[i] = int64(from+samples*(float64(i)+0.5)/float64(len(starts))) - int64(length/2)
	}

	// Padding the frames to twice their length lets the power between two bins be interpolated.
	size := 1 << bits.Len(uint(2*length-length/8))
	bands := axis.bands(height, size/2+1, func(hz float64) float64 { return hz * float64(size) / rate })
	hann := dsp.Hann(length)
	powers := dsp.NewRows(len(starts), len(bands))
	err := visit(ctx, src, starts, length, func() func(int, []float32) {
		fft, padded := dsp.NewPeriodogram(size, hann), make([]float32, length)
		return func(i int, frame []float32) {
			if len(frame) <= length/2 {
				powers[i] = nil // its centre lies beyond the end
				return
			}
			clear(padded[copy(padded, frame):])
			spectrum := fft.Power(padded)
			for y, b := range bands {
				powers[i][y] = b.power(spectrum)
			}
		}
	})
	if err != nil {
		return Picture{}, err
	}

	levels := make(dsp.Rows, columns)
	for x := range levels {
		levels[x] = meanLevels(powers[x*each:][:each])
	}
	return s.picture(spread(levels, width, height)), nil
}

// planFrames returns how many columns to compute for a span of so many samples, and how many frames for each.
func planFrames(samples float64, length, width int) (columns, each int) {
	frames := samples / float64(length) // that fit side by side
	columns = int(min(float64(width), math.Ceil(frames/finestHop)))
	each = int(min(mostFrames, math.Ceil(2*frames/float64(columns))))
	affordable := mostTransformed / length
	if samples > mostDecoded {
		affordable = mostDecoded / (length + seekSamples)
	}
	columns = max(1, min(columns, affordable))
	return columns, max(1, min(each, affordable/columns))
}

// power returns the band's power in a spectrum.
func (b band) power(spectrum []float32) (power float32) {
	if b.to > b.from {
		for _, v := range spectrum[b.from:b.to] {
			if v > power {
				power = v
			}
		}
		return power
	}
	// A cubic (Catmull-Rom) lets a peak glide between the bins, where a straight line would make steps.
	p0, p1, p2, p3, t := spectrum[max(0, b.from-1)], spectrum[b.from], spectrum[b.from+1], spectrum[min(len(spectrum)-1, b.from+2)], b.part
	power = p1 + t/2*(p2-p0+t*(2*p0-5*p1+4*p2-p3+t*(3*(p1-p2)+p3-p0)))
	return max(power, min(p1, p2)/2)
}

// meanLevels returns the mean of some frames' powers in dB, in the place of the first. That may be nil.
func meanLevels(frames dsp.Rows) []float32 {
	sum, count := frames[0], 1
	for ; count < len(frames) && frames[count] != nil; count++ {
		dsp.AddScaled(sum, 1, frames[count])
	}
	offset := float32(10 * math.Log10(float64(count)))
	for y, power := range sum {
		if sum[y] = dsp.Decibels(power) - offset; sum[y] < dsp.LowestDB {
			sum[y] = dsp.LowestDB
		}
	}
	return sum
}

// spread returns the rows of a picture whose width is shared evenly by the
// columns, blending from one to the next. Where these have no value it has NaN.
func spread(columns dsp.Rows, width, height int) dsp.Rows {
	type blend struct {
		left, right []float32
		part        float32
	}
	blends := make([]blend, width)
	for x := range blends {
		at := max(0, (float64(x)+0.5)*float64(len(columns))/float64(width)-0.5)
		b := blend{columns[int(at)], columns[min(len(columns)-1, int(at)+1)], float32(at - math.Floor(at))}
		if b.right == nil || b.part == 0 {
			b.right = b.left
		}
		blends[x] = b
	}
	rows, nan := dsp.NewRows(height, width), float32(math.NaN())
	dsp.Parallel(height, func(from, to int) {
		for y := from; y < to; y++ {
			row := rows[y][:len(blends)]
			for x := range blends {
				row[x] = nan
				if b := &blends[x]; y < len(b.left) {
					row[x] = b.left[y] + b.part*(b.right[y]-b.left[y])
				}
			}
		}
	})
	return rows
}
