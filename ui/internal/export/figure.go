package export

import (
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"reprise/analysis"
	"reprise/ui/internal/draw/canvas"
	"reprise/ui/internal/draw/figure"
	"reprise/ui/internal/draw/panel"
	"reprise/ui/internal/store/figurefile"
	"reprise/ui/internal/store/project"
	"reprise/ui/internal/study"
	"reprise/ui/internal/study/layer"
	"reprise/ui/internal/study/recording"
	"reprise/ui/internal/timecode"
)

// mostPixels bounds a figure's memory to about a gigabyte.
const mostPixels = 80e6

// placed is a panel with its place on the page.
type placed struct {
	figure.Panel
	bounds   vg.Rectangle
	labelled bool // its time axis has labels
	lowest   bool // no panel stands below it
}

// Figure draws the recipe's panels, and a lane for each of its layers. The recording needs its spectrogram.
func (f From) Figure(ctx context.Context, path string, r figurefile.Recipe) error {
	extension, err := Extension(path, canvas.Extensions...)
	if err != nil {
		return err
	}
	kinds, err := panel.Kinds(r.Project.Panels)
	if err != nil {
		return fmt.Errorf("%s: not written: %w", path, err)
	}
	view := panel.View{Setup: r.Project.Setup, Range: study.Fit(r.Project.First.Range, f.Piece.Duration())}
	if up := r.Project.First.Up; up.End > up.Start {
		view.Up = study.Fit(up, f.Piece.Duration())
	}
	specs := panel.WithLayers(panel.Shown(kinds, view.Setup), figurefile.Published(r.Project).First.Layers)
	view.Bars, err = f.bars(ctx, r.Project.First.Beats, kinds)
	if err != nil {
		return f.Blame(err)
	}
	style := figure.PrintStyle(r.Page.DPI)
	style.Gutter = panel.Gutter(specs)
	size, panels, err := arrange(specs, r.Page, style)
	if err != nil {
		return fmt.Errorf("%s: not written: %w", path, err)
	}
	for i, spec := range specs {
		width, height := style.Cells(style.Area(panels[i].bounds, panels[i].labelled))
		panels[i].Panel, err = spec.Build(ctx, f.Recording, view, width, height)
		if err != nil {
			return f.Blame(err)
		}
		if !spec.Square && view.Bars != nil && len(view.Bars.List) > 0 {
			panels[i].BarAxis = view.Bars
		}
	}
	marks, err := f.marks(ctx, r.Project, kinds)
	if err != nil {
		return f.Blame(err)
	}

	r.Project.First.Path = f.Path
	about := canvas.About{Title: f.Title(), Warn: f.Warn}
	about.Recipe, err = r.Encode()
	if err != nil {
		return err
	}
	return f.write(path, func(w io.Writer) error {
		return canvas.Write(w, extension, size, r.Page.DPI, about, func(page draw.Canvas) {
			if !r.Page.Bare {
				figure.DrawHeading(page, style, f.Title(), describe(view.Settings, marks.Excerpts))
			}
			for _, p := range panels {
				c := draw.Canvas{Canvas: page.Canvas, Rectangle: p.bounds}
				p.Draw(c, style, p.labelled)
				marks.Draw(c, p.Panel, style, p.labelled)
				if p.lowest {
					c.Min.Y -= style.FootingHeight()
					figure.DrawFooting(c, style, p.Panel)
				}
			}
		})
	})
}

// bars returns those of a figure of form: the user's, or if the tempo is drawn the tracker's. It may return nil.
func (f From) bars(ctx context.Context, own layer.Beats, kinds []panel.Kind) (*layer.Bars, error) {
	if len(own.List) > 0 && ofForm(kinds) {
		return layer.NewBars(own, false), nil
	}
	if !slices.Contains(kinds, panel.Tempo) {
		return nil, nil
	}
	found, err := f.Piece.Beats(ctx)
	return layer.NewBars(layer.BeatsOf(found), true), err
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
	if layers := p.First.Layers; ofForm(kinds) && len(layers) > 0 {
		own := layers[len(layers)-1]
		marks.Outlines, marks.Colors = own.Level(own.MainLevel()).Plain(), layer.Colors(own.Sections)
	} else if slices.Contains(kinds, panel.Sections) || slices.Contains(kinds, panel.Form) {
		outline, err := f.Piece.Outline(ctx, p.Grain())
		marks.Outlines = study.Sections(outline, p.Level)
		return marks, err
	}
	return marks, nil
}

