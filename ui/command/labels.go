package command

import (
	"context"
	"fmt"
	"io"
	"slices"

	"github.com/spf13/pflag"

	"reprise/analysis"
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
		r.Sections = append(r.Sections, labelReport(s))
	}
	return r
}

// readLayers returns the layers of a label file, or of a project's first recording.
func readLayers(c *console, path string) ([]layer.Layer, error) {
	if project.Is(path) {
		work, _, err := project.Load(path)
		return work.First.Layers, err
	}
	layers, warnings, err := labelfile.ReadFile(path)
	c.warn(path, warnings...)
	return layers, err
}

func convertLabels(flags *pflag.FlagSet) action {
	name := flags.String("layer", "", "the layer's `name`, if the file holds several")
	asJSON := flags.Bool("json", false, "print JSON")
	out := outputFlag(flags, "write to this `file`: .lab, .txt (Audacity), .jams or .csv", labelfile.Extensions()...)
	return func(_ context.Context, c *console, files []string) error {
		if err := out.check(study.Defaults(), files[0]); err != nil {
			return err
		}
		layers, err := readLayers(c, files[0])
		if err != nil {
			return err
		}
		var names []string
		for _, l := range layers {
			names = append(names, l.Name)
		}
		i := slices.Index(names, *name)
		switch {
		case len(layers) == 0:
			return fmt.Errorf("%s: it holds no layers", files[0])
		case *name == "" && len(layers) == 1:
			i = 0
		case i < 0:
			return usage(fmt.Errorf("%s: choose one of its layers %q with --layer", files[0], names))
		}
		if *asJSON {
			err = writeJSON(c.out, newLayerReport(layers[i]))
		} else if out.path == "" {
			printSections(c, layers[i].Plain())
		}
		if err != nil || out.path == "" {
			return err
		}
		format, err := labelfile.ForPath(out.path)
		if err != nil {
			return err
		}
		return safefile.Write(out.path, func(w io.Writer) error { return labelfile.Write(w, format, layers[i], labelfile.About{}) }, files[0])
	}
}
