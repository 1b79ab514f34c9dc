package corpus

import (
	"strings"
	"testing"
)

func TestATableSortsByWhereANameFirstComes(t *testing.T) {
	var pieces []*Piece
	for _, words := range []string{"A B", "A B C=chorus D E F G H", "A B=chorus C=chorus"} {
		form := formOf(words)
		pieces = append(pieces, New("", Facts{Duration: 10 * float64(len(form.Sections)), Sections: form}))
	}
	for view, want := range map[View]string{
		{Sort: ByFirst}:                   "0:10,0:20,",
		{Sort: ByFirst, Descending: true}: "0:20,0:10,",
		{Sort: ByFirst, Stretched: true}:  "25%,33%,",
	} {
		table := NewTable(pieces, view)
		var cells []string
		for _, p := range table.Rows {
			cells = append(cells, table.Cell(p, ByFirst))
		}
		if got := strings.Join(cells, ","); got != want {
			t.Errorf("%+v gives %s, want %s", view, got, want)
		}
	}
}
