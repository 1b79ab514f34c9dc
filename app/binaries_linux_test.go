package app

import (
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"reprise/app/internal/screen"
)

// build builds one of the two programs as the Makefile does.
func build(t testing.TB, name string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), name)
	cmd := exec.Command("go", "build", "-o", path, "./"+name)
	if name == "reprise-cli" {
		cmd.Env = append(os.Environ(), "CGO_ENABLED=0")
	}
	if out, err := cmd.CombinedOutput(); err != nil {
		t.Fatalf("%v\n%s", err, out)
	}
	return path
}

func must(t testing.TB, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func openScreen(t testing.TB, size string, options ...string) *screen.Screen {
	t.Helper()
	if program := screen.Missing(); program != "" && os.Getenv("CI") == "" {
		t.Skipf("%s is not installed", program)
	}
	s, err := screen.Open(size, options...)
	must(t, err)
	t.Cleanup(s.Close)
	return s
}

func TestTheCommandLineNeedsNoCAndNoScreen(t *testing.T) {
	cmd := exec.Command(build(t, "reprise-cli"), "summarize", "example:three-tones", "--length", "40")
	cmd.Env = []string{}
	if out, err := cmd.CombinedOutput(); err != nil || !strings.HasPrefix(string(out), "30.0 to 70.0 s") {
		t.Errorf("got %q, %v", out, err)
	}
}
