package assets

import "math"

// Renditions lists two built-in performances of one minuet. The second is a
// semitone higher, slower, softer and freer, and leaves out the repeat.
func Renditions() []Example {
	return []Example{
		{"minuet-harpsichord", "Minuet, harpsichord", "In strict time at A = 415 Hz, with the repeat", onHarpsichord.wav},
		{"minuet-piano", "Minuet, piano", "With rubato, and without the repeat", onPiano.wav},
	}
}

// A measure is a bar of the minuet: six quavers of tune over three crotchets of bass, as MIDI pitches.
type measure struct {
	tune [6]int
	bass [3]int
}

// A strain is eight bars.
type strain [8]measure

var (
	opening = strain{
		{[6]int{72, hold, 76, 77, 79, hold}, [3]int{48, 55, 52}}, {[6]int{74, hold, 71, 72, 74, hold}, [3]int{47, 55, 50}},
		{[6]int{72, 71, 69, 71, 72, 76}, [3]int{45, 52, 57}}, {[6]int{71, hold, 67, hold, hold, 0}, [3]int{52, 55, 40}},
		{[6]int{69, hold, 77, 76, 74, 72}, [3]int{41, 53, 57}}, {[6]int{67, hold, 76, 74, 72, 71}, [3]int{40, 52, 55}},
		{[6]int{69, 72, 74, 72, 69, 66}, [3]int{45, 50, 38}}, {[6]int{67, hold, hold, hold, hold, 0}, [3]int{43, 50, 55}},
	}
	middle = strain{
		{[6]int{82, hold, 81, 79, 77, 76}, [3]int{55, 52, 49}}, {[6]int{77, hold, 74, hold, 81, hold}, [3]int{50, 53, 57}},
		{[6]int{80, hold, 77, 76, 74, 71}, [3]int{52, 56, 59}}, {[6]int{72, hold, 69, hold, 76, hold}, [3]int{57, 48, 45}},
		{[6]int{77, 81, 84, 81, 77, 74}, [3]int{53, 57, 50}}, {[6]int{75, 78, 81, 78, 75, 72}, [3]int{54, 57, 42}},
		{[6]int{76, 79, 84, 79, 76, 72}, [3]int{43, 55, 52}}, {[6]int{74, hold, 71, hold, 67, 0}, [3]int{55, 50, 43}},
	}
	closing = strain{
		opening[0], opening[1],
		{[6]int{76, 77, 79, 82, 81, 79}, [3]int{48, 52, 46}}, {[6]int{81, hold, 77, hold, hold, 0}, [3]int{45, 53, 41}},
		{[6]int{86, hold, 84, 83, 81, 80}, [3]int{53, 50, 52}}, {[6]int{81, hold, 77, 76, 74, 72}, [3]int{45, 53, 54}},
		{[6]int{76, 72, 67, 74, 71, 74}, [3]int{55, 43, 53}}, {[6]int{72, hold, hold, hold, hold, hold}, [3]int{48, 43, 36}},
	}
)

// A rendition is a way to play the minuet.
type rendition struct {
	sound     instrument
	strains   []strain
	semitones int
	quaver    float64 // seconds
	freedom   float64 // how far tempo and loudness follow the phrase, from 0 to 1
	level     float32
}

var (
	onHarpsichord = rendition{
		instrument{[]float64{0.7, 0.8, 0.6, 0.55, 0.4, 0.35, 0.2, 0.25, 0.15, 0.1}, 0.002, 1.6, 0.45},
		[]strain{opening, opening, middle, closing}, -1, 0.235, 0.1, 1,
	}
	onPiano = rendition{
		instrument{[]float64{1, 0.5, 0.22, 0.12, 0.05, 0.03}, 0.005, 1.3, 0.55},
		[]strain{opening, middle, closing}, 0, 0.26, 1, 0.55,
	}
)

// The bass leans on the first beat and lifts the third. Played evenly, it gives the beat tracker no metre to find.
var bassQuavers, bassLevels = [3]int{2, 2, 1}, [3]float64{0.4, 0.24, 0.24}

// phrasing returns the start of each quaver, with the end of the last, and its strength.
// Each four bars press on and swell, and then ease; the last bars of a strain ease more.
func (r rendition) phrasing() (starts, strengths []float64) {
	const phrase, whole = 4 * 6, 8 * 6 // quavers
	starts = []float64{0.5}
	for i := range whole * len(r.strains) {
		arch, easing := math.Sin(math.Pi*float64(i%phrase)/phrase), math.Pow(float64(i%whole)/whole, 6)
		if i/whole == len(r.strains)-1 {
			easing *= 2
		}
		starts = append(starts, starts[i]+r.quaver*(1+r.freedom*(0.15-0.27*arch+0.4*easing)))
		strengths = append(strengths, 1+r.freedom*(0.7*arch-0.45))
	}
	return starts, strengths
}

func (r rendition) wav() []byte {
	starts, strengths := r.phrasing()
	t, at := make(track, 2*int((starts[len(starts)-1]+1)*rate)), 0
	play := func(pitch, from, quavers int, level float64) {
		t.note(r.sound, pitch+r.semitones, starts[from], starts[from+quavers]-starts[from], level*strengths[from])
	}
	for _, s := range r.strains {
		for _, m := range s {
			for i, pitch := range m.tune {
				if pitch > 0 {
					play(pitch, at+i, held(m.tune[i:]), 0.4)
				}
			}
			for i, pitch := range m.bass {
				play(pitch, at+2*i, bassQuavers[i], bassLevels[i])
			}
			at += len(m.tune)
		}
	}
	t.finish()
	for i := range t {
		t[i] *= r.level
	}
	return wav(t, 2)
}
