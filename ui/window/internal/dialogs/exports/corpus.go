package exports

import (
	"context"

	"fyne.io/fyne/v2"

	"reprise/ui/internal/export"
	"reprise/ui/internal/store/figurefile"
	"reprise/ui/window/internal/dialogs"
	"reprise/ui/window/internal/widgets"
)

// CorpusFigure writes the strips of the open folder, as they are sorted and shown.
func (x *Exports) CorpusFigure() {
	c := x.Work.Corpus.Exporter()
	c.Warn = x.warnOfFigure
	f := x.newFigureForm(&x.corpusPage, c.Title())
	f.unmarkable = true
	f.choose = func() (layout, error) {
		return func(_ context.Context, page figurefile.Page) (export.Sheet, error) { return c.Sheet(page) }, nil
	}
	x.ask(f.form("Export the corpus as a figure", c.Title()+" corpus", true), c.Inputs(), func(_ context.Context, path string) error { return c.Figure(path, f.page) })
}

// CorpusTable writes its sections or its recordings as CSV.
func (x *Exports) CorpusTable() {
	c, each := x.Work.Corpus.Exporter(), "recording"
	choice := widgets.PickOne(widgets.Options("recording", "One for each recording", "section", "One for each section"), &each)
	x.ask(dialogs.SaveForm{
		Title: "Export the corpus as a table", Name: c.Title() + " corpus", Formats: csvFormat, More: []fyne.CanvasObject{widgets.Named("Rows", choice)},
	}, c.Inputs(), func(_ context.Context, path string) error {
		if each == "recording" {
			return c.WriteTable(path, c.WritePieces)
		}
		return c.WriteTable(path, c.WriteSections)
	})
}
