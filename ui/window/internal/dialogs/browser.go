package dialogs

import (
	"cmp"
	"errors"
	"io/fs"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"reprise/ui/internal/printable"
	"reprise/ui/internal/study/recording"
)

// browser is the state of our own open dialog.
type browser struct {
	folder      string
	hidden      AllBut
	onlyFolders bool

	rows    []row
	problem string
	listed  string // the folder of all
	all     []row
	failure error // of reading it
}

type row struct {
	path     string
	name     string // printable
	isFolder bool
}

// resolve returns the path that is meant by a text, as typed or as pasted from a file manager.
func (b *browser) resolve(typed string) string {
	plain := func(path string) string {
		if filepath.IsAbs(path) {
			return filepath.Clean(path)
		}
		return filepath.Join(b.folder, path)
	}
	if _, err := os.Lstat(plain(typed)); err == nil {
		return plain(typed)
	}
	typed = strings.Trim(strings.TrimSpace(typed), `"'`)
	if link, err := url.Parse(typed); err == nil && link.Scheme == "file" {
		typed = link.Path
	}
	if home, err := os.UserHomeDir(); err == nil && (typed == "~" || strings.HasPrefix(filepath.ToSlash(typed), "~/")) {
		typed = home + typed[1:]
	}
	return plain(typed)
}

// list sets the rows to what matches a text: those of the folder that it names, whose names hold its last part.
func (b *browser) list(typed string) {
	before, part := filepath.Split(typed)
	if folder := b.resolve(before); folder != b.listed {
		b.read(folder)
	}
	part = strings.ToLower(printable.Text(part))
	b.rows = slices.DeleteFunc(slices.Clone(b.all), func(r row) bool {
		return !strings.Contains(strings.ToLower(r.name), part) || strings.HasPrefix(r.name, ".") && !strings.HasPrefix(part, ".")
	})
	b.problem = ""
	if errors.Is(b.failure, fs.ErrPermission) {
		b.problem = "You may not read this folder."
	}
}

func (b *browser) read(folder string) {
	var entries []os.DirEntry
	entries, b.failure = os.ReadDir(folder)
	b.listed, b.all = folder, nil
	for _, entry := range entries {
		r := row{filepath.Join(folder, entry.Name()), printable.Text(entry.Name()), entry.IsDir()}
		r.isFolder = r.isFolder || entry.Type()&fs.ModeSymlink != 0 && recording.IsFolder(r.path)
		if r.isFolder || !b.onlyFolders && !b.hidden.hides(r.path) {
			b.all = append(b.all, r)
		}
	}
	slices.SortFunc(b.all, func(x, y row) int {
		if x.isFolder == y.isFolder {
			return cmp.Compare(strings.ToLower(x.name), strings.ToLower(y.name))
		} else if x.isFolder {
			return -1
		}
		return 1
	})
}
