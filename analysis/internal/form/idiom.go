package form

import (
	"math"
	"slices"

	"reprise/analysis/internal/returns"
)

// freedom tells how freely the tempo moves, from how much eight beats differ
// in length from the next eight, and from the share of the time that has a beat at all.
func freedom(ticks []float64, steady float64) float64 {
	const run = 16
	// A band without a click stays under the first, and a pianist goes beyond the second.
	const strict, free = 0.005, 0.015
	var changes []float64
	for i := 0; i+2*run < len(ticks); i++ {
		changes = append(changes, math.Abs(math.Log((ticks[i+2*run]-ticks[i+run])/(ticks[i+run]-ticks[i]))))
	}
	return max(0, min(1, max((quantile(changes, 0.5)-strict)/(free-strict), 2*(0.9-steady))))
}

// band tells how much a piece sounds like a band, in decibels relative to each
// frame's strongest frequencies: the sudden sounds above 6 kHz, such as cymbals
// and consonants, in the sharpest tenth of the frames; and a little of the
// usual level under 120 Hz, which a harpsichord lacks.
func band(in Input) float64 {
	const (
		topBands, bassBands, bassShare = 10, 3, 0.25
		strike                         = 4 // times the energy of the frame before
	)
	var strikes, bass []float64
	for i, bands := range in.LogMel[1:] {
		if in.Silent[i+1] {
			continue
		}
		strongest, rise := float64(slices.Max(bands)), 1e-9
		for b := len(bands) - topBands; b < len(bands); b++ {
			rise += max(0, math.Exp(float64(bands[b])-strongest)-strike*math.Exp(float64(in.LogMel[i][b])-strongest))
		}
		strikes, bass = append(strikes, math.Log(rise)), append(bass, float64(slices.Max(bands[:bassBands]))-strongest)
	}
	return (quantile(strikes, 0.9) + bassShare*quantile(bass, 0.5)) * 10 / math.Ln10
}

// wavering tells from 0 to 1 how freely the tempo moves, from how much the lag
// of the returns changes within ten seconds. It is 1 if too little returns to tell.
func wavering(paths []returns.Path) float64 {
	const reach, enough = 10 * returns.Rate, 20 * returns.Rate
	var moved, count float64
	for _, p := range paths {
		for k := reach; k < p.Len(); k++ {
			// A lag between two cells wavers by one in any case.
			moved, count = moved+is(distance(int(p.Original[k]-p.Original[k-reach]), reach) > 1), count+1
		}
	}
	if count < enough {
		return 1
	}
	return max(0, min(1, (moved/count-0.05)/0.1))
}

// soundsLikeASong tells whether to look for verses and choruses. Bands measure
// from −30 dB up, and a piano about −60. The freer the tempo, the more it takes.
func (m *movement) soundsLikeASong() bool {
	const faintest, perFreedom, freest = -33, 25, 0.7
	return m.freedom < freest && m.band > faintest+perFreedom*m.freedom
}
