package labelfile

import (
	"fmt"
	"math"
	"path/filepath"
	"strings"

	"reprise/analysis"
	"reprise/ui/internal/study/layer"
)

// Format is a kind of label file.
type Format struct{ Name, Title, Extension string }

// Formats lists the formats that can be written. All of them can be read.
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

// ReadExtensions returns the extensions of the files that hold nothing but labels and can be read.
func ReadExtensions() []string {
	return append(Extensions(), ".tsv", ".textgrid", ".srt", ".vtt", ".cue")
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
	Rate          int     // in Hz, or 0. Sonic Visualiser counts time in samples
	// Beats, if there are any, make an export give each label's bars.
	Beats layer.Beats
}

// microseconds rounds a time, so that a start plus a duration meets the next start.
func microseconds(seconds float64) float64 { return math.Round(seconds*1e6) / 1e6 }

func section(start, end float64, label string) layer.Section {
	return layer.Section{Section: analysis.Section{Span: analysis.Span{Start: microseconds(start), End: microseconds(end)}, Label: label}}
}
