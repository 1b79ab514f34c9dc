package command

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"path/filepath"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"reprise/ui/internal/draw/canvas"
	"reprise/ui/internal/draw/panel"
	"reprise/ui/internal/export"
	"reprise/ui/internal/store/figurefile"
	"reprise/ui/internal/store/project"
	"reprise/ui/internal/store/scorefile"
	"reprise/ui/internal/study"
	"reprise/ui/internal/study/layer"
	"reprise/ui/internal/study/lineup"
	"reprise/ui/internal/study/recording"
)

func defaultRecipe() figurefile.Recipe {
	return figurefile.Recipe{Page: figurefile.DefaultPage(), Project: project.Project{Setup: study.Defaults(), Panels: panel.Names(panel.DefaultPanels())}}
}

// noPanels asks for a figure of layers alone.
const noPanels = "none"

// panelList is the value of --panels.
type panelList struct{ names *[]string }

func (p panelList) Type() string { return "list" }

func (p panelList) String() string { return cmp.Or(strings.Join(*p.names, ","), noPanels) }

func (p panelList) Set(list string) error {
	*p.names = nil
	if list == noPanels {
		return nil
	}
	for name := range strings.SplitSeq(list, ",") {
		*p.names = append(*p.names, strings.TrimSpace(name))
	}
	_, err := panel.Kinds(*p.names)
	return err
}

// recipeFlags are the flags of a figure that batch has too.
func recipeFlags(f *pflag.FlagSet, r *figurefile.Recipe) {
	settingsFlags(f, &r.Project.Settings)
	sectionFlags(f, &r.Project.Setup)
	f.Var(panelList{&r.Project.Panels}, "panels", "none, or any of: "+panel.KindNames())
	enhancementFlags(f, &r.Project.Matrix)
	f.Float64Var(&r.Project.Matrix.Threshold, "threshold", 0, "the share of the matrix to draw black, up to 0.99")
	f.Float64Var(&r.Project.Noise, "noise", 0, "also draw the score with white noise of this `sigma`, up to 1")
	pageFlags(f, &r.Page)
}

func titleFlag(f *pflag.FlagSet, p *figurefile.Page) {
	f.StringVar(&p.Title, "title", "", "the `text` of its title")
}

func pageFlags(f *pflag.FlagSet, p *figurefile.Page) {
	f.Float64Var(&p.Width, "width", p.Width, "the figure's width in `mm`")
	f.Float64Var(&p.Height, "height", p.Height, "its height in `mm`; 0 suits the panels")
	f.Float64Var(&p.DPI, "dpi", p.DPI, "the resolution of its pictures")
	f.BoolVar(&p.Bare, "bare", false, "leave out its heading")
	f.BoolVar(&p.Unmarked, "no-marks", false, "leave out the thumbnail's box and the sections' outlines")
	f.BoolVar(&p.Grey, "greyscale", false, "draw it without colour")
}

func drawFigure(flags *pflag.FlagSet) action {
	recipe := defaultRecipe()
	recipeFlags(flags, &recipe)
	span := spanFlags(flags)
	labelFiles := flags.StringArray("labels", nil, "add the layers of this label `file`; may be repeated")
	layers := flags.StringArray("layer", nil, "draw only the layer with this `name`; may be repeated")
	noLayers := flags.Bool("no-layers", false, "draw none of the layers")
	reading := labelFlags(flags)
	score := scoreFlag(flags)
	flags.BoolVar(&recipe.Project.Numerals, "numerals", false, "write keys as Roman numerals")
	flags.BoolVar(&recipe.Project.Closeup.Bare, "no-notes", false, "leave the score's notes off the close spectrogram")
	titleFlag(flags, &recipe.Page)
	like := flags.String("like", "", "start from the settings recorded in this `figure`")
	out := outputFlag(flags, "the .png, .svg or .pdf `file` to write", canvas.Extensions...)
	return func(ctx context.Context, c *console, files []string) error {
		if out.path == "" {
			return usagef("name the figure with -o figure.png, .svg or .pdf")
		}
		if *noLayers && len(*layers) > 0 {
			return usagef("give --layer or --no-layers, not both")
		}
		audio, err := inherit(ctx, c, flags, &recipe, files[0], *like)
		if err != nil {
			return err
		}
		if slices.Contains(recipe.Project.Panels, string(panel.Table)) && *like == "" && !flags.Changed("width") && !recipe.Page.Bare {
			recipe.Page.Width = export.HandoutWidth
		}
		inputs := append(*labelFiles, files[0], audio, *like, score.path, recipe.Project.Score.Path)
		if err := cmp.Or(usage(recipe.Page.Validate()), checkSpan(*span), out.check(recipe.Project.Setup, inputs...)); err != nil {
			return err
		}
		if err := score.read(c); err != nil {
			return err
		}
		c.track = cmp.Or(c.track, recipe.Project.First.Track)
		recipe.Project.First.Track = c.track
		return c.withSong(ctx, audio, true, func(from export.From) (err error) {
			if err := followScore(ctx, c, score, from.Recording, &recipe.Project); err != nil {
				return err
			}
			reading.Duration, reading.Bars = from.Piece.Duration(), recipe.Project.First.Bars()
			for _, path := range *labelFiles {
				f, _, err := readLabels(c, path, *reading)
				if err != nil {
					return err
				}
				recipe.Project.First.Layers = append(recipe.Project.First.Layers, f.Layers...)
			}
			if *noLayers || len(*layers) > 0 {
				recipe.Project.First.Layers, err = layersNamed(recipe.Project.First.Layers, *layers)
				if err != nil {
					return err
				}
			}
			if span.Start > 0 || !math.IsInf(span.End, 1) {
				recipe.Project.First.Range, err = within(*span, audio, from.Piece.Duration())
				if err != nil {
					return err
				}
			}
			hash, err := c.hash(ctx, audio, recipe.Project.First.SHA256)
			if err != nil {
				return err
			}
			recipe.Project.First.SHA256, from.Inputs = hash, inputs
			from.Warn = func(warning string) { c.warn(out.path, warning) }
			return from.Figure(ctx, out.path, recipe)
		})
	}
}

