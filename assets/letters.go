package assets

import (
	"math"
	"math/rand/v2"
)

// letters is Cooper and Foote's sequence ABBBCC (section 3), each letter 10 s
// of its own note. The partials lie far apart, so that spectra of different
// letters have a similarity of 0, as in their eq. 4.
func letters() []byte {
	const seconds, fade, decay = 10, 0.06, 8
	pitches := map[rune]float64{'A': 220, 'B': 493.88, 'C': 1046.5} // A3, B4 and C6
	var samples []float32
	for _, letter := range "ABBBCC" {
		for i := range seconds * rate {
			t := float64(i) / rate
			edge := math.Sin(math.Pi / 2 * min(1, t/fade, (seconds-t)/fade))
			phase := 2 * math.Pi * pitches[letter] * t
			samples = append(samples, float32(0.35*edge*edge*math.Exp(-t/decay)*(math.Sin(phase)+0.25*math.Sin(3*phase))))
		}
	}
	return wav(samples, 1)
}

// whiteNoise is a minute of the white Gaussian noise of Scholler's figures 8 to 10, soft enough to be played to a room.
func whiteNoise() []byte {
	const deviation = 0.06
	samples, random := make([]float32, 60*rate), rand.New(rand.NewPCG(8, 10))
	for i := range samples {
		samples[i] = float32(deviation * random.NormFloat64())
	}
	return wav(samples, 1)
}
