package command

import (
	"cmp"
	"context"
	"fmt"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"reprise/analysis"
	"reprise/ui/internal/draw/panel"
	"reprise/ui/internal/export"
	"reprise/ui/internal/store/figurefile"
	"reprise/ui/internal/store/project"
	"reprise/ui/internal/study"
	"reprise/ui/internal/study/layer"
	"reprise/ui/internal/study/lineup"
	"reprise/ui/internal/study/recording"
)

func compare(flags *pflag.FlagSet) action {
	recipe, view := defaultRecipe(), figurefile.Comparison{Parts: figurefile.Parts{Timelines: true, Tempo: true, Loudness: true, Durations: true}, Compared: 1}
	flags.Var(&parsedValue{text: "timelines,tempo,loudness,durations", set: view.Set}, "panels", "a `list` of any of: matrix, timelines, tempo, loudness, durations")
	flags.BoolVar(&view.Stretched, "stretched", false, "draw all timelines at the first's times")
	flags.Var(&parsedValue{set: func(name string) error {
		view.Level = 1 + slices.Index(layer.LevelNames, name)
		recipe.Project.Level = name
		return recipe.Project.Validate()
	}}, "level", "the sections' `level`: large, coarse or fine (default the largest that has several)")
	pageFlags(flags, &recipe.Page)
	titleFlag(flags, &recipe.Page)
	_ = flags.MarkHidden("height") // it follows from the panels
	score := scoreFlag(flags)
	like := flags.String("like", "", "start from the settings, layers and pins recorded in this `figure`")
	out := outputFlag(flags, "the .png, .svg or .pdf `file` to write, or a .csv of the durations", export.ChartExtensions...)
	return func(ctx context.Context, c *console, files []string) error {
		if out.path == "" {
			return usagef("name the figure with -o figure.png, .svg or .pdf, or the durations with -o durations.csv")
		}
		restore := givenFlags(flags)
		recipe.Comparison = &view
		if err := inheritComparison(ctx, &recipe, files, *like); err != nil {
			return err
		}
		view = *recipe.Comparison
		recipe.Comparison = &view
		inputs := append(files, *like, score.path, recipe.Project.Score.Path)
		for _, r := range recipe.Project.Recordings() {
			inputs = append(inputs, r.Path)
		}
		if err := cmp.Or(restore(), usage(recipe.Page.Validate()), out.check(recipe.Project.Setup, inputs...)); err != nil {
			return err
		}
		if score.path == "" && *like == "" && recipe.Project.Score.Path != "" {
			score.path = recipe.Project.Score.Find(ctx, filepath.Dir(files[0]))
		}
		if len(recipe.Project.Others) == 0 && score.path == "" {
			return usagef("name two recordings or more, a project that has them, or a recording and its --score")
		}
		if err := score.read(c); err != nil {
			return err
		}
		comparison, err := lineUp(ctx, c, recipe, score)
		for _, p := range comparison.Lineup.Recordings() {
			defer p.Recording.Close()
		}
		if err != nil {
			return err
		}
		comparison.From.Inputs, comparison.From.Warn = inputs, func(warning string) { c.warn(out.path, warning) }
		if strings.EqualFold(filepath.Ext(out.path), ".csv") {
			return comparison.Durations(out.path)
		}
		return comparison.Figure(ctx, out.path, view.Parts, recipe.Page)
	}
}

// inheritComparison sets a recipe's recordings from some files or a project, and all else from an earlier figure if one is named.
func inheritComparison(ctx context.Context, recipe *figurefile.Recipe, files []string, like string) (err error) {
	var recordings []project.Recording
	if len(files) == 1 && project.Is(files[0]) {
		recipe.Project, _, err = project.Load(files[0])
		if err != nil {
			return err
		}
		for _, r := range recipe.Project.Recordings() {
			r.Path = r.Find(ctx, filepath.Dir(files[0]))
			recordings = append(recordings, r)
		}
	} else {
		for _, path := range files {
			recordings = append(recordings, project.Recording{Path: path})
		}
	}
	if like != "" {
		*recipe, err = figurefile.Read(like)
		if err != nil {
			return err
		}
		drawn := recipe.Project.Recordings()
		if recipe.Comparison == nil {
			return fmt.Errorf("%s: this is no comparison; make it again with reprise-cli figure", like)
		} else if len(drawn) != len(recordings) {
			return usage(fmt.Errorf("%s compares %d recordings; name them in the same order", like, len(drawn)))
		}
		for i := range drawn {
			drawn[i].Path = recordings[i].Path
		}
		recordings = drawn
	}
	recipe.Project = recipe.Project.With(recordings)
	return nil
}

