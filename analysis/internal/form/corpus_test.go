package form

import (
	"bufio"
	"fmt"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"reprise/analysis/internal/dsp"
	"reprise/analysis/internal/feature"
	"reprise/audio"
)

// label is a line of a .lab file.
type label struct {
	Span
	text string
}

// labelled is a recording with what people marked in it.
type labelled struct {
	set, name string
	form      *Form
	// Each holds a labelling for each analyst.
	large, coarse, fine [][]label
	choruses            []Span
}

// readLabels reads the files that exist.
func readLabels(tb testing.TB, paths ...string) (labellings [][]label) {
	for _, path := range paths {
		file, err := os.Open(path)
		if err != nil {
			continue
		}
		var labels []label
		for lines := bufio.NewScanner(file); lines.Scan(); {
			var l label
			if _, err := fmt.Sscan(lines.Text(), &l.Start, &l.End, &l.text); err != nil {
				tb.Fatalf("%s: %v", path, err)
			}
			labels = append(labels, l)
		}
		file.Close()
		labellings = append(labellings, labels)
	}
	return labellings
}

// readCorpus measures the recordings in the folders that docs/measurements.md
// names. Every third of each folder, in order of names, is set aside and never read.
func readCorpus(tb testing.TB, folder string) (corpus []*labelled) {
	for _, set := range []string{"sonatas", "ensembles", "refrain", "form"} {
		paths, _ := filepath.Glob(filepath.Join(folder, set, "*.[wmo][apg][v3g]"))
		if len(paths) == 0 {
			tb.Fatalf("%s has no recordings", filepath.Join(folder, set))
		}
		for i, path := range paths {
			if i%3 == 2 {
				continue
			}
			stem := strings.TrimSuffix(path, filepath.Ext(path))
			l := &labelled{set: set, name: filepath.Base(stem)}
			own := readLabels(tb, stem+".lab", stem+".2.lab")
			var named [][]label
			switch set {
			case "sonatas":
				l.large, l.coarse = own, readLabels(tb, stem+".themes.lab", stem+".themes.2.lab")
			case "ensembles":
				if l.coarse = own; strings.HasPrefix(l.name, "pop") || strings.HasPrefix(l.name, "genre") {
					named = readLabels(tb, stem+".names.lab")
				}
			case "refrain":
				l.coarse, named = readLabels(tb, filepath.Join(folder, "song-parts", l.name+".lab")), own
			case "form":
				l.fine = own
			}
			for _, s := range slices.Concat(named...) {
				if s.text == "refrain" || s.text == "Chorus" {
					l.choruses = append(l.choruses, s.Span)
				}
			}
			var err error
			if l.form, err = New(tb.Context(), measureFile(tb, path)); err != nil {
				tb.Fatal(err)
			}
			corpus = append(corpus, l)
		}
	}
	return corpus
}

func measureFile(tb testing.TB, path string) Input {
	recording, err := audio.Open(tb.Context(), path)
	if err != nil {
		tb.Fatal(err)
	}
	defer recording.Close()
	levels, _, err := dsp.Scan(tb.Context(), recording, feature.Framing, 1, func() dsp.Measure {
		return func(dst, frame []float32) { dst[0] = dsp.RMS(frame) }
	})
	if err != nil {
		tb.Fatal(err)
	}
	in, err := Measure(tb.Context(), recording, slices.Max(slices.Concat(levels...)))
	if err != nil {
		tb.Fatal(err)
	}
	return in
}
