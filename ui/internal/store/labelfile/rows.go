package labelfile

import (
	"iter"
	"strings"
	"unicode"

	"reprise/ui/internal/timecode"
)

// A dialect says how lines are split into cells.
type dialect struct {
	delimiter byte // ' ' stands for any run of white space
	// quoting is that of spreadsheets. Without it, as in Audacity's and MIREX's
	// files, quotes and spaces are part of a cell.
	quoting bool
}

// A row is a line that is not blank, or several if a quoted cell spans them.
type row struct {
	line     int
	cells    []string
	unclosed bool // a quote is opened and not closed
}

// cell returns "" for a column that the row lacks.
func (r row) cell(column int) string {
	if column < 0 || column >= len(r.cells) {
		return ""
	}
	return r.cells[column]
}

// width counts the cells up to the last that holds something.
func (r row) width() int {
	n := len(r.cells)
	for n > 0 && strings.TrimSpace(r.cells[n-1]) == "" {
		n--
	}
	return n
}

func (r row) timeAt(column int) bool {
	_, err := timecode.Parse(r.cell(column))
	return err == nil
}

func (r row) startsWith(prefix string) bool {
	return strings.HasPrefix(strings.TrimSpace(r.cell(0)), prefix)
}

func (d dialect) rows(text string) iter.Seq[row] {
	return func(yield func(row) bool) {
		for line := 1; text != ""; {
			r, rest := d.next(text)
			r.line = line
			line += strings.Count(text[:len(text)-len(rest)], "\n")
			text = rest
			if r.width() > 0 && !yield(r) {
				return
			}
		}
	}
}

func (d dialect) next(text string) (r row, rest string) {
	line, rest, _ := strings.Cut(text, "\n")
	switch {
	case d.delimiter == ' ':
		return row{cells: splitAtSpaces(line)}, rest
	case !d.quoting:
		return row{cells: strings.Split(line, string(d.delimiter))}, rest
	}
	// encoding/csv does not tell quoted cells, whose spaces count, from bare ones.
	ends := string(d.delimiter) + "\n"
	for {
		text = strings.TrimLeft(text, " ")
		cell, after, quoted := cutQuoted(text)
		if !quoted {
			r.unclosed = r.unclosed || strings.HasPrefix(text, `"`)
			after = text
		}
		end := strings.IndexAny(after, ends)
		if end < 0 {
			end = len(after)
		}
		if !quoted || strings.TrimSpace(after[:end]) != "" {
			cell = strings.TrimSpace(text[:len(text)-len(after)+end])
			r.unclosed = r.unclosed || strings.Contains(cell, "\n")
		}
		r.cells = append(r.cells, cell)
		if end == len(after) || after[end] == '\n' {
			return r, after[min(end+1, len(after)):]
		}
		text = after[end+1:]
	}
}

// cutQuoted returns the content of the quoted cell that text begins with.
func cutQuoted(text string) (cell, rest string, ok bool) {
	if !strings.HasPrefix(text, `"`) {
		return "", "", false
	}
	for i := 1; i < len(text); i++ {
		if strings.HasPrefix(text[i:], `""`) {
			i++
		} else if text[i] == '"' {
			return strings.ReplaceAll(text[1:i], `""`, `"`), text[i+1:], true
		}
	}
	return "", "", false
}

// splitAtSpaces returns up to two times and then the rest, which is the label
// with its spaces. A line that does not begin with a time is split into words.
func splitAtSpaces(line string) []string {
	r := row{cells: strings.Fields(line)}
	if !r.timeAt(0) {
		return r.cells
	}
	times := 1
	if r.timeAt(1) {
		times = 2
	}
	for _, time := range r.cells[:times] {
		line = strings.TrimLeftFunc(line, unicode.IsSpace)[len(time):]
	}
	return append(r.cells[:times], strings.TrimSpace(line))
}
