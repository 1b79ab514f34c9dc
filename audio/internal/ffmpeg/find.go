package ffmpeg

import (
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"slices"
)

// find returns the ffmpeg on the PATH, or else the first in the usual folders.
// A program that is started from the desktop does not get the shell's PATH.
func find() (string, error) {
	if program, err := exec.LookPath("ffmpeg"); err == nil {
		return program, nil
	}
	own, err := os.Executable()
	if err == nil {
		own, _ = filepath.EvalSymlinks(own) // "" if it is gone
	}
	for _, folder := range usualFolders(runtime.GOOS, own, os.Getenv) {
		if program, err := exec.LookPath(filepath.Join(folder, "ffmpeg")); err == nil {
			return program, nil
		}
	}
	return "", ErrMissing
}

// usualFolders lists the folder of our own program, and those of a system's
// package managers. The working folder is never among them.
func usualFolders(system, own string, getenv func(string) string) []string {
	folders := []string{filepath.Dir(own)}
	under := func(variable, rest string) {
		if root := getenv(variable); root != "" {
			folders = append(folders, filepath.Join(root, rest))
		}
	}
	switch system {
	case "darwin": // Homebrew on Apple's processors and on Intel's, and MacPorts
		under("HOMEBREW_PREFIX", "bin")
		folders = append(folders, "/opt/homebrew/bin", "/usr/local/bin", "/opt/local/bin")
	case "windows":
		for _, winget := range [][2]string{{"LOCALAPPDATA", "Microsoft/WinGet"}, {"ProgramFiles", "WinGet"}} {
			under(winget[0], winget[1]+"/Links")
			// Without the right to make links, winget only unpacks the program.
			packages := filepath.Join(getenv(winget[0]), winget[1], "Packages")
			unpacked, _ := filepath.Glob(filepath.Join(packages, "*FFmpeg*", "*", "bin")) // a bad pattern finds nothing
			folders = append(folders, unpacked...)
		}
	default:
		under("HOMEBREW_PREFIX", "bin")
		under("HOME", ".linuxbrew/bin")
		folders = append(folders, "/home/linuxbrew/.linuxbrew/bin")
	}
	return slices.DeleteFunc(folders, func(folder string) bool { return !filepath.IsAbs(folder) })
}
