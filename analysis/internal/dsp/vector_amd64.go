//go:build !purego

package dsp

import "golang.org/x/sys/cpu"

var hasVectors = cpu.X86.HasAVX2 && cpu.X86.HasFMA

// vectorPart returns how many of n elements the vector routines take: a multiple of 8.
func vectorPart(n int) int {
	if !hasVectors {
		return 0
	}
	return n &^ 7
}

//go:noescape
func dotVector(a, b []float32) float32

//go:noescape
func addScaledVector(dst []float32, scale float32, x []float32)

//go:noescape
func butterfliesVector(re, im, cos, sin []float32)

//go:noescape
func mulAddVector(dst, a []float32, rowStep, columnStep int, b []float32)

//go:noescape
func gateVector(dst, gate []float32)
