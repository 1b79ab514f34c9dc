// Package exports asks where and how to write excerpts, labels, numbers and figures.
package exports

import (
	"context"

	"reprise/analysis"
	"reprise/ui/internal/export"
	"reprise/ui/internal/printable"
	"reprise/ui/internal/store/figurefile"
	"reprise/ui/internal/store/table"
	"reprise/ui/internal/study"
	"reprise/ui/internal/study/recording"
	"reprise/ui/internal/worker"
	"reprise/ui/window/internal/dialogs"
	"reprise/ui/window/internal/shell"
	"reprise/ui/window/internal/widgets"
)

// Exports writes files from the current document.
type Exports struct {
	*shell.Shell
	Dialogs *dialogs.Dialogs

	page, handoutPage, corpusPage figurefile.Page                // of the last figure of each kind
	titles                        map[string]string              // that the user has given, by those that figures would have had
	proofs                        worker.Latest[struct{}, proof] // of a figure's preview
	// comparing is the last form for a comparison, whose preview follows the alignments while they are made.
	comparing *figureForm
}

// New returns the exports of a shell.
func New(s *shell.Shell, d *dialogs.Dialogs) *Exports {
	x := &Exports{Shell: s, Dialogs: d, page: figurefile.DefaultPage(), corpusPage: export.CorpusPage()}
	x.handoutPage, x.titles = x.page, map[string]string{}
	x.handoutPage.Width, x.proofs.Post = export.HandoutWidth, s.Post
	s.Await(x.proofs.Busy)
	revision := 0
	s.Follow(func() {
		if !d.Showing() {
			x.comparing = nil
		} else if x.comparing != nil && revision != s.Work.Lineup.Revision {
			x.comparing.preview()
		}
		revision = s.Work.Lineup.Revision
	})
	return x
}

// writer writes a file from a recording.
type writer func(ctx context.Context, from export.From, path string) error

// exportAs is exportFrom the current recording.
func (x *Exports) exportAs(f dialogs.SaveForm, write writer) {
	x.exportFrom(x.Work.Current.Exporter(), f, write)
}

// exportFrom fills in a form for a file named after a recording, and writes it in the background.
func (x *Exports) exportFrom(from export.From, f dialogs.SaveForm, write writer) {
	f.Name, from.Warn = recording.Stem(from.Path)+" "+f.Name, x.warnOfFigure
	x.ask(f, from.Inputs, func(ctx context.Context, path string) error { return write(ctx, from, path) })
}

// ask asks for a file that is none of some inputs, and writes it in the background.
func (x *Exports) ask(f dialogs.SaveForm, inputs []string, write func(ctx context.Context, path string) error) {
	f.Inputs, f.Save = inputs, func(path string) {
		x.Dialogs.InBackground("Writing "+printable.Short(recording.Name(path), 40),
			func(ctx context.Context) error { return write(ctx, path) },
			func() { x.SetHint("Saved " + path) })
	}
	x.Dialogs.AskToSave(f)
}

// warnOfFigure may be called on any goroutine.
func (x *Exports) warnOfFigure(warning string) {
	x.Post(func() { x.Dialogs.Warn("Check the figure", "The file is written, but "+warning+".") })
}

var csvFormat = widgets.Options(".csv", "Table with named columns (.csv)")

func (x *Exports) exportAudio(what string, spans []analysis.Span) {
	x.exportAs(dialogs.SaveForm{Title: "Save the " + what, Name: what, Formats: widgets.Options(".wav", "WAV audio (.wav)")},
		func(ctx context.Context, from export.From, path string) error {
			return from.Clip(ctx, path, spans, export.FadeFor(spans))
		})
}

// Thumbnail writes the thumbnail as WAV.
func (x *Exports) Thumbnail() {
	x.exportAudio("thumbnail", recording.Spans(x.Work.Current.Summary.Excerpts))
}

// Selection writes the selection as WAV.
func (x *Exports) Selection() {
	x.exportAudio("selection", []analysis.Span{*x.Work.Current.Viewport.Selection})
}

func (x *Exports) exportTable(what string, compute func(context.Context, export.From, study.Setup) (table.Table, error)) {
	setup := x.Work.Setup
	x.exportAs(dialogs.SaveForm{Title: "Export the " + what, Name: what, Formats: widgets.Options(".csv", "Table with named columns (.csv)", ".npy", "NumPy array (.npy)")},
		func(ctx context.Context, from export.From, path string) error {
			t, err := compute(ctx, from, setup)
			if err != nil {
				return err
			}
			if t.Note != "" {
				x.Post(func() { x.Dialogs.Warn("Frames were pooled", t.Note) })
			}
			return from.Table(path, t)
		})
}

// Curves writes the column sums, weights and scores.
func (x *Exports) Curves() {
	x.exportTable("curves", func(ctx context.Context, from export.From, v study.Setup) (table.Table, error) {
		return from.Curves(ctx, v.Settings)
	})
}

// Features writes the features.
func (x *Exports) Features() {
	x.exportTable("features", func(ctx context.Context, from export.From, v study.Setup) (table.Table, error) {
		return from.Features(ctx, v.Settings)
	})
}

// Contours writes the envelope and the spectral centroid.
func (x *Exports) Contours() {
	x.exportTable("contours", func(ctx context.Context, from export.From, _ study.Setup) (table.Table, error) {
		return from.Contours(ctx)
	})
}

// Matrix writes the similarity matrix.
func (x *Exports) Matrix() {
	x.exportTable("matrix", func(ctx context.Context, from export.From, v study.Setup) (table.Table, error) {
		return from.Matrix(ctx, v.Settings, v.Matrix, export.MatrixSide)
	})
}
