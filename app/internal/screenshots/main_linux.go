// Command screenshots makes the manual's pictures from the real window:
//
//	screenshots REPRISE REPRISE-CLI FOLDER
package main

import (
	"cmp"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"strings"
	"time"

	"reprise/app/internal/screen"
)

// A shot is the window on a project or some files, after some keys and clicks.
type shot struct {
	name, theme string
	height      int // in pixels, if less than the screen's
	files       []string
	title       string // of the window, as a pattern
	example     string // of the project; without one, the files are opened
	project     string // further fields of the project file
	steps       string // for xdotool
}

func shots(corpus string) []shot {
	return []shot{
		{name: "performances", theme: "dark", files: []string{"example:minuet-harpsichord", "example:minuet-piano"}, title: "^Minuet",
			steps: "mousemove 900 214 click 1 sleep 1.5 key space mousemove 700 14"},
		{name: "corpus", theme: "light", height: 420, files: []string{corpus}, title: "Reprise"},
		{name: "window", theme: "dark", example: "little-song", project: `"settings": {"length": 16}`},
		{name: "three-tones", theme: "light", example: "three-tones", project: `"settings": {"length": 40}, "panels": ["matrix", "spectrogram", "sums", "scores"]`},
		{name: "form", theme: "light", example: "little-song", project: `"settings": {}`, steps: "key ctrl+2 sleep 3 key ctrl+d sleep 1 key Down Down"},
		{name: "lesson", theme: "light", example: "little-song", project: `"settings": {"length": 16}`, steps: "key F3"},
		{name: "compare", theme: "dark", example: "little-song", project: `"settings": {"length": 12}, "panels": ["fitness", "spectrogram", "sections", "compare"]`},
	}
}

func main() {
	if len(os.Args) != 4 {
		log.Fatal("usage: screenshots REPRISE REPRISE-CLI FOLDER")
	}
	if err := takeAll(os.Args[1], commandLine(os.Args[2]), os.Args[3]); err != nil {
		log.Fatal(err)
	}
}

func takeAll(program string, cli commandLine, folder string) error {
	scratch, err := os.MkdirTemp("", "screenshots")
	if err != nil {
		return err
	}
	defer os.RemoveAll(scratch)
	corpus := filepath.Join(scratch, "Examples")
	if err := cli.fillCorpus(corpus); err != nil {
		return err
	}
	for _, s := range shots(corpus) {
		if err := s.take(program, filepath.Join(folder, s.name+".png")); err != nil {
			return fmt.Errorf("%s: %w", s.name, err)
		}
	}
	return cli.drawHandout(scratch, filepath.Join(folder, "handout.png"))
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
		filepath.Join(profile, "preferences.json"): fmt.Sprintf(`{"version": 1, "theme": %q, "width": 1280, "height": %d}`, s.theme, cmp.Or(s.height, 720)),
		project: fmt.Sprintf(`{"format": "reprise-project", "version": 1, "audio": {"path": "example:%s"}, %s}`, s.example, s.project),
	} {
		if err := os.WriteFile(path, []byte(content), 0o600); err != nil {
			return err
		}
	}
	if s.example != "" {
		s.files, s.title = []string{project}, "^tour"
	}
	if err := desk.Start(desk.Command(program, s.files...)); err != nil {
		return err
	}
	window, err := desk.Focus(s.title)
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
