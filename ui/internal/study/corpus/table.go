package corpus

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"reprise/ui/internal/timecode"
)

// Column is something that is told of each piece, and that they can be sorted by.
type Column string

// The columns. With none, the pieces are in the order of their files' names.
const (
	ByTitle  Column = "title"
	ByLength Column = "length"
	ByFirst  Column = "first"
	ByForm   Column = "form"
	ByKey    Column = "key"
	ByTempo  Column = "tempo"
	BySource Column = "source"
)

// Columns are in the order in which they stand.
var Columns = []Column{ByTitle, ByLength, ByFirst, ByForm, ByKey, ByTempo, BySource}

// View is how a corpus is looked at.
type View struct {
	Level     string // of the sections, from layer.LevelNames
	Stretched bool   // all pieces to one length
	// Name is that of the section whose first coming is told. If it is empty, the Table has the likeliest.
	Name       string
	Sort       Column
	Descending bool
}

// Table is some pieces as a view has them. It does not change.
type Table struct {
	View
	Rows    []*Piece
	Longest float64
	Names   []string // that any section has, in the order of a piece
}

// KnownNames are those that Reprise suggests, in the order of a piece.
var KnownNames = []string{"intro", "verse", "pre-chorus", "chorus", "bridge", "solo", "outro", "exposition", "development", "recapitulation", "coda"}

// NewTable sorts some pieces. Those that lack what they are sorted by come last.
func NewTable(pieces []*Piece, v View) *Table {
	t, names := &Table{View: v, Rows: slices.Clone(pieces)}, map[string]bool{}
	for _, p := range pieces {
		t.Longest = max(t.Longest, p.Duration)
		for _, name := range p.names {
			if name != "" {
				names[name] = true
			}
		}
	}
	t.Names = slices.DeleteFunc(slices.Clone(KnownNames), func(name string) bool { return !names[name] })
	t.Names = append(t.Names, slices.DeleteFunc(slices.Sorted(maps.Keys(names)), func(name string) bool { return slices.Contains(KnownNames, name) })...)
	for _, name := range append([]string{"chorus", "recapitulation"}, t.Names...) {
		if t.Name == "" && names[name] {
			t.Name = name
		}
	}
	t.sort()
	return t
}

func (t *Table) sort() {
	type rank struct {
		lacking int
		number  float64
		text    string
	}
	ranks := make(map[*Piece]rank, len(t.Rows))
	for _, p := range t.Rows {
		r := rank{text: strings.ToLower(t.Cell(p, t.Sort))}
		if r.text == "" {
			r.lacking = 1
		}
		first, _ := t.first(p)
		r.number = map[Column]float64{ByLength: p.Duration, ByFirst: first, ByTempo: p.Tempo}[t.Sort]
		ranks[p] = r
	}
	slices.SortStableFunc(t.Rows, func(p, q *Piece) int {
		a, b := ranks[p], ranks[q]
		order := cmp.Or(cmp.Compare(a.number, b.number), cmp.Compare(a.text, b.text))
		if t.Descending {
			order = -order
		}
		return cmp.Or(a.lacking-b.lacking, order)
	})
}

// first returns where the named section first comes: in seconds, or if the pieces are stretched as a share.
func (t *Table) first(p *Piece) (at float64, ok bool) {
	s, ok := p.First(t.Name)
	if ok && t.Stretched {
		return s.Start / p.Duration, true
	}
	return s.Start, ok
}

func (t *Table) place(at float64) string {
	if t.Stretched {
		return fmt.Sprintf("%.0f%%", 100*at)
	}
	return timecode.Whole(at)
}

// Heading returns a column's.
func (t *Table) Heading(c Column) string {
	if c == ByFirst && t.Name != "" {
		return "First " + t.Name
	}
	return map[Column]string{ByTitle: "Recording", ByLength: "Sections and length", ByForm: "Form", ByKey: "Key", ByTempo: "Tempo", BySource: "Source"}[c]
}

// Cell returns what a column says of a piece, which may be nothing.
func (t *Table) Cell(p *Piece, c Column) string {
	switch at, comes := t.first(p); {
	case c == ByTitle:
		return p.Title
	case c == ByLength && p.Ready():
		return timecode.Whole(p.Duration)
	case c == ByFirst && comes:
		return t.place(at)
	case c == ByForm:
		return p.Form
	case c == ByKey:
		return p.Keys.Home.Name()
	case c == ByTempo && p.Tempo > 0:
		return fmt.Sprintf("%.0f", p.Tempo)
	case c == BySource:
		return p.Source()
	}
	return ""
}

// Summary says in a sentence where the named section first comes, or nothing.
func (t *Table) Summary() string {
	var places []float64
	ready := 0
	for _, p := range t.Rows {
		if at, ok := t.first(p); ok {
			places = append(places, at)
		}
		if p.Ready() {
			ready++
		}
	}
	n := len(places)
	if n < 2 {
		return ""
	}
	slices.Sort(places)
	return fmt.Sprintf("First %s: median %s, from %s to %s, in %d of %d recordings.",
		t.Name, t.place((places[(n-1)/2]+places[n/2])/2), t.place(places[0]), t.place(places[n-1]), n, ready)
}
