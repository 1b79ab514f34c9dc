package app

import (
	"encoding/binary"
	"encoding/json"
	"fmt"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"reprise/app/internal/screen"
)

// desk is the real window on a screen of its own.
type desk struct {
	*screen.Screen
	t       *testing.T
	program string
}

func (d desk) open(path, title string) *exec.Cmd {
	window := d.Command(d.program, path)
	must(d.t, d.Start(window))
	d.await(title)
	return window
}

func (d desk) await(title string) {
	d.t.Helper()
	_, err := d.Focus(title)
	must(d.t, err)
}

func (d desk) keys(keys string) {
	d.t.Helper()
	_, err := d.Do(strings.Fields("key --delay 40 " + keys)...)
	must(d.t, err)
}

func (d desk) write(text string) {
	_, err := d.Do("type", text)
	must(d.t, err)
}

// project writes one on the three tones, with further fields for the recording.
func (d desk) project(fields string) string {
	path := filepath.Join(d.Home, "tones.reprise")
	must(d.t, os.WriteFile(path, []byte(`{"format": "reprise-project", "version": 2, "recordings": [{"path": "example:three-tones"`+fields+`}]}`), 0o600))
	return path
}

// savedSections returns the first layer of a project as text, a line for each section.
func savedSections(t *testing.T, path string) (text string) {
	var file struct {
		Recordings []struct {
			Layers []struct {
				Sections []struct {
					Start, End           float64
					Level                int
					Label, Name, Comment string
				}
			}
		}
	}
	content, err := os.ReadFile(path)
	must(t, err)
	must(t, json.Unmarshal(content, &file))
	for _, s := range file.Recordings[0].Layers[0].Sections {
		text += fmt.Sprintf("%d %.0f-%.0f %s\n", s.Level, s.Start, s.End, strings.TrimSpace(s.Label+" "+s.Name+s.Comment))
	}
	return text
}

func TestADiagramIsMadeCorrectedSavedAndOpenedInTheRealWindow(t *testing.T) {
	const unsaved, saved = " tones.reprise", "^tones" // a dot and a space lead the title of unsaved work
	program := build(t, "reprise")
	d := desk{openScreen(t, "1280x720"), t, program}
	path := d.project("")
	window := d.open(path, saved)
	d.keys("ctrl+2")
	must(t, screen.Await("the suggested form", func() bool { // the key does nothing until it is found
		d.keys("ctrl+d")
		for range 40 {
			if id, _ := d.Do("search", "--name", unsaved); id != "" {
				return true
			}
			time.Sleep(100 * time.Millisecond)
		}
		return false
	}))
	d.keys("Right Right m F2")
	d.write("Answer")
	d.keys("Return Right ctrl+k")
	d.write("Too loud")
	d.keys("ctrl+s")
	d.await(saved)
	first := savedSections(t, path) // the three levels are alike, so only the first is drawn and named
	for _, want := range []string{"\n1 0-10 a\n", "\n0 10-30 D Answer\n", "\n2 10-30 ", "\n0 15-15 Too loud\n"} {
		if !strings.Contains(first, want) {
			t.Fatalf("there is no %q in\n%s", want, first)
		}
	}

	must(t, window.Process.Kill())
	_ = window.Wait() // it was killed
	d.open(path, saved)
	d.keys("Down F2")
	d.write("Reply")
	d.keys("Return")
	d.await(unsaved)
	d.keys("ctrl+s")
	d.await(saved)
	if got := savedSections(t, path); got != strings.Replace(first, "Answer", "Reply", 1) {
		t.Errorf("saved\n%s\nand after opening it and renaming a section\n%s", first, got)
	}
}

// The section runs over the change of tone at 30 s: one second of 1 kHz, and one of 500 Hz.
func TestSlowedPlaybackKeepsItsPitchInTheRealWindow(t *testing.T) {
	program := build(t, "reprise")
	d := desk{openScreen(t, "1280x720"), t, program}
	d.open(d.project(`, "layers": [{"name": "Mine", "sections": [{"start": 29, "end": 31, "label": "A"}]}]`), "^tones")

	const rate, frame = 8000, 400 // at 20 frames a second, a tone that is 5 Hz off loses a fifth of its share
	recorder := d.Command("parec", "--device=speaker.monitor", "--format=float32le", fmt.Sprint("--rate=", rate), "--channels=1", "--latency-msec=50")
	heard, err := recorder.StdoutPipe()
	must(t, err)
	must(t, d.Start(recorder))
	hang := time.AfterFunc(2*time.Minute, func() { _ = recorder.Process.Kill() })
	defer hang.Stop()
	_, err = io.CopyN(io.Discard, heard, 4*frame)
	must(t, err)

	d.keys("Down minus minus minus minus minus s")
	seconds, samples := map[float64]float64{}, make([]float32, frame)
	for quiet := 0; quiet < 2*rate/frame || seconds[500] == 0 && quiet < 15*rate/frame; quiet++ {
		must(t, binary.Read(heard, binary.LittleEndian, samples))
		for _, hz := range []float64{1000, 500} {
			if shareAt(samples, hz, rate) > 0.9 {
				seconds[hz], quiet = seconds[hz]+float64(frame)/rate, 0
			}
		}
	}
	for _, hz := range []float64{1000, 500} {
		if got := seconds[hz]; got < 1.5 || got > 2.2 { // fades, and a busy machine's gaps, take a little
			t.Errorf("at half speed, a second of %g Hz lasted %.2f s", hz, got)
		}
	}
}
