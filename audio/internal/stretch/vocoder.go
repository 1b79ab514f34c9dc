package stretch

import (
	"math"
	"math/cmplx"

	"gonum.org/v1/gonum/dsp/fourier"
)

const (
	// windowGain is the sum of the overlapping squared Hann windows.
	windowGain = overlap * 3.0 / 8
	// newSound is the rise in power over one hop from which a peak belongs to an attack.
	newSound = 2
)

// A vocoder adds frames from anywhere in the input to the output, a hop apart,
// with their phases turned so that each partial carries on from the frame before.
type vocoder struct {
	fft           *fourier.FFT
	window, frame []float64
	power         []float64 // of now, over all channels
	// The spectra, by channel: of the frame, of the input a hop before it, and of the last frame as it was added.
	now, before, last [][]complex128
	turned            bool // whether last is valid
}

func newVocoder(size, channels int) *vocoder {
	spectra := func() [][]complex128 {
		s := make([][]complex128, channels)
		for c := range s {
			s[c] = make([]complex128, size/2+1)
		}
		return s
	}
	return &vocoder{
		fft: fourier.NewFFT(size), window: hann(size), frame: make([]float64, size), power: make([]float64, size/2+1),
		now: spectra(), before: spectra(), last: spectra(),
	}
}

// pass adds the frame around centre to sum as it is.
func (v *vocoder) pass(sum []float64, input *tape, centre int64) {
	for c := range v.now {
		input.read(v.frame, v.window, c, centre-int64(len(v.frame)/2))
		v.overlay(sum, c, 1)
	}
	v.turned = false
}

// add adds the frame around centre to sum. In an attack, the partials that
// begin keep their own phases, and with them the attack keeps its shape.
func (v *vocoder) add(sum []float64, input *tape, centre int64, attack bool) {
	size := len(v.frame)
	clear(v.power)
	for c := range v.now {
		input.read(v.frame, v.window, c, centre-int64(size/2+size/overlap))
		v.fft.Coefficients(v.before[c], v.frame)
		input.read(v.frame, v.window, c, centre-int64(size/2))
		for k, x := range v.fft.Coefficients(v.now[c], v.frame) {
			v.power[k] += power(x)
		}
	}
	for from := 0; v.turned && from < len(v.power); {
		to := peakEnd(v.power, from)
		v.turn(from, to, attack)
		from = to
	}
	for c, spectrum := range v.now {
		v.fft.Sequence(v.frame, spectrum)
		v.overlay(sum, c, 1/float64(size))
	}
	v.now, v.last, v.turned = v.last, v.now, true
}

// peakEnd returns the bin after the peak whose slope begins at from.
func peakEnd(power []float64, from int) int {
	k := from + 1
	for k < len(power) && power[k] >= power[k-1] {
		k++
	}
	for k < len(power) && power[k] < power[k-1] {
		k++
	}
	return k
}

// turn turns the bins of one peak by the angle that best lays the input of a
// hop ago on the last frame. That needs no estimate of a frequency, so it adds
// no error to the pitch.
func (v *vocoder) turn(from, to int, attack bool) {
	var match complex128
	var now, before float64
	for k := from; k < to; k++ {
		now += v.power[k]
		for c, spectrum := range v.before {
			match += v.last[c][k] * cmplx.Conj(spectrum[k])
			before += power(spectrum[k])
		}
	}
	length := math.Sqrt(power(match))
	if length == 0 || attack && now > newSound*before {
		return
	}
	match = complex(real(match)/length, imag(match)/length)
	for _, spectrum := range v.now {
		// The bins at 0 Hz and at half the rate have no phase.
		for k := max(1, from); k < min(to, len(spectrum)-1); k++ {
			spectrum[k] *= match
		}
	}
}

func (v *vocoder) overlay(sum []float64, channel int, gain float64) {
	gain /= windowGain
	for i, x := range v.frame {
		sum[i*len(v.now)+channel] += gain * v.window[i] * x
	}
}
