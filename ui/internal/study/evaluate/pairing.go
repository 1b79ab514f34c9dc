package evaluate

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"

	"reprise/ui/internal/study/recording"
)

// Beside is the pattern for the label files that have a recording's own name.
const Beside = "{}"

var labelEnding = regexp.MustCompile(`^(\.\d+)?\.(?i:lab)$`)

// LabelFiles returns the files that label a recording: PATTERN.lab, PATTERN.2.lab and so on.
// In the pattern {} stands for the recording's name, and a folder counts from the recording's.
// Names match whether é is one character or two, and song.2.lab belongs to song.2.wav if there is one.
func LabelFiles(audio, pattern string) (paths []string) {
	folder, stem := filepath.Split(strings.ReplaceAll(pattern, Beside, recording.Stem(audio)))
	var entries []os.DirEntry
	for _, spelling := range []string{folder, norm.NFC.String(folder), norm.NFD.String(folder)} {
		if folder = spelling; !filepath.IsAbs(folder) {
			folder = filepath.Join(filepath.Dir(audio), folder)
		}
		if entries, _ = os.ReadDir(folder); len(entries) > 0 { // the caller reports recordings without labels
			break
		}
	}
	has := func(name string) bool {
		return slices.ContainsFunc(entries, func(e os.DirEntry) bool { return e.Name() == name })
	}
	for _, entry := range entries {
		rest, ok := strings.CutPrefix(norm.NFC.String(entry.Name()), norm.NFC.String(stem))
		if !ok || !labelEnding.MatchString(rest) || entry.Name() != stem+rest && has(stem+rest) {
			continue
		}
		number := strings.TrimSuffix(rest, filepath.Ext(rest))
		if number == "" || !strings.HasSuffix(pattern, Beside) || !hasRecording(filepath.Dir(audio), recording.Stem(audio)+number) {
			paths = append(paths, filepath.Join(folder, entry.Name()))
		}
	}
	return paths
}

func hasRecording(folder, stem string) bool {
	entries, _ := os.ReadDir(folder) // it was read to find the recording
	stem = norm.NFC.String(stem)
	return slices.ContainsFunc(entries, func(e os.DirEntry) bool {
		extension, ok := strings.CutPrefix(norm.NFC.String(e.Name()), stem)
		return ok && slices.Contains(recording.Extensions, strings.ToLower(extension))
	})
}
