package project

import (
	"cmp"
	"context"
	"errors"
	"io/fs"
	"iter"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"reprise/ui/internal/study/recording"
)

// Seek returns a file with the recording's content, under whatever name, in the
// folder where the recording was or else in another. It returns "" if there is none.
func (r Recording) Seek(ctx context.Context, other string) string {
	if r.SHA256 == "" {
		return ""
	}
	var likely, rest []string
	for _, folder := range slices.Compact([]string{filepath.Dir(r.Path), realFolder(other)}) {
		for path, info := range filesIn(folder) {
			switch extension := strings.ToLower(filepath.Ext(path)); {
			case r.Size > 0 && info.Size() != r.Size:
			case r.Size > 0 || strings.EqualFold(extension, filepath.Ext(r.Path)):
				likely = append(likely, path)
			case slices.Contains(recording.Extensions, extension):
				rest = append(rest, path)
			}
		}
	}
	for _, path := range append(likely, rest...) {
		if hash, err := recording.Hash(ctx, path); err == nil && hash == r.SHA256 {
			return path
		}
	}
	return ""
}

// Find returns the recording's path, or where else it is by its content. If it has gone, that is its old path.
func (r Recording) Find(ctx context.Context, other string) string {
	if _, err := os.Stat(r.Path); !errors.Is(err, fs.ErrNotExist) || isNoFile(r.Path) {
		return r.Path
	}
	return cmp.Or(r.Seek(ctx, other), r.Path)
}

// Find is like a Recording's.
func (s Score) Find(ctx context.Context, other string) string {
	return Recording{Path: s.Path, SHA256: s.SHA256, Size: s.Size}.Find(ctx, other)
}

// Identify returns the score at a path as a project names it.
func Identify(ctx context.Context, path string) (s Score, err error) {
	s.Path = path
	if isNoFile(path) {
		return s, nil
	}
	if info, err := os.Stat(path); err == nil {
		s.Size = info.Size()
	}
	s.SHA256, err = recording.Hash(ctx, path)
	return s, err
}

// filesIn yields the regular files in a folder, following links. A folder that cannot be read has none.
func filesIn(folder string) iter.Seq2[string, fs.FileInfo] {
	return func(yield func(string, fs.FileInfo) bool) {
		entries, _ := os.ReadDir(folder)
		for _, entry := range entries {
			path := filepath.Join(folder, entry.Name())
			if info, err := os.Stat(path); err == nil && info.Mode().IsRegular() && !yield(path, info) {
				return
			}
		}
	}
}
