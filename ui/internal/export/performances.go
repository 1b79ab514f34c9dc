package export

import (
	"encoding/csv"
	"fmt"
	"io"
	"math"
	"strconv"

	"reprise/ui/internal/draw/panel"
	"reprise/ui/internal/store/plaintext"
	"reprise/ui/internal/store/project"
	"reprise/ui/internal/study/lineup"
)

// Comparison is performances of one piece to export from.
type Comparison struct {
	Lineup  panel.Lineup
	Framing panel.Framing
	From    From // the first, with the others among its Inputs
	// Sections says where the first's sections come from.
	Sections string
	// Project has the layers that are shown, and Level is the one that was asked for. A figure keeps both.
	Project project.Project
	Level   int
}

func decimals(v float64, places int) string {
	if math.IsNaN(v) {
		return ""
	}
	return strconv.FormatFloat(v, 'f', places, 64)
}

func (c Comparison) writeCSV(path string, rows [][]string) error {
	return c.From.write(path, func(w io.Writer) error { return csv.NewWriter(w).WriteAll(rows) })
}

// Curves writes the tempo and loudness of each performance against the first, measured as for the range in view.
func (c Comparison) Curves(path string) error {
	const step = 0.1 // seconds
	rows, window := [][]string{{"performance", "name", "time", "other", "tempo_percent", "loudness_db", "window"}}, lineup.Window(c.Framing.Ranges[0])
	if c.Lineup.InBeats() {
		rows[0] = append(rows[0], "tempo_bpm", "bar", "beat", "pass")
	}
	for index := c.Lineup.Shown(panel.RelativeTempo).From(); index < len(c.Lineup.Recordings()); index++ {
		p := c.Lineup[index]
		for i := 0; p.Made() && float64(i)*step <= c.From.Piece.Duration(); i++ {
			time := float64(i) * step
			other, ok := p.There.At(time)
			if !ok {
				other = math.NaN()
			}
			row := []string{
				strconv.Itoa(index + 1), plaintext.GuardCell(p.Name), decimals(time, 1), decimals(other, 3),
				decimals(c.Lineup.At(panel.RelativeTempo, index, time, window), 1), decimals(c.Lineup.At(panel.RelativeLoudness, index, time, window), 1), decimals(window, 0),
			}
			if place, barred := p.Bars.At(other); c.Lineup.InBeats() && ok && barred {
				row = append(row, decimals(c.Lineup.At(panel.BeatsAMinute, index, time, window), 1), plaintext.GuardCell(place.BarText()), strconv.Itoa(place.Beat), strconv.Itoa(place.Pass))
			}
			rows = append(rows, append(row, make([]string, len(rows[0])-len(row))...))
		}
	}
	return c.writeCSV(path, rows)
}

// Durations writes a row for each section in each performance that is aligned.
func (c Comparison) Durations(path string) error {
	rows, table := [][]string{{"performance", "name", "section", "label", "start", "duration", "remark"}}, c.Lineup.Durations(-1)
	for index, p := range c.Lineup.Recordings() {
		for i, row := range table.Rows {
			if row.Sum || index > 0 && !p.Made() {
				continue
			}
			timing := row.Timings[index]
			if timing.Seconds == 0 {
				timing.First.Start = math.NaN()
			}
			rows = append(rows, []string{
				strconv.Itoa(index + 1), plaintext.GuardCell(p.Name), strconv.Itoa(i + 1), plaintext.GuardCell(row.Label),
				decimals(timing.First.Start, 2), decimals(timing.Seconds, 2), string(timing.Remark),
			})
		}
	}
	return c.writeCSV(path, rows)
}

// Path writes the alignment of the first performance and the compared one.
func (c Comparison) Path(path string) error {
	p := c.Lineup[c.Framing.Compared]
	if !p.Made() {
		return fmt.Errorf("%s: not written: %s is not lined up with the first recording", path, p.Name)
	}
	return c.From.write(path, func(w io.Writer) error { return WritePath(w, p.There, c.From.Piece.Duration()) })
}
