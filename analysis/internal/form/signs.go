package form

import (
	"math"

	"gonum.org/v1/gonum/floats"

	"reprise/analysis/internal/dsp"
)

// Lengths in seconds over which the signs look to either side of an edge.
const (
	barSeconds     = 2
	openingSeconds = 5  // enough to recognise the start of a phrase
	textureSeconds = 6  // more than one chord lasts
	phraseSeconds  = 10 // about four bars

	// Returns begin with the upbeat and part before the cadence, so the downbeat
	// that is the boundary comes up to this many seconds after they change.
	upbeatSeconds = 3

	// clearShift is a shift that one instrument playing on seldom makes.
	clearShift = 0.7
)

// signs are what speaks for a boundary at each edge, at any level.
type signs struct {
	begun    []float64 // returns begin here; in standard deviations
	changed  []float64 // what follows returns elsewhere than what went before; likewise
	downbeat []float64 // likewise
	swell    []float64 // the sound fills out, as after the breath that ends a phrase; −1 to 1
	novelty  []float64 // timbre and harmony change; 0 to 4
	shift    []float64 // the levels settle at new values
}

func (m *movement) newSigns(accents []float64) signs {
	nearest, bar := m.cells(nearestSeconds), m.cells(barSeconds)
	var s signs
	together(func() {
		begun, _ := m.repeats.turnover(m.cells(openingSeconds), nearest)
		s.begun, s.downbeat = standardized(begun, 0.05), downbeats(accents)
		s.shift = sharpened(shifts(m.levels, bar), 2*bar)
	}, func() {
		_, changed := m.repeats.turnover(m.cells(phraseSeconds), nearest)
		for i := len(changed) - 1; i >= 0; i-- {
			changed[i] = mean(changed, i-m.cells(upbeatSeconds), i+1)
		}
		sound := novelty(m.timbre, m.cells(textureSeconds))
		floats.Add(sound, novelty(m.harmony, m.cells(textureSeconds)))
		floats.Scale(0.5, sound)
		floats.AddConst(-quantile(sound, 0.25), sound) // what chords and chance give everywhere
		s.changed, s.novelty = standardized(changed, 0.1), sharpened(sound, 2*bar)
	})
	s.swell = make([]float64, m.len()+1)
	for i := 1; i < m.len(); i++ {
		s.swell[i] = math.Tanh(mean(m.fullness, i, i+bar) - mean(m.fullness, i-bar, i))
	}
	return s
}

// looseness is 0 if the piece's repeats are as exact as a sequencer's, and 1
// if they are as loose as a singer's and so say less about its form.
func (m *movement) looseness() float64 { return max(0, min(1, (0.8-m.exact)/0.2)) }

// averaged turns curves into a row for each edge, and averages the rows of
// the edges that ties links, so that repeats have the same cues.
func averaged(curves [][]float64, ties func(link func(a, b int, weight float32))) dsp.Rows {
	own := dsp.NewRows(len(curves[0]), len(curves))
	for k, curve := range curves {
		for i, v := range curve {
			own[i][k] = float32(v)
		}
	}
	sums, weights := own.Pooled(1), make([]float32, len(own))
	ties(func(a, b int, weight float32) {
		dsp.AddScaled(sums[a], weight, own[b])
		dsp.AddScaled(sums[b], weight, own[a])
		weights[a], weights[b] = weights[a]+weight, weights[b]+weight
	})
	for i, row := range sums {
		for k := range row {
			row[k] /= 1 + weights[i]
		}
	}
	return sums
}
