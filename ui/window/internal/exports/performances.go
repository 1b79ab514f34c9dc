package exports

import (
	"context"
	"errors"
	"fmt"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"reprise/ui/internal/export"
	"reprise/ui/internal/store/figurefile"
	"reprise/ui/internal/timecode"
	"reprise/ui/window/internal/dialogs"
	"reprise/ui/window/internal/widgets"
)

// exportComparison takes the performances as they are when the form is accepted, since they may still be being aligned.
func (x *Exports) exportComparison(f dialogs.SaveForm, write func(ctx context.Context, c export.Comparison, path string) error) {
	var c export.Comparison
	check := f.Check
	f.Check = func() error {
		if x.Work.Lineup.Busy() {
			return errors.New("the recordings are still being lined up; try again in a moment")
		}
		c = x.Work.Lineup.Exporter()
		if check == nil {
			return nil
		}
		return check()
	}
	x.exportAs(f, func(ctx context.Context, _ export.From, path string) error { return write(ctx, c, path) })
}

func (x *Exports) exportCSV(title, name string, write func(export.Comparison, string) error) {
	x.exportComparison(dialogs.SaveForm{Title: title, Name: name, Formats: widgets.Options(".csv", "Table with named columns (.csv)")},
		func(_ context.Context, c export.Comparison, path string) error { return write(c, path) })
}

// TempoAndLoudness writes the curves of all performances.
func (x *Exports) TempoAndLoudness() {
	x.exportCSV("Export tempo and loudness", "tempo and loudness", export.Comparison.Curves)
}

// Durations writes the durations of the sections in all performances.
func (x *Exports) Durations() {
	x.exportCSV("Export the durations", "durations", export.Comparison.Durations)
}

// Path writes the alignment that the matrix shows.
func (x *Exports) Path() {
	x.exportCSV(fmt.Sprintf("Export the path from performance 1 to %d", x.Work.Lineup.Framing().Compared+1), "path", export.Comparison.Path)
}

// Comparison writes a figure of the performances.
func (x *Exports) Comparison() {
	parts := export.Parts{Timelines: true, Tempo: true, Loudness: true, Durations: true}
	boxes := container.NewGridWithColumns(2, widgets.TickBox("Cross-similarity", &parts.Matrix), widgets.TickBox("Timelines", &parts.Timelines),
		widgets.TickBox("Tempo", &parts.Tempo), widgets.TickBox("Loudness", &parts.Loudness), widgets.TickBox("Durations", &parts.Durations))
	const entryWidth = 64
	width, dpi := x.Dialogs.NewEntry(fmt.Sprint(x.page.Width)), x.Dialogs.NewEntry(fmt.Sprint(x.page.DPI))
	size := widgets.Row(widgets.Sized(width, entryWidth), widgets.NewText("mm, at"), widgets.Sized(dpi, entryWidth), widgets.NewText("dots per inch"))
	var page figurefile.Page
	check := func() (err error) {
		for entry, value := range map[*dialogs.Entry]*float64{width: &page.Width, dpi: &page.DPI} {
			*value, err = timecode.Parse(strings.TrimSpace(entry.Text))
			if err != nil {
				return fmt.Errorf("%q is not a number", entry.Text)
			}
		}
		if parts == (export.Parts{}) {
			return errors.New("choose at least one panel")
		}
		return page.Validate()
	}
	x.exportComparison(dialogs.SaveForm{
		Title: "Export the comparison as a figure", Name: "performances", Check: check, Formats: figureFormats,
		More: []fyne.CanvasObject{widgets.Named("Width", size), widgets.Inset(boxes, 4, 0, 0, widgets.NameWidth)},
	}, func(ctx context.Context, c export.Comparison, path string) error {
		return c.Figure(ctx, path, parts, page)
	})
}
