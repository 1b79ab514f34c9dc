// Command screenshots makes the manual's pictures from the real window:
//
//	screenshots REPRISE REPRISE-CLI FOLDER
package main

import (
	"fmt"
	"log"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"time"

	"reprise/app/internal/screen"
)

// A shot is the window on a project, after some keys and clicks.
type shot struct {
	name, theme string
	example     string // or none, for the two performances
	project     string // further fields of the project file
	steps       string // for xdotool
}

var shots = []shot{
	{"performances", "dark", "", "", "mousemove 900 214 click 1 sleep 1.5 key space mousemove 700 14"},
	{"window", "dark", "little-song", `"settings": {"length": 16}`, ""},
	{"three-tones", "light", "three-tones", `"settings": {"length": 40}, "panels": ["matrix", "spectrogram", "sums", "scores"]`, ""},
	{"form", "light", "little-song", `"settings": {"features": "chroma"}, "matrix": {"smoothing": 5, "threshold": 0.6}`,
		"key ctrl+2 sleep 3 key ctrl+d sleep 1 key Down Down"},
	{"lesson", "light", "little-song", `"settings": {"length": 16}`, "key F3"},
	{"compare", "dark", "little-song", `"settings": {"length": 12}, "panels": ["fitness", "spectrogram", "sections", "compare"]`, ""},
}

func main() {
	if len(os.Args) != 4 {
		log.Fatal("usage: screenshots REPRISE REPRISE-CLI FOLDER")
	}
	folder := os.Args[3]
	for _, s := range shots {
		if err := s.take(os.Args[1], filepath.Join(folder, s.name+".png")); err != nil {
			log.Fatalf("%s: %v", s.name, err)
		}
	}
	figure := exec.Command(os.Args[2], "figure", "example:little-song", "--length", "16", "--dpi", "180", "-o", filepath.Join(folder, "figure.png"))
	if out, err := figure.CombinedOutput(); err != nil {
		log.Fatalf("%v: %s", err, out)
	}
}

func (s shot) take(program, picture string) error {
	desk, err := screen.Open("1280x720")
	if err != nil {
		return err
	}
	defer desk.Close()
	profile, project := filepath.Join(desk.Home, ".config/reprise"), filepath.Join(desk.Home, "tour.reprise")
	if err := os.MkdirAll(profile, 0o700); err != nil {
		return err
	}
	for path, content := range map[string]string{
		filepath.Join(profile, "preferences.json"): fmt.Sprintf(`{"version": 1, "theme": %q, "width": 1280, "height": 720}`, s.theme),
		project: fmt.Sprintf(`{"format": "reprise-project", "version": 1, "audio": {"path": "example:%s"}, %s}`, s.example, s.project),
	} {
		if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
			return err
		}
	}
	files, title := []string{project}, "^tour"
	if s.example == "" {
		files, title = []string{"example:minuet-harpsichord", "example:minuet-piano"}, "^Minuet"
	}
	if err := desk.Start(desk.Command(program, files...)); err != nil {
		return err
	}
	window, err := desk.Focus(title)
	if err != nil {
		return err
	}
	const drawing = 4 * time.Second // ample for every panel
	time.Sleep(drawing)
	if _, err := desk.Do(strings.Fields("mousemove 700 14 " + s.steps + " sleep 2")...); err != nil {
		return err
	}
	if s.name == "lesson" { // it has a window of its own
		if window, err = desk.Focus("^Lesson"); err != nil {
			return err
		}
		if _, err := desk.Do("key", "5", "sleep", "2"); err != nil {
			return err
		}
	}
	return desk.Command("import", "-window", window, "-strip", picture).Run()
}
