//go:build !amd64 || purego

package dsp

func vectorPart(int) int { return 0 }

var (
	dotVector         = dotPlain
	addScaledVector   = addScaledPlain
	butterfliesVector = butterfliesPlain
	mulAddVector      = mulAddPlain
	gateVector        = gatePlain
)
