package stretch

import "math"

const (
	// ceiling is just under full scale.
	ceiling = 0.995
	// limiterSteps is the number of times in a hop that the gain takes a new aim: every 3 ms or so.
	limiterSteps = 8
	// release is by how much the gain may grow in each.
	release = 1.004
)

// limit keeps a block under the ceiling, as the gain moves on from its last
// value, and returns where that ends. Turned phases make higher peaks than a
// loud recording has room for. ahead is the block and what follows it.
func limit(block, ahead []float64, channels int, gain float64, on bool) float64 {
	step := len(block) / limiterSteps
	for from := 0; from < len(block); from += step {
		aim := min(1, gain*release)
		for i := from; on && i < from+2*step; i++ {
			if peak := math.Abs(ahead[i]); peak*aim > ceiling {
				aim = ceiling / peak
			}
		}
		for i := 0; i < step && min(gain, aim) < 1; i++ {
			block[from+i] *= gain + (aim-gain)*float64(i/channels*channels)/float64(step)
		}
		gain = aim
	}
	return gain
}
