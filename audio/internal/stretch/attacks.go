package stretch

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/dsp/fourier"
)

const (
	// glance is the length of the detector's frames, as a share of the vocoder's: about 11 ms.
	glance = 8
	bands  = 16
	// memory is how many half glances a band must rise above: longer than the period of a low voice.
	memory = 7
	// apart is the least distance between attacks, in half glances: about 50 ms.
	apart = 9
	// leastRise is the mean rise of the bands, in dB, that makes an attack. Noise stays under it.
	leastRise = 1.2
	// faintBand is the power, relative to the whole frame, under which a band's rise fades from the count.
	faintBand = 1e-5
	// topHz bounds the bands: many recordings have nothing higher.
	topHz = 12000
)

// attacks finds where sounds begin, and bends time around those places.
type attacks struct {
	size   int       // of the vocoder's frames
	places []float64 // frames of the input, ascending

	fft           *fourier.FFT
	window, frame []float64
	spectrum      []complex128
	edges         [bands + 1]int // bins
	next          int64          // the centre of the next glance
	levels        [memory][bands]float64
	rises         [2*apart + 1]float64 // of the last glances, oldest first
}

func newAttacks(size, rate int) *attacks {
	n := size / glance
	a := &attacks{size: size, fft: fourier.NewFFT(n), window: hann(n), frame: make([]float64, n), spectrum: make([]complex128, n/2+1)}
	top := min(n/2, topHz*n/rate)
	for b := 1; b <= bands; b++ {
		a.edges[b] = min(n/2, max(a.edges[b-1]+1, int(math.Pow(float64(top), float64(b)/bands))))
	}
	return a
}

// reach returns how far from an attack time is bent, in frames of the input.
func (a *attacks) reach(speed float64) float64 { return 0.75 * float64(a.size) * max(1, speed) }

// lookAhead returns how far past a place the input must be known for warp.
func (a *attacks) lookAhead(speed float64) float64 {
	return 2*a.reach(speed) + float64((apart+2)*len(a.frame)/2)
}

// warp returns the place in the input to take the frame that is due at another,
// and whether an attack lies in it. All frames that hold an attack put it at
// the same moment of the output: the one at which it is due.
func (a *attacks) warp(due, speed float64) (centre float64, attack bool) {
	before, after := math.Inf(-1), math.Inf(1)
	i, _ := slices.BinarySearch(a.places, due)
	if i > 0 {
		before = a.places[i-1]
	}
	if i < len(a.places) {
		after = a.places[i]
	}
	a.places = a.places[max(0, i-1):]
	nearest, side := before, 1.0
	if after-due < due-before {
		nearest, side = after, -1
	}
	distance, reach := math.Abs(due-nearest), min(a.reach(speed), (after-before)/2)
	rigid := min(float64(a.size/2), 0.9*reach/max(1, speed)) // on either side, played at the recording's speed
	switch {
	case distance >= reach:
		return due, false
	case distance <= rigid*speed:
		return nearest + side*distance/speed, true
	}
	return nearest + side*(rigid+(reach-rigid)*(distance-rigid*speed)/(reach-rigid*speed)), false
}

// search looks for attacks in the input from about one frame up to another.
func (a *attacks) search(input *tape, from, to int64) {
	step := int64(len(a.frame) / 2)
	if start := from - int64(a.size); a.next < start { // what lay between was not stretched
		a.next, a.rises = start, [2*apart + 1]float64{}
	}
	for ; a.next+step <= to; a.next += step {
		copy(a.rises[:], a.rises[1:])
		a.rises[2*apart] = a.rise(input, a.next-step)
		if r := a.rises[apart]; r > leastRise && r > slices.Max(a.rises[:apart]) && r >= slices.Max(a.rises[apart:]) {
			a.places = append(a.places, float64(steepest(input, a.next-apart*step, int(step))))
		}
	}
}

// rise returns by how many dB the bands of a glance lie above their recent past.
func (a *attacks) rise(input *tape, from int64) float64 {
	var level [bands]float64
	floor := 1e-9
	for c := range input.channels {
		input.read(a.frame, a.window, c, from)
		a.fft.Coefficients(a.spectrum, a.frame)
		for b := range level {
			for _, x := range a.spectrum[a.edges[b]:a.edges[b+1]] {
				level[b] += power(x)
				floor += faintBand * power(x)
			}
		}
	}
	ratio := 1.0
	for b, now := range level {
		var past float64
		for i := range memory - 1 { // the last glance overlaps this one
			past = max(past, a.levels[i][b])
		}
		ratio *= max(1, (now+floor)/(past+floor))
	}
	copy(a.levels[:], a.levels[1:])
	a.levels[memory-1] = level
	return 10 * math.Log10(ratio) / bands
}

// steepest returns the frame, within two steps of another, at which the treble grows most.
func steepest(input *tape, near int64, step int) int64 {
	width, first := max(1, step/2), near-int64(3*step)
	energy := make([]float64, 6*step) // summed from first
	for i := 1; i < len(energy); i++ {
		energy[i] = energy[i-1]
		at := int(first+int64(i)-input.first) * input.channels
		for k := max(at, input.channels); k < min(at+input.channels, len(input.samples)); k++ {
			d := input.samples[k] - input.samples[k-input.channels]
			energy[i] += d * d
		}
	}
	best, most := near, 0.0
	for i := step; i < 5*step; i++ {
		if growth := energy[i+width] - 2*energy[i] + energy[i-width]; growth >= most {
			best, most = first+int64(i), growth
		}
	}
	return best
}
