package export

import (
	"encoding/csv"
	"io"
	"path/filepath"
	"strconv"
	"strings"

	"gonum.org/v1/plot/vg/draw"

	"reprise/ui/internal/draw/figure"
	"reprise/ui/internal/store/figurefile"
	"reprise/ui/internal/store/plaintext"
	"reprise/ui/internal/store/safefile"
	"reprise/ui/internal/study/corpus"
	"reprise/ui/internal/study/layer"
)

// Corpus is the pieces of a folder to export from.
type Corpus struct {
	*corpus.Table
	Folder string
	Warn   func(warning string) // as a From's
}

// CorpusPage is A4 on its side.
func CorpusPage() figurefile.Page { return figurefile.Page{Width: 297, Height: 210, DPI: 300} }

// Inputs returns the recordings and their projects, which no export may replace.
func (c Corpus) Inputs() (paths []string) {
	for _, p := range c.Rows {
		paths = append(paths, p.Path, p.Project)
	}
	return paths
}

// Title returns that of its figure, unless the user gives one.
func (c Corpus) Title() string {
	absolute, _ := filepath.Abs(c.Folder) // at worst the title is a dot
	return filepath.Base(absolute)
}

// Cited is a section as the table has it.
type Cited struct {
	layer.Section     // with the suggested key, unless it has the user's
	FirstBar, LastBar string
}

// Sections returns those of a piece at the table's level.
func (c Corpus) Sections(p *corpus.Piece) (list []Cited) {
	bars := layer.NewBars(p.Beats, p.Counted)
	for _, part := range p.Parts(c.Level) {
		s := Cited{Section: part.Section}
		s.Key = layer.KeyOf(part.Section, p.Sections.KeysWithin(part.Section, p.Keys)).Key
		if first, last, ok := bars.Cited(part.Span); ok && layer.IsMusic(part.Label) {
			s.FirstBar, s.LastBar = first.BarText(), last.BarText()
		}
		list = append(list, s)
	}
	return list
}

// WriteSections writes CSV with a row for each section. A recording that was not read has one row, whose comment says why.
func (c Corpus) WriteSections(w io.Writer) error {
	rows := [][]string{{"file", "title", "form", "start", "end", "label", "name", "key", "first_bar", "last_bar", "source", "comment"}}
	for _, p := range c.Rows {
		if !p.Ready() {
			rows = append(rows, []string{p.Path, p.Title, "", "", "", "", "", "", "", "", "", p.Reason()})
		}
		for _, s := range c.Sections(p) {
			rows = append(rows, []string{p.Path, p.Title, p.Form, decimals(s.Start, 3), decimals(s.End, 3), s.Label, s.Name, string(s.Key), s.FirstBar, s.LastBar, p.Source(), s.Comment})
		}
	}
	return writeGuarded(w, rows)
}

// WritePieces writes CSV with a row for each recording, and the second at which each name first comes.
func (c Corpus) WritePieces(w io.Writer) error {
	rows := [][]string{{"file", "title", "duration", "form", "key", "tempo", "source", "comment"}}
	for _, name := range c.Names {
		rows[0] = append(rows[0], "first_"+name)
	}
	for _, p := range c.Rows {
		row := []string{p.Path, p.Title, "", p.Form, string(p.Keys.Home), c.Cell(p, corpus.ByTempo), p.Source(), p.Reason()}
		if p.Ready() {
			row[2] = decimals(p.Duration, 3)
		}
		for _, name := range c.Names {
			row = append(row, "")
			if s, ok := p.First(name); ok {
				row[len(row)-1] = decimals(s.Start, 3)
			}
		}
		rows = append(rows, row)
	}
	return writeGuarded(w, rows)
}

func writeGuarded(w io.Writer, rows [][]string) error {
	for _, row := range rows {
		for i, cell := range row {
			row[i] = plaintext.GuardCell(cell)
		}
	}
	return csv.NewWriter(w).WriteAll(rows)
}

// WriteTable writes what WriteSections or WritePieces does to a file.
func (c Corpus) WriteTable(path string, write func(io.Writer) error) error {
	return safefile.Write(path, write, c.Inputs()...)
}

// Figure writes the strips as a figure.
func (c Corpus) Figure(path string, page figurefile.Page) error {
	return writeSheet(path, c.Inputs(), c.Warn, func() (Sheet, error) { return c.Sheet(page) })
}

// Sheet lays the pieces out. Each page has the headings and the axis.
func (c Corpus) Sheet(page figurefile.Page) (Sheet, error) {
	s, table := newSheet(c.Title(), page), figure.Corpus{Table: c.Table}
	s.style.Gutter = 0.5
	style, height := s.style, figure.CorpusRowEms*s.style.Em
	head := &figure.Band{Height: height, Draw: func(dst draw.Canvas) { table.DrawHead(dst, style) }}
	s.foot = figure.Band{Height: table.FootHeight(style, s.bandWidth()), Draw: func(dst draw.Canvas) { table.DrawFoot(dst, style) }}
	var bands []figure.Band
	corrected := 0
	for _, p := range c.Rows {
		bands = append(bands, figure.Band{Height: height, Head: head, Draw: func(dst draw.Canvas) { table.DrawRow(dst, style, p, p.Reason()) }})
		if p.Corrected {
			corrected++
		}
	}
	about := "Sections at the " + c.Level + " level, " + strconv.Itoa(corrected) + " of " + strconv.Itoa(len(c.Rows)) + " corrected."
	if corrected == 0 {
		about = "Sections at the " + c.Level + " level, all as Reprise suggests them."
	}
	err := s.setBands(strings.TrimSpace(c.Summary()+" "+about), bands)
	return s, err
}
