package command

import (
	"math"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/stat"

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
	starts, lowest, ties := column(t, cases, 4), 1.0, 0
	for i, c := range cases[1:] {
		args := []string{filepath.Join(shared, "music/refrain", c[0]), "--length", c[1], "--loudness", c[2], "--decay", c[3]}
		curves := parseCSV(t, succeed(t, append([]string{"curves"}, args...)...))
		if c[2] == "0" && c[3] == "0" {
			want := column(t, parseCSV(t, uitest.Read(t, filepath.Join(shared, "expected", strings.TrimSuffix(c[0], filepath.Ext(c[0]))+".csv"))), 1)
			got := column(t, curves, 1)
			n := min(len(got), len(want))
			r := stat.Correlation(got[:n], want[:n], nil)
			lowest = min(lowest, r)
			if r < 0.99 || max(len(got), len(want)) > n+1 {
				t.Errorf("%s: %d column sums correlate with %d at %.4f", c[0], len(got), len(want), r)
			}
		}
		got, scores := parseJSON[summaryReport](t, succeed(t, append([]string{"summarize", "--json"}, args...)...)).Excerpts[0], column(t, curves, 3)
		if math.Abs(got.Start-starts[i]) > 0.301 {
			ties++
			if got.Score-scores[int(math.Round(starts[i]*10))] > 0.01*(slices.Max(scores)-slices.Min(scores)) {
				t.Errorf("%v: the start is %g", c, got.Start)
			}
		}
	}
	t.Logf("lowest correlation %.5f; %d of %d starts within 0.3 s", lowest, len(starts)-ties, len(starts))
}
