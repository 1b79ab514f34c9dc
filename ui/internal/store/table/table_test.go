package table

import (
	"strings"
	"testing"

	"reprise/ui/internal/uitest"
)

func TestNPYHoldsWhatItsHeaderSays(t *testing.T) {
	var file strings.Builder
	uitest.Must(t, Table{Names: []string{"a", "b"}, Rows: [][]float32{{1, -2}}}.WriteNPY(&file))
	if got := file.String(); !strings.Contains(got, "'<f4'") || got[128:] != "\x00\x00\x80\x3f\x00\x00\x00\xc0" {
		t.Errorf("got %q", got)
	}
}
