// Package window is Reprise's window. It wires the parts in its internal
// folder, which draw the state of package workspace and send it intents.
package window

import (
	"cmp"
	"fmt"
	"os"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/app"

	"reprise/assets"
	"reprise/ui/internal/workspace"
	"reprise/ui/window/internal/desktop"
	_ "reprise/ui/window/internal/desktop/quiet" // before Fyne can complain
	"reprise/ui/window/internal/dialogs/files"
)

const usage = "Usage: reprise [FILE...] [--score SCORE]\n\nOpens the window, on a recording, a project or a folder if one is named.\nSeveral recordings are compared, as performances of one piece.\nA score in MusicXML or MIDI gives them its bars and keys.\nreprise-cli works without a window."

// metadata repeats FyneApp.toml, which an installed program does not see.
func metadata() fyne.AppMetadata {
	return fyne.AppMetadata{
		ID: "org.reprise.Reprise", Name: "Reprise", Version: assets.Version(), Build: 1,
		Icon: fyne.NewStaticResource("reprise.png", assets.Icon()), Migrations: map[string]bool{"fyneDo": true},
	}
}

// Run runs the program with the arguments after its name, and returns its exit
// code. It must be called from the main goroutine.
func Run(args []string) int {
	args, score := cutScore(args)
	if len(args) > 0 && args[0] == "--" {
		args = args[1:]
	} else if len(args) > 1 && slices.ContainsFunc(args, func(arg string) bool { return strings.HasPrefix(arg, "-") }) {
		return runFlag("")
	} else if len(args) == 1 && strings.HasPrefix(args[0], "-") {
		if _, err := os.Stat(args[0]); err != nil {
			return runFlag(args[0])
		}
	}
	args, named := files.SplitScore(args)
	isMissing := func(path string) bool { _, err := os.Stat(path); return err != nil }
	if len(args) > 1 && !files.AreRecordings(args) && slices.ContainsFunc(args, isMissing) || score != "" && (named != "" || len(args) == 0) {
		fmt.Fprintln(os.Stderr, usage)
		return 2
	}
	if err := desktop.CheckScreen(); err != nil {
		desktop.Alert(err)
		return 1
	}

	app.SetMetadata(metadata())
	a := desktop.App{App: app.NewWithID(metadata().ID)}
	if err := start(a, args, cmp.Or(score, named)); err != nil {
		desktop.Alert(err)
		return 1
	}
	a.Run()
	return 0
}

// cutScore takes --score and its file out of some arguments.
func cutScore(args []string) (rest []string, score string) {
	for i, arg := range args {
		if path, ok := strings.CutPrefix(arg, "--score="); ok && path != "" {
			return slices.Concat(args[:i], args[i+1:]), workspace.PlaceOf(path).Path
		} else if arg == "--score" && i+1 < len(args) {
			return slices.Concat(args[:i], args[i+2:]), workspace.PlaceOf(args[i+1]).Path
		} else if arg == "--" {
			break
		}
	}
	return args, ""
}

func runFlag(flag string) int {
	switch flag {
	case "--version", "-version":
		fmt.Println("reprise", assets.Version())
	case "--help", "-help", "-h":
		fmt.Println(usage)
	default:
		fmt.Fprintln(os.Stderr, usage)
		return 2
	}
	return 0
}
