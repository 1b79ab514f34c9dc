package labelfile

import (
	"fmt"
	"io"
	"math"
	"strings"
	"unicode/utf8"

	"reprise/ui/internal/store/plaintext"
	"reprise/ui/internal/study/layer"
)

// Write writes a layer as UTF-8, with times to the microsecond. If the format
// cannot hold one of the labels, it returns an error and writes nothing.
func Write(w io.Writer, f Format, l layer.Layer, about About) error {
	var header, delimiter, forbidden string
	spell := func(label string) string { return label }
	switch f.Name {
	case "audacity":
		delimiter, forbidden = "\t", "\t\n\r\x00"
	case "lab":
		delimiter, forbidden, spell = "\t", "\t\n\r\x00", quoteLab
	case "csv":
		header, delimiter, forbidden, spell = "start,end,label\n", ",", "\r\x00\ufeff", quoteCSV
	case "jams":
	default:
		return fmt.Errorf("%q is not a label format", f.Name)
	}
	for _, s := range l.Sections {
		switch {
		case !(s.Start >= 0 && s.End >= s.Start) || math.IsInf(s.End, 0):
			return fmt.Errorf("the label %q cannot run from %g s to %g s", s.Label, s.Start, s.End)
		case !utf8.ValidString(s.Label):
			return fmt.Errorf("the label %q at %g s is not valid text; rename it", s.Label, s.Start)
		case strings.ContainsAny(s.Label, forbidden):
			return fmt.Errorf("the label %q at %g s has a tab, line break or control character that a %s file cannot hold; rename it, or export as JAMS", s.Label, s.Start, f.Extension)
		}
	}
	if f.Name == "jams" {
		return writeJAMS(w, l, about)
	}
	var text strings.Builder
	text.WriteString(header)
	for _, s := range l.Sections {
		// Whole seconds keep their decimals, or Sonic Visualiser would take them for samples.
		fmt.Fprintf(&text, "%.6f%s%.6f%s%s\n", math.Abs(s.Start), delimiter, math.Abs(s.End), delimiter, spell(s.Label))
	}
	_, err := io.WriteString(w, text.String())
	return err
}

// quoteCSV also quotes the delimiters of other locales, where a spreadsheet
// would split the label and could find a formula in its second half.
func quoteCSV(label string) string {
	cell := plaintext.GuardCell(label)
	if strings.ContainsAny(cell, ",;\t\"\n") || strings.TrimSpace(cell) != cell {
		return `"` + strings.ReplaceAll(cell, `"`, `""`) + `"`
	}
	return cell
}

// quoteLab protects the labels that readers of .lab files would trim or refuse.
func quoteLab(label string) string {
	if needsLabQuotes(label) {
		return `"` + label + `"`
	}
	return label
}

func unquoteLab(cell string) string {
	if isQuoted(cell) && needsLabQuotes(cell) {
		return cell[1 : len(cell)-1]
	}
	return cell
}

// needsLabQuotes reports whether a label, inside any quotes, is empty or has space at an end.
func needsLabQuotes(label string) bool {
	for isQuoted(label) {
		label = label[1 : len(label)-1]
	}
	return label == "" || strings.TrimSpace(label) != label
}

func isQuoted(s string) bool { return len(s) >= 2 && s[0] == '"' && s[len(s)-1] == '"' }
