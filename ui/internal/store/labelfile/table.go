package labelfile

import (
	"cmp"
	"errors"
	"math"
	"regexp"
	"slices"
	"strings"

	"reprise/analysis"
	"reprise/ui/internal/store/plaintext"
	"reprise/ui/internal/study/layer"
	"reprise/ui/internal/timecode"
)

const (
	// longestPreamble is how many rows may stand above the header or the first label.
	longestPreamble = 200
	// largestTable is in bytes: some 100,000 labels.
	largestTable = 4 << 20
)

// table reads Audacity, .lab and CSV files, which differ only in their dialect.
func (r *reader) table(text string) ([]layer.Layer, error) {
	if len(text) > largestTable {
		return nil, errors.New("the file is over 4 MB, too large for a table of labels")
	}
	d, ok := r.dialect(text)
	if !ok {
		return nil, errors.New("the file holds no labels: no line has a start, an end and a label")
	}
	head, rows := r.body(slices.Collect(d.rows(text)))
	if len(rows) == 0 {
		return nil, errors.New("the file holds no labels")
	}
	var l layout
	var err error
	width := len(head.cells)
	if width > 0 {
		l, err = r.named(head, rows)
	} else {
		l, width, err = r.unnamed(d, rows)
	}
	if err != nil {
		return nil, err
	}
	if err := checkDecimalMarks(rows, l); err != nil {
		return nil, err
	}
	var found layer.Layer
	var layers []layer.Layer
	index := map[string]int{}
	for _, row := range rows {
		switch {
		case row.unclosed:
			return nil, atLine(row.line, "a quote is opened and not closed; write a quote inside a quoted label twice")
		case row.width() > width:
			return nil, atLine(row.line, "there are %d columns where %d were expected; name them in a header, and quote cells that contain %q", row.width(), width, d.delimiter)
		}
		span, err := l.span(row)
		if err != nil {
			return nil, atLine(row.line, "%w", err)
		}
		text := func(of role) string { return r.label(d, row.cell(l[of].index)) }
		s := section(span.Start, span.End, text(labelRole))
		s.Level, s.Comment = int(seconds(text(levelRole))), text(commentRole)
		if l[valueRole] != l[labelRole] && strings.EqualFold(head.cell(l[valueRole].index), "name") {
			s.Name = text(valueRole)
		}
		name := cmp.Or(text(layerRole), r.name)
		if _, ok := index[name]; !ok {
			index[name], layers = len(layers), append(layers, layer.Layer{Name: name})
		}
		layers[index[name]].Sections = append(layers[index[name]].Sections, s)
		found.Sections = append(found.Sections, s)
	}
	if i := slices.IndexFunc(found.Sections, func(s layer.Section) bool { return s.Label != strings.TrimSpace(s.Label) }); i >= 0 {
		r.warn(rows[i].line, "the label %.40q begins or ends with a space, which was kept", found.Sections[i].Label)
	}
	return layers, nil
}

// dialect returns the one in which a header or two times come soonest, or else one time.
func (r *reader) dialect(text string) (best dialect, ok bool) {
	candidates := []dialect{{'\t', false}, {'\t', true}, {';', true}, {' ', false}, {',', true}, {'|', true}}
	if r.extension == ".csv" || r.extension == ".tsv" {
		candidates = []dialect{{'\t', true}, {';', true}, {',', true}, {'|', true}, {' ', false}}
	}
	bestRank := math.MaxInt
	for _, d := range candidates {
		seen := 0
		for row := range d.rows(text) {
			_, _, named := header(row)
			rank := math.MaxInt
			switch {
			case named && d.delimiter == '\t' && !d.quoting: // a header means a spreadsheet
			case named && (d.delimiter != ' ' || namesOnly(row)), row.timeAt(0) && row.timeAt(1):
				rank = row.line
			case row.timeAt(0) && row.width() > 1:
				rank = row.line + largestTable
			case row.timeAt(0):
				rank = row.line + 2*largestTable
			}
			if rank < bestRank {
				best, bestRank = d, rank
			}
			seen++
			if seen == longestPreamble {
				break
			}
		}
	}
	// A .lab file may mix tabs with spaces, unless it has columns beyond the label.
	if best == (dialect{'\t', false}) && r.extension == ".lab" && !slices.ContainsFunc(slices.Collect(best.rows(text)), hasFourColumns) {
		best.delimiter = ' '
	}
	return best, bestRank < math.MaxInt
}

func hasFourColumns(r row) bool {
	return len(slices.DeleteFunc(r.cells, func(cell string) bool { return cell == "" })) >= 4
}

// namesOnly tells a header of words from a title such as "Start and end of each part".
func namesOnly(r row) bool {
	return !slices.ContainsFunc(r.cells, func(cell string) bool {
		_, _, ok := heading(cell)
		return !ok && cell != "#"
	})
}

