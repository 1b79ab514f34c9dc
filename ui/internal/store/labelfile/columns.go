package labelfile

import (
	"math"
	"slices"
	"strings"
	"unicode"

	"reprise/ui/internal/timecode"
)

// A role is what a column holds.
type role int

const (
	startRole role = iota
	endRole
	durationRole
	labelRole
	valueRole // the label, if there is no other
	levelRole
	commentRole
	layerRole
	roles
)

var roleNames = [roles][]string{
	startRole:    {"start", "time", "begin", "beginning", "onset", "from", "tmin", "timestamp", "position", "frame", "anfang", "beginn", "zeit", "von", "début", "debut", "inicio", "inizio"},
	endRole:      {"end", "stop", "offset", "to", "tmax", "finish", "until", "ende", "bis", "fin", "fine"},
	durationRole: {"duration", "dur", "length", "dauer", "länge", "durée", "duración", "durata"},
	labelRole:    {"label", "labels", "bezeichnung", "étiquette", "etiqueta"},
	valueRole:    {"name", "section", "segment", "text", "part", "title", "annotation", "description", "abschnitt", "value"},
	levelRole:    {"level"},
	commentRole:  {"comment"},
	layerRole:    {"layer"},
}

// A column is a place in a row.
type column struct {
	index int     // -1 if there is none
	unit  float64 // in seconds; 0 if it is one that cannot be converted
}

type layout [roles]column

// byPosition returns the layout with these roles from left to right.
func byPosition(order ...role) (l layout) {
	for r := range roles {
		l[r] = column{slices.Index(order, r), 1}
	}
	return l
}

// heading reads a column's name, such as "Start time (ms)".
func heading(cell string) (r role, unit float64, ok bool) {
	words := strings.FieldsFunc(strings.ToLower(cell), func(c rune) bool { return !unicode.IsLetter(c) })
	if len(words) == 0 {
		return 0, 0, false
	}
	unit = 1
	for i, word := range words {
		switch word {
		case "ms", "msec", "millis", "milliseconds":
			unit = 1e-3
		case "min", "minutes":
			if !strings.Contains(cell, ":") {
				unit = 60
			}
		case "frame", "frames", "sample", "samples", "beat", "beats", "bar", "bars", "measure", "ticks":
			unit = 0
		}
		if word != "time" {
			words[i] = strings.TrimSuffix(word, "time")
		}
	}
	// "End time" is an end, and "section start" a start.
	for _, r := range []role{endRole, durationRole, startRole, labelRole, levelRole, commentRole, layerRole, valueRole} {
		if slices.ContainsFunc(words, func(word string) bool { return slices.Contains(roleNames[r], word) }) {
			return r, unit, true
		}
	}
	return 0, 0, false
}

// header returns the layout that a row names, if it names a start and one more
// column. twice is a name whose role an earlier column has.
func header(r row) (l layout, twice string, ok bool) {
	l, named := byPosition(), 0
	for i, cell := range r.cells {
		role, unit, ok := heading(cell)
		switch {
		case r.timeAt(i):
			return l, "", false
		case ok && l[role].index < 0, ok && role == valueRole && strings.EqualFold(r.cell(l[role].index), "value"):
			l[role] = column{i, unit}
			named++
		case ok && role != valueRole:
			twice = cell
		}
	}
	return l, twice, l[startRole].index >= 0 && named >= 2
}

// named checks a header's layout against the rows under it.
func (r *reader) named(head row, rows []row) (layout, error) {
	l, twice, _ := header(head)
	if twice != "" {
		return l, atLine(head.line, "the column %.40q means the same as an earlier one; remove one of them", twice)
	}
	if l[labelRole].index < 0 {
		l[labelRole] = l[valueRole]
	}
	for _, c := range l[:labelRole] {
		if c.unit == 0 {
			return l, atLine(head.line, "the column %.40q is not in seconds; export the times in seconds", head.cell(c.index))
		}
	}
	for i, name := range head.cells {
		if name == "" || strings.HasPrefix(name, "first_b") || strings.HasPrefix(name, "last_b") || slices.ContainsFunc(l[:], func(c column) bool { return c.index == i }) {
			continue
		}
		switch times := every(rows, func(r row) bool { return r.timeAt(i) }); {
		case times && l[endRole].index < 0 && l[durationRole].index < 0:
			return l, atLine(head.line, `the column %.40q could hold ends or durations; name it "end" or "duration", or remove it`, name)
		case !times && l[labelRole].index < 0:
			l[labelRole].index = i
		default:
			r.warn(head.line, "the column %.40q was skipped", name)
		}
	}
	return l, nil
}

// unnamed finds the layout of rows without a header, and the number of columns that it explains.
func (r *reader) unnamed(d dialect, rows []row) (l layout, width int, err error) {
	const addHeader = `add a header such as "start,end,label" or "time,value,duration,label"`
	first := rows[0].line
	if !slices.ContainsFunc(rows, func(r row) bool { return r.timeAt(1) }) ||
		every(rows, func(r row) bool { return r.width() <= 2 }) && !every(rows, func(r row) bool { return r.timeAt(1) }) {
		r.warn(first, "the rows have one time each, and were read as point labels")
		return byPosition(startRole, labelRole), 2, nil
	}
	if d.quoting && every(rows, func(r row) bool { return len(r.cells) == 2 }) {
		return l, 0, atLine(first, "the second column could be an end, a duration or a label; %s", addHeader)
	}
	spans := byPosition(startRole, endRole, labelRole)
	if !every(rows, func(r row) bool { return len(r.cells) >= 4 && r.timeAt(2) }) {
		return spans, 3, nil
	}
	// Sonic Visualiser's regions, unless the second column makes sense as ends
	// and the third is not their durations.
	agree, ends := true, true
	for i, row := range rows {
		start, second, third := seconds(row.cell(0)), seconds(row.cell(1)), seconds(row.cell(2))
		agree = agree && math.Abs(start+third-second) <= roundingSlack
		ends = ends && second > start && (i == 0 || seconds(rows[i-1].cell(1)) <= start+roundingSlack)
	}
	if ends && !agree {
		return l, 0, atLine(first, "the second column could be an end or a value; %s", addHeader)
	}
	r.warn(first, "there is no header, so the columns were read as Sonic Visualiser's time, value, duration and label")
	return byPosition(startRole, valueRole, durationRole, labelRole), 4, nil
}

// roundingSlack is how far, in seconds, times rounded to a tenth may disagree.
const roundingSlack = 0.151

// seconds returns 0 for a cell that holds no time.
func seconds(cell string) float64 {
	t, _ := timecode.Parse(cell)
	return t
}

func every(rows []row, test func(row) bool) bool {
	return !slices.ContainsFunc(rows, func(r row) bool { return !test(r) })
}
