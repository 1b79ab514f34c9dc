package similarity

import (
	"math"
	"slices"
)

// Weights returns w(n) = (rms(n)/max rms)^loudness · exp(−decay·n/N), for eq. 6.
func Weights(rms []float32, loudness, decay float64) []float64 {
	w, loudest := make([]float64, len(rms)), float64(slices.Max(rms))
	for n, level := range rms {
		exponent := -decay * float64(n) / float64(len(rms))
		if loudness > 0 {
			exponent += loudness * math.Log(float64(level)/loudest)
		}
		w[n] = math.Exp(exponent)
	}
	return w
}

// WeighScores applies the weights to the scores themselves, as Scholler proposes
// (section 2.2). The formula is ours: (Q − lowest) times the excerpt's mean weight.
func WeighScores(scores, w []float64, length int, lowest float64) {
	for i, sum := range WindowSums(w, length) {
		scores[i] = (scores[i] - lowest) * sum / float64(length)
	}
}

// Gate marks each start whose excerpt has an energy more than dB below the
// loudest excerpt's: where Scholler's Heaviside step is 0 (section 2.2).
func Gate(energies []float64, length int, dB float64) []bool {
	sums := WindowSums(energies, length)
	least, shut := slices.Max(sums)*math.Pow(10, -dB/10), make([]bool, len(sums))
	for i, sum := range sums {
		shut[i] = sum < least
	}
	return shut
}
