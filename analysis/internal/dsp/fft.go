package dsp

import (
	"math"
	"math/bits"

	"gonum.org/v1/gonum/dsp/window"
)

// Periodogram computes power spectra of windowed frames. It holds scratch
// space, so each goroutine needs its own.
//
// It has an FFT of its own because gonum's, which is its oracle in the tests,
// takes longer over a song than decoding the song does.
type Periodogram struct {
	window   []float32
	re, im   []float32 // even and odd samples, as one complex sequence of half the size
	stages   []twiddles
	unpack   twiddles
	reversed []int32
	power    []float32
}

type twiddles struct{ cos, sin []float32 }

// newTwiddles returns exp(−2πik/period) for k below n.
func newTwiddles(n, period int) twiddles {
	t := twiddles{make([]float32, n), make([]float32, n)}
	for k := range n {
		sin, cos := math.Sincos(-2 * math.Pi * float64(k) / float64(period))
		t.cos[k], t.sin[k] = float32(cos), float32(sin)
	}
	return t
}

// Hann returns a Hann window, scaled so that a full-scale sine has power 1.
func Hann(size int) []float32 {
	scaled := make([]float32, size)
	AddScaled(scaled, 4/float32(size), Window(window.Hann, size))
	return scaled
}

// Window returns size values of one of gonum's window functions, such as window.Hamming.
func Window(shape func([]float64) []float64, size int) []float32 {
	ones := make([]float64, size)
	for i := range ones {
		ones[i] = 1
	}
	w := make([]float32, size)
	for i, v := range shape(ones) {
		w[i] = float32(v)
	}
	return w
}

// NewPeriodogram returns a transform of size points, a power of two from 16.
// The window has an even length of at most size; frames are padded with zeros after it.
func NewPeriodogram(size int, window []float32) *Periodogram {
	n := size / 2
	p := &Periodogram{
		window: window, re: make([]float32, n), im: make([]float32, n),
		unpack: newTwiddles(n/2+1, size), reversed: make([]int32, n), power: make([]float32, n+1),
	}
	for half := n / 2; half >= 8; half /= 2 {
		p.stages = append(p.stages, newTwiddles(half, 2*half))
	}
	for k := range p.reversed {
		p.reversed[k] = int32(bits.Reverse32(uint32(k)) >> (32 - bits.TrailingZeros(uint(n))))
	}
	return p
}

// Power returns |X(k)|² for k from 0 to size/2, unscaled. The next call overwrites it.
func (p *Periodogram) Power(frame []float32) []float32 {
	window, frame := p.window, frame[:len(p.window)]
	re, im := p.re, p.im[:len(p.re)]
	for i, k := 1, 0; i < len(window) && k < len(re); i, k = i+2, k+1 {
		re[k], im[k] = frame[i-1]*window[i-1], frame[i]*window[i]
	}
	clear(re[len(window)/2:])
	clear(im[len(window)/2:])

	for _, t := range p.stages {
		if vectorPart(len(t.cos)) > 0 {
			butterfliesVector(re, im, t.cos, t.sin)
		} else {
			butterfliesPlain(re, im, t.cos, t.sin)
		}
	}
	for at := 0; at < len(re); at += 8 {
		transform8((*[8]float32)(re[at:]), (*[8]float32)(im[at:]))
	}

	// With Z the transform of the packed sequence, and E and O the parts of Z(k)
	// and conj Z(n−k) that belong to the even and odd samples, X(k) = E + twiddle·O.
	n, power := len(re), p.power
	power[0], power[n] = (re[0]+im[0])*(re[0]+im[0]), (re[0]-im[0])*(re[0]-im[0])
	cos, sin := p.unpack.cos, p.unpack.sin[:len(p.unpack.cos)]
	for k := 1; k < len(cos); k++ {
		a, b := p.reversed[k], p.reversed[n-k]
		er, ei := re[a]+re[b], im[a]-im[b]
		or, oi := im[a]+im[b], re[b]-re[a]
		tr, ti := or*cos[k]-oi*sin[k], or*sin[k]+oi*cos[k]
		power[k] = ((er+tr)*(er+tr) + (ei+ti)*(ei+ti)) / 4
		power[n-k] = ((er-tr)*(er-tr) + (ei-ti)*(ei-ti)) / 4
	}
	return power
}

// transform8 does the last three stages, which are too narrow for vectors.
func transform8(re, im *[8]float32) {
	const h = math.Sqrt2 / 2
	r0, i0, r4, i4 := re[0]+re[4], im[0]+im[4], re[0]-re[4], im[0]-im[4]
	r1, i1, r5, i5 := re[1]+re[5], im[1]+im[5], re[1]-re[5], im[1]-im[5]
	r2, i2, r6, i6 := re[2]+re[6], im[2]+im[6], im[2]-im[6], re[6]-re[2]
	r3, i3, r7, i7 := re[3]+re[7], im[3]+im[7], re[3]-re[7], im[3]-im[7]
	r5, i5, r7, i7 = (r5+i5)*h, (i5-r5)*h, (i7-r7)*h, -(r7+i7)*h

	r0, i0, r2, i2 = r0+r2, i0+i2, r0-r2, i0-i2
	r1, i1, r3, i3 = r1+r3, i1+i3, i1-i3, r3-r1
	re[0], im[0], re[1], im[1] = r0+r1, i0+i1, r0-r1, i0-i1
	re[2], im[2], re[3], im[3] = r2+r3, i2+i3, r2-r3, i2-i3

	r4, i4, r6, i6 = r4+r6, i4+i6, r4-r6, i4-i6
	r5, i5, r7, i7 = r5+r7, i5+i7, i5-i7, r7-r5
	re[4], im[4], re[5], im[5] = r4+r5, i4+i5, r4-r5, i4-i5
	re[6], im[6], re[7], im[7] = r6+r7, i6+i7, r6-r7, i6-i7
}
