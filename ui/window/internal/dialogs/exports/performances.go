package exports

import (
	"context"
	"errors"
	"fmt"

	"reprise/ui/internal/export"
	"reprise/ui/internal/store/figurefile"
	"reprise/ui/window/internal/dialogs"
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
	x.exportFrom(x.Work.Documents[0].Exporter(), f, func(ctx context.Context, from export.From, path string) error {
		warned := c
		warned.From.Warn = from.Warn
		return write(ctx, warned, path)
	})
}

func (x *Exports) exportCSV(title, name string, write func(export.Comparison, string) error) {
	x.exportComparison(dialogs.SaveForm{Title: title, Name: name, Formats: csvFormat},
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
	parts := figurefile.Parts{Timelines: true, Tempo: true, Loudness: len(x.Work.Documents) > 1, Durations: true}
	var page figurefile.Page
	f := x.newFigureForm(&x.page, x.Work.Lineup.Exporter().Title())
	f.choose = func() (layout, error) {
		if parts == (figurefile.Parts{}) {
			return nil, errNoPanel
		}
		c, chosen := x.Work.Lineup.Exporter(), parts
		page = f.page
		return func(ctx context.Context, page figurefile.Page) (export.Sheet, error) {
			return c.Sheet(ctx, chosen, page)
		}, nil
	}
	boxes := group("Panels", 2, f.tick("Cross-similarity", &parts.Matrix), f.tick("Timelines", &parts.Timelines),
		f.tick("Tempo", &parts.Tempo), f.tick("Loudness", &parts.Loudness), f.tick("Durations", &parts.Durations))
	x.exportComparison(f.form("Export the comparison as a figure", "performances", false, boxes),
		func(ctx context.Context, c export.Comparison, path string) error {
			return c.Figure(ctx, path, parts, page)
		})
	x.comparing = f
}
