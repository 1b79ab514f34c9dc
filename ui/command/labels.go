package command

import (
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/pflag"

	"reprise/analysis"
	"reprise/ui/internal/store/beatfile"
	"reprise/ui/internal/store/labelfile"
	"reprise/ui/internal/store/project"
	"reprise/ui/internal/store/safefile"
	"reprise/ui/internal/study"
	"reprise/ui/internal/study/layer"
)

type layerReport struct {
	Name     string        `json:"name"`
	Sections []labelReport `json:"sections"`
}

type labelReport struct {
	analysis.Section
	Level   int    `json:"level,omitzero"`
	Name    string `json:"name,omitzero"`
	Comment string `json:"comment,omitzero"`
}

func newLayerReport(l layer.Layer) layerReport {
	r := layerReport{l.Name, []labelReport{}}
	for _, s := range l.Sections {
		r.Sections = append(r.Sections, labelReport{s.Section, s.Level, s.Name, s.Comment})
	}
	return r
}

// readAnnotations returns the layers of a label file, or all that is marked on a project's first recording.
func readAnnotations(c *console, path string) (layer.Annotations, error) {
	if project.Is(path) {
		work, _, err := project.Load(path)
		return work.First.Annotations, err
	}
	layers, warnings, err := labelfile.ReadFile(path)
	c.warn(path, warnings...)
	return layer.Annotations{Layers: layers}, err
}

func readLayers(c *console, path string) ([]layer.Layer, error) {
	a, err := readAnnotations(c, path)
	return a.Layers, err
}

// chooseLayer returns the layer of a name, or the only one.
func chooseLayer(path string, layers []layer.Layer, name string) (layer.Layer, error) {
	if name == "" && len(layers) == 1 {
		return layers[0], nil
	}
	if l, ok := labelfile.Find(layers, name); ok {
		return l, nil
	}
	var names []string
	for _, l := range layers {
		names = append(names, l.Name)
	}
	return layer.Layer{}, usage(fmt.Errorf("%s: choose one of its layers %q with --layer, or take them all with --all", path, names))
}

// readBars returns the beats in a file, which must mark the downbeats.
func readBars(c *console, path string) (beats layer.Beats, err error) {
	content, err := beatfile.ReadFile(path)
	if err != nil {
		return beats, err
	}
	c.warn(path, content.Warnings...)
	first := slices.IndexFunc(content.Beats, func(b analysis.Beat) bool { return b.Beat == 1 })
	if first < 0 || !content.HasBars {
		return beats, fmt.Errorf("%s: it marks no downbeats, so the bars are not known", path)
	}
	if beats.FirstBar = content.Beats[first].Bar; first > 0 {
		beats.Metre.Beats = content.Beats[first-1].Beat
	}
	for _, b := range content.Beats {
		beats.List = append(beats.List, layer.Beat{Time: b.Time, Downbeat: b.Beat == 1})
	}
	return beats, nil
}

func convertLabels(flags *pflag.FlagSet) action {
	name := flags.String("layer", "", "the layer's `name`, if the file holds several")
	all := flags.Bool("all", false, "take all layers; a file of them must be .jams or .csv")
	bars := flags.Bool("bars", false, "write each label's bars, by the project's beats")
	beatsPath := flags.String("beats", "", "write each label's bars, by the beats in this `file`")
	asJSON := flags.Bool("json", false, "print JSON")
	out := outputFlag(flags, "write to this `file`: .lab, .txt (Audacity), .jams or .csv", labelfile.Extensions()...)
	return func(_ context.Context, c *console, files []string) error {
		path := files[0]
		switch {
		case *all && *name != "":
			return usagef("choose either --all or --layer")
		case (*bars || *beatsPath != "") && out.path == "":
			return usagef("bars are written to a file: name one with -o")
		}
		if err := out.check(study.Defaults(), path, *beatsPath); err != nil {
			return err
		}
		marked, err := readAnnotations(c, path)
		if err != nil {
			return err
		}
		layers := marked.Layers
		if len(layers) == 0 {
			return fmt.Errorf("%s: it holds no layers", path)
		}
		if !*all {
			chosen, err := chooseLayer(path, layers, *name)
			if err != nil {
				return err
			}
			layers = []layer.Layer{chosen}
		}
		var about labelfile.About
		switch {
		case *beatsPath != "":
			about.Beats, err = readBars(c, *beatsPath)
		case *bars && len(marked.Beats.List) == 0:
			err = fmt.Errorf("%s: it holds no beats; name a file of them with --beats", path)
		case *bars:
			about.Beats = marked.Beats
		}
		if err == nil && (*asJSON || out.path == "") {
			err = printLayers(c, layers, *all, *asJSON)
		}
		if err != nil || out.path == "" {
			return err
		}
		format, err := labelfile.ForPath(out.path)
		if err != nil {
			return err
		}
		c.warn(out.path, format.Omits(layers...))
		return safefile.Write(out.path, func(w io.Writer) error { return labelfile.WriteLayers(w, format, layers, about) }, path)
	}
}

func printLayers(c *console, layers []layer.Layer, all, asJSON bool) error {
	var report struct {
		Layers []layerReport `json:"layers"`
	}
	for _, l := range layers {
		report.Layers = append(report.Layers, newLayerReport(l))
	}
	switch {
	case asJSON && all:
		return writeJSON(c.out, report)
	case asJSON:
		return writeJSON(c.out, report.Layers[0])
	}
	for _, l := range layers {
		if all {
			fmt.Fprintln(c.out, "#", oneLine(l.Name))
		}
		printSections(c, l.Plain())
	}
	return nil
}
