package dsp

import "math"

// A level is a power in one byte.
const (
	LowestDB = -120 // stored as 0
	StepDB   = 0.5  // the byte's unit
)

// Decibels returns 10·log10(power) to within 0.13 dB, which is how near a
// float's bits are to its base-2 logarithm.
func Decibels(power float32) float32 {
	return 3.0103 * (float32(math.Float32bits(power))/(1<<23) - 126.957)
}

// Level returns the level nearest to a power.
func Level(power float32) uint8 {
	return uint8(max(0, min(int((Decibels(power)-LowestDB)/StepDB+0.5), 255)))
}
