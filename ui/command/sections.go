package command

import (
	"cmp"
	"context"
	"fmt"

	"github.com/spf13/pflag"

	"reprise/analysis"
	"reprise/ui/internal/export"
	"reprise/ui/internal/store/labelfile"
	"reprise/ui/internal/study"
	"reprise/ui/internal/study/layer"
)

type sectionsReport struct {
	File     string             `json:"file"`
	Duration float64            `json:"duration"`
	Level    string             `json:"level"`
	Detail   float64            `json:"detail"`
	Sections []analysis.Section `json:"sections"`
	Notes    []string           `json:"notes,omitempty"`
}

// findSections finds a song's form and, given a path, writes it there as labels.
func findSections(ctx context.Context, from export.From, view study.Setup, path string) (sectionsReport, error) {
	found, err := from.Piece.Form(ctx, view.Level, view.Detail)
	if err != nil {
		return sectionsReport{}, from.Blame(err)
	}
	r := sectionsReport{File: from.Path, Duration: millis(from.Piece.Duration()), Level: view.Level, Detail: view.Detail, Notes: found.Notes}
	for _, s := range found.Sections {
		r.Sections = append(r.Sections, analysis.Section{Span: inMillis(s.Span), Label: s.Label})
	}
	if path != "" {
		err = from.Labels(path, layer.New("Sections ("+view.Level+")", r.Sections))
	}
	return r, err
}

func sections(flags *pflag.FlagSet) action {
	view := study.Defaults()
	sectionFlags(flags, &view)
	asJSON := flags.Bool("json", false, "print JSON")
	out := outputFlag(flags, "also write them to this `file`: .lab, .txt (Audacity), .jams or .csv", labelfile.Extensions()...)
	return func(ctx context.Context, c *console, files []string) error {
		if err := out.check(view, files[0]); err != nil {
			return err
		}
		return c.withSong(ctx, files[0], false, func(from export.From) error {
			r, err := findSections(ctx, from, view, out.path)
			if err != nil {
				return err
			}
			if c.note(from.Path, r.Notes...); *asJSON {
				return writeJSON(c.out, r)
			}
			printSections(c, r.Sections)
			return nil
		})
	}
}

func printSections(c *console, sections []analysis.Section) {
	for _, s := range sections {
		fmt.Fprintf(c.out, "%.3f\t%.3f\t%s\n", s.Start, s.End, oneLine(s.Label))
	}
}

type returnsReport struct {
	File    string           `json:"file"`
	Passage analysis.Span    `json:"passage"`
	Returns []analysis.Match `json:"returns"`
}

func returns(flags *pflag.FlagSet) action {
	span := spanFlags(flags)
	asJSON := flags.Bool("json", false, "print JSON")
	return func(ctx context.Context, c *console, files []string) error {
		if !flags.Changed("end") {
			return usagef("give the passage with --start and --end")
		}
		if err := checkSpan(*span); err != nil {
			return err
		}
		return c.withSong(ctx, files[0], false, func(from export.From) error {
			passage, outside := within(*span, from.Path, from.Piece.Duration())
			matches, err := from.Piece.Returns(ctx, passage)
			if err := cmp.Or(outside, from.Blame(err)); err != nil {
				return err
			}
			r := returnsReport{File: from.Path, Passage: inMillis(passage), Returns: []analysis.Match{}}
			for _, m := range matches {
				r.Returns = append(r.Returns, analysis.Match{Span: inMillis(m.Span), Score: millis(m.Score), Semitones: m.Semitones})
			}
			if *asJSON {
				return writeJSON(c.out, r)
			}
			if len(matches) == 0 {
				c.note(from.Path, "The passage occurs nowhere else.")
			}
			for _, m := range r.Returns {
				fmt.Fprintf(c.out, "%s  score %.3f  %+d semitones\n", spanText(m.Span), m.Score, m.Semitones)
			}
			return nil
		})
	}
}
