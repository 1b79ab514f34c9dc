package command

import (
	"os/exec"
	"regexp"
	"strings"
	"testing"

	"reprise/ui/internal/study/recording"
	"reprise/ui/internal/uitest"
)

// drawn returns a figure of the song as SVG, and its texts joined by spaces.
func drawn(t *testing.T, flags string) (svg, text string) {
	t.Helper()
	succeed(t, append([]string{"figure", "song.wav", "--dpi", "72", "--length", "5", "-o", "figure.svg"}, strings.Fields(flags)...)...)
	svg = uitest.Read(t, "figure.svg")
	for _, match := range regexp.MustCompile(`>([^<]*)</text>`).FindAllStringSubmatch(svg, -1) {
		text += match[1] + " "
	}
	return svg, text
}

func TestAFigureCutsNoLabel(t *testing.T) {
	inFolderWithSong(t)
	uitest.Write(t, ".", "mine.txt", []byte("0\t0.1\tUpbeat\n0.1\t1\tRefrain\n1\t4\tSecond theme in the dominant\n4\t11\tDevelopment\n11.9\t11.9\tLast chord\n"))
	for _, width := range []string{"50", "85", "170"} {
		_, text := drawn(t, "--panels matrix,scores --labels mine.txt --smoothing 2 --width "+width)
		for _, want := range []string{"Upbeat", "Refrain", "Second theme in the dominant", "Development", "Last chord", "smoothing 2 s", "10 s"} {
			if !strings.Contains(text, want) || strings.Contains(text, "…") {
				t.Errorf("at %s mm, %q is missing or something is cut: %s", width, want, text)
			}
		}
	}
	if _, text := drawn(t, "--panels none --labels mine.txt --width 50 --height 37"); !strings.Contains(text, "…") {
		t.Errorf("a page too low for its legend has %s", text)
	}
}

func TestAFiguresLayersMarksAndColour(t *testing.T) {
	inFolderWithSong(t)
	uitest.Write(t, ".", "one.txt", []byte("0\t6\tTheme\n"))
	uitest.Write(t, ".", "two.txt", []byte("0\t6\tTonic\n"))
	const all, accent = "--panels matrix,sections,scores --labels one.txt --labels two.txt ", "#D9600A"
	if svg, text := drawn(t, all+"--layer two"); strings.Contains(svg, "Theme") || !strings.Contains(text, "Tonic") || !strings.Contains(svg, "fill:"+accent) {
		t.Errorf("with one layer and marks: %s", text)
	}
	if svg, text := drawn(t, all+"--no-layers --no-marks"); strings.Contains(svg, "Tonic") || strings.Contains(text, "Boxed") || strings.Contains(svg, "fill:"+accent) {
		t.Errorf("without layers or marks: %s", text)
	}
	svg, _ := drawn(t, all+"--greyscale")
	for _, c := range regexp.MustCompile(`:#(..)(..)(..)`).FindAllStringSubmatch(svg, -1) {
		if c[1] != c[2] || c[2] != c[3] {
			t.Fatalf("greyscale has the colour %s", c[0])
		}
	}
}

func TestAHeadingNamesOnlyWhatActs(t *testing.T) {
	inFolderWithSong(t)
	const idle = " --states 5 --window hann"
	if _, text := drawn(t, "--panels spectrogram"+idle); strings.Contains(text, "states") || strings.Contains(text, "hann") {
		t.Errorf("Cooper and Foote's heading is %s", text)
	}
	if _, text := drawn(t, "--panels spectrogram --method hmm --features spectrum"+idle); !strings.Contains(text, "5 states") || !strings.Contains(text, "hann") {
		t.Errorf("the Markov model's heading is %s", text)
	}
}

func TestAFigureTooTallForItsPageBringsAWarning(t *testing.T) {
	inFolderWithSong(t)
	for flags, want := range map[string]bool{"--panels matrix,form,waveform,closeup": true, "--panels form,waveform,closeup": false} {
		_, _, errs := run(t, "", strings.Fields("figure song.wav --dpi 50 -o figure.png "+flags)...)
		if strings.Contains(errs, "too tall") != want {
			t.Errorf("%s: %q", flags, errs)
		}
	}
}

func TestAProjectIsDrawnAfterItsRecordingWasRenamed(t *testing.T) {
	inFolderWithSong(t)
	hash, err := recording.Hash(t.Context(), "song.wav")
	uitest.Must(t, err)
	uitest.Write(t, ".", "work.reprise", []byte(`{"format": "reprise-project", "version": 2, "panels": [], "recordings": [{"path": "old.wav", "sha256": "`+hash+`",
		"layers": [{"name": "Mine", "sections": [{"start": 1, "end": 3, "label": "Theme"}]}],
		"beats": {"list": [{"time": 1, "downbeat": true}, {"time": 2}, {"time": 3, "downbeat": true}]}}]}`))
	succeed(t, "figure", "work.reprise", "-o", "work.svg")
	succeed(t, "labels", "work.reprise", "--bars", "-o", "work.lab")
	if svg, lab := uitest.Read(t, "work.svg"), uitest.Read(t, "work.lab"); !strings.Contains(svg, ">Theme<") || !strings.Contains(lab, "(bar 1)") {
		t.Errorf("the figure lacks its layer, or the bars do not count from 1: %s", lab)
	}
	drawn(t, "--panels scores")
	for like, want := range map[string]bool{"work.svg": false, "figure.svg": true} {
		if _, _, errs := run(t, "", "figure", "work.reprise", "--like", like, "-o", "again.svg"); strings.Contains(errs, "has others") != want {
			t.Errorf("like %s: %q", like, errs)
		}
	}
	if code, _, errs := run(t, "", "summarize", "work.reprise"); code != unusable || !strings.Contains(errs, "this is a project") {
		t.Errorf("exit %d: %s", code, errs)
	}
}

func TestAFiguresSoundTrackIsForItsOwnRecording(t *testing.T) {
	inFolderWithSong(t)
	if out, err := exec.Command("ffmpeg", strings.Fields("-v error -i song.wav -map 0 -map 0 -c:a flac film.mka")...).CombinedOutput(); err != nil {
		t.Skipf("ffmpeg: %v %s", err, out)
	}
	succeed(t, strings.Fields("figure film.mka --track 2 --panels scores --dpi 50 -o film.svg")...)
	for file, want := range map[string]bool{"film.mka": true, "song.wav": false} {
		succeed(t, "figure", file, "--like", "film.svg", "-o", "again.svg")
		if named := strings.Contains(uitest.Read(t, "again.svg"), `"track":2`); named != want {
			t.Errorf("%s is drawn from track 2: %t", file, named)
		}
	}
}
