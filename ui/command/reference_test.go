package command

import (
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"testing"

	"gonum.org/v1/gonum/stat"

	"reprise/analysis"
	"reprise/ui/internal/study/recording"
	"reprise/ui/internal/uitest"
)

// column returns the numbers in a column of a table, without its header and its empty cells.
func column(t *testing.T, table [][]string, index int) (values []float64) {
	t.Helper()
	for _, row := range table[1:] {
		if row[index] != "" {
			v, err := strconv.ParseFloat(row[index], 64)
			uitest.Must(t, err)
			values = append(values, v)
		}
	}
	return values
}

// The reference is an independent implementation in numpy, run on real songs.
func TestAgainstTheReference(t *testing.T) {
	shared := uitest.Shared(t)
	cases := parseCSV(t, uitest.Read(t, filepath.Join(shared, "expected/thumbnails.csv")))
	lengths, loudnesses, decays, starts := column(t, cases, 1), column(t, cases, 2), column(t, cases, 3), column(t, cases, 4)
	lowest, ties, loaded := 1.0, 0, map[string]*recording.Recording{}
	for i, c := range cases[1:] {
		path := filepath.Join(shared, "music/refrain", c[0])
		if loaded[path] == nil { // once, as decoding is slow under the race detector
			r, err := recording.Load(t.Context(), path, false)
			uitest.Must(t, err)
			t.Cleanup(r.Close)
			loaded[path] = r
		}
		s := analysis.Defaults()
		s.Length, s.Loudness, s.Decay = lengths[i], loudnesses[i], decays[i]
		curves, err := loaded[path].Piece.Curves(t.Context(), s)
		uitest.Must(t, err)
		if s.Loudness == 0 && s.Decay == 0 {
			want := column(t, parseCSV(t, uitest.Read(t, filepath.Join(shared, "expected", recording.Stem(path)+".csv"))), 1)
			got := curves.ColumnSums.Values
			n := min(len(got), len(want))
			r := stat.Correlation(got[:n], want[:n], nil)
			lowest = min(lowest, r)
			if r < 0.99 || max(len(got), len(want)) > n+1 {
				t.Errorf("%s: %d column sums correlate with %d at %.4f", c[0], len(got), len(want), r)
			}
		}
		summary, err := loaded[path].Piece.Summarize(t.Context(), s)
		uitest.Must(t, err)
		got, scores := summary.Excerpts[0], curves.Scores(s.Length).Values
		if math.Abs(got.Start-starts[i]) > 0.301 {
			ties++
			if got.Score-scores[int(math.Round(starts[i]*10))] > 0.01*(slices.Max(scores)-slices.Min(scores)) {
				t.Errorf("%v: the start is %g", c, got.Start)
			}
		}
	}
	t.Logf("lowest correlation %.5f; %d of %d starts within 0.3 s", lowest, len(starts)-ties, len(starts))
}
