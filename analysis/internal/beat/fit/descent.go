package main

import (
	"log"
	"math"
	"math/rand/v2"

	"reprise/analysis/internal/beat"
	"reprise/analysis/internal/dsp"
	"reprise/analysis/internal/tcn"
)

const (
	batch     = 6 // excerpts to a step
	rate      = 0.003
	warmUp    = 200  // steps over which the rate rises; from there it falls to 0
	decay     = 0.15 // of the weights, relative to the rate
	blur      = 1.2  // frames: the deviation of the bell that marks a beat
	dropShare = 0.08 // of the cues, hidden throughout an excerpt so that none is relied on alone

	// The weights of the losses, beside that of the beats.
	downbeatWeight, lengthWeight = 0.7, 0.05
)

// fit runs gradient descent (Adam, with decay of the weights) on varied excerpts.
func fit(pieces []piece, steps int) *tcn.Weights {
	w := tcn.Random(rand.New(rand.NewPCG(0, 0)))
	var mean, square tcn.Weights
	var learners [batch]learner
	for step := 1; step <= steps; step++ {
		dsp.Parallel(batch, func(from, to int) {
			for i := from; i < to; i++ {
				random := rand.New(rand.NewPCG(uint64(step), uint64(i)))
				learners[i].study(w, pieces[random.IntN(len(pieces))], random)
			}
		})
		gradient := &learners[0].gradient
		for i := 1; i < batch; i++ {
			dsp.AddScaled(gradient[:], 1, learners[i].gradient[:])
		}
		dsp.Normalize(gradient[:]) // so that one badly labelled excerpt cannot throw the rest
		size := float32(rate * min(float64(step)/warmUp, float64(steps-step+1)/float64(steps)))
		for i, g := range gradient {
			mean[i] += 0.1 * (g - mean[i])
			square[i] += max(0.005, 1/float32(step)) * (g*g + 1e-14 - square[i])
			w[i] -= size * (mean[i]/float32(math.Sqrt(float64(square[i]))) + decay*w[i])
		}
		if step%500 == 0 {
			var loss [3]float64
			for i := range learners {
				for k, v := range learners[i].loss {
					loss[k] += v / (500 * batch * excerptFrames)
				}
				learners[i].loss = [3]float64{}
			}
			log.Printf("step %d: losses of beats, downbeats and lengths %.4f", step, loss)
		}
	}
	return w
}

// A learner finds the gradient for one excerpt at a time.
type learner struct {
	pass        tcn.Pass
	cues, slope []float32
	gradient    tcn.Weights
	loss        [3]float64
}

func (l *learner) study(w *tcn.Weights, whole piece, random *rand.Rand) {
	p := excerpt(whole, random)
	disguise(&p, random)
	l.cues = beat.Cues(l.cues[:0], p.frames, p.loudest)
	for cue := range tcn.Inputs - 1 {
		gain := float32(math.Exp(0.2 * random.NormFloat64()))
		if random.Float64() < dropShare {
			gain = 0
		}
		for i := cue; i < len(l.cues); i += tcn.Inputs {
			l.cues[i] *= gain
		}
	}
	outputs := l.pass.Forward(w, l.cues)
	l.slope = append(l.slope[:0], make([]float32, len(outputs))...)
	next := 1 // the beat after the frame
	for t := range p.frames {
		for next < len(p.beats)-1 && p.beats[next].at < float64(t) {
			next++
		}
		l.judge(l.slope[t*tcn.Width:][:tcn.Width], outputs[t*tcn.Width:][:tcn.Width], t, p.beats[next-1], p.beats[next], p.hasBars)
	}
	l.gradient = tcn.Weights{}
	l.pass.Backward(w, &l.gradient, l.slope)
}

// judge sets the slope of the cross-entropy by the outputs for a frame near two beats in a row.
func (l *learner) judge(slope, out []float32, frame int, before, after label, hasBars bool) {
	binary := func(output int, target, weight float64) {
		p := 1 / (1 + math.Exp(-float64(out[output])))
		slope[output] = float32(weight * (p - target))
		l.loss[output] -= weight * (math.Log(p+1e-12) - (1-target)*float64(out[output]))
	}
	t, nearest := float64(frame), before
	if after.at-t < t-before.at {
		nearest = after
	}
	bell := math.Exp(-min(30, (t-nearest.at)*(t-nearest.at)/(2*blur*blur)))
	binary(beat.IsBeat, bell, 1)
	if hasBars && bell > 0.01 {
		target := 0.0
		if nearest.downbeat {
			target = 1
		}
		binary(beat.IsDownbeat, target, downbeatWeight*bell)
	}
	const every = 4 // frames: lengths change slowly
	if t < before.at || t > after.at || frame%every != 0 {
		return
	}
	lengths, class := out[beat.FirstLength:], beat.LengthClass(after.at-before.at)
	total := beat.LogSumExp(lengths)
	for i, v := range lengths {
		target := max(0, 1-math.Abs(float64(i)-class))
		slope[beat.FirstLength+i] = float32(every * lengthWeight * (math.Exp(float64(max(-30, v-total))) - target))
		l.loss[2] -= every * target * float64(v-total)
	}
}
