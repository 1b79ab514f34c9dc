package app

import (
	"bytes"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
)

func TestInstallingNeedsNoGoAndUninstallingLeavesNothing(t *testing.T) {
	checkout, prefix, traps := t.TempDir(), t.TempDir(), t.TempDir()
	for _, name := range []string{"Makefile", "README.md", "LICENSE", "app", "assets"} {
		source, err := filepath.Abs(filepath.Join("..", name))
		must(t, err)
		if strings.ToLower(name) == name {
			must(t, os.Symlink(source, filepath.Join(checkout, name)))
		} else {
			must(t, exec.Command("cp", source, checkout).Run())
		}
	}
	for _, name := range []string{"docs/install.md", "bin/reprise", "bin/reprise-cli", "bin/THIRD-PARTY-LICENSES"} {
		must(t, os.MkdirAll(filepath.Join(checkout, filepath.Dir(name)), 0o700))
		must(t, os.WriteFile(filepath.Join(checkout, name), nil, 0o700))
	}
	must(t, os.WriteFile(filepath.Join(traps, "go"), []byte("#!/bin/sh\necho go was run >&2; exit 1\n"), 0o700))
	mentionsAfter := func(target string) (files []string) {
		cmd := exec.Command("make", "-C", checkout, target, "PREFIX="+prefix)
		cmd.Env = []string{"PATH=" + traps + ":" + os.Getenv("PATH"), "SUDO_USER=somebody"}
		if out, err := cmd.CombinedOutput(); err != nil {
			t.Fatalf("make %s: %v\n%s", target, err, out)
		}
		must(t, fs.WalkDir(os.DirFS(prefix), ".", func(name string, _ fs.DirEntry, err error) error {
			if content, _ := os.ReadFile(filepath.Join(prefix, name)); bytes.Contains(bytes.ToLower(append(content, name...)), []byte("reprise")) {
				files = append(files, name)
			}
			return err
		}))
		return files
	}
	if files := mentionsAfter("install"); len(files) < 8 {
		t.Errorf("only %q were installed", files)
	}
	if files := mentionsAfter("uninstall"); len(files) > 0 {
		t.Errorf("%q are left", files)
	}
}

func TestPuregoLeavesOutAllAssembly(t *testing.T) {
	for _, line := range goList(t, "-tags", "purego", "-f", `{{range .SFiles}}{{$.ImportPath}}/{{.}} {{end}}`, "reprise/analysis/...", "reprise/audio/...") {
		if line != "" {
			t.Errorf("-tags purego builds %s", line)
		}
	}
}
