package panel

import (
	"context"
	"slices"
	"strings"

	"reprise/ui/internal/draw/figure"
	"reprise/ui/internal/study/layer"
)

// OwnLayer is the kind of the lane that shows one of the user's layers. It has no row in Specs.
const OwnLayer Kind = "layer"

// ID tells a panel from the others of a recording.
type ID struct {
	Kind  Kind
	Layer int // the index of the user's layer, if it shows one
}

// ID returns what identifies the spec's panel.
func (s Spec) ID() ID { return ID{s.Kind, s.layer} }

// Own reports whether the panel shows a layer of the user's.
func (s Spec) Own() bool { return s.own }

// Showing returns the lane of sections with a level of one of the user's layers, in place of the suggested ones.
func (s Spec) Showing(index int, l layer.Layer) Spec {
	s.own, s.layer, s.Title = true, index, l.Name
	s.build = func(_ context.Context, r request) (figure.Panel, error) {
		return figure.Panel{Body: figure.Rows{{Sections: l.Named(r.Level).Plain(), Colors: layer.Colors(l.Sections)}}}, nil
	}
	return s
}

// WithLayers returns specs with a lane for each of the user's layers, below the computed sections or else on top.
func WithLayers(specs []Spec, layers []layer.Layer) []Spec {
	at := 0
	for i, s := range specs {
		if s.Square || s.Kind == Sections || s.Kind.HasArcs() {
			at = i + 1
		}
	}
	for i, l := range layers {
		specs = slices.Insert(slices.Clone(specs), at+i, layerSpec(i, l))
	}
	return specs
}

// Heights in ems: of a diagram's title and margins, of each of its rows, of its arcs, and of the row of keys.
const diagramEms, levelEms, arcEms, keyEms = 2.2, 1.9, 3.8, 1.4

func layerSpec(index int, l layer.Layer) Spec {
	diagram := figure.NewDiagram(l)
	return Spec{
		Kind: OwnLayer, own: true, layer: index, Title: l.Name, Ems: diagramEms + levelEms*float64(len(diagram.Rows)), Needs: keyed,
		build: func(ctx context.Context, r request) (figure.Panel, error) {
			keyed, err := withKeys(ctx, r, *diagram)
			if err != nil {
				return figure.Panel{}, err
			}
			return figure.Panel{Body: keyed}, nil
		},
	}
}

// form is the diagram of the three computed levels, under the arcs of the returns.
func form(ctx context.Context, r request) (figure.Panel, error) {
	outline, err := r.Piece.Outline(ctx, r.Grain())
	if err != nil {
		return figure.Panel{}, err
	}
	diagram, err := withKeys(ctx, r, *figure.NewDiagram(layer.FromOutline("", outline)))
	if err != nil {
		return figure.Panel{}, err
	}
	returns, err := r.Piece.AllReturns(ctx)
	diagram.Arcs, diagram.ArcRoom = figure.Arcs(returns), 1-float64(len(diagram.Rows))*levelEms/(arcEms+3*levelEms)
	for i, row := range diagram.Rows {
		diagram.Rows[i].Name = layer.LevelNames[row.Level]
	}
	if len(returns) == 0 {
		outline.Notes = append(slices.Clip(outline.Notes), noReturns)
	}
	p := figure.Panel{Body: diagram, Remark: strings.Join(outline.Notes, " ")}
	if outline.Form != "" {
		p.Title = "Suggested form: " + outline.Form
	}
	return p, err
}

const noReturns = "Nothing comes back for more than a few bars."

// arcs is the returns without the suggested form, to stand above a form of the user's.
func arcs(ctx context.Context, r request) (figure.Panel, error) {
	returns, err := r.Piece.AllReturns(ctx)
	diagram := figure.NewDiagram(layer.Layer{})
	diagram.Arcs, diagram.ArcRoom = figure.Arcs(returns), 1
	p := figure.Panel{Title: "Returns", Body: diagram}
	if len(returns) == 0 {
		p.Remark = noReturns
	}
	return p, err
}
