package exports

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"reprise/ui/internal/draw/panel"
	"reprise/ui/internal/export"
	"reprise/ui/internal/store/figurefile"
	"reprise/ui/internal/timecode"
	"reprise/ui/window/internal/dialogs"
	"reprise/ui/window/internal/widgets"
)

var figureFormats = widgets.Options(".pdf", "PDF, for print (.pdf)", ".svg", "SVG, to edit (.svg)", ".png", "PNG picture (.png)")

// Figure writes a figure of the range in view.
func (x *Exports) Figure() {
	if x.Work.Lineup.Shown && len(x.Work.Documents) > 1 {
		x.Comparison()
		return
	}
	work := x.Work.Saving.ProjectOf(x.Work.Current)
	square, _ := x.Work.Layout()
	var all []panel.Kind
	for _, spec := range panel.Specs {
		if spec.Square || spec.OfForm == x.Work.Form.Shown {
			all = append(all, spec.Kind)
		}
	}
	specs := panel.Shown(all, work.Setup)
	wanted, withLayers, heading := make([]bool, len(specs)), x.Work.Form.Shown, !x.page.Bare
	boxes := container.NewGridWithColumns(2)
	for i, spec := range specs {
		wanted[i] = x.Work.Shows(spec.Kind) || spec.Kind == square.Kind
		if x.Work.Form.Shown && spec.Square { // beside it, a diagram would be too narrow to read
			wanted[i] = false
		}
		boxes.Add(widgets.TickBox(spec.Title, &wanted[i]))
	}
	if len(work.First.Layers) > 0 {
		boxes.Add(widgets.TickBox("My layers", &withLayers))
	}
	boxes.Add(widgets.TickBox("Heading", &heading))

	values := []*float64{&x.page.Width, &x.page.Height, &x.page.DPI}
	var entries []*dialogs.Entry
	for _, value := range values {
		entry := x.Dialogs.NewEntry(strings.TrimPrefix(fmt.Sprint(*value), "0"))
		entry.PlaceHolder = "to fit"
		entries = append(entries, entry)
	}
	const entryWidth = 64
	size := widgets.Row(widgets.Sized(entries[0], entryWidth), widgets.NewText("×"), widgets.Sized(entries[1], entryWidth), widgets.NewText("mm, at"),
		widgets.Sized(entries[2], entryWidth), widgets.NewText("dots per inch"))

	var recipe figurefile.Recipe
	check := func() error {
		for i, entry := range entries {
			v, err := timecode.Parse("0" + strings.TrimSpace(entry.Text))
			if err != nil {
				return fmt.Errorf("%q is not a number", entry.Text)
			}
			*values[i] = v
		}
		x.page.Bare = !heading
		recipe = figurefile.Recipe{Page: x.page, Project: work}
		recipe.Project.Panels = nil
		for i, spec := range specs {
			if wanted[i] {
				recipe.Project.Panels = append(recipe.Project.Panels, string(spec.Kind))
			}
		}
		if !withLayers {
			recipe.Project.First.Layers = nil
		}
		if len(recipe.Project.Panels)+len(recipe.Project.First.Layers) == 0 {
			return errors.New("choose at least one panel")
		}
		return x.page.Validate()
	}
	x.exportAs(dialogs.SaveForm{
		Title: "Export a figure of the range in view", Name: "figure", Check: check,
		Formats: figureFormats,
		More:    []fyne.CanvasObject{widgets.Named("Size", size), widgets.Inset(boxes, 4, 0, 0, widgets.NameWidth)},
	}, func(ctx context.Context, from export.From, path string) error { return from.Figure(ctx, path, recipe) })
}
