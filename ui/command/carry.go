package command

import (
	"context"
	"fmt"
	"io"
	"os"

	"reprise/ui/internal/store/labelfile"
	"reprise/ui/internal/store/safefile"
	"reprise/ui/internal/study"
	"reprise/ui/internal/study/layer"
	"reprise/ui/internal/study/lineup"
)

// carrying is the labels that align is to carry from one performance to another.
type carrying struct {
	labels, layer string
	all           bool
	reading       *labelfile.Options
}

// read returns the layers that were asked for, checked against the duration of their recording.
func (job carrying) read(c *console, duration float64) ([]layer.Layer, error) {
	job.reading.Duration = duration
	f, _, err := readLabels(c, job.labels, *job.reading)
	switch {
	case err != nil:
		return nil, err
	case len(f.Layers) == 0:
		return nil, fmt.Errorf("%s: it holds no layers", job.labels)
	case job.all:
		return f.Layers, nil
	}
	chosen, err := chooseFrom(job.labels, f, job.layer)
	return []layer.Layer{chosen}, err
}

func (job carrying) run(ctx context.Context, c *console, from, to string, out *output, asJSON bool) error {
	inputs := []string{from, to, job.labels}
	if err := out.check(study.Defaults(), inputs...); err != nil {
		return err
	}
	if _, err := os.Stat(job.labels); err != nil { // before the slow work
		return fmt.Errorf("%s: %w", job.labels, safefile.Cause(err))
	}
	a, b, err := c.readPlayers(ctx, from, to)
	if err != nil {
		return err
	}
	layers, err := job.read(c, a.Duration())
	if err != nil {
		return err
	}
	back, err := b.Align(ctx, a.Performance)
	if err != nil {
		return blamePair(a, b, err)
	}
	target, labels, lost := lineup.Target{Back: back, Duration: b.Duration()}, 0, 0
	carried := target.Annotations(layer.Annotations{Layers: layers}).Layers
	for _, l := range layers {
		labels, lost = labels+len(l.Sections), lost+target.Missing(l)
	}
	if len(carried) == 0 {
		return fmt.Errorf("%s: none of its labels lies in music that %s has", job.labels, b.path)
	} else if lost > 0 {
		c.note(job.labels, fmt.Sprintf("Left out, as %s does not play them: %d of the %d labels.", b.path, lost, labels))
	}
	if asJSON || out.path == "" {
		err = printLayers(c, carried, job.all, asJSON)
	}
	if err != nil || out.path == "" {
		return err
	}
	format, err := labelfile.ForPath(out.path)
	if err != nil {
		return err
	}
	c.warn(out.path, format.Omits(carried...))
	return safefile.Write(out.path, func(w io.Writer) error { return labelfile.WriteLayers(w, format, carried, b.about) }, inputs...)
}
