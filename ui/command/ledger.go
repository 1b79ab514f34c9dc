package command

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"

	"reprise/analysis"
	"reprise/ui/internal/store/plaintext"
	"reprise/ui/internal/store/safefile"
)

// ledger is the rows of a batch. In a file, they are also its memory of what is done.
type ledger struct {
	w        io.Writer
	file     *os.File // nil for standard output
	asJSON   bool
	settings analysis.Settings
	done     map[string]bool
}

type failureReport struct {
	File  string `json:"file"`
	Error string `json:"error"`
}

// The columns of a CSV row: the results, and then the settings.
var (
	resultColumns  = strings.Split("file,title,artist,duration,start,end,score,excerpts,notes,error", ",")
	settingColumns = strings.Split("method,features,length,loudness,decay,weighting,similarity,window,keep_silence,snap,states,base_from,base_to,search_length", ",")
	// rareColumns follow only if one of them is set, so that a file of the first release can be resumed.
	rareColumns = strings.Split("gate,natural_end,cluster_threshold,medley_above", ",")
)

func number(v float64) string { return strconv.FormatFloat(v, 'f', -1, 64) }

func settingCells(s analysis.Settings) []string {
	cells := []string{
		s.Method, s.Features, number(s.Length), number(s.Loudness), number(s.Decay), s.Weighting, s.Similarity, s.Window,
		strconv.FormatBool(s.KeepSilence), strconv.FormatBool(s.Snap), strconv.Itoa(s.States), number(s.BaseFrom), number(s.BaseTo), strconv.FormatBool(s.SearchLength),
	}
	if s.Gate != 0 || s.NaturalEnd || s.ClusterThreshold != 0 || s.MedleyAbove != 0 {
		cells = append(cells, number(s.Gate), strconv.FormatBool(s.NaturalEnd), number(s.ClusterThreshold), number(s.MedleyAbove))
	}
	return cells
}

func csvLine(cells []string) []byte {
	var b bytes.Buffer
	_ = csv.NewWriter(&b).WriteAll([][]string{cells}) // a buffer takes everything
	return b.Bytes()
}

func csvHeader(s analysis.Settings) []byte {
	return csvLine(slices.Concat(resultColumns, slices.Concat(settingColumns, rareColumns)[:len(settingCells(s))]))
}

// openLedger starts the rows on standard output, or takes up those in a file.
// paths are the recordings of this run.
func openLedger(c *console, path string, asJSON, noHeader bool, s analysis.Settings, paths []string) (*ledger, error) {
	l := &ledger{w: c.out, asJSON: asJSON, settings: s, done: map[string]bool{}}
	if path == "" {
		if !asJSON && !noHeader {
			_, _ = c.out.Write(csvHeader(s)) // the console remembers a failure
		}
		return l, nil
	}
	l.asJSON = !strings.EqualFold(filepath.Ext(path), ".csv")
	if asJSON && !l.asJSON {
		return nil, usagef("JSON lines go to a .jsonl file, not to " + path)
	}
	old, err := os.ReadFile(path)
	if err != nil && !errors.Is(err, fs.ErrNotExist) {
		return nil, fmt.Errorf("%s: %w", path, safefile.Cause(err))
	}
	kept, err := l.resume(old, paths)
	if err != nil {
		return nil, fmt.Errorf("%s: %w; name another file", path, err)
	}
	if err := safefile.WriteBytes(path, kept, paths...); err != nil {
		return nil, err
	}
	l.file, err = os.OpenFile(path, os.O_WRONLY|os.O_APPEND, 0)
	if err != nil {
		return nil, err
	}
	l.w = l.file
	if len(l.done) > 0 {
		c.note(path, fmt.Sprintf("Resuming after %d rows.", len(l.done)))
	}
	return l, nil
}

// oldRow is a row of an earlier run.
type oldRow struct {
	text          []byte
	file          string
	failed, alike bool // alike: made with this run's settings
}

