package listening

import (
	"math"
	"os"
	"testing"

	"reprise/analysis"
	"reprise/ui/internal/uitest"
)

func TestOrderIsShuffledAndRatingsAreSavedAsGiven(t *testing.T) {
	t.Chdir(t.TempDir())
	plan := Plan{Songs: []string{uitest.Write(t, ".", "=song.wav", uitest.Tones("ABB"))}, Methods: []string{"cooper-foote"},
		Settings: analysis.Defaults(), Scale: Scales[0]}
	plan.Settings.Length = 4
	var saved []Rating
	test, err := Start(plan, func(all []Rating) error {
		saved = all
		return nil
	})
	uitest.Must(t, err)

	first := map[string]bool{}
	for i, grade := range []int{3, 3, 2, 3, 3, 1} {
		plan.Seed = uint64(i)
		round, err := plan.Prepare(t.Context(), 0)
		uitest.Must(t, err)
		round.Song.Close()
		first[round.Trials[0].Method] = true
		for _, trial := range round.Trials {
			if trial.Method == "cooper-foote" {
				uitest.Must(t, test.Rate(round.Song.Path, trial, []int{grade}))
			}
		}
		if len(saved) != i+1 || saved[i].Grade != grade || saved[i].Spans[0] != (analysis.Span{Start: 2, End: 6}) {
			t.Fatalf("after %d ratings %v are saved", i+1, saved)
		}
	}
	if len(first) != 2 {
		t.Errorf("only %v ever came first", first)
	}
	if got := test.Results(); len(got) != 1 || got[0].Count != 6 || got[0].Mean != 2.5 || math.Abs(got[0].Deviation-math.Sqrt(0.7)) > 1e-9 {
		t.Errorf("got %+v", got)
	}
	if _, err := Start(plan, func([]Rating) error { return os.ErrPermission }); err == nil {
		t.Error("a test started whose ratings cannot be saved")
	}
}
