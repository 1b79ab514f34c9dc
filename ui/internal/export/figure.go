package export

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"

	"reprise/analysis"
	"reprise/ui/internal/draw/figure"
	"reprise/ui/internal/draw/panel"
	"reprise/ui/internal/store/figurefile"
	"reprise/ui/internal/store/project"
	"reprise/ui/internal/study"
	"reprise/ui/internal/study/layer"
	"reprise/ui/internal/study/recording"
	"reprise/ui/internal/timecode"
)

// Figure writes the figure that a recipe describes.
func (f From) Figure(ctx context.Context, path string, r figurefile.Recipe) error {
	return f.writeSheet(path, func() (Sheet, error) { return f.Sheet(ctx, r) })
}

// Sheet lays out the recipe's panels, and a lane for each of its layers. The recording needs its spectrogram.
func (f From) Sheet(ctx context.Context, r figurefile.Recipe) (Sheet, error) {
	kinds, err := panel.Kinds(r.Project.Panels)
	if err != nil {
		return Sheet{}, err
	}
	view := panel.View{Setup: r.Project.Setup, Range: study.Fit(r.Project.First.Range, f.Piece.Duration()), Scored: r.Project.First.Scored}
	view.Keyed, view.HomeKey = slices.Contains(kinds, panel.Keys), r.Project.First.HomeKey
	if up := r.Project.First.Up; up.End > up.Start {
		view.Up = study.Fit(up, f.Piece.Duration())
	}
	specs := panel.WithLayers(panel.Shown(kinds, view.Setup), figurefile.Published(r.Project).First.Layers)
	if len(specs) == 0 && slices.Contains(kinds, panel.Evidence) {
		return Sheet{}, errors.New("the evidence of Cooper and Foote's method is the panels sums and scores; choose those")
	}
	specs = slices.DeleteFunc(specs, func(s panel.Spec) bool { return !s.Square && !s.IsLane() })
	view.Bars, err = f.bars(ctx, r.Project.First, kinds)
	if err != nil {
		return Sheet{}, f.Blame(err)
	}
	s := newSheet(f.Title(), r.Page)
	s.style.Gutter = panel.Gutter(specs)
	if !r.Page.Unmarked {
		s.marks, err = f.marks(ctx, r.Project, kinds)
		if err != nil {
			return s, f.Blame(err)
		}
	}
	r.Project.First.Path = f.Path
	s.recipe, err = r.Encode()
	if err != nil {
		return s, err
	}
	barred := view.Bars != nil && len(view.Bars.List) > 0
	if slices.Contains(kinds, panel.Table) {
		if !barred {
			view.Bars = nil
		}
		err = f.layOutHandout(ctx, &s, view, kinds, r.Project.First.Layers)
		return s, f.Blame(err)
	}
	err = s.compose(describe(r.Project, view.Range, specs, s.marks), func(above, below vg.Length) (vg.Point, []placed, error) {
		if barred {
			below += s.style.BarsHeight()
		}
		return arrange(specs, r.Page, s.style, above, below)
	}, func(i, width, height int) (figure.Panel, error) {
		p, err := specs[i].Build(ctx, f.Recording, view, width, height)
		if !specs[i].Square && barred {
			p.BarAxis = view.Bars
		}
		if curves := p.Curves(); r.Page.Unmarked && curves.Peak != nil {
			curves.Peak = nil
			p.Body = curves
		}
		return p, f.Blame(err)
	})
	return s, err
}

// bars returns the score's, or in a figure of form the user's, or if the tempo is drawn the tracker's. It may return nil.
func (f From) bars(ctx context.Context, r project.Recording, kinds []panel.Kind) (*layer.Bars, error) {
	if bars := r.Bars(); bars != nil && (ofForm(kinds) || r.Scored != nil) {
		return bars, nil
	}
	if !slices.Contains(kinds, panel.Tempo) && !slices.Contains(kinds, panel.Bars) {
		return nil, nil
	}
	found, err := f.Piece.Beats(ctx)
	return layer.NewBars(layer.BeatsOf(found), layer.Tracker), err
}

// ofForm reports whether a figure is about the form, and not about the thumbnail.
func ofForm(kinds []panel.Kind) bool {
	return len(kinds) == 0 || slices.ContainsFunc(kinds, panel.Kind.OfForm) && !slices.Contains(kinds, panel.Scores)
}

func (f From) marks(ctx context.Context, p project.Project, kinds []panel.Kind) (marks figure.Marks, err error) {
	if !ofForm(kinds) {
		summary, err := f.Piece.Summarize(ctx, p.Settings)
		if err != nil {
			return marks, err
		}
		marks = figure.Marks{Excerpts: recording.Spans(summary.Excerpts), Occurrences: summary.Occurrences}
	}
	if layers := p.First.Layers; (ofForm(kinds) || !slices.Contains(kinds, panel.Sections)) && len(layers) > 0 {
		own := layers[len(layers)-1]
		marks.Outlines, marks.Colors = own.Level(own.MainLevel()).Plain(), layer.Colors(own.Sections)
	} else if slices.Contains(kinds, panel.Sections) || slices.Contains(kinds, panel.Form) {
		outline, err := f.Piece.Outline(ctx, p.Grain())
		marks.Outlines = layer.Lettered(outline, p.Level)
		return marks, err
	}
	return marks, nil
}

// describe says what the marks in a figure are, and names the settings that shape it.
func describe(p project.Project, shown analysis.Span, specs []panel.Spec, marks figure.Marks) string {
	var sentences []string
	var kinds []panel.Kind
	for _, spec := range specs {
		kinds = append(kinds, spec.Kind)
	}
	if n := len(marks.Excerpts); n > 0 {
		what := fmt.Sprintf("Boxed: the summary in %d parts.", n)
		if n == 1 {
			what = "Boxed: the thumbnail, " + timecode.Span(marks.Excerpts[0]) + "."
		}
		sentences, kinds = append(sentences, what), append(kinds, panel.Evidence) // which has the summary's settings
	}
	if len(marks.Outlines) > 0 && slices.Contains(kinds, panel.Matrix) && !p.Matrix.Lag {
		what := "the sections"
		if marks.Colors != nil {
			what = p.First.Layers[len(p.First.Layers)-1].Name
		} else {
			kinds = append(kinds, panel.Sections)
		}
		sentences = append(sentences, "Outlined: "+what+".")
	}
	if slices.ContainsFunc(kinds, panel.Kind.HasArcs) {
		sentences = append(sentences, "An arc joins a passage to its return; a dashed one says by how many semitones that is transposed.")
	}
	if s := p.First.Scored; s != nil && len(s.Notes) > 0 && slices.Contains(kinds, panel.Closeup) && panel.ShowsNotes(p.Closeup, shown) {
		sentences = append(sentences, "Framed: the score's notes.")
	}
	settings := panel.Settings(kinds, p.Setup)
	if p.First.Track > 0 {
		settings = append(settings, fmt.Sprintf("sound track %d", p.First.Track))
	}
	if len(settings) > 0 {
		sentences = append(sentences, "Settings: "+strings.Join(settings, ", ")+".")
	}
	return strings.Join(sentences, " ")
}
