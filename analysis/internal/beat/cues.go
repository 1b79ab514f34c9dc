package beat

import (
	"math"

	"reprise/analysis/internal/dsp"
	"reprise/analysis/internal/tcn"
)

const (
	// DB is a decibel, in the units of a level.
	DB = 1 / dsp.StepDB

	// Levels count from so far below the loudest of their surroundings.
	bandRange, noteRange = 65 * DB, 45 * DB
	// faintest is how far below the whole recording's loudest the surroundings are taken to lie at most.
	faintest = 35 * DB
	// surroundings is how many frames on either side a frame is judged against.
	surroundings = 2 * Rate
	bassNotes    = 27 // those below the G under middle C
	octaves      = Notes / 12
)

// harmonySpans are the lengths, in frames, of the stretches before and after a
// moment whose harmonies are compared: from a quick note to a bar.
var harmonySpans = [...]int{6, 15, 35, 80}

// Cues appends to dst what the network reads for each frame. They tell what
// begins, how long it lasts and how the harmony changes, but not the key or the
// instrument, which a small set of pieces would teach it wrongly. loudest is the
// Loudest of the whole recording.
func Cues(dst []float32, frames []Frame, loudest int) []float32 {
	s := newScene(frames, loudest)
	for t := range frames {
		dst = s.bandCues(dst, t)
		dst = s.noteCues(dst, t)
		dst = s.harmonyCues(dst, t)
		dst = append(dst, 1) // tells the recording from what lies beyond its ends
	}
	return dst
}

// A scene is frames with what their cues share.
type scene struct {
	frames []Frame
	peaks  []int   // the loudest level around each frame
	sums   []tally // of all the frames before each
}

// A tally is the level of each four bands, and the strength of the pitch classes in the bass and above it.
type tally struct {
	bands   [Bands / 4]int32
	classes [2][12]int32
}

func newScene(frames []Frame, loudest int) *scene {
	s := &scene{frames, make([]int, len(frames)), make([]tally, len(frames)+1)}
	// A peak's hold on its surroundings fades by 5 dB a second, both ways.
	const fine = 5
	held := 0
	for t := range frames {
		held = max(held-1, fine*frames[t].Peak(), fine*(loudest-faintest))
		s.peaks[t] = held
	}
	for t := len(frames) - 1; t >= 0; t-- {
		held = max(held-1, s.peaks[t])
		s.peaks[t] = held / fine
	}
	for t := range frames {
		f, sum := &frames[t], s.sums[t]
		for b, v := range f[:Bands] {
			sum.bands[b/4] += int32(max(int(v), s.peaks[t]-bandRange))
		}
		floor := max(s.peaks[t]-noteRange, f.Peak()-30*DB)
		for n, v := range f[Bands : Bands+5*12] {
			strength := int32(max(0, int(v)-floor))
			sum.classes[min(1, n/bassNotes)][n%12] += strength * strength / 16
		}
		s.sums[t+1] = sum
	}
	return s
}

// at returns a frame, or the nearest one that exists.
func (s *scene) at(t int) *Frame { return &s.frames[max(0, min(t, len(s.frames)-1))] }

// bandCues appends how much each two bands rise, how loud each four are for their surroundings, and how loud the whole.
func (s *scene) bandCues(dst []float32, t int) []float32 {
	now, before, floor := s.at(t), s.at(t-1), s.peaks[t]-bandRange
	rise := func(b int) int { return max(0, int(now[b])-max(int(before[b]), floor)) }
	for b := 0; b < Bands; b += 2 {
		dst = append(dst, compress(rise(b)+rise(b+1), 2*3*DB))
	}
	from, to := max(0, t-surroundings), min(len(s.frames), t+surroundings)
	for g := range Bands / 4 {
		mean := float32(s.sums[to].bands[g]-s.sums[from].bands[g]) / float32(to-from)
		dst = append(dst, (float32(s.sums[t+1].bands[g]-s.sums[t].bands[g])-mean)/(4*12*DB))
	}
	return append(dst, float32(max(now.Peak(), floor)-s.peaks[t])/(15*DB))
}

// noteCues appends, by register, how much begins, how much of that is loud, how
// much lasts, and how much ends; and then where the lowest and the highest loud note lie.
func (s *scene) noteCues(dst []float32, t int) []float32 {
	floor, loudFloor := s.peaks[t]-noteRange, s.at(t+2).Peak()-18*DB
	before, after := s.at(t - 2)[Bands:], s.at(t + 1)[Bands:]
	earlier, later := s.at(t - 3)[Bands:], s.at(t + 3)[Bands:]
	soon, long := s.at(t + 14)[Bands:], s.at(t + 35)[Bands:]
	var begins, loud, lasts [octaves]int
	var stays [(octaves + 1) / 2]int
	var ends [(octaves + 2) / 3]int
	lowest, highest := Notes, 0
	for octave := range octaves {
		for n := 12 * octave; n < 12*octave+12; n++ {
			// A note that a neighbour slides into, as in vibrato, does not begin.
			was := max(floor, int(before[n]), int(max(before[max(0, n-1)], before[min(Notes-1, n+1)]))-6*DB)
			begins[octave] += max(0, int(after[n])-was)
			from, to := max(floor, int(earlier[n])), int(later[n])
			loud[octave] += max(0, to-max(from, loudFloor))
			held := min(to, int(soon[n])+3*DB)
			lasts[octave] += max(0, held-from)
			stays[octave/2] += max(0, min(held, int(long[n])+6*DB)-from)
			ends[octave/3] += max(0, from-max(to, floor))
			if to > loudFloor {
				lowest, highest = min(lowest, n), n
			}
		}
	}
	for _, sums := range [...][]int{begins[:], loud[:], lasts[:], stays[:]} {
		for _, sum := range sums {
			dst = append(dst, compress(sum, 15*DB))
		}
	}
	for _, sum := range ends {
		dst = append(dst, compress(sum, 60*DB))
	}
	return append(dst, float32(lowest-18)/18, float32(highest-48)/18)
}

// harmonyCues appends how unlike the pitch classes before a frame are to those after it.
func (s *scene) harmonyCues(dst []float32, t int) []float32 {
	for _, span := range harmonySpans {
		from, now, to := &s.sums[max(0, t-span)], &s.sums[t], &s.sums[min(len(s.frames), t+span)]
		for register := range now.classes {
			var sumA, sumB, aa, ab, bb float32
			for c, middle := range now.classes[register] {
				a, b := float32(middle-from.classes[register][c]), float32(to.classes[register][c]-middle)
				sumA, sumB, aa, ab, bb = sumA+a, sumB+b, aa+a*a, ab+a*b, bb+b*b
			}
			faint := float32(100 * span * span) // keeps what is hardly there from counting
			correlation := (ab - sumA*sumB/12 + faint) / float32(math.Sqrt(float64((aa-sumA*sumA/12+faint)*(bb-sumB*sumB/12+faint))))
			dst = append(dst, 1.5*(1-correlation))
		}
	}
	return dst
}

// compress returns about value/unit for small values, and the root of that for large ones.
func compress(value int, unit float32) float32 {
	return float32(math.Sqrt(float64(1+3*float32(value)/unit))) - 1
}

// The cues fill the network's inputs exactly.
var _ [tcn.Inputs]struct{} = [Bands/2 + Bands/4 + 1 + 3*octaves + (octaves+1)/2 + (octaves+2)/3 + 2 + 2*len(harmonySpans) + 1]struct{}{}
