package ratings

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"time"

	"reprise/analysis"
	"reprise/ui/internal/store/safefile"
	"reprise/ui/internal/study"
	"reprise/ui/internal/study/listening"
)

// Pool is the ratings of several files.
type Pool struct {
	Files     []string // that count
	Listeners []Listener
	// Settings are the different ones under which the excerpts were made, as far as the files tell.
	Settings []string
	// First and Last are the days of the earliest and the latest rating, or "".
	First, Last string
	Warnings    []string
}

// Listener is one person's ratings. A file that names nobody is a listener of its own, named by its path.
type Listener struct {
	Name    string
	Ratings []listening.Rating
}

// Gather reads files of ratings of any release. A folder stands for the CSV
// files in it, among which those that are not ratings are passed over.
func Gather(paths ...string) (Pool, error) {
	var p Pool
	var seen [][]listening.Rating // in the order of p.Files
	for _, given := range paths {
		files, err := csvFiles(given)
		if err != nil {
			return Pool{}, err
		}
		for _, path := range files {
			all, err := Load(path)
			twin := slices.IndexFunc(seen, func(other []listening.Rating) bool { return reflect.DeepEqual(other, all) })
			switch {
			case errors.Is(err, errResults): // one lies beside each file of ratings
			case errors.Is(err, errNotRatings) && path != given:
				p.warn("%s is left out: it is not a file of ratings.", path)
			case err != nil:
				return Pool{}, err
			case len(all) == 0:
				p.warn("%s is left out: nothing was rated.", path)
			case twin >= 0:
				p.warn("%s is left out: it has the same ratings as %s.", path, p.Files[twin])
			default:
				p.add(path, all)
				seen = append(seen, all)
			}
		}
	}
	if len(p.Files) == 0 {
		return Pool{}, fmt.Errorf("%s: no ratings were found; a blind test writes them, and a file of results cannot be pooled", strings.Join(paths, ", "))
	}
	p.warnOfSettings(seen)
	p.warnOfMethods()
	return p, nil
}

// csvFiles returns the CSV files of a folder, and any other path as it is.
func csvFiles(path string) (files []string, err error) {
	if info, err := os.Stat(path); err != nil || !info.IsDir() {
		return []string{path}, nil
	}
	entries, err := os.ReadDir(path)
	if err != nil {
		return nil, fmt.Errorf("%s: %w", path, safefile.Cause(err))
	}
	for _, entry := range entries {
		if name := entry.Name(); !entry.IsDir() && strings.EqualFold(filepath.Ext(name), ".csv") && !strings.HasPrefix(name, ".") {
			files = append(files, filepath.Join(path, name))
		}
	}
	return files, nil
}

func (p *Pool) warn(format string, paths ...any) {
	p.Warnings = append(p.Warnings, fmt.Sprintf(format, paths...))
}

func (p *Pool) add(path string, all []listening.Rating) {
	p.Files = append(p.Files, path)
	for _, r := range all {
		name := cmp.Or(strings.TrimSpace(r.Listener), path)
		i := slices.IndexFunc(p.Listeners, func(l Listener) bool { return l.Name == name || name != path && strings.EqualFold(l.Name, name) })
		if i < 0 {
			i, p.Listeners = len(p.Listeners), append(p.Listeners, Listener{Name: name})
		}
		p.Listeners[i].Ratings = append(p.Listeners[i].Ratings, r)
		if r.Settings != "" && !slices.Contains(p.Settings, r.Settings) {
			p.Settings = append(p.Settings, r.Settings)
		}
		day := r.Date[:min(len(r.Date), len(time.DateOnly))]
		if _, err := time.Parse(time.DateOnly, day); err == nil { // a spreadsheet's own spelling of dates cannot be trusted
			p.First, p.Last = min(cmp.Or(p.First, day), day), max(p.Last, day)
		}
	}
}

func (p *Pool) warnOfSettings(files [][]listening.Rating) {
	unknown := 0
	for _, all := range files {
		if all[0].Settings == "" {
			unknown++
		}
	}
	if unknown > 0 {
		p.Warnings = append(p.Warnings, fmt.Sprintf("The settings and the listener are not recorded in %d of %d files. Each such file counts as one listener.", unknown, len(files)))
	}
	var differing []string
	for _, settings := range p.Settings {
		for word := range strings.FieldsSeq(settings) {
			shared := !slices.ContainsFunc(p.Settings, func(other string) bool { return !slices.Contains(strings.Fields(other), word) })
			if !shared && !slices.Contains(differing, word) {
				differing = append(differing, word)
			}
		}
	}
	if len(differing) > 0 {
		slices.Sort(differing)
		p.warn("The excerpts were not all made with the same settings: %s.", strings.Join(differing, ", "))
	}
}

// warnOfMethods keeps a slip of the hand from passing for a method of its own.
func (p *Pool) warnOfMethods() {
	known := []string{study.Random}
	for _, m := range analysis.Methods() {
		known = append(known, m.Name)
	}
	for _, r := range p.Results() {
		if !slices.Contains(known, r.Method) {
			p.warn("This Reprise has no method %q. Its ratings stand by themselves.", r.Method)
			known = append(known, r.Method)
		}
	}
}

// Results returns the pooled results.
func (p Pool) Results() []listening.Result {
	var each [][]listening.Rating
	for _, l := range p.Listeners {
		each = append(each, l.Ratings)
	}
	return listening.Results(each...)
}

// About says in a line who rated, and when.
func (p Pool) About() string {
	about := fmt.Sprintf("%d listeners", len(p.Listeners))
	if len(p.Listeners) == 1 {
		about = "One listener"
	}
	if p.First != "" {
		about += ", " + strings.Join(slices.Compact([]string{p.First, p.Last}), " to ")
	}
	return about
}
