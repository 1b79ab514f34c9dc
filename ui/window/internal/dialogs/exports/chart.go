package exports

import (
	"context"

	"reprise/ui/internal/export"
	"reprise/ui/window/internal/dialogs"
	"reprise/ui/window/internal/widgets"
)

// Chart writes an experiment's chart or its numbers, and never over one of inputs.
func (x *Exports) Chart(name string, chart export.Chart, inputs []string) {
	formats := widgets.Options(".pdf", "Chart (.pdf)", ".svg", "Chart (.svg)", ".png", "Chart (.png)", ".csv", "Table of the numbers (.csv)")
	x.ask(dialogs.SaveForm{Title: "Save the results", Name: name, Formats: formats}, inputs, func(_ context.Context, path string) error { return chart.Write(path, inputs...) })
}
