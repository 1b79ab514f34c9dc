package command

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/pflag"

	"reprise/analysis"
	"reprise/ui/internal/export"
	"reprise/ui/internal/store/labelfile"
	"reprise/ui/internal/store/safefile"
	"reprise/ui/internal/study"
	"reprise/ui/internal/study/lineup"
	"reprise/ui/internal/study/recording"
)

type alignReport struct {
	File          string          `json:"file"`
	Duration      float64         `json:"duration"`
	OtherFile     string          `json:"other_file"`
	OtherDuration float64         `json:"other_duration"`
	Semitones     float64         `json:"semitones"`
	Repeats       []analysis.Span `json:"repeats"`
	Unmatched     []analysis.Span `json:"unmatched"`
	Path          []pathRow       `json:"path"`
}

type pathRow struct {
	Time  float64  `json:"time"`
	Other *float64 `json:"other"` // nil where there is no counterpart
}

// A player is a recording that is ready to be aligned.
type player struct {
	*analysis.Performance
	path     string
	about    labelfile.About
	warnings []string
}

func openPlayer(ctx context.Context, path string) (player, error) {
	r, err := recording.Open(ctx, path, false)
	if err != nil {
		return player{}, err
	}
	defer r.Close()
	p, err := newPlayer(ctx, r)
	if names, open := r.Audio.Tracks(); names != nil && err == nil {
		p.warnings = append(p.warnings, fmt.Sprintf("This is sound track %d of %d. For another, first write it out with clip --track.", open, len(names)))
	}
	return p, err
}

func newPlayer(ctx context.Context, r *recording.Recording) (player, error) {
	p, err := analysis.ReadPerformance(ctx, r.Audio)
	if err != nil {
		return player{}, r.Blame(err)
	}
	info := r.Audio.Info()
	return player{p, r.Path, labelfile.About{Title: info.Title, Artist: info.Artist, Duration: p.Duration(), Rate: info.Rate}, r.Audio.Warnings()}, nil
}

func (c *console) readPlayers(ctx context.Context, first, second string) (a, b player, err error) {
	// A second file that is missing, or is no recording, is refused before the slow work on the first.
	later, err := recording.Open(ctx, second, false)
	if err != nil {
		return a, b, err
	}
	later.Close()
	a, err = openPlayer(ctx, first)
	if err == nil {
		b, err = openPlayer(ctx, second)
	}
	c.warn(first, a.warnings...)
	c.warn(second, b.warnings...)
	return a, b, err
}

func blamePair(a, b player, err error) error {
	if errors.Is(err, analysis.ErrUnrelated) {
		return fmt.Errorf("%s and %s: %w", a.path, b.path, err)
	}
	return err
}

func align(flags *pflag.FlagSet) action {
	asJSON := flags.Bool("json", false, "print JSON")
	var job carrying
	flags.StringVar(&job.labels, "labels", "", "carry the labels in this `file` or project from A to B")
	flags.StringVar(&job.layer, "layer", "", "with --labels: the layer's `name`, if the file holds several")
	flags.BoolVar(&job.all, "all", false, "with --labels: take all layers; a file of them must be .jams or .csv")
	job.reading = labelFlags(flags)
	out := outputFlag(flags, "write to this `file`: the path as .csv, or the labels as .lab, .txt, .jams, .csv or .svl", ".csv")
	scoring := flags.Bool("evaluate", false, "score the pairs of any number of files NAME.tsv, which hold times in NAME.a.wav and NAME.b.wav")
	return func(ctx context.Context, c *console, files []string) error {
		switch {
		case *scoring && (out.path != "" || job.labels != ""):
			return usagef("--evaluate writes no file; leave out -o and --labels")
		case *scoring:
			return evaluatePairs(ctx, c, files, *asJSON)
		case len(files) != 2:
			return usagef("usage: reprise-cli align A B [flags]")
		case job.all && job.layer != "":
			return usagef("choose either --all or --layer")
		case job.labels != "":
			out.extensions = labelfile.Extensions()
			return job.run(ctx, c, files[0], files[1], out, *asJSON)
		case slices.ContainsFunc([]string{"layer", "all", "columns", "unit", "as-sections"}, flags.Changed):
			return usagef("--layer, --all, --columns, --unit and --as-sections go with --labels")
		}
		if err := out.check(study.Defaults(), files...); err != nil {
			return err
		}
		a, b, err := c.readPlayers(ctx, files[0], files[1])
		if err != nil {
			return err
		}
		path, err := a.Align(ctx, b.Performance)
		if err != nil {
			return blamePair(a, b, err)
		}
		write := func(w io.Writer) error { return export.WritePath(w, path, a.Duration()) }
		if out.path != "" {
			err = safefile.Write(out.path, write, files...)
		}
		switch {
		case err == nil && *asJSON:
			return writeJSON(c.out, newAlignReport(a, b, path))
		case out.path == "":
			return write(c.out)
		}
		return err
	}
}

func newAlignReport(a, b player, path analysis.Alignment) alignReport {
	rounded := func(spans []analysis.Span) []analysis.Span {
		list := []analysis.Span{}
		for _, s := range spans {
			list = append(list, inMillis(s))
		}
		return list
	}
	r := alignReport{
		File: a.path, Duration: millis(a.Duration()), OtherFile: b.path, OtherDuration: millis(b.Duration()), Semitones: millis(path.Semitones),
		Repeats: rounded(lineup.Repeats(path)), Unmatched: rounded(lineup.Unmatched(path, a.Duration())),
	}
	for i := 0; float64(i)*export.PathStep <= a.Duration(); i++ {
		row := pathRow{Time: millis(float64(i) * export.PathStep)}
		if other, ok := path.At(row.Time); ok {
			other = millis(other)
			row.Other = &other
		}
		r.Path = append(r.Path, row)
	}
	return r
}
