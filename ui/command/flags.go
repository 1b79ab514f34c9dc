package command

import (
	"context"
	"errors"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"reprise/analysis"
	"reprise/ui/internal/export"
	"reprise/ui/internal/store/safefile"
	"reprise/ui/internal/study"
	"reprise/ui/internal/timecode"
)

// Each function below defines flags whose defaults are the values that it is given.

func comparisonFlags(f *pflag.FlagSet, s *analysis.Settings) {
	f.StringVar(&s.Features, "features", s.Features, "the features to compare, from the list below")
	f.StringVar(&s.Similarity, "similarity", s.Similarity, "cosine or euclidean")
	f.StringVar(&s.Window, "window", s.Window, "for the spectrum features: hamming, hann or blackman")
	f.BoolVar(&s.KeepSilence, "keep-silence", s.KeepSilence, "treat silent frames like any other")
}

// tuningFlags are all the settings but the method.
func tuningFlags(f *pflag.FlagSet, s *analysis.Settings) {
	f.Float64Var(&s.Length, "length", s.Length, "the summary's length in `seconds`")
	f.Float64Var(&s.Loudness, "loudness", s.Loudness, "favour loud music, 0 to 4")
	f.Float64Var(&s.Decay, "decay", s.Decay, "favour the opening, 0 to 10")
	f.StringVar(&s.Weighting, "weighting", s.Weighting, "what loudness and decay weight: reference (Cooper and Foote) or score")
	f.Float64Var(&s.Gate, "gate", s.Gate, "cooper-foote: pass over excerpts so many `dB` below the loudest, up to 60")
	f.BoolVar(&s.NaturalEnd, "natural-end", s.NaturalEnd, "cooper-foote: end where Q falls fastest; key-phrase, hmm: end with the run")
	f.BoolVar(&s.Snap, "snap", s.Snap, "move the ends to natural boundaries")
	comparisonFlags(f, s)
	f.Float64Var(&s.ClusterThreshold, "cluster-threshold", s.ClusterThreshold, "key-phrase: the `distortion` at which clusters stop merging (default 10)")
	f.IntVar(&s.States, "states", s.States, "hmm: the number of states, 2 to 12")
	f.Float64Var(&s.BaseFrom, "base-from", s.BaseFrom, "block-search: the base block's earliest start, as a share of the music")
	f.Float64Var(&s.BaseTo, "base-to", s.BaseTo, "block-search: its latest start")
	f.BoolVar(&s.SearchLength, "search-length", s.SearchLength, "block-search: also search for the best length")
	f.Float64Var(&s.MedleyAbove, "medley-above", s.MedleyAbove, "by-duration: make a medley of recordings longer than so many `seconds` (default 240)")
}

func settingsFlags(f *pflag.FlagSet, s *analysis.Settings) {
	f.StringVar(&s.Method, "method", s.Method, "the summary method, from the list below")
	tuningFlags(f, s)
}

func enhancementFlags(f *pflag.FlagSet, e *analysis.Enhancement) {
	f.Float64Var(&e.Smoothing, "smoothing", e.Smoothing, "smooth the matrix along its diagonals over so many `seconds`, up to 30")
	f.Float64Var(&e.Tempo, "tempo", e.Tempo, "the relative tempo change that smoothing tolerates, up to 0.5")
	f.BoolVar(&e.Transposition, "any-key", e.Transposition, "compare chroma in the best of the twelve keys")
	f.BoolVar(&e.Lag, "lag", e.Lag, "the time-lag matrix")
}

func detailFlag(f *pflag.FlagSet, v *study.Setup) {
	f.Float64Var(&v.Detail, "detail", v.Detail, "fewer or more sections, -1 to 1")
}

func sectionFlags(f *pflag.FlagSet, v *study.Setup) {
	levelFlag(f, v)
	detailFlag(f, v)
}

func levelFlag(f *pflag.FlagSet, v *study.Setup) {
	f.StringVar(&v.Level, "level", v.Level, "large for the parts of a movement, coarse for themes, verses and choruses, or fine for phrases")
}

// withTrack adds --track to a command that works on one recording.
func withTrack(define func(*pflag.FlagSet) action) func(*pflag.FlagSet) action {
	return func(flags *pflag.FlagSet) action {
		run := define(flags)
		track := flags.Int("track", 0, "the `number` of a video's sound track, from 1 (default the one that the file prefers)")
		return func(ctx context.Context, c *console, operands []string) error {
			if flags.Changed("track") && (*track < 1 || len(operands) > 1) {
				return usagef("--track counts from 1, and is for one recording")
			}
			c.track = *track
			return run(ctx, c, operands)
		}
	}
}

// timeValue lets a flag of seconds take 1:30 as well as 90.
type timeValue struct{ pflag.Value }

func (v timeValue) Set(text string) error {
	if !strings.Contains(text, ":") {
		return v.Value.Set(text)
	}
	seconds, err := timecode.Parse(text)
	if err != nil {
		return err
	}
	return v.Value.Set(strconv.FormatFloat(seconds, 'g', -1, 64))
}

// acceptClockTimes makes a timeValue of each flag whose help calls its value seconds.
func acceptClockTimes(flags *pflag.FlagSet) {
	flags.VisitAll(func(f *pflag.Flag) {
		if name, _ := pflag.UnquoteUsage(f); name == "seconds" {
			f.Value = timeValue{f.Value}
		}
	})
}

// output is the flag -o, for a file with one of some extensions.
type output struct {
	path       string
	extensions []string
}

func outputFlag(f *pflag.FlagSet, about string, extensions ...string) *output {
	o := &output{extensions: extensions}
	f.StringVarP(&o.path, "output", "o", "", about)
	return o
}

// check finds a wrong call or a wrong output before the slow work is done.
func (o *output) check(setup study.Setup, inputs ...string) error {
	if err := setup.Validate(); err != nil || o.path == "" {
		return usage(err)
	}
	if err := safefile.Check(o.path, inputs...); err != nil {
		return err
	}
	_, err := export.Extension(o.path, o.extensions...)
	return usage(err)
}

// givenFlags returns a function that sets the flags that were given again, over what has been read from a file since.
func givenFlags(flags *pflag.FlagSet) (restore func() error) {
	given := map[*pflag.Flag]string{}
	flags.Visit(func(f *pflag.Flag) {
		if _, repeated := f.Value.(pflag.SliceValue); !repeated && f.Name != "score" { // setting it again would add to it; a score is no part of a recipe
			given[f] = f.Value.String()
		}
	})
	return func() (err error) {
		for f, value := range given {
			err = errors.Join(err, f.Value.Set(value))
		}
		return err
	}
}
