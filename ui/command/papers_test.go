package command

import (
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"reprise/ui/internal/uitest"
)

func TestTheErrorGrowsWithTheNoise(t *testing.T) {
	inFolderWithSong(t)
	r := parseJSON[noiseReport](t, succeed(t, "noise", "song.wav", "--features", "spectrum", "--length", "6", "--sigmas", "0.2,0,0.02", "--json", "-o", "noise.svg"))
	if l := r.Levels; len(l) != 3 || l[0] != (noiseLevel{Start: 2}) || !(0 < l[1].Error && l[1].Error < l[2].Error) {
		t.Errorf("got %+v", l)
	}
	if !strings.Contains(uitest.Read(t, "noise.svg"), "6 s, spectrum features") {
		t.Error("the chart does not name its settings")
	}
	if code, _, _ := run(t, "", "noise", "song.wav", "--sigmas", "2"); code != wrongCall {
		t.Errorf("a sigma of 2 exits with %d", code)
	}
}

func TestSeveralLengthsAndContours(t *testing.T) {
	inFolderWithSong(t)
	lines := strings.Split(succeed(t, "summarize", "song.wav", "--features", "spectrum", "--lengths", "6,10"), "\n")
	if len(lines) != 3 || !strings.HasPrefix(lines[0], "length 6:  2.0 to 8.0 s") || !strings.HasPrefix(lines[1], "length 10:  1.9 to 11.9 s") && !strings.HasPrefix(lines[1], "length 10:  2.0 to 12.0 s") {
		t.Errorf("got %q", lines)
	}
	rows := parseCSV(t, succeed(t, "contours", "song.wav"))
	if row := rows[51]; rows[0][3] != "centroid_hz" || len(row) != 5 || !slices.Contains([]string{"49", "50", "51"}, row[3][:2]) {
		t.Errorf("at 5 s, in 500 Hz, got %v under %v", row, rows[0])
	}
}

func TestABatchRecordsAndRespectsTheRareSettings(t *testing.T) {
	inFolderWithSong(t)
	succeed(t, "batch", "song.wav", "-o", "plain.csv")
	for range 2 {
		succeed(t, "batch", "song.wav", "--gate", "6", "-o", "gated.csv")
	}
	plain, gated := parseCSV(t, uitest.Read(t, "plain.csv")), parseCSV(t, uitest.Read(t, "gated.csv"))
	if n := len(plain[0]); n != 24 || len(gated) != 2 || gated[0][n] != "gate" || gated[1][n] != "6" {
		t.Errorf("got %v and %v", plain, gated)
	}
	for _, args := range [][]string{{"-o", "gated.csv"}, {"-o", "gated.csv", "--gate", "3"}, {"-o", "plain.csv", "--natural-end"}} {
		if _, _, errs := run(t, "", append([]string{"batch", "song.wav"}, args...)...); !strings.Contains(errs, "other settings") {
			t.Errorf("%v: got %q", args, errs)
		}
	}
}

func TestRatingsOfBothFormatsArePooled(t *testing.T) {
	const data = "../internal/store/ratings/testdata/"
	chart := filepath.Join(t.TempDir(), "class.svg")
	r := parseJSON[ratingsReport](t, succeed(t, "ratings", data+"ratings.csv", data+"results.csv", data+"ratings2.csv", "--json", "-o", chart))
	if got := r.Results[0]; len(r.Listeners) != 2 || got.Mean != 2 || *got.AcrossListeners != 1.414214 || r.Results[1].AcrossListeners != nil {
		t.Errorf("got %+v", r)
	}
	for _, word := range []string{">bad<", ">average<", ">good<", "across listeners", "NSSR"} {
		if !strings.Contains(uitest.Read(t, chart), word) {
			t.Errorf("the chart lacks %s", word)
		}
	}
}
