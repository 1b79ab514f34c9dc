package project

import (
	"context"
	"os"
	"path/filepath"
	"slices"
	"time"

	"reprise/ui/internal/study/recording"
)

// Work is what one project file has on one recording.
type Work struct {
	Recording
	File    string
	Problem error // why the file cannot be read, and so has no Recording

	saved time.Time
	audio os.FileInfo // nil if the recording is not where the file says
}

// Shelf is the work in the projects of a folder, the last that was saved first.
type Shelf []Work

// ReadShelf reads the projects of a folder.
func ReadShelf(ctx context.Context, folder string) (shelf Shelf) {
	for path, info := range filesIn(folder) {
		if !Is(path) || ctx.Err() != nil {
			continue
		}
		p, _, err := Load(path)
		for _, r := range p.Recordings() {
			audio, _ := os.Stat(r.Path)
			shelf = append(shelf, Work{r, path, err, info.ModTime(), audio})
		}
	}
	slices.SortStableFunc(shelf, func(a, b Work) int { return b.saved.Compare(a.saved) })
	return shelf
}

// On returns the work on a recording, which is told by its content or its place. A
// project that has the recording's name counts even if it cannot be read.
func (s Shelf) On(audio, hash string) (found []Work) {
	info, _ := os.Stat(audio)
	for _, w := range s {
		if w.SHA256 == hash && hash != "" || os.SameFile(info, w.audio) || w.Problem != nil && recording.Stem(w.File) == recording.Stem(audio) {
			found = append(found, w)
		}
	}
	return found
}

// Beside returns the project in a recording's folder that holds work on it, or "". Of several it returns the one that was saved last.
func Beside(ctx context.Context, audio, hash string) string {
	if found := ReadShelf(ctx, filepath.Dir(audio)).On(audio, hash); len(found) > 0 {
		return found[0].File
	}
	return ""
}
