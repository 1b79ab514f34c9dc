package command

import (
	"cmp"
	"context"
	"fmt"

	"github.com/spf13/pflag"

	"reprise/analysis"
	"reprise/ui/internal/export"
)

type returnsReport struct {
	File    string           `json:"file"`
	Passage analysis.Span    `json:"passage"`
	Returns []analysis.Match `json:"returns"`
}

func returns(flags *pflag.FlagSet) action {
	span := spanFlags(flags)
	asJSON := flags.Bool("json", false, "print JSON")
	return func(ctx context.Context, c *console, files []string) error {
		switch {
		case flags.Changed("end"):
		case flags.Changed("start"):
			return usagef("give the passage with --start and --end, or neither to find all returns")
		default:
			return c.withSong(ctx, files[0], false, func(from export.From) error { return allReturns(ctx, c, from, *asJSON) })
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

type allReturnsReport struct {
	File    string            `json:"file"`
	Returns []analysis.Return `json:"returns"`
}

func allReturns(ctx context.Context, c *console, from export.From, asJSON bool) error {
	found, err := from.Piece.AllReturns(ctx)
	if err != nil {
		return from.Blame(err)
	}
	r := allReturnsReport{File: from.Path, Returns: []analysis.Return{}}
	for _, ret := range found {
		ret.Original, ret.Repeat, ret.Score = inMillis(ret.Original), inMillis(ret.Repeat), millis(ret.Score)
		for i, point := range ret.Path {
			ret.Path[i] = [2]float64{millis(point[0]), millis(point[1])}
		}
		r.Returns = append(r.Returns, ret)
	}
	if asJSON {
		return writeJSON(c.out, r)
	}
	if len(found) == 0 {
		c.note(from.Path, "Nothing comes back for more than a few bars.")
	}
	for _, ret := range r.Returns {
		fmt.Fprintf(c.out, "%s  repeats %s  score %.3f  %+d semitones\n", spanText(ret.Repeat), spanText(ret.Original), ret.Score, ret.Semitones)
	}
	return nil
}
