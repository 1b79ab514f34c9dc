package panel

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"reprise/analysis"
	"reprise/ui/internal/draw/figure"
	"reprise/ui/internal/study"
	"reprise/ui/internal/study/recording"
)

// Kind names a panel, on the command line and in project files.
type Kind string

// The panels. The first three are square; the rest are lanes.
const (
	Matrix      Kind = "matrix"
	Scape       Kind = "scape"
	Fitness     Kind = "fitness"
	Spectrogram Kind = "spectrogram"
	Chromagram  Kind = "chromagram"
	Sections    Kind = "sections"
	Novelty     Kind = "novelty"
	Evidence    Kind = "evidence"
	Compare     Kind = "compare"
	ColumnSums  Kind = "sums"
	Scores      Kind = "scores"
	Form        Kind = "form"
	Returns     Kind = "returns"
	Keys        Kind = "keys"
	Waveform    Kind = "waveform"
	Closeup     Kind = "closeup"
	Tempo       Kind = "tempo"
	Bars        Kind = "bars"
	Table       Kind = "table"
)

// request is what a panel is made from. Its size is in pixels.
type request struct {
	*recording.Recording
	View
	width, height int
}

// Spec describes a kind of panel.
type Spec struct {
	Kind   Kind
	Title  string
	Square bool
	// OfForm says that the lane belongs to the Form view, and not to the first screen.
	OfForm bool
	// Ems is a lane's least height. One with Stretch takes that share of the room that is left.
	Ems, Stretch float64
	// Needs returns the part of a view on which the panel depends.
	Needs func(View) View

	own   bool // it shows the user's layer with this index
	layer int
	build func(context.Context, request) (figure.Panel, error)
}

// Specs lists the panels in the order in which they are drawn.
var Specs = []Spec{
	{Kind: Matrix, Title: "Similarity matrix", Square: true, Needs: enhanced, build: matrix},
	{Kind: Scape, Title: "Scape plot of the score", Square: true, Needs: weighted, build: scoreScape},
	{Kind: Fitness, Title: "Scape plot of fitness", Square: true, Needs: rangeOnly, build: fitnessScape},
	{Kind: Spectrogram, Title: "Spectrogram", Ems: 6, Stretch: 3.2, Needs: rangeOnly, build: spectrogram},
	{Kind: Chromagram, Title: "Chromagram", Ems: 6, Stretch: 2.4, Needs: rangeOnly, build: chromagram},
	{Kind: Sections, Title: "Sections", Ems: stripEms, Needs: sectioned, build: sections},
	{Kind: Form, Title: "Suggested form", OfForm: true, Ems: diagramEms + arcEms + 3*levelEms, Stretch: 0.7, Needs: formed, build: form},
	{Kind: Returns, Title: "Arcs of returns alone", OfForm: true, Ems: diagramEms + arcEms, Needs: rangeOnly, build: arcs},
	{Kind: Keys, Title: "Keys", OfForm: true, Ems: diagramEms + keyEms, Needs: keyed, build: keys},
	{Kind: Waveform, Title: "Waveform", OfForm: true, Ems: 4.4, Stretch: 0.6, Needs: barred, build: waveform},
	{Kind: Closeup, Title: "Spectrogram with notes", OfForm: true, Ems: 7, Stretch: 4, Needs: closely, build: closeup},
	{Kind: Tempo, Title: "Beats and tempo", OfForm: true, Ems: 5.5, Stretch: 0.6, Needs: barred, build: tempo},
	{Kind: Bars, Title: "Bar numbers", OfForm: true, Needs: barred},
	{Kind: Table, Title: "Table of sections", OfForm: true, Needs: keyed},
	{Kind: Novelty, Title: "Novelty", Ems: 4.8, Stretch: 0.7, Needs: comparison, build: novelty},
	{Kind: Envelope, Title: "Envelope", Ems: 4.8, Stretch: 1, Needs: rangeOnly, build: envelope},
	{Kind: Centroid, Title: "Spectral centroid", Ems: 4.8, Stretch: 1, Needs: rangeOnly, build: centroid},
	{Kind: Lengths, Title: "Summaries of several lengths", Ems: 9, Stretch: 0.6, Needs: summarized, build: lengths},
	{Kind: Evidence, Title: "The method's evidence", Ems: 5.5, Stretch: 1.2, Needs: summarized, build: evidence},
	{Kind: Compare, Title: "All methods compared", Ems: 14, Stretch: 1.2, Needs: anyMethod, build: compare},
	{Kind: ColumnSums, Title: "Column sums", Ems: 4.8, Stretch: 1.3, Needs: weighted, build: columnSums},
	{Kind: Scores, Title: "Score Q", Ems: 5.5, Stretch: 1.7, Needs: scored, build: scores},
}

