package command

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"reprise/analysis"
	"reprise/ui/internal/export"
	"reprise/ui/internal/store/safefile"
	"reprise/ui/internal/store/survey"
	"reprise/ui/internal/study"
	"reprise/ui/internal/study/corpus"
	"reprise/ui/internal/study/layer"
)

type corpusReport struct {
	Folder     string        `json:"folder"`
	Level      string        `json:"level"`
	Recordings []pieceReport `json:"recordings"`
}

type pieceReport struct {
	File     string         `json:"file"`
	Title    string         `json:"title"`
	Error    string         `json:"error,omitzero"`
	Duration float64        `json:"duration,omitzero"`
	Form     string         `json:"form,omitzero"`
	Key      analysis.Key   `json:"key,omitzero"`
	Tempo    float64        `json:"tempo,omitzero"`
	Source   string         `json:"source,omitzero"`
	Project  string         `json:"project,omitzero"`
	Bars     string         `json:"bars,omitzero"`
	Sections []citedSection `json:"sections,omitempty"`
}

type citedSection struct {
	keyedPart
	FirstBar string `json:"first_bar,omitzero"`
	LastBar  string `json:"last_bar,omitzero"`
	Comment  string `json:"comment,omitzero"`
}

func surveyCorpus(flags *pflag.FlagSet) action {
	setup, page := study.Defaults(), export.CorpusPage()
	var view corpus.View
	levelFlag(flags, &setup)
	order := flags.String("sort", "", "sort by title, length, form, key, tempo or source, or by where the section with this `name` first comes")
	flags.BoolVar(&view.Descending, "descending", false, "turn that order round")
	flags.BoolVar(&view.Stretched, "stretched", false, "draw all recordings at one length")
	pieces := flags.Bool("by-recording", false, "give the table a row for each recording, with where each name first comes")
	asJSON := flags.Bool("json", false, "print JSON")
	cache := flags.String("cache", string(survey.UsualCache()), "the `folder` that keeps the results; with \"\", none does")
	pageFlags(flags, &page)
	titleFlag(flags, &page)
	out := outputFlag(flags, "write to this `file`: the table as .csv, or the figure as .pdf, .svg or .png", export.ChartExtensions...)
	return func(ctx context.Context, c *console, operands []string) error {
		if err := cmp.Or(usage(page.Validate()), out.check(setup)); err != nil {
			return err
		}
		view.Level, view.Sort = setup.Level, corpus.Column(strings.ToLower(*order))
		if view.Sort != "" && !slices.Contains(corpus.Columns, view.Sort) {
			view.Name, view.Sort = string(view.Sort), corpus.ByFirst
		}
		all, failed, err := c.survey(ctx, operands[0], survey.Cache(*cache))
		if err != nil {
			return err
		}
		x := export.Corpus{Table: corpus.NewTable(all, view), Folder: operands[0], Warn: func(warning string) { c.warn(out.path, warning) }}
		if view.Name != "" && !slices.Contains(x.Names, view.Name) {
			return usage(fmt.Errorf("--sort: there is no such column, and no section is called %q; the names are %q", view.Name, x.Names))
		}
		c.note(x.Folder, x.Summary())
		table := x.WriteSections
		if *pieces {
			table = x.WritePieces
		}
		switch {
		case strings.EqualFold(filepath.Ext(out.path), ".csv"):
			err = x.WriteTable(out.path, table)
		case out.path != "":
			err = x.Figure(out.path, page)
		case !*asJSON:
			err = table(c.out)
		}
		if err == nil && *asJSON {
			err = writeJSON(c.out, newCorpusReport(x))
		}
		return cmp.Or(err, failures(failed, len(all)))
	}
}

// survey reads a folder's recordings, and reports those that cannot be used.
func (c *console) survey(ctx context.Context, folder string, cache survey.Cache) (pieces []*corpus.Piece, failed int, err error) {
	if info, err := os.Stat(folder); err != nil {
		return nil, 0, fmt.Errorf("%s: %w", folder, safefile.Cause(err))
	} else if !info.IsDir() {
		return nil, 0, fmt.Errorf("%s: this is no folder; name the one that holds the recordings", folder)
	}
	listed, err := survey.List(ctx, folder)
	if err != nil {
		return nil, 0, err
	}
	pieces, count := slices.Clone(listed), 0
	cache.Read(ctx, listed, func(i int, p *corpus.Piece) {
		pieces[i], count = p, count+1
		c.warn(p.Path, p.Warnings...)
		c.showProgress(count, len(pieces))
	})
	c.clearProgress()
	for _, p := range pieces {
		if p.Problem != nil {
			c.fail(p.Problem)
			failed++
		}
	}
	return pieces, failed, ctx.Err()
}

func newCorpusReport(x export.Corpus) corpusReport {
	report := corpusReport{Folder: x.Folder, Level: x.Level}
	for _, p := range x.Rows {
		r := pieceReport{
			File: p.Path, Title: p.Title, Error: p.Reason(), Duration: millis(p.Duration), Form: p.Form, Key: p.Keys.Home,
			Tempo: math.Round(10*p.Tempo) / 10, Source: p.Source(), Project: p.Project,
		}
		if len(p.Beats.List) > 0 {
			r.Bars = map[layer.Source]string{layer.Own: "corrected", layer.Tracker: "suggested", layer.Score: "score"}[p.Counted]
		}
		for _, s := range x.Sections(p) {
			part := analysis.Part{Section: analysis.Section{Span: inMillis(s.Span), Label: s.Label}, Name: s.Name}
			r.Sections = append(r.Sections, citedSection{keyedPart{part, s.Key}, s.FirstBar, s.LastBar, s.Comment})
		}
		report.Recordings = append(report.Recordings, r)
	}
	return report
}