// resume notes which recordings are done, and returns the rows to keep: not a
// last one that was cut off, nor the errors of files that are tried again now.
func (l *ledger) resume(old []byte, paths []string) (kept []byte, err error) {
	read := l.readJSON
	if !l.asJSON {
		read, kept = l.readCSV, csvHeader(l.settings)
	}
	rows, ok := read(old)
	if !ok {
		return nil, errors.New("it is not the output of a batch, or was changed since")
	}
	wanted, written := map[string]int{}, map[string]int{}
	for _, path := range paths {
		wanted[l.key(path)]++
	}
	for _, row := range rows {
		if !row.failed {
			written[l.key(row.file)]++
		}
	}
	for _, row := range rows {
		switch key := l.key(row.file); {
		case !row.failed && !row.alike:
			return nil, errors.New("its rows were made with other settings")
		case written[key] < wanted[key]:
			continue
		case !row.failed:
			l.done[key] = true
		}
		kept = append(kept, row.text...)
	}
	return kept, nil
}

func (l *ledger) readJSON(old []byte) (rows []oldRow, ok bool) {
	const start = `{"file":"`
	for line := range bytes.Lines(old) {
		if !bytes.HasSuffix(line, []byte("\n")) {
			return rows, bytes.HasPrefix(line, []byte(start)) || strings.HasPrefix(start, string(line))
		}
		var row struct {
			failureReport
			analysis.Settings
		}
		if json.Unmarshal(line, &row) != nil || row.File == "" {
			return nil, false
		}
		rows = append(rows, oldRow{line, row.File, row.Error != "", row.Settings == l.settings})
	}
	return rows, true
}

func (l *ledger) readCSV(old []byte) (rows []oldRow, ok bool) {
	body, ok := bytes.CutPrefix(old, csvHeader(l.settings))
	if !ok && bytes.HasPrefix(old, bytes.TrimSpace(csvHeader(analysis.Defaults()))) {
		return []oldRow{{alike: false}}, true
	} else if !ok {
		return nil, len(old) == 0
	}
	reader := csv.NewReader(bytes.NewReader(body))
	reader.FieldsPerRecord = len(resultColumns) + len(settingCells(l.settings))
	for from := int64(0); from < int64(len(body)); from = reader.InputOffset() {
		cells, err := reader.Read()
		text := body[from:reader.InputOffset()]
		if err != nil || !bytes.HasSuffix(text, []byte("\n")) {
			return rows, reader.InputOffset() == int64(len(body)) && bytes.Count(text, []byte("\n")) <= 1
		}
		failed := cells[slices.Index(resultColumns, "error")] != ""
		rows = append(rows, oldRow{text, plaintext.UnguardCell(cells[0]), failed, slices.Equal(cells[len(resultColumns):], settingCells(l.settings))})
	}
	return rows, true
}

// key is a path as it comes back from a row. JSON cannot hold bytes that are
// not UTF-8, so two such names may share a key; they are done once both have a row.
func (l *ledger) key(path string) string {
	if l.asJSON {
		return string([]rune(identity(path)))
	}
	return identity(path)
}

func (l *ledger) has(path string) bool { return l.done[l.key(path)] }

// add writes a recording's row with a single write, unless it has one.
func (l *ledger) add(o outcome[summaryReport]) error {
	switch {
	case l.has(o.path):
		return nil
	case l.asJSON && o.err != nil:
		return writeJSON(l.w, failureReport{o.path, o.err.Error()})
	case l.asJSON:
		return writeJSON(l.w, o.result)
	}
	text, r := plaintext.GuardCell, o.result
	cells := make([]string, len(resultColumns))
	if o.err != nil {
		cells[0], cells[len(cells)-1] = text(o.path), text(o.err.Error())
	} else {
		var spans []string
		for _, e := range r.Excerpts {
			spans = append(spans, number(e.Start)+"-"+number(e.End))
		}
		first := r.Excerpts[0]
		copy(cells, []string{
			text(o.path), text(r.Title), text(r.Artist), number(r.Duration), number(first.Start), number(first.End), number(first.Score),
			strings.Join(spans, " "), text(strings.Join(slices.Concat(r.Warnings, r.Notes), " | ")),
		})
	}
	_, err := l.w.Write(csvLine(append(cells, settingCells(l.settings)...)))
	return err
}

func (l *ledger) close() {
	if l.file != nil {
		l.file.Close()
	}
}
