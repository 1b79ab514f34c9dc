// Package ratings reads and writes the CSV files of a blind listening test.
package ratings

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"reprise/analysis"
	"reprise/ui/internal/store/plaintext"
	"reprise/ui/internal/store/safefile"
	"reprise/ui/internal/study/listening"
	"reprise/ui/internal/timecode"
)

// columns are those of the first format, which has no version number.
var columns = []string{"file", "method", "excerpts", "criterion", "rating"}

// Save writes ratings whole or not at all, and never over one of inputs.
func Save(path string, all []listening.Rating, inputs ...string) error {
	rows := [][]string{columns}
	for _, r := range all {
		var spans []string
		for _, s := range r.Spans {
			spans = append(spans, fmt.Sprintf("%.1f-%.1f", s.Start, s.End))
		}
		rows = append(rows, []string{plaintext.GuardCell(r.Song), r.Method, strings.Join(spans, " "), r.Criterion, strconv.Itoa(r.Grade)})
	}
	return write(path, rows, inputs...)
}

func write(path string, rows [][]string, inputs ...string) error {
	return safefile.Write(path, func(w io.Writer) error { return csv.NewWriter(w).WriteAll(rows) }, inputs...)
}

// Load reads what Save wrote.
func Load(path string) ([]listening.Rating, error) {
	content, err := os.ReadFile(path)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, safefile.Cause(err))
	}
	all, err := decode(content)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, err)
	}
	return all, nil
}

func decode(content []byte) ([]listening.Rating, error) {
	text, _, err := plaintext.Decode(content)
	if err != nil {
		return nil, err
	}
	rows, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	if err != nil {
		return nil, err
	}
	if len(rows) == 0 || !slices.Equal(rows[0], columns) {
		return nil, fmt.Errorf("a file of ratings starts with the columns %s", strings.Join(columns, ", "))
	}
	var all []listening.Rating
	for i, row := range rows[1:] {
		spans, spansErr := parseSpans(row[2])
		grade, gradeErr := strconv.Atoi(row[4])
		if spansErr != nil || gradeErr != nil || grade < 1 {
			return nil, fmt.Errorf("row %d: %q and %q are not excerpts and a rating", i+2, row[2], row[4])
		}
		all = append(all, listening.Rating{Song: plaintext.UnguardCell(row[0]), Trial: listening.Trial{Method: row[1], Spans: spans}, Criterion: row[3], Grade: grade})
	}
	return all, nil
}

func parseSpans(cell string) (spans []analysis.Span, err error) {
	for text := range strings.FieldsSeq(cell) {
		from, to, _ := strings.Cut(text, "-")
		start, startErr := timecode.Parse(from)
		end, endErr := timecode.Parse(to)
		spans, err = append(spans, analysis.Span{Start: start, End: end}), errors.Join(err, startErr, endErr)
	}
	return spans, err
}

// SaveResults writes results beside a file of ratings, under a name that is
// free, and returns its path. The deviation of a single rating is left empty.
func SaveResults(beside string, results []listening.Result) (string, error) {
	rows := [][]string{{"method", "criterion", "ratings", "mean", "standard_deviation"}}
	for _, r := range results {
		deviation := ""
		if r.Count > 1 {
			deviation = fmt.Sprintf("%.3f", r.Deviation)
		}
		rows = append(rows, []string{r.Method, r.Criterion, strconv.Itoa(r.Count), fmt.Sprintf("%.3f", r.Mean), deviation})
	}
	path := safefile.FreeName(strings.TrimSuffix(beside, filepath.Ext(beside)) + " results.csv")
	return path, write(path, rows)
}
