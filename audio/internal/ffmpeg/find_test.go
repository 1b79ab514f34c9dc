//go:build unix

package ffmpeg

import (
	"errors"
	"os"
	"path/filepath"
	"slices"
	"testing"
)

func TestFfmpegIsLookedForWherePackageManagersPutIt(t *testing.T) {
	local := t.TempDir()
	unpacked := filepath.Join(local, "Microsoft/WinGet/Packages/Gyan.FFmpeg_Microsoft.Winget.Source/ffmpeg-7.1-full_build/bin")
	if err := os.MkdirAll(unpacked, 0o700); err != nil {
		t.Fatal(err)
	}
	getenv := func(name string) string {
		return map[string]string{"LOCALAPPDATA": local, "HOMEBREW_PREFIX": "relative"}[name]
	}
	for system, want := range map[string][]string{
		"darwin":  {"/own", "/opt/homebrew/bin", "/usr/local/bin", "/opt/local/bin"},
		"windows": {"/own", local + "/Microsoft/WinGet/Links", unpacked},
		"linux":   {"/own", "/home/linuxbrew/.linuxbrew/bin"},
	} {
		if got := usualFolders(system, "/own/reprise", getenv); !slices.Equal(got, want) {
			t.Errorf("%s: got %q, want %q", system, got, want)
		}
	}
}

func TestFfmpegIsFoundOffThePathButNotInTheWorkingFolder(t *testing.T) {
	prefix := t.TempDir()
	want := filepath.Join(prefix, "bin", "ffmpeg")
	if err := errors.Join(os.Mkdir(filepath.Dir(want), 0o700), os.WriteFile(want, nil, 0o700)); err != nil {
		t.Fatal(err)
	}
	t.Chdir(filepath.Dir(want))
	t.Setenv("PATH", ".")
	if got, _ := find(); got == want || got == "ffmpeg" {
		t.Errorf("found %s in the working folder", got)
	}
	t.Setenv("HOMEBREW_PREFIX", prefix)
	if got, err := find(); got != want {
		t.Errorf("got %q, %v", got, err)
	}
}
