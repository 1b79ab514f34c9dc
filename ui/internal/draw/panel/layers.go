package panel

import (
	"context"
	"slices"

	"reprise/ui/internal/draw/figure"
	"reprise/ui/internal/study/layer"
)

// OwnLayer is the kind of the lane that shows one of the user's layers. It has no row in Specs.
const OwnLayer Kind = "layer"

// ID tells a panel from the others of a recording.
type ID struct {
	Kind  Kind
	Layer int // with OwnLayer, the layer's index
}

// ID returns what identifies the spec's panel.
func (s Spec) ID() ID { return ID{s.Kind, s.layer} }

// WithLayers returns specs with a lane for each of the user's layers, below the sections.
func WithLayers(specs []Spec, layers []layer.Layer) []Spec {
	at := slices.IndexFunc(specs, func(s Spec) bool {
		return !s.Square && !slices.Contains([]Kind{Spectrogram, Chromagram, Sections}, s.Kind)
	})
	if at < 0 {
		at = len(specs)
	}
	for i, l := range layers {
		specs = slices.Insert(slices.Clone(specs), at+i, layerSpec(i, l))
	}
	return specs
}

// layerSpec gives each level of a layer a row, the outermost on top.
func layerSpec(index int, l layer.Layer) Spec {
	const levelEms = 2 // for each row after the first
	rows := make([]figure.Row, l.Levels())
	for _, s := range l.Sections {
		rows[s.Level].Sections = append(rows[s.Level].Sections, s.Section)
	}
	return Spec{
		Kind: OwnLayer, layer: index, Title: l.Name, Ems: stripEms + levelEms*float64(len(rows)-1), Needs: rangeOnly,
		build: func(context.Context, request) (figure.Panel, error) { return figure.Panel{Rows: rows}, nil },
	}
}
