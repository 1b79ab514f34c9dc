// Package ratings reads, writes and pools the CSV files of a blind listening test.
package ratings

import (
	"encoding/csv"
	"errors"
	"fmt"
	"io"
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

// The formats have no version number: the second is the first with more columns.
var (
	columns1      = []string{"file", "method", "excerpts", "criterion", "rating"}
	columns2      = append(slices.Clip(columns1), "listener", "date", "settings", "reprise")
	resultColumns = []string{"method", "criterion", "ratings", "mean", "standard_deviation", "listeners", "deviation_across_listeners"}
)

var (
	errNotRatings = errors.New("a file of ratings has the columns " + strings.Join(columns1, ", "))
	errResults    = fmt.Errorf("these are results: %w", errNotRatings)
)

// Save writes ratings whole or not at all, and never over one of inputs.
func Save(path string, all []listening.Rating, inputs ...string) error {
	rows := [][]string{columns2}
	for _, r := range all {
		var spans []string
		for _, s := range r.Spans {
			spans = append(spans, fmt.Sprintf("%.1f-%.1f", s.Start, s.End))
		}
		rows = append(rows, []string{
			plaintext.GuardCell(r.Song), r.Method, strings.Join(spans, " "), r.Criterion, strconv.Itoa(r.Grade),
			plaintext.GuardCell(r.Listener), r.Date, r.Settings, r.Version,
		})
	}
	return write(path, rows, inputs...)
}

func write(path string, rows [][]string, inputs ...string) error {
	return safefile.Write(path, func(w io.Writer) error { return csv.NewWriter(w).WriteAll(rows) }, inputs...)
}

// Load reads what Save wrote, in any release.
func Load(path string) ([]listening.Rating, error) {
	const largest = 64 << 20
	content, err := safefile.Read(path, largest, "file of ratings")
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
	reader := csv.NewReader(strings.NewReader(text))
	first, _, _ := strings.Cut(strings.TrimSpace(text), "\n")
	if i := strings.IndexAny(first, ",;\t"); i >= 0 { // a spreadsheet may have saved it again
		reader.Comma = rune(first[i])
	}
	reader.FieldsPerRecord, reader.TrimLeadingSpace = -1, reader.Comma != '\t'
	header, _ := reader.Read()
	for i, name := range header {
		header[i] = strings.ToLower(strings.TrimSpace(name))
	}
	if has(header, resultColumns[:4]) {
		return nil, errResults
	} else if !has(header, columns1) {
		return nil, errNotRatings
	}
	var all []listening.Rating
	for {
		row, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return all, nil
		} else if err != nil {
			return nil, err
		}
		if strings.TrimSpace(strings.Join(row, "")) == "" {
			continue
		}
		r, err := decodeRow(header, row)
		if line, _ := reader.FieldPos(0); err != nil {
			return nil, fmt.Errorf("row %d: %w", line, err)
		}
		all = append(all, r)
	}
}

func has(header, columns []string) bool {
	return !slices.ContainsFunc(columns, func(column string) bool { return !slices.Contains(header, column) })
}

func decodeRow(header, row []string) (listening.Rating, error) {
	if len(row) != len(header) {
		return listening.Rating{}, fmt.Errorf("it has %d cells under %d columns", len(row), len(header))
	}
	cell := func(column string) string {
		if i := slices.Index(header, column); i >= 0 {
			return plaintext.UnguardCell(row[i])
		}
		return ""
	}
	spans, spansErr := parseSpans(cell("excerpts"))
	word := func(column string) string { return strings.ToLower(strings.Join(strings.Fields(cell(column)), " ")) }
	grade, gradeErr := strconv.ParseFloat(word("rating"), 64)
	r := listening.Rating{
		Song: cell("file"), Trial: listening.Trial{Method: word("method"), Spans: spans}, Criterion: word("criterion"), Grade: int(grade),
		Listener: cell("listener"), Date: cell("date"), Settings: word("settings"), Version: cell("reprise"),
	}
	scale, known := listening.ScaleOf(r.Criterion)
	switch lowest, highest := scale.Answers(r.Trial); {
	case spansErr != nil || len(spans) == 0:
		return r, fmt.Errorf("%q are not excerpts, such as 8.0-18.0", cell("excerpts"))
	case r.Method == "":
		return r, errors.New("it names no method")
	case !known:
		return r, fmt.Errorf("the blind test has no criterion %q", r.Criterion)
	case gradeErr != nil || grade != float64(r.Grade) || r.Grade < lowest || r.Grade > highest:
		return r, fmt.Errorf("the rating must be a whole number from %d to %d, not %q", lowest, highest, cell("rating"))
	}
	return r, nil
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

// Table returns results under a header. The deviation of a single value is left empty.
func Table(results []listening.Result) [][]string {
	rows := [][]string{resultColumns}
	spread := func(deviation float64, count int) string {
		if count < 2 {
			return ""
		}
		return fmt.Sprintf("%.3f", deviation)
	}
	for _, r := range results {
		rows = append(rows, []string{
			plaintext.GuardCell(r.Method), r.Criterion, strconv.Itoa(r.Count), fmt.Sprintf("%.3f", r.Mean), spread(r.Deviation, r.Count),
			strconv.Itoa(r.Listeners), spread(r.AcrossListeners, r.Listeners),
		})
	}
	return rows
}

// SaveResults writes results beside a file of ratings, under a name that is free, and returns its path.
func SaveResults(beside string, results []listening.Result) (string, error) {
	path := safefile.FreeName(strings.TrimSuffix(beside, filepath.Ext(beside)) + " results.csv")
	return path, write(path, Table(results))
}
