// Package window is Reprise's window. It wires the parts in its internal
// folder, which draw the state of package workspace and send it intents.
package window

import (
	"errors"
	"fmt"
	"os"
	"runtime"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/app"

	"reprise/assets"
	"reprise/audio/speaker"
	"reprise/ui/internal/store/profile"
	"reprise/ui/window/internal/files"
)

const usage = "Usage: reprise [FILE...]\n\nOpens the window, on a recording, a project or a folder if one is named.\nSeveral recordings are compared, as performances of one piece.\nreprise-cli works without a window."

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
	if len(args) > 0 && args[0] == "--" {
		args = args[1:]
	} else if len(args) > 1 && slices.ContainsFunc(args, func(arg string) bool { return strings.HasPrefix(arg, "-") }) {
		return runFlag("")
	} else if len(args) == 1 && strings.HasPrefix(args[0], "-") {
		if _, err := os.Stat(args[0]); err != nil {
			return runFlag(args[0])
		}
	}
	if len(args) > 1 && !files.AreRecordings(args) {
		fmt.Fprintln(os.Stderr, usage)
		return 2
	}
	if err := checkScreen(); err != nil {
		fmt.Fprintln(os.Stderr, "reprise:", err)
		return 1
	}

	app.SetMetadata(metadata())
	a := app.NewWithID(metadata().ID)
	remembered, err := profile.Open(profile.Folder())
	w := newWindow(a, views, card{speaker.Open()}, remembered, fyne.Do)
	if err != nil {
		w.Failed(err)
	}
	w.openArguments(args) // the song loads while the window is being made
	w.ShowAndRun()
	return 0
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

func checkScreen() error {
	if runtime.GOOS == "linux" && os.Getenv("DISPLAY") == "" && os.Getenv("WAYLAND_DISPLAY") == "" {
		return errors.New("there is no screen to open the window on; reprise-cli works without one")
	}
	return nil
}