// describe says what the boxes in a figure are.
func describe(s analysis.Settings, excerpts []analysis.Span) string {
	if len(excerpts) == 0 {
		return ""
	}
	what := fmt.Sprintf("Boxed: the summary in %d parts", len(excerpts))
	if len(excerpts) == 1 {
		what = "Boxed: the thumbnail, " + timecode.Span(excerpts[0])
	}
	how := []string{s.Method, s.Features, s.Similarity, fmt.Sprintf("%g s", s.Length)}
	if s.Loudness != 0 {
		how = append(how, fmt.Sprintf("loudness %g", s.Loudness))
	}
	if s.Decay != 0 {
		how = append(how, fmt.Sprintf("decay %g", s.Decay))
	}
	if s.Gate != 0 {
		how = append(how, fmt.Sprintf("gate %g dB", s.Gate))
	}
	if s.ClusterThreshold != 0 {
		how = append(how, fmt.Sprintf("cluster threshold %g", s.ClusterThreshold))
	}
	if s.MedleyAbove != 0 {
		how = append(how, fmt.Sprintf("medley above %g s", s.MedleyAbove))
	}
	if s.NaturalEnd {
		how = append(how, "natural end")
	}
	if s.Snap {
		how = append(how, "snapped")
	}
	return fmt.Sprintf("%s (%s)", what, strings.Join(how, ", "))
}

// arrange returns the page's size and each panel's place. The squares come
// first in specs. One square stands left of the lanes on a wide page; otherwise
// squares stand above them, and a single one shares their time axis.
func arrange(specs []panel.Spec, page figurefile.Page, s figure.Style) (vg.Point, []placed, error) {
	if len(specs) == 0 {
		return vg.Point{}, nil, errors.New("there is no panel to draw")
	}
	squares := 0
	for squares < len(specs) && specs[squares].Square {
		squares++
	}
	lanes := specs[squares:]
	left, right, top, bottom := s.Margins(true)
	_, _, _, unlabelled := s.Margins(false)
	around := vg.Point{X: left + right, Y: top + bottom}
	size := vg.Point{X: vg.Length(page.Width) * vg.Millimeter, Y: vg.Length(page.Height) * vg.Millimeter}
	trim := s.FootingHeight()
	if !page.Bare {
		trim += s.HeadingHeight()
	}

	var least, natural vg.Length
	for _, lane := range lanes {
		const naturalStretch = 2 // ems
		least += vg.Length(lane.Ems) * s.Em
		natural += vg.Length(lane.Ems+naturalStretch*lane.Stretch) * s.Em
	}
	if len(lanes) > 0 {
		least, natural = least+bottom-unlabelled, natural+bottom-unlabelled
	}
	const wide, squareShare = 130 * vg.Millimeter, 0.47
	beside := squares == 1 && len(lanes) > 0 && size.X >= wide && size.Y < 0.9*size.X
	side := size.X/vg.Length(max(squares, 1)) - around.X
	if beside {
		side = squareShare*size.X - around.X
	}
	if size.Y == 0 {
		switch {
		case beside:
			size.Y = trim + max(side+around.Y, (2*least+natural)/3)
		case squares > 0:
			size.Y = trim + side + around.Y + natural
		default:
			size.Y = trim + natural
		}
	}

	lanesAt := vg.Rectangle{Min: vg.Point{Y: s.FootingHeight()}, Max: vg.Point{X: size.X, Y: size.Y - trim + s.FootingHeight()}}
	room := size.Y - trim - around.Y
	if !beside {
		room -= least
	}
	side = s.Pixel * vg.Length(int(min(side, room)/s.Pixel))
	if size.Y-trim < least-0.01 || squares > 0 && side < 6*s.Em {
		return size, nil, errors.New("the page is too small for these panels; make it larger, or choose fewer")
	}
	if size.X.Dots(page.DPI)*size.Y.Dots(page.DPI) > mostPixels {
		return size, nil, errors.New("the figure would have more than 80 million pixels; lower its size or resolution")
	}

	var panels []placed
	square := vg.Point{X: side, Y: side}.Add(around)
	for i := range squares {
		corner := vg.Point{X: vg.Length(i) * size.X / vg.Length(squares), Y: lanesAt.Max.Y - square.Y}
		panels = append(panels, placed{bounds: vg.Rectangle{Min: corner, Max: corner.Add(square)}, labelled: true, lowest: beside || len(lanes) == 0})
	}
	if beside {
		lanesAt.Min.X = square.X
	} else if squares > 0 {
		lanesAt.Max.Y -= square.Y
		if squares == 1 {
			lanesAt.Max.X = square.X
		}
	}
	y := lanesAt.Max.Y
	for i, height := range panel.Heights(lanes, float64(lanesAt.Size().Y-bottom+unlabelled), float64(s.Em)) {
		p := placed{bounds: lanesAt, labelled: i == len(lanes)-1, lowest: i == len(lanes)-1}
		p.bounds.Max.Y, p.bounds.Min.Y = y, y-vg.Length(height)
		if p.labelled {
			p.bounds.Min.Y -= bottom - unlabelled
		}
		panels, y = append(panels, p), p.bounds.Min.Y
	}
	return size, panels, nil
}
