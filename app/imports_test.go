package app

import (
	"slices"
	"strings"
	"testing"
)

// mayImport lists, for each part of the program, the other parts that it may
// import. A package belongs to the part with the longest path that leads to it.
var mayImport = func() map[string][]string {
	const in = "ui/internal/"
	libraries := []string{"analysis", "audio", "assets"}
	helpers := slices.Concat(libraries, []string{in + "timecode", in + "printable", in + "worker"})
	above := func(parts ...string) []string {
		for i, part := range parts {
			parts[i] = in + part
		}
		return slices.Concat(helpers, parts)
	}
	inWindow := append(above("study", "store", "draw", "export", "workspace"), "ui/window/internal/widgets")
	return map[string][]string{
		"analysis": nil, "audio": nil, "assets": nil,
		in + "timecode": {"analysis"}, in + "printable": nil, in + "worker": nil, in + "uitest": libraries,
		in + "study":                 helpers,
		in + "store":                 above("study"),
		in + "draw":                  above("study"),
		in + "export":                above("study", "store", "draw"),
		in + "workspace":             above("study", "store", "draw", "export"),
		"ui/command":                 above("study", "store", "draw", "export"),
		"ui/window/internal/widgets": above("study", "draw"),
		"ui/window/internal":         inWindow,
		"ui/window":                  append(slices.Clip(inWindow), "ui/window/internal"),
		"app":                        {"ui/command", "ui/window"},
	}
}()

// onlyBelow says which packages may import a library, with those below them.
var onlyBelow = map[string][]string{
	"fyne.io":                   {"ui/window"},
	"github.com/ebitengine/oto": {"audio/speaker"},
	"reprise/audio/speaker":     {"ui/window"},
	"gonum.org/v1/plot":         {"ui/internal/draw", "ui/internal/export", "ui/window"},
	"net/http":                  nil,
}

func below(path, parent string) bool { return path == parent || strings.HasPrefix(path, parent+"/") }

func partOf(path string) (part string) {
	for candidate := range mayImport {
		if below(path, candidate) && len(candidate) > len(part) {
			part = candidate
		}
	}
	return part
}

func allowed(from, imported string) bool {
	for library, users := range onlyBelow {
		if below(imported, library) && !slices.ContainsFunc(users, func(user string) bool { return below(from, user) }) {
			return false
		}
	}
	to, ours := strings.CutPrefix(imported, "reprise/")
	return !ours || partOf(to) == partOf(from) || slices.Contains(mayImport[partOf(from)], partOf(to))
}

func TestImportsGoOneWay(t *testing.T) {
	for _, line := range goList(t, "-f", `{{.ImportPath}} {{join .Imports " "}}`, "reprise/...") {
		imports := strings.Fields(line)
		from := strings.TrimPrefix(imports[0], "reprise/")
		if partOf(from) == "" {
			t.Errorf("%s belongs to no part of the layout", from)
		}
		for _, imported := range imports[1:] {
			if !allowed(from, imported) {
				t.Errorf("%s imports %s", from, imported)
			}
		}
	}
}

func TestTheCommandLineNeedsNoScreenOrSoundCard(t *testing.T) {
	for _, dependency := range goList(t, "-deps", "reprise/app/reprise-cli") {
		if strings.HasPrefix(dependency, "fyne.io/") || strings.Contains(dependency, "/oto") {
			t.Errorf("reprise-cli depends on %s", dependency)
		}
	}
}