// lineUp reads a recipe's recordings, and aligns them and the score with the first. Those in its Lineup are to be closed, even after an error.
func lineUp(ctx context.Context, c *console, recipe figurefile.Recipe, score *scoreInput) (result export.Comparison, err error) {
	stored := recipe.Project.Recordings()
	var own []layer.Layer
	for i := range stored {
		p, err := c.readPerformer(ctx, &stored[i], result.Lineup, score.score)
		if p.Recording != nil {
			result.Lineup = append(result.Lineup, p)
		}
		if err != nil {
			return result, err
		}
		own = append(own, stored[i].Form())
		result.Framing.Ranges = append(result.Framing.Ranges, study.Fit(stored[i].Range, p.Whole.End))
	}
	var heard []*recording.Recording
	for _, p := range result.Lineup {
		heard = append(heard, p.Recording)
	}
	for i := range heard {
		result.Lineup[i].Name = heard[i].NameAmong(heard)
	}
	first := &result.Lineup[0]
	if score.score != nil {
		p, err := scorePerformer(ctx, score, first, stored[0].ScorePins)
		if err != nil {
			return result, err
		}
		shown, _ := p.Span(result.Framing.Ranges[0])
		if result.Framing.Ranges[0] == first.Whole {
			shown = p.Whole
		}
		result.Lineup, result.Framing.Ranges = append(result.Lineup, p), append(result.Framing.Ranges, study.Fit(shown, p.Whole.End))
	}
	var outline analysis.Outline
	if !own[0].HasSections() {
		outline, err = first.Recording.Piece.Outline(ctx, recipe.Project.Grain())
	}
	view := recipe.Comparison
	result.Sections = result.Lineup.Label(own, layer.FromOutline("", outline), view.Level)
	result.Framing.Stretched, result.Framing.Compared = view.Stretched, max(1, min(view.Compared, len(result.Lineup)-1))
	result.From, result.Project, result.Level = export.From{Recording: first.Recording}, recipe.Project.With(stored), view.Level
	return result, first.Recording.Blame(err)
}

// readPerformer reads a recording and notes its hash. Unless it is the first, it is aligned with that, and finds its own way through the score.
func (c *console) readPerformer(ctx context.Context, stored *project.Recording, before panel.Lineup, score *analysis.Score) (p panel.Performer, err error) {
	p.Recording, err = recording.LoadTrack(ctx, stored.Path, stored.Track, false)
	if err != nil {
		return p, err
	}
	c.describe(p.Recording)
	stored.SHA256, err = c.hash(ctx, stored.Path, stored.SHA256)
	if err != nil {
		return p, err
	}
	own, err := newPlayer(ctx, p.Recording)
	if err != nil {
		return p, err
	}
	p.Whole, p.Pins, p.Scored, p.Bars = p.Recording.Whole(), stored.Pins, stored.Scored, stored.Bars()
	if len(before) == 0 {
		p.Player = lineup.NewPlayer(own.Performance, own.Performance, lineup.Same(own.Duration()))
		return p, nil
	}
	link, err := lineup.Join(ctx, before[0].Performance, own.Performance, stored.Pins)
	if err != nil {
		return p, blamePair(player{path: before[0].Recording.Path}, own, err)
	}
	p.Player = lineup.NewPlayer(before[0].Performance, own.Performance, link)
	if score != nil {
		path, err := own.Align(ctx, score.Performance())
		if err != nil {
			return p, p.Recording.Blame(err)
		}
		follow(&p, layer.NewScored(score, path))
	}
	return p, nil
}

// follow gives a performer what the score tells of it. The user's own bars stay.
func follow(p *panel.Performer, scored *layer.Scored) {
	p.Scored = scored
	if p.Bars == nil || p.Bars.Source != layer.Own {
		p.Bars = scored.Bars
	}
}

// scorePerformer aligns the score with the first performer, which gets its bars.
func scorePerformer(ctx context.Context, score *scoreInput, first *panel.Performer, pins []layer.Pin) (panel.Performer, error) {
	written := score.score.Performance()
	link, err := lineup.Join(ctx, first.Performance, written, pins)
	if err != nil {
		return panel.Performer{}, blamePair(player{path: first.Recording.Path}, player{path: score.path}, err)
	}
	p := panel.Performer{
		Recording: &recording.Recording{Path: score.path}, Name: "Score: " + cmp.Or(score.score.Title(), recording.Stem(score.path)), IsScore: true,
		Player: lineup.NewPlayer(first.Performance, written, link), Pins: pins, Whole: analysis.Span{End: written.Duration()},
	}
	follow(first, layer.NewScored(score.score, link.There))
	follow(&p, layer.NewScored(score.score, lineup.Same(written.Duration()).There))
	return p, nil
}
