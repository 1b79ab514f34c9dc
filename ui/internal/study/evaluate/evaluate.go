// Package evaluate scores summaries and sections against people's labels.
package evaluate

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"gonum.org/v1/gonum/stat"

	"reprise/analysis"
	"reprise/ui/internal/study"
	"reprise/ui/internal/study/layer"
	"reprise/ui/internal/study/recording"
)

// Scores are one recording's, or the means over several.
type Scores struct {
	// Refrain is, for each method and baseline, the share of its summary inside the refrain.
	Refrain map[string]float64 `json:"refrain,omitempty"`
	// Sections is, for each level, the best agreement with any of the labellings.
	Sections map[string]Agreement `json:"sections,omitempty"`
	// Names has a score for each of the suggested names that the labels use.
	Names map[string]Naming `json:"names,omitempty"`
	// SongNames is the share of the time that people call intro, verse, chorus, bridge or outro which
	// gets that name. It is there if the labels have a verse.
	SongNames *float64 `json:"song_names,omitempty"`
	// Form is the one that was suggested for a recording.
	Form string `json:"form,omitempty"`
}

// Rows returns the keys of Scores.Refrain in the order of a report.
func Rows() []string {
	rows := []string{study.Random, study.FirstSeconds}
	for _, method := range analysis.Methods() {
		rows = append(rows, method.Name)
	}
	return rows
}

// Options say how to score.
type Options struct {
	study.Setup
	// Read returns the layers of a label file for a recording of so many seconds.
	Read       func(path string, duration float64) (layers []layer.Layer, warnings []string, err error)
	IgnoreCase bool // in labels, as mir_eval does unless told otherwise
}

// roundedBy is the most seconds by which labels are taken to outlast their recording through rounding or an encoder's padding.
const roundedBy = 0.1

// readLabellings sorts label files into refrains and forms. A file with one
// label throughout marks the refrain. Any other gives the form, and the
// refrain too if some of its sections are called refrain or chorus.
func readLabellings(paths []string, duration float64, o Options) (refrains [][]analysis.Span, forms [][]analysis.Section, warnings []string, err error) {
	for _, path := range paths {
		layers, more, err := o.Read(path, duration)
		if err != nil {
			return nil, nil, nil, err
		}
		warnings = append(warnings, more...)
		if len(layers) == 0 || len(layers[0].Sections) == 0 {
			return nil, nil, nil, fmt.Errorf("%s: it holds no labels", path)
		}
		sections := layers[0].Plain()
		isForm := slices.ContainsFunc(sections, func(s analysis.Section) bool { return s.Label != sections[0].Label })
		var refrain []analysis.Span
		for i, s := range sections {
			if !isForm || NameOf(s.Label) == "chorus" {
				refrain = append(refrain, s.Span)
			}
			// A rounded time just past the end would count as a boundary at the end.
			if s.End > duration && s.End < duration+roundedBy {
				sections[i].End = duration
			}
			if o.IgnoreCase {
				sections[i].Label = strings.ToLower(s.Label)
			}
		}
		if isForm {
			forms = append(forms, sections)
		}
		if len(refrain) > 0 {
			refrains = append(refrains, refrain)
		}
	}
	return refrains, forms, warnings, nil
}

// Song scores one recording against its label files.
func Song(ctx context.Context, path string, labelFiles []string, o Options) (scores Scores, warnings []string, err error) {
	s, err := recording.Load(ctx, path, false)
	if err != nil {
		return Scores{}, nil, err
	}
	defer s.Close()
	refrains, forms, warnings, err := readLabellings(labelFiles, s.Piece.Duration(), o)
	if err != nil {
		return Scores{}, nil, err
	}
	if len(refrains) > 0 {
		if scores.Refrain, err = scoreMethods(ctx, s.Piece, o.Settings, refrains); err != nil {
			return Scores{}, nil, s.Blame(err)
		}
	}
	outline, err := s.Piece.Outline(ctx, analysis.Grain{Detail: o.Detail})
	if err != nil {
		return Scores{}, nil, s.Blame(err)
	}
	named := slices.Clone(forms)
	for _, spans := range refrains {
		var choruses []analysis.Section
		for _, span := range spans {
			choruses = append(choruses, analysis.Section{Span: span, Label: "chorus"})
		}
		named = append(named, choruses)
	}
	scores.Sections, scores.Names = scoreSections(outline, forms), scoreNames(outline, named)
	scores.SongNames, scores.Form = scoreSongNames(outline.Coarse, forms), outline.Form
	return scores, append(warnings, s.Audio.Warnings()...), nil
}

func scoreMethods(ctx context.Context, piece *analysis.Piece, s analysis.Settings, refrains [][]analysis.Span) (map[string]float64, error) {
	excerpts := map[string][]analysis.Span{study.FirstSeconds: {{End: min(s.Length, piece.Duration())}}}
	for _, method := range analysis.Methods() {
		s.Method = method.Name
		summary, err := piece.Summarize(ctx, s)
		if err != nil {
			return nil, err
		}
		excerpts[method.Name] = recording.Spans(summary.Excerpts)
	}
	shares := map[string]float64{}
	for _, refrain := range refrains {
		shares[study.Random] = max(shares[study.Random], randomShare(refrain, piece.Duration(), s.Length))
		for name, spans := range excerpts {
			shares[name] = max(shares[name], Share(spans, refrain))
		}
	}
	return shares, nil
}

func scoreSections(outline analysis.Outline, forms [][]analysis.Section) map[string]Agreement {
	scores := map[string]Agreement{}
	for _, level := range layer.LevelNames {
		var found []analysis.Section
		for _, part := range outline.Level(level) {
			found = append(found, part.Section)
		}
		for _, form := range forms {
			a, best := Agree(form, found), scores[level]
			scores[level] = Agreement{max(a.Boundary05, best.Boundary05), max(a.Boundary3, best.Boundary3), max(a.Pairwise, best.Pairwise)}
		}
	}
	return scores
}

// Mean returns the mean of each score over the recordings that have it, and how many do.
func Mean(all []Scores) (mean Scores, withRefrain, withForm int) {
	for _, s := range all {
		withRefrain, withForm = withRefrain+min(1, len(s.Refrain)), withForm+min(1, len(s.Sections))
	}
	mean = Scores{Refrain: map[string]float64{}, Sections: map[string]Agreement{}, Names: map[string]Naming{}}
	var songNames []float64
	for _, s := range all {
		if s.SongNames != nil {
			songNames = append(songNames, *s.SongNames)
			mean.SongNames = new(stat.Mean(songNames, nil))
		}
		for name, n := range s.Names {
			m := mean.Names[name]
			m.Files++
			m.TimeF += (n.TimeF - m.TimeF) / float64(m.Files)
			m.Start3 += (n.Start3 - m.Start3) / float64(m.Files)
			mean.Names[name] = m
		}
		for name, share := range s.Refrain {
			mean.Refrain[name] += share / float64(withRefrain)
		}
		for level, a := range s.Sections {
			m, n := mean.Sections[level], float64(withForm)
			mean.Sections[level] = Agreement{m.Boundary05 + a.Boundary05/n, m.Boundary3 + a.Boundary3/n, m.Pairwise + a.Pairwise/n}
		}
	}
	return mean, withRefrain, withForm
}
