package command

import (
	"context"
	"fmt"
	"math"
	"strings"

	"github.com/spf13/pflag"

	"reprise/analysis"
	"reprise/ui/internal/export"
	"reprise/ui/internal/study"
	"reprise/ui/internal/study/recording"
	"reprise/ui/internal/timecode"
)

// summaryReport is the JSON of summarize and batch.
type summaryReport struct {
	File         string             `json:"file"`
	Title        string             `json:"title,omitempty"`
	Artist       string             `json:"artist,omitempty"`
	Duration     float64            `json:"duration"`
	Excerpts     []analysis.Excerpt `json:"excerpts"`
	Alternatives []analysis.Excerpt `json:"alternatives,omitempty"`
	Occurrences  []analysis.Span    `json:"occurrences,omitempty"`
	Notes        []string           `json:"notes,omitempty"`
	Warnings     []string           `json:"warnings,omitempty"`
	analysis.Settings
}

func rounded(excerpts []analysis.Excerpt) (list []analysis.Excerpt) {
	for _, e := range excerpts {
		list = append(list, analysis.Excerpt{Span: inMillis(e.Span), Score: math.Round(e.Score*1e8) / 1e8})
	}
	return list
}

// report summarizes a song and, given a path, writes the summary there as audio.
func report(ctx context.Context, from export.From, s analysis.Settings, clipPath string) (summaryReport, error) {
	summary, err := from.Piece.Summarize(ctx, s)
	if err != nil {
		return summaryReport{}, from.Blame(err)
	}
	info := from.Audio.Info()
	r := summaryReport{
		File: from.Path, Title: info.Title, Artist: info.Artist, Duration: millis(from.Piece.Duration()),
		Excerpts: rounded(summary.Excerpts), Alternatives: rounded(summary.Alternatives),
		Notes: summary.Notes, Warnings: from.Audio.Warnings(), Settings: s,
	}
	for _, span := range summary.Occurrences {
		r.Occurrences = append(r.Occurrences, inMillis(span))
	}
	if spans := recording.Spans(summary.Excerpts); clipPath != "" {
		err = from.Clip(ctx, clipPath, spans, export.FadeFor(spans))
	}
	return r, err
}

func summarize(flags *pflag.FlagSet) action {
	setup := study.Defaults()
	settingsFlags(flags, &setup.Settings)
	var lengths []float64
	flags.Var(&parsedValue{set: func(list string) error {
		for text := range strings.SplitSeq(list, ",") {
			seconds, err := timecode.Parse(text)
			if err != nil {
				return err
			}
			lengths = append(lengths, seconds)
		}
		return nil
	}}, "lengths", "give a summary for each length in this `list`, such as 10,20,30")
	asJSON := flags.Bool("json", false, "print JSON")
	out := outputFlag(flags, "also write the summary to this .wav `file`", ".wav")
	return func(ctx context.Context, c *console, files []string) error {
		if err := out.check(setup, files[0]); err != nil {
			return err
		}
		all := []analysis.Settings{setup.Settings}
		if len(lengths) > 0 {
			if out.path != "" || flags.Changed("length") {
				return usagef("--lengths goes with neither --length nor -o")
			}
			all = nil
			for _, setup.Settings.Length = range lengths {
				if err := setup.Validate(); err != nil {
					return usage(err)
				}
				all = append(all, setup.Settings)
			}
		}
		return c.withSong(ctx, files[0], false, func(from export.From) error {
			for _, s := range all {
				r, err := report(ctx, from, s, out.path)
				if err != nil {
					return err
				}
				c.note(from.Path, r.Notes...)
				if err := r.print(c, *asJSON, len(lengths) > 0); err != nil {
					return err
				}
			}
			return nil
		})
	}
}

func (r summaryReport) print(c *console, asJSON, withLength bool) error {
	if asJSON {
		return writeJSON(c.out, r)
	}
	for _, e := range r.Excerpts {
		if withLength {
			fmt.Fprintf(c.out, "length %g:  ", r.Length)
		}
		fmt.Fprintf(c.out, "%s  score %.6f\n", spanText(e.Span), e.Score)
	}
	return nil
}

func spanText(s analysis.Span) string {
	return fmt.Sprintf("%.1f to %.1f s  (%s - %s)", s.Start, s.End, timecode.Tenths(s.Start), timecode.Tenths(s.End))
}