// body drops what is not a label: titles, comments and Audacity's frequency
// ranges. head has no cells if there is no header.
func (r *reader) body(all []row) (head row, rows []row) {
	first := slices.IndexFunc(all, func(r row) bool { return r.timeAt(0) && r.timeAt(1) })
	if first < 0 {
		first = len(all)
	}
	headAt := -1
	for i, row := range all[:min(first, longestPreamble)] {
		if _, _, ok := header(row); ok && !row.startsWith("#") {
			head, headAt = row, i
			break
		}
	}
	l, _, _ := header(head)
	ranges := false
	for i, row := range all {
		switch isLabel := headAt >= 0 && i > headAt && row.timeAt(l[startRole].index); {
		case isLabel:
			rows = append(rows, row)
		case i == headAt, isComment(row), slices.Equal(row.cells, head.cells), i == 0 && row.startsWith("sep="):
		case row.startsWith(`\`) && len(rows) > 0:
			if !ranges {
				r.warn(row.line, "the frequency ranges of spectral selections were skipped")
			}
			ranges = true
		case i < headAt, headAt < 0 && len(rows) == 0 && i < longestPreamble && isTitle(row):
			r.warn(row.line, "%.60q was skipped as a title", strings.Join(row.cells[:row.width()], " "))
		default:
			rows = append(rows, row)
		}
	}
	return head, rows
}

// isComment is false for a spreadsheet's error, such as #REF!, in place of a start.
func isComment(r row) bool {
	return r.startsWith("#") && (!errorCell.MatchString(r.cell(0)) || !r.timeAt(1))
}

// isTitle is false for a label with a mistyped time, which must not vanish.
func isTitle(r row) bool {
	first := strings.TrimSpace(r.cell(0))
	if r.timeAt(0) || r.timeAt(1) && (first == "" || errorCell.MatchString(first)) {
		return false
	}
	if r.timeAt(1) {
		return len(first) > 3 && !strings.ContainsAny(first, "0123456789") && !r.timeAt(2) && !strings.ContainsAny(r.cell(1), ".,:")
	}
	return !numeric.MatchString(first)
}

var (
	errorCell = regexp.MustCompile(`^#[#A-Z][#A-Z/0]+[!?]?$`)
	numeric   = regexp.MustCompile(`^[-+.,:]*\d[-+.,:\d]*(\s+[-+.,:\d]+(\s.*)?)?$`)
	grouped   = regexp.MustCompile(`^[1-9]\d{0,2}([.,])\d{3}$`)
)

// checkDecimalMarks refuses 1,234 among times with decimal points, and 1.234 among commas.
func checkDecimalMarks(rows []row, l layout) error {
	marks := map[string]bool{}
	var doubtful []row
	for _, r := range rows {
		for _, c := range l[:labelRole] {
			cell := strings.TrimSpace(r.cell(c.index))
			if m := grouped.FindStringSubmatch(cell); m != nil {
				doubtful = append(doubtful, row{line: r.line, cells: m})
			} else if i := strings.IndexAny(cell, ".,"); i >= 0 {
				marks[cell[i:i+1]] = true
			}
		}
	}
	for _, r := range doubtful {
		if len(marks) > 0 && !marks[r.cell(1)] {
			return atLine(r.line, "the %q in %s could mark decimals or thousands; use one decimal mark throughout", r.cell(1), r.cell(0))
		}
	}
	return nil
}

func (l layout) span(r row) (analysis.Span, error) {
	var times [labelRole]float64
	var given [labelRole]bool
	for i, c := range l[:labelRole] {
		cell := r.cell(c.index)
		given[i] = strings.TrimSpace(cell) != ""
		if given[i] || role(i) == startRole {
			t, err := timecode.Parse(cell)
			if err != nil {
				return analysis.Span{}, err
			}
			times[i] = t
			if !strings.Contains(cell, ":") {
				times[i] *= c.unit
			}
		}
	}
	span := analysis.Span{Start: times[startRole], End: times[startRole] + times[durationRole]}
	switch {
	case given[endRole] && times[endRole] < span.Start:
		return span, errors.New(`the end is before the start; if the column holds durations, add the header "start,duration,label"`)
	case given[endRole]:
		span.End = times[endRole]
	case !given[durationRole] && (l[endRole].index >= 0 || l[durationRole].index >= 0):
		return span, errors.New("the end or duration is missing; a point label ends where it starts")
	}
	return span, nil
}

func (r *reader) label(d dialect, cell string) string {
	switch {
	case d.quoting:
		return plaintext.UnguardCell(cell)
	case d.delimiter == ' ' || r.extension == ".lab":
		return unquoteLab(strings.TrimSpace(cell))
	}
	return cell
}
