package listening

import (
	"maps"
	"math"
	"math/rand/v2"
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
	if got := Results(test.Ratings); len(got) != 1 || got[0].Count != 6 || got[0].Mean != 2.5 || math.Abs(got[0].Deviation-math.Sqrt(0.7)) > 1e-9 {
		t.Errorf("got %+v", got)
	}
	if _, err := Start(plan, func([]Rating) error { return os.ErrPermission }); err == nil {
		t.Error("a test started whose ratings cannot be saved")
	}
}

func TestEachListenerCountsOnce(t *testing.T) {
	rate := func(grades ...int) (list []Rating) {
		for _, grade := range grades {
			list = append(list, Rating{Trial: Trial{Method: "hmm"}, Criterion: "quality", Grade: grade})
		}
		return list
	}
	got := Results(rate(3, 3, 3, 3), rate(1), rate(1, 3), nil)
	if len(got) != 1 || got[0].Count != 7 || got[0].Listeners != 3 || got[0].Mean != 2 || got[0].AcrossListeners != 1 {
		t.Errorf("got %+v", got)
	}
}

// Kim, Ji and Kim's table 3.
func TestCountsOfPartsGiveThePapersRatios(t *testing.T) {
	var all []Rating
	for i, count := range []int{0, 2, 2, 3} {
		all = append(all, Rating{Trial: Trial{"medley", make([]analysis.Span, 5)}, Criterion: []string{"nsp", "nss"}[i%2], Grade: count})
	}
	means := map[string]float64{}
	for _, r := range Results(all) {
		means[r.Criterion] = r.Mean
	}
	if !maps.Equal(means, map[string]float64{"nsp": 1, "nspr": 0.2, "nss": 2.5, "nssr": 0.5}) {
		t.Errorf("got %v", means)
	}
}

func TestWherePartsAreCountedTheRandomSummaryHasPartsToo(t *testing.T) {
	plan := Plan{Scale: Scales[3], Settings: analysis.Defaults()}
	spans := plan.randomSummary(rand.New(rand.NewPCG(1, 2)), 100)
	for i, s := range spans {
		if len(spans) != 5 || s.Start < float64(20*i) || s.End > float64(20*i+20) || math.Abs(s.End-s.Start-4) > 1e-9 {
			t.Fatalf("got %v", spans)
		}
	}
}
