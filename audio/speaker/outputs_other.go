//go:build !linux && !windows

package speaker

const outputsComeAndGo = false

func hasOutput() bool { return true }
