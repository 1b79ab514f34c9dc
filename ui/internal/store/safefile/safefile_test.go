package safefile

import (
	"os"
	"testing"

	"reprise/ui/internal/uitest"
)

func TestAReadOnlyFileIsNotReplaced(t *testing.T) {
	path := uitest.Write(t, t.TempDir(), "a.lab", []byte("old"))
	uitest.Must(t, os.Chmod(path, 0o444))
	if err := WriteBytes(path, []byte("new")); err == nil || uitest.Read(t, path) != "old" {
		t.Errorf("got %v", err)
	}
}
