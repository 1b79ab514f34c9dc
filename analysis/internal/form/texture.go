package form

import (
	"math"
	"slices"

	"reprise/analysis/internal/beat"
	"reprise/analysis/internal/chroma"
	"reprise/analysis/internal/dsp"
	"reprise/analysis/internal/feature"
)

// textureSigns are changes of the sound at each edge, in standard deviations.
// They are measured in seconds, so they do not depend on the beat being right.
type textureSigns struct {
	timbre   []float64
	register []float64 // the notes lie higher, lower, or further apart
	notes    []float64 // 0 where the notes in use change most, and less around it
	key      []float64 // the same for pitch classes
	softer   []float64 // the level drops, as when a lyrical theme follows a tutti
	lull     []float64 // few notes begin just before, as at a cadence
}

func newTextureSigns(in Input, g grid) textureSigns {
	const (
		cepstra       = 16
		registerNotes = 6 // semitones to a band
		// Seconds to either side: a theme's first bars, and long enough to tell a key.
		near, far = 3.5, 8
	)
	n, loudest := len(in.Silent), slices.Max(in.RMS)
	timbre, dct := dsp.NewRows(n, cepstra), dsp.DCT(cepstra, feature.MelBands)
	register, activity := dsp.NewRows(n, chroma.Notes/registerNotes+2), dsp.NewRows(n, 1)
	for i := range n {
		dct.Project(timbre[i], in.LogMel[i])
		for note, v := range in.Semitones[i] {
			band, part := note/registerNotes, float32(note%registerNotes)/registerNotes
			register[i][band] += v * (1 - part)
			register[i][band+1] += v * part
		}
		var onsets float32
		for _, v := range in.Onsets[i*beat.PerFrame:][:beat.PerFrame] {
			onsets += v
		}
		activity[i][0] = float32(math.Sqrt(float64(onsets)))
	}
	notes := in.Semitones.Pooled(1)
	toDirections(whitened(timbre, in.Silent), in.Silent, 1)
	toDirections(register, in.Silent, faintestNotes)
	toDirections(notes, in.Silent, faintestNotes)
	change := func(rows dsp.Rows, reach float64) []float64 {
		return standardized(accumulate(rows).change(g.edges, reach), 0.02)
	}
	reach := max(1, int(far/g.step))
	level := dsp.NewRows(n, 1)
	for i, rms := range in.RMS {
		level[i][0] = float32(math.Log(float64(rms) + 1e-2*float64(loudest)))
	}
	levels, activities := accumulate(level), accumulate(activity)
	softer := mapped(g.edges, func(t float64) float64 {
		var drop [1]float32
		if t > near && t < levels.duration()-2*near {
			levels.addMean(drop[:], 1, t-near, t)
			levels.addMean(drop[:], -1, t, t+near)
		}
		return float64(drop[0])
	})
	return textureSigns{
		softer: mapped(standardized(softer, 0.05), func(v float64) float64 { return max(0, v) }),
		timbre: change(timbre, far), register: change(register, near),
		notes: belowPeak(change(notes, far), reach), key: belowPeak(change(chroma.Centred(chroma.Fold(in.Semitones)), far), reach),
		lull: lulls(activities, g.edges),
	}
}

// lulls returns how far the activity just before each time lies under that around it.
func lulls(activity totals, times []float64) []float64 {
	const before, around, clearest = 1.2, 6, 4
	curve := make([]float64, len(times))
	for i, t := range times {
		if t > before+melLead && t < activity.duration()-around/2 {
			var less [1]float32
			activity.addMean(less[:], 1, max(0, t-around), min(t+around, activity.duration()))
			activity.addMean(less[:], -1, t-before-2*melLead, t-2*melLead)
			curve[i] = float64(less[0])
		}
	}
	return mapped(standardized(curve, 0.01), func(v float64) float64 { return max(0, min(v, clearest)) })
}

// totals holds the sum of the frames up to and including each.
type totals dsp.Rows

// accumulate turns frames into their totals in place.
func accumulate(frames dsp.Rows) totals {
	for i := 1; i < len(frames); i++ {
		dsp.AddScaled(frames[i], 1, frames[i-1])
	}
	return totals(frames)
}

func (t totals) duration() float64 { return seconds(len(t)) }

// addMean adds to dst the mean of the frames between two times, times a factor.
func (t totals) addMean(dst []float32, factor, from, to float64) {
	scale := factor / ((to - from) * feature.FrameRate)
	for _, end := range [2]struct{ time, sign float64 }{{to, 1}, {from, -1}} {
		whole, part := math.Modf(max(0, min(end.time*feature.FrameRate, float64(len(t))-1e-6)))
		dsp.AddScaled(dst, float32(end.sign*scale*part), t[int(whole)])
		if whole > 0 {
			dsp.AddScaled(dst, float32(end.sign*scale*(1-part)), t[int(whole)-1])
		}
	}
}

// change returns the distance between the means of the reach seconds before
// and after each time. Both shrink near an end, and then count for less.
func (t totals) change(times []float64, reach float64) []float64 {
	curve, difference := make([]float64, len(times)), make([]float32, len(t[0]))
	for i, at := range times {
		at -= melLead
		if near := min(reach, at, t.duration()-at); near > seconds(1) {
			clear(difference)
			t.addMean(difference, 1, at, at+near)
			t.addMean(difference, -1, at-near, at)
			curve[i] = math.Sqrt(float64(dsp.Dot(difference, difference)) * near / reach)
		}
	}
	return curve
}
