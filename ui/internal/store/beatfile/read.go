package beatfile

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"reprise/analysis"
	"reprise/ui/internal/store/plaintext"
	"reprise/ui/internal/store/safefile"
)

const (
	// largestFile is in bytes. JAMS files with pitch contours reach tens of megabytes.
	largestFile = 64 << 20
	// slowestBeat is the median gap, in seconds, over which times must be in another unit.
	slowestBeat = 60
)

// Content is what a file of beats holds.
type Content struct {
	// Beats are in order, and there is at least one.
	Beats []analysis.Beat
	// HasBars is false if the file marks no downbeats. The beats are then counted in fours from the first.
	HasBars bool
	// Warnings say what was skipped or assumed, and begin with the path.
	Warnings []string
}

// ReadFile reads beats in any of the Formats, a Sonic Visualiser layer (.svl),
// or a plain list of times. Errors begin with the path.
func ReadFile(path string) (Content, error) {
	var c Content
	data, err := safefile.Read(path, largestFile, "file of beats")
	if err == nil {
		c, err = parse(data)
	}
	if err != nil {
		return Content{}, fmt.Errorf("%s: %w", path, safefile.Cause(err))
	}
	for i, warning := range c.Warnings {
		c.Warnings[i] = path + ": " + warning
	}
	return c, nil
}

// A mark is a beat as a file has it.
type mark struct {
	where string // such as "line 3"
	time  float64
	label string
}

// A reader gathers warnings.
type reader struct{ warnings []string }

func (r *reader) warn(format string, args ...any) {
	r.warnings = append(r.warnings, fmt.Sprintf(format, args...))
}

func parse(data []byte) (Content, error) {
	text, warning, err := plaintext.Decode(data)
	if err != nil {
		return Content{}, err
	}
	var r reader
	if warning != "" {
		r.warn("%s", warning)
	}
	read := r.table
	if start := strings.TrimSpace(text); strings.HasPrefix(start, "{") {
		read = r.jams
	} else if strings.HasPrefix(start, "<") {
		read = layerFile
	}
	marks, err := read(text)
	if err == nil {
		err = r.order(marks)
	}
	if err != nil {
		return Content{}, err
	}
	beats, hasBars, err := r.count(marks)
	return Content{beats, hasBars, plaintext.Few(r.warnings)}, err
}

// order sorts the marks, and refuses those that cannot be beats.
func (r *reader) order(marks []mark) error {
	if len(marks) == 0 {
		return errors.New("the file holds no beats")
	}
	byTime := func(a, b mark) int { return cmp.Compare(a.time, b.time) }
	if !slices.IsSortedFunc(marks, byTime) {
		r.warn("the beats were not in order of time, and were sorted")
		slices.SortStableFunc(marks, byTime)
	}
	var gaps []float64
	for i := range marks {
		if marks[i].time = microseconds(marks[i].time); i == 0 {
			continue
		}
		if marks[i].time == marks[i-1].time {
			return fmt.Errorf("%s: there is a beat at %g s already, at %s; remove one", marks[i].where, marks[i].time, marks[i-1].where)
		}
		gaps = append(gaps, marks[i].time-marks[i-1].time)
	}
	if slices.Sort(gaps); len(gaps) > 0 && gaps[len(gaps)/2] > slowestBeat {
		return fmt.Errorf("the beats lie about %.0f apart, which cannot be seconds; export the times in seconds", gaps[len(gaps)/2])
	}
	return nil
}
