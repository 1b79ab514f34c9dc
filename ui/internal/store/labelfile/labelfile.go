package labelfile

import (
	"fmt"
	"math"
	"path/filepath"
	"strings"

	"reprise/analysis"
	"reprise/ui/internal/store/plaintext"
	"reprise/ui/internal/store/safefile"
	"reprise/ui/internal/study/layer"
)

// Format is a kind of label file.
type Format struct{ Name, Title, Extension string }

// Formats lists the formats, all of which can be written and read.
func Formats() (formats []Format) {
	for _, w := range writers {
		formats = append(formats, w.Format)
	}
	return formats
}

// Extensions returns the extensions of the label formats.
func Extensions() (extensions []string) {
	for _, format := range Formats() {
		extensions = append(extensions, format.Extension)
	}
	return extensions
}

// ForPath returns the format that a file name's extension stands for.
func ForPath(path string) (Format, error) {
	var choices []string
	for _, f := range Formats() {
		if strings.EqualFold(filepath.Ext(path), f.Extension) {
			return f, nil
		}
		choices = append(choices, f.Extension)
	}
	return Format{}, fmt.Errorf("%s: the name of a label file must end in one of %s", path, strings.Join(choices, ", "))
}

// About describes the recording.
type About struct {
	Title, Artist string  // only JAMS has a place for these
	Duration      float64 // in seconds; 0 if it is not known
	// Beats, if there are any, make an export give each label's bars.
	Beats layer.Beats
}

// largestFile is in bytes. JAMS files with pitch contours reach tens of megabytes.
const largestFile = 64 << 20

// ReadFile returns the layers in a label file of any format, each sorted by
// start, with its gaps and overlaps. There is at least one, and none is empty.
// Warnings say what was skipped or assumed. They and errors begin with the path.
func ReadFile(path string) (layers []layer.Layer, warnings []string, err error) {
	data, err := safefile.Read(path, largestFile, "label file")
	if err == nil {
		layers, warnings, err = parse(data, filepath.Base(path))
	}
	if err != nil {
		return nil, nil, fmt.Errorf("%s: %w", path, safefile.Cause(err))
	}
	for i, warning := range warnings {
		warnings[i] = path + ": " + warning
	}
	return layers, warnings, nil
}

// reader holds what the parsers of all formats share.
type reader struct {
	name      string // of the file, without the extension
	extension string // in lower case
	warnings  []string
}

func (r *reader) warn(line int, format string, args ...any) {
	r.warnings = append(r.warnings, atLine(line, format, args...).Error())
}

func atLine(line int, format string, args ...any) error {
	return fmt.Errorf("line %d: %w", line, fmt.Errorf(format, args...))
}

func parse(data []byte, fileName string) ([]layer.Layer, []string, error) {
	text, warning, err := plaintext.Decode(data)
	if err != nil {
		return nil, nil, err
	}
	extension := filepath.Ext(fileName)
	r := reader{name: strings.TrimSuffix(fileName, extension), extension: strings.ToLower(extension)}
	if warning != "" {
		r.warnings = append(r.warnings, warning)
	}
	read := r.table
	if strings.HasPrefix(strings.TrimSpace(text), "{") {
		read = r.jams
	}
	layers, err := read(text)
	if err != nil {
		return nil, nil, err
	}
	for _, l := range layers {
		if len(renumber(l.Sections)) == 1 {
			nest(l.Sections)
		}
		sortSections(l.Sections)
	}
	return namedApart(layers), r.warnings, nil
}

// microseconds rounds a time, so that a start plus a duration meets the next start.
func microseconds(seconds float64) float64 { return math.Round(seconds*1e6) / 1e6 }

func section(start, end float64, label string) layer.Section {
	return layer.Section{Section: analysis.Section{Span: analysis.Span{Start: microseconds(start), End: microseconds(end)}, Label: label}}
}
