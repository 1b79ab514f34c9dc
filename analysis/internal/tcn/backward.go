package tcn

import "reprise/analysis/internal/dsp"

// Backward adds to gradient the derivative of a loss by each weight, given its
// derivative by each output of the last Forward.
func (p *Pass) Backward(w, gradient *Weights, slope []float32) {
	last := len(layers) - 1
	trunk, hidden := zeros(p.slopes[0], len(slope)), p.slopes[1]
	layers[last].back(w, gradient, trunk, p.read[last], slope)
	for i := last - 2; i > 0; i -= 2 {
		hidden = zeros(hidden, len(slope))
		layers[i+1].back(w, gradient, hidden, p.read[i+1], trunk)
		dsp.Gate(hidden, p.read[i+1])
		layers[i].back(w, gradient, trunk, p.read[i], hidden)
	}
	layers[0].back(w, gradient, nil, p.read[0], trunk)
	p.slopes = [2][]float32{trunk, hidden}
}

// back takes dy, the slope by the layer's image of x, and adds the slope by its
// weights to gradient, and the slope by x to dx unless that is nil.
func (l layer) back(w, gradient *Weights, dx, x, dy []float32) {
	const run = 128 // frames at a time, which stay in the processor's nearest cache
	one, sums := [1]float32{1}, [2 * Width]float32{}
	dsp.MulAdd(sums[:], one[:], 0, 0, dy) // two rows, since only pairs are quick
	dsp.AddScaled(l.bias(gradient), 1, sums[:])
	for tap, offset := range l.offsets {
		var transposed [Width * Width]float32
		for i, v := range l.matrix(w, tap)[:len(transposed)] {
			transposed[i%Width*Width+i/Width] = v
		}
		for from, end := overlap(len(dy)/Width, offset); from < end; from += run {
			slope := dy[from*Width : min(end, from+run)*Width]
			dsp.MulAdd(l.matrix(gradient, tap), x[(from+offset)*l.inputs:], 1, l.inputs, slope)
			if dx != nil {
				dsp.MulAdd(dx[(from+offset)*Width:][:len(slope)], slope, Width, 1, transposed[:])
			}
		}
	}
}
