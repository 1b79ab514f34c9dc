package command

import (
	"encoding/binary"
	"fmt"
	"math"
	"os"
	"strings"
	"testing"

	"reprise/ui/internal/uitest"
)

// The harpsichord's strains start near 0.5, 11.8, 23.2 and 34.5 s, and the second repeats the first.
const harpsichord, piano = "example:minuet-harpsichord", "example:minuet-piano"

func TestAlignWritesThePath(t *testing.T) {
	t.Chdir(t.TempDir())
	r := parseJSON[alignReport](t, succeed(t, "align", harpsichord, piano, "--json", "-o", "path.csv"))
	if len(r.Repeats) != 1 || math.Abs(r.Repeats[0].Start-11.8) > 0.5 || math.Abs(r.Semitones-1) > 0.1 {
		t.Errorf("the repeats are %v, and the pitch is %g higher", r.Repeats, r.Semitones)
	}
	rows := strings.Split(strings.TrimSpace(uitest.Read(t, "path.csv")), "\n")
	if len(rows) != len(r.Path)+1 || len(r.Path) != 1+int(r.Duration/0.02) || rows[0] != "time,other" || rows[1] != "0.00," || !strings.HasPrefix(rows[26], "0.50,0.5") {
		t.Errorf("%d rows for %g s begin %q", len(rows), r.Duration, rows[:27])
	}
}

func TestAlignCarriesLabelsIntoARepeat(t *testing.T) {
	t.Chdir(t.TempDir())
	uitest.Write(t, ".", "piano.lab", []byte("0 13.45 A\n13.45 26.4 B\n26.4 40 C\n"))
	succeed(t, "align", piano, harpsichord, "--labels", "piano.lab", "-o", "carried.lab")
	got := parseJSON[layerReport](t, succeed(t, "labels", "carried.lab", "--json")).Sections
	for i, start := range []float64{0, 11.83, 23.15, 34.48} {
		if len(got) != 4 || got[i].Label != "AABC"[i:i+1] || math.Abs(got[i].Start-start) > 0.3 || i > 0 && got[i-1].End != got[i].Start {
			t.Fatalf("the sections are %v", got)
		}
	}
}

func TestAlignRefusesAndScores(t *testing.T) {
	t.Chdir(t.TempDir())
	succeed(t, "clip", piano, "--end", "12", "-o", "p.a.wav")
	succeed(t, "clip", piano, "--start", "2", "--end", "12", "-o", "p.b.wav")
	succeed(t, "clip", "example:little-song", "--start", "24", "--end", "40", "-o", "song.wav")
	if code, out, errs := run(t, "", "align", "p.a.wav", "song.wav"); code != unusable || out != "" || !strings.Contains(errs, "p.a.wav and song.wav: the recordings do not seem") {
		t.Errorf("exit %d: %s", code, errs)
	}
	if code, _, _ := run(t, "", "align", "p.a.wav"); code != wrongCall {
		t.Errorf("one recording gives exit %d", code)
	}
	uitest.Write(t, ".", "p.tsv", []byte("\ufeffa\tb\n# take 2\n4\t2\r\n6\t4,075\n\n0:08\t6\n10\t1\n"))
	if r := parseJSON[pairEvaluation](t, succeed(t, "align", "--evaluate", "--json", "p.tsv")); *r.Mean.Within50 != 0.5 || *r.MeanRepeats.Within100 != 0.75 {
		t.Errorf("the scores are %g and %g", *r.Mean.Within50, *r.MeanRepeats.Within100)
	}
	uitest.Write(t, ".", "p.tsv", []byte("#VALUE!\t2\n6\t4\n"))
	if code, _, errs := run(t, "", "align", "--evaluate", "p.tsv"); code != unusable || !strings.Contains(errs, "line 1") {
		t.Errorf("a spreadsheet's error gives exit %d: %s", code, errs)
	}
	uitest.Write(t, ".", "p.tsv", []byte("4000\t2000\n"))
	if code, _, errs := run(t, "", "align", "--evaluate", "p.tsv"); code != unusable || !strings.Contains(errs, "p.a.wav ends at 12.0 s") {
		t.Errorf("milliseconds give exit %d: %s", code, errs)
	}
	uitest.Write(t, ".", "p.tsv", []byte("4\t2\n"))
	uitest.Must(t, os.Rename("song.wav", "p.b.wav"))
	if _, _, errs := run(t, "", "align", "--evaluate", "p.tsv"); !strings.Contains(errs, "every beat counts as missed") {
		t.Errorf("another piece gives %q", errs)
	}
}

func TestCarriedLabelsFitTheirRecordings(t *testing.T) {
	t.Chdir(t.TempDir())
	succeed(t, "clip", piano, "--end", "12", "-o", "a.wav")
	uitest.Write(t, ".", "a.lab", []byte("1000 11000 A\n"))
	if _, _, errs := run(t, "", "align", "a.wav", "a.wav", "--labels", "a.lab"); !strings.Contains(errs, "would fit as milliseconds") {
		t.Errorf("milliseconds give %q", errs)
	}
	succeed(t, "align", "a.wav", "a.wav", "--labels", "a.lab", "--unit", "ms", "-o", "b.svl")
	rate := binary.LittleEndian.Uint32([]byte(uitest.Read(t, "a.wav"))[24:])
	if svl := uitest.Read(t, "b.svl"); rate == 44100 || !strings.Contains(svl, fmt.Sprintf(`sampleRate="%d"`, rate)) {
		t.Errorf("at %d Hz, the layer is %s", rate, svl)
	}
}
