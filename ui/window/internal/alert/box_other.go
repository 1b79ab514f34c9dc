//go:build !windows

package alert

func showBox(error) {}
