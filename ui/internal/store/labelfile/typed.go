package labelfile

import (
	"regexp"
	"strings"
	"unicode"
)

// The parts of a list that was typed by hand.
const (
	numberPart = `\d+(?:[.,]\d+)?`
	clockPart  = `\d+(?::\d+){1,2}(?:[.,]\d+)?|\d+['′’]\d\d(?:["″”]|'')?`
	timePart   = `(` + clockPart + `|` + numberPart + `(?: ?s)?)`
	untilPart  = `(?:-{1,2}| +-{1,2} +| *(?:–|—|-+>|→|~) *| +(?:to|bis|à) +)`
	bulletPart = `^ *(?:[-*•] +|\d+[.)] +)?`
	labelPart  = `(?: +[-–—:|] +|[:,] +| +|$)(.*)$`
)

var (
	rangePattern      = regexp.MustCompile(`^` + timePart + untilPart + timePart + `$`)
	rangeFirstPattern = regexp.MustCompile(bulletPart + `[\[(]?` + timePart + untilPart + timePart + `[\])]?` + labelPart)
	clockFirstPattern = regexp.MustCompile(bulletPart + `[\[(]?(` + clockPart + `)(?: +(` + clockPart + `))?[\])]?` + labelPart)
	timesLastPatterns = []*regexp.Regexp{
		timesLast(timePart + untilPart + timePart),
		timesLast(`(` + clockPart + `)(?: +(` + clockPart + `))?`),
		timesLast(`(` + numberPart + `) +(` + numberPart + `)`),
	}
)

func timesLast(times string) *regexp.Regexp {
	return regexp.MustCompile(`^(.*?\pL.*?)(?: +[-–—:|] +|[:,] +| +)[\[(]?` + times + `[\])]? *$`)
}

// longestTyped is the length in bytes beyond which a line is not searched for these patterns.
const longestTyped = 1000

// cutRange splits a cell such as "0:00 - 0:45".
func cutRange(cell string) (start, end string, ok bool) {
	if len(cell) <= longestTyped {
		if m := rangePattern.FindStringSubmatch(strings.TrimSpace(cell)); m != nil {
			return m[1], m[2], true
		}
	}
	return "", "", false
}

// splitTyped returns the start, the end or "", and the label of a line such as
// "0:00 - 0:45 Exposition" or "1. [0:45] Coda", and nil for any other.
func splitTyped(line string) []string {
	if len(line) > longestTyped || strings.Contains(line, "\t") {
		return nil
	}
	m := rangeFirstPattern.FindStringSubmatch(line)
	if m == nil || parseValue(m[1]).kind > parseValue(m[2]).kind { // "0:45 - 2 horns" is no range
		m = clockFirstPattern.FindStringSubmatch(line)
	}
	if m == nil {
		return nil
	}
	return []string{m[1], m[2], strings.TrimSpace(m[3])}
}

// splitLabelFirst is splitTyped for a line that ends in its times. Any other line is one cell.
func splitLabelFirst(line string) []string {
	for _, pattern := range timesLastPatterns {
		if len(line) > longestTyped {
			break
		}
		if m := pattern.FindStringSubmatch(line); m != nil {
			return []string{m[2], m[3], strings.TrimSpace(m[1])}
		}
	}
	return []string{strings.TrimSpace(line)}
}

func cutWord(text string) (word, rest string) {
	text = strings.TrimLeftFunc(text, unicode.IsSpace)
	if i := strings.IndexFunc(text, unicode.IsSpace); i >= 0 {
		return text[:i], text[i:]
	}
	return text, ""
}

// splitAtSpaces returns cells for some times, and for at least two, and then the
// rest, which is the label with its spaces. A line that does not begin with a time is split into words.
func splitAtSpaces(line string, times int) (cells []string) {
	if cells = splitTyped(line); cells != nil {
		return cells
	}
	if first, _ := cutWord(line); !parseValue(first).isTime() {
		return strings.Fields(line)
	}
	for i := range max(2, times) {
		word, rest := cutWord(line)
		if i >= times || !parseValue(word).isTime() && !mistyped.MatchString(word) {
			word, rest = "", line
		}
		cells, line = append(cells, word), rest
	}
	return append(cells, strings.TrimSpace(line))
}

// mistyped matches a word that was meant as a time.
var mistyped = regexp.MustCompile(`^-?[\dO]+[.,:][\dO.,:]+$|^(?i:nan|inf)$`)

// splitAround returns a word for each of some columns but the label's, which gets what is left.
func splitAround(line string, columns, label int) []string {
	cells := make([]string, columns)
	for i := range label {
		cells[i], line = cutWord(line)
	}
	for i := columns - 1; i > label; i-- {
		line = strings.TrimSpace(line)
		rest := strings.TrimRightFunc(line, func(r rune) bool { return !unicode.IsSpace(r) })
		cells[i], line = line[len(rest):], rest
	}
	cells[label] = strings.TrimSpace(line)
	return cells
}