// IsLane reports whether the panel takes a strip of the time axis. The bars only add to that axis, and the table is for paper.
func (s Spec) IsLane() bool { return !s.Square && s.build != nil }

// Square reports whether a kind of panel is one of the squares.
func (k Kind) Square() bool {
	return slices.ContainsFunc(Specs, func(s Spec) bool { return s.Kind == k && s.Square })
}

// OfForm reports whether a kind of panel is a lane of the Form view.
func (k Kind) OfForm() bool {
	return slices.ContainsFunc(Specs, func(s Spec) bool { return s.Kind == k && s.OfForm })
}

// HasArcs reports whether a kind of panel shows the returns.
func (k Kind) HasArcs() bool { return k == Form || k == Returns }

// stripEms is the height of a lane with one row of sections.
const stripEms = 4.3

// DefaultPanels returns the panels of a first start.
func DefaultPanels() []Kind {
	return []Kind{Matrix, Spectrogram, Sections, Evidence, ColumnSums, Scores}
}

// Shown returns the specs of some kinds in drawing order. Cooper and Foote's
// evidence is the two curves, so with their method that lane is left out.
// So are the arcs, where the suggested form has them.
func Shown(kinds []Kind, setup study.Setup) []Spec {
	return slices.DeleteFunc(slices.Clone(Specs), func(s Spec) bool {
		return !slices.Contains(kinds, s.Kind) || s.Kind == Evidence && setup.Settings.Method == analysis.Defaults().Method ||
			s.Kind == Returns && slices.Contains(kinds, Form)
	})
}

// KindNames returns the names of all panels as a list for people.
func KindNames() string {
	var names []string
	for _, spec := range Specs {
		names = append(names, string(spec.Kind))
	}
	return strings.Join(names, ", ")
}

// Kinds returns the kinds with some names, or an error for the first that does not exist.
func Kinds(names []string) ([]Kind, error) {
	kinds := make([]Kind, len(names))
	for i, name := range names {
		kinds[i] = Kind(name)
		if !slices.ContainsFunc(Specs, func(s Spec) bool { return s.Kind == kinds[i] }) {
			return nil, fmt.Errorf("there is no panel %q; there are %s", name, KindNames())
		}
	}
	return kinds, nil
}

// Names returns kinds as files store them.
func Names(kinds []Kind) []string {
	names := make([]string, len(kinds))
	for i, kind := range kinds {
		names[i] = string(kind)
	}
	return names
}

// Gutter returns the room left of the lanes that some panels need, in ems.
func Gutter(specs []Spec) float64 {
	if slices.ContainsFunc(specs, func(s Spec) bool { return s.Kind == Compare }) {
		return figure.WideGutter
	}
	return figure.NarrowGutter
}

// Build computes the panel, with pictures of width by height pixels.
func (s Spec) Build(ctx context.Context, from *recording.Recording, v View, width, height int) (figure.Panel, error) {
	panel, err := s.build(ctx, request{from, s.Needs(v), width, height})
	panel.Time = v.Range
	if panel.Title == "" {
		panel.Title = s.Title
	}
	return panel, err
}

// Heights shares a total height among lanes. None gets less than its least, so they may add up to more.
func Heights(lanes []Spec, total, em float64) []float64 {
	var stretch float64
	for _, lane := range lanes {
		total, stretch = total-lane.Ems*em, stretch+lane.Stretch
	}
	heights := make([]float64, len(lanes))
	for i, lane := range lanes {
		heights[i] = lane.Ems * em
		if lane.Stretch > 0 && total > 0 {
			heights[i] += total * lane.Stretch / stretch
		}
	}
	return heights
}
