package survey

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"os"
	"path/filepath"
	"runtime/debug"
	"sync"

	"reprise/analysis"
	"reprise/assets"
	"reprise/ui/internal/store/safefile"
	"reprise/ui/internal/study/corpus"
	"reprise/ui/internal/study/layer"
)

// Cache is a folder with a file for each recording that was analysed. Whatever cannot be read from it,
// or written to it, is only analysed again. With the empty Cache, nothing is kept.
type Cache string

// UsualCache returns the user's, if the system names a place for one.
func UsualCache() Cache {
	folder, err := os.UserCacheDir()
	if err != nil {
		return ""
	}
	return Cache(filepath.Join(folder, "reprise", "corpus"))
}

// build names the program that analysed a recording, since another may find other things. So an entry needs no migration.
var build = sync.OnceValue(func() string {
	name := assets.Version()
	if info, ok := debug.ReadBuildInfo(); ok {
		name += " " + info.Main.Version
	}
	return name
})

// identify returns what changes when a file does, or when the program does.
func identify(path string) string {
	info, err := os.Stat(path)
	if err != nil {
		return ""
	}
	return fmt.Sprint(build(), " ", info.Size(), " ", info.ModTime().UnixNano())
}

type entry struct {
	Of        string // see identify
	Title     string
	SHA256    string
	Duration  float64
	Form      string
	Sections  []storedSection
	Home      string
	Keys      []storedKey
	Beats     []float64
	Places    [][2]int // the bar and the beat of each
	Thumbnail [][2]float64
	Warnings  []string
}

type storedSection struct {
	Start, End  float64
	Level       int
	Label, Name string
}

type storedKey struct {
	Start, End float64
	Key, Home  string
}

func (c Cache) file(path string) string {
	absolute, _ := filepath.Abs(path) // without a working folder, the file was not found either
	return filepath.Join(string(c), fmt.Sprintf("%.16x.json", sha256.Sum256([]byte(absolute))))
}

// Keeper returns a function that keeps the facts of a recording as it is now. So they do not pass for those of one that changes meanwhile.
func (c Cache) Keeper(path string) func(corpus.Facts) {
	identity := identify(path)
	return func(f corpus.Facts) { c.put(path, identity, f) }
}

func (c Cache) put(path, identity string, f corpus.Facts) {
	e := entry{Of: identity, Title: f.Title, SHA256: f.SHA256, Duration: f.Duration, Form: f.Form, Home: string(f.Keys.Home), Warnings: f.Warnings}
	for _, s := range f.Sections.Sections {
		e.Sections = append(e.Sections, storedSection{s.Start, s.End, s.Level, s.Label, s.Name})
	}
	for _, k := range f.Keys.Local {
		e.Keys = append(e.Keys, storedKey{k.Start, k.End, string(k.Key), string(k.Home)})
	}
	for _, p := range f.Beats.Places() {
		e.Beats, e.Places = append(e.Beats, p.Time), append(e.Places, [2]int{p.Bar, p.Beat})
	}
	for _, s := range f.Thumbnail {
		e.Thumbnail = append(e.Thumbnail, [2]float64{s.Start, s.End})
	}
	if content, err := json.Marshal(e); c != "" && err == nil && os.MkdirAll(string(c), 0o700) == nil {
		_ = safefile.WriteBytes(c.file(path), fmt.Appendf(nil, "%x\n%s", sha256.Sum256(content), content))
	}
}

func (c Cache) get(path string) (f corpus.Facts, ok bool) {
	if c == "" {
		return f, false
	}
	const largest = 64 << 20
	var e entry
	stored, _ := safefile.Read(c.file(path), largest, "cache")
	sum, content, _ := bytes.Cut(stored, []byte("\n"))
	if string(sum) != fmt.Sprintf("%x", sha256.Sum256(content)) || json.Unmarshal(content, &e) != nil || e.Of != identify(path) {
		return f, false
	}
	f = corpus.Facts{Title: e.Title, SHA256: e.SHA256, Duration: e.Duration, Form: e.Form, Keys: analysis.Keys{Home: analysis.Key(e.Home)}, Warnings: e.Warnings}
	for _, s := range e.Sections {
		section := analysis.Section{Span: analysis.Span{Start: s.Start, End: s.End}, Label: s.Label}
		f.Sections.Sections = append(f.Sections.Sections, layer.Section{Section: section, Level: s.Level, Name: s.Name})
	}
	for _, k := range e.Keys {
		f.Keys.Local = append(f.Keys.Local, analysis.LocalKey{Span: analysis.Span{Start: k.Start, End: k.End}, Key: analysis.Key(k.Key), Home: analysis.Key(k.Home)})
	}
	beats := make([]analysis.Beat, len(e.Beats))
	for i, time := range e.Beats {
		beats[i] = analysis.Beat{Time: time, Bar: e.Places[i][0], Beat: e.Places[i][1]}
	}
	for _, s := range e.Thumbnail {
		f.Thumbnail = append(f.Thumbnail, analysis.Span{Start: s[0], End: s[1]})
	}
	f.Beats = layer.BeatsOf(beats)
	return f, true
}
