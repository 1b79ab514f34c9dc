package exports

import (
	"context"
	"errors"
	"slices"

	"fyne.io/fyne/v2"

	"reprise/analysis"
	"reprise/ui/internal/draw/panel"
	"reprise/ui/internal/export"
	"reprise/ui/internal/printable"
	"reprise/ui/internal/store/figurefile"
	"reprise/ui/internal/store/project"
	"reprise/ui/internal/study/layer"
)

var errNoPanel = errors.New("choose at least one panel")

// Figure writes a figure of the view that is shown. That of the Form view is at first a handout.
func (x *Exports) Figure() {
	if x.Work.Corpus.Shown {
		x.CorpusFigure()
		return
	} else if x.Work.Lineup.Shown && len(x.Work.Lineup.Members()) > 1 {
		x.Comparison()
		return
	}
	d, heading, name, page := x.Work.Current, "Export a figure of the range in view", "figure", &x.page
	if x.Work.Form.Shown {
		heading, name, page = "Export a handout", "handout", &x.handoutPage
	}
	f, from := x.newFigureForm(page, d.Title()), d.Exporter()
	c := x.newContents()
	var recipe figurefile.Recipe
	f.choose = func() (layout, error) {
		p := c.chosen()
		if len(p.Panels)+len(p.First.Layers) == 0 {
			return nil, errNoPanel
		}
		recipe = figurefile.Recipe{Page: f.page, Project: p}
		return func(ctx context.Context, page figurefile.Page) (export.Sheet, error) {
			return from.Sheet(ctx, figurefile.Recipe{Page: page, Project: p})
		}, nil
	}
	x.exportAs(f.form(heading, name, true, c.rows(f, d.Viewport.Range != d.Whole())...),
		func(ctx context.Context, from export.From, path string) error { return from.Figure(ctx, path, recipe) })
}

// contents are the panels and layers that a figure can have, and which of them are ticked.
type contents struct {
	work                  project.Project
	specs                 []panel.Spec
	panels, layers        []bool
	finest, whole, ofForm bool
}

// newContents ticks what the Thumbnail view shows, or what a handout has. The user's form takes the place of the suggested one.
func (x *Exports) newContents() *contents {
	d, ofForm := x.Work.Current, x.Work.Form.Shown
	c := &contents{work: x.Work.Saving.ProjectOf(d), ofForm: ofForm, whole: ofForm}
	c.work.Setup = x.Work.ShownSetup()
	square, _ := x.Work.Layout()
	for _, spec := range panel.Specs {
		// Bars from a score or from the user are always printed.
		offered := spec.OfForm == ofForm || spec.Kind == panel.Matrix || spec.Kind == square.Kind
		if !offered || spec.Kind == panel.Bars && c.work.First.Bars() != nil || len(panel.Shown([]panel.Kind{spec.Kind}, c.work.Setup)) == 0 {
			continue
		}
		wanted := !ofForm && (x.Work.Shows(spec.Kind) || spec.Kind == square.Kind)
		switch spec.Kind {
		case panel.Table:
			wanted = true
		case panel.Keys:
			spec.Title = "Lane of keys"
		case panel.Bars:
			wanted, spec.Title = x.Work.ShowsBars(), "Suggested bar numbers"
		case panel.Form, panel.Sections:
			wanted = !d.HasOwnForm() && (ofForm || wanted)
		}
		c.specs, c.panels = append(c.specs, spec), append(c.panels, wanted)
	}
	for i := range c.work.First.Layers {
		c.layers = append(c.layers, ofForm || i == d.Editor.Active && d.HasOwnForm() && x.Work.Shows(panel.Sections))
	}
	c.finest = slices.ContainsFunc(c.work.First.Layers, func(l layer.Layer) bool {
		return slices.ContainsFunc(l.Sections, func(s layer.Section) bool { return isFinest(l, s) && s.Name+s.Comment != "" })
	})
	return c
}

// isFinest reports whether a section lies on the last of three or more levels.
func isFinest(l layer.Layer, s layer.Section) bool { return s.Level > 1 && s.Level == l.Levels()-1 }

func (c *contents) rows(f *figureForm, zoomed bool) []fyne.CanvasObject {
	var boxes, others []fyne.CanvasObject
	for i, spec := range c.specs {
		boxes = append(boxes, f.tick(spec.Title, &c.panels[i]))
	}
	for i, l := range c.work.First.Layers {
		others = append(others, f.tick(printable.Short(l.Name, 22), &c.layers[i]))
	}
	if c.ofForm || len(others) > 0 {
		others = append(others, f.tick("With the finest level", &c.finest))
	}
	if c.ofForm && zoomed {
		others = append(others, f.tick("The whole piece", &c.whole))
	}
	if len(others) == 0 {
		return []fyne.CanvasObject{group("Panels", 2, boxes...)}
	}
	return []fyne.CanvasObject{group("Panels", 2, boxes...), group("Sections", 2, others...)}
}

func (c *contents) chosen() project.Project {
	p := c.work
	p.Panels, p.First.Layers = nil, nil
	for i, spec := range c.specs {
		if c.panels[i] {
			p.Panels = append(p.Panels, string(spec.Kind))
		}
	}
	for i, l := range c.work.First.Layers {
		if !c.finest {
			l.Sections = slices.DeleteFunc(slices.Clone(l.Sections), func(s layer.Section) bool { return isFinest(l, s) })
		}
		if c.layers[i] {
			p.First.Layers = append(p.First.Layers, l)
		}
	}
	if c.ofForm {
		p.Level = "coarse"
		if c.finest || slices.ContainsFunc(p.First.Layers, func(l layer.Layer) bool { return l.Levels() > 2 }) {
			p.Level = "fine"
		}
	}
	if c.whole {
		p.First.Range, p.First.Up = analysis.Span{}, analysis.Span{}
	}
	return p
}