// hash returns a recording's, and warns if it had another when the settings were saved.
func (c *console) hash(ctx context.Context, path, old string) (string, error) {
	hash, err := recording.Hash(ctx, path)
	if err == nil && old != "" && old != hash {
		c.warn(path, "this is not the same file as the settings were saved with")
	}
	return hash, err
}

// followScore gives a figure the bars of the score that is named. A project's own score is read only for its notes.
func followScore(ctx context.Context, c *console, score *scoreInput, r *recording.Recording, p *project.Project) error {
	if score.path != "" {
		found, err := score.follow(ctx, r)
		if err != nil {
			return err
		}
		p.First.Scored, p.First.Beats, p.First.ScorePins = layer.NewScored(found.score, found.path), layer.Beats{}, nil
		p.Score, err = project.Identify(ctx, score.path)
		return err
	}
	if p.Score.Path == "" || p.Closeup.Bare || !slices.Contains(p.Panels, string(panel.Closeup)) {
		return nil
	}
	music, err := scorefile.Read(p.Score.Path)
	if now, _ := project.Identify(ctx, p.Score.Path); err != nil || now.SHA256 != p.Score.SHA256 {
		c.warn(p.Score.Path, "the score has gone or changed, so its notes are not drawn; name it with --score")
		return nil
	}
	heard, err := newPlayer(ctx, r)
	if err != nil {
		return err
	}
	link, err := lineup.Join(ctx, heard.Performance, music.Performance(), p.First.ScorePins)
	if err == nil {
		p.First.Scored = layer.NewScored(music, link.There)
	}
	return r.Blame(err)
}

// layersNamed returns the layers that have one of some names.
func layersNamed(all []layer.Layer, names []string) ([]layer.Layer, error) {
	var known []string
	for _, l := range all {
		known = append(known, l.Name)
	}
	for _, name := range names {
		if !slices.Contains(known, name) {
			return nil, usage(fmt.Errorf("there is no layer %q; the layers are %q", name, known))
		}
	}
	return slices.DeleteFunc(all, func(l layer.Layer) bool { return !slices.Contains(names, l.Name) }), nil
}

// inherit starts a recipe from an earlier figure or a project, keeps the flags
// that were given, and returns the recording's path.
func inherit(ctx context.Context, c *console, flags *pflag.FlagSet, recipe *figurefile.Recipe, file, like string) (audio string, err error) {
	restore := givenFlags(flags)
	audio = file
	if project.Is(file) {
		recipe.Project, _, err = project.Load(file)
		if err != nil {
			return "", err
		}
		audio = recipe.Project.First.Find(ctx, filepath.Dir(file))
	}
	if like != "" {
		own := figurefile.Published(recipe.Project).First
		*recipe, err = figurefile.Read(like)
		if err != nil {
			return "", err
		}
		if recipe.Comparison != nil {
			return "", fmt.Errorf("%s: this is a comparison; make it again with reprise-cli compare", like)
		}
		if drawn := &recipe.Project.First; drawn.Track != own.Track { // a figure's track means nothing in another file
			if hash, _ := recording.Hash(ctx, audio); hash != drawn.SHA256 { // opening the file will say what is wrong with it
				drawn.Track = own.Track
			}
		}
		if slices.ContainsFunc(own.Layers, func(l layer.Layer) bool {
			return !slices.ContainsFunc(recipe.Project.First.Layers, func(drawn layer.Layer) bool { return slices.Equal(drawn.Sections, l.Sections) })
		}) {
			c.warn(file, "--like draws the layers that "+like+" holds, and this project has others")
		}
	}
	return audio, restore()
}
