package form

import (
	"encoding/json"
	"flag"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"reprise/analysis/internal/lattice/fit"
)

var corpusFolder = flag.String("corpus", "", "fit weights.json to the labelled music in this `folder`")

// TestFitWeights is the command that writes weights.json. Each stage rests on those before it.
func TestFitWeights(t *testing.T) {
	if *corpusFolder == "" {
		t.Skip("run by make fit")
	}
	corpus := readCorpus(t, *corpusFolder)
	var w weights
	for _, stage := range []func(){
		func() { w.Phrase = fitPhrases(corpus) },
		func() { w.Section = fitSections(corpus) },
		func() { w.SamePhrase = fitLikeness(corpus, Fine) },
		func() { w.Chorus = fitChorus(corpus) },
		func() { w.SameSection = fitLikeness(corpus, Coarse) },
	} {
		stage()
		for _, l := range corpus {
			for _, m := range l.form.movements {
				m.weigh(w)
			}
		}
	}
	content, err := json.MarshalIndent(w, "", "\t")
	if err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile("weights.json", append(content, '\n'), 0o644); err != nil {
		t.Fatal(err)
	}
}

func (l *labelled) at(level Level) [][]label { return [...][][]label{l.large, l.coarse, l.fine}[level] }

// weight keeps the few real recordings from being outvoted by the synthesized ones.
func (l *labelled) weight() float64 { return 1 + is(l.set == "refrain") }

func byName(names []string, values []float32) cueWeights {
	w := cueWeights{}
	for k, name := range names {
		w[name] = float32(math.Round(100*float64(values[k])) / 100)
	}
	return w
}

// marked returns the inner boundaries of a labelling in a movement's own time.
func marked(m *movement, labels []label) (times []float64) {
	for _, s := range labels {
		if t := s.Start - m.origin; t > 1 && t < m.edges[m.len()]-1 && s.text != "Silence" {
			times = append(times, t)
		}
	}
	return times
}

// eachLabelling visits every movement with each of its labellings at a level.
func eachLabelling(corpus []*labelled, level Level, visit func(m *movement, labels []label, weight float64)) {
	for _, l := range corpus {
		for _, labels := range l.at(level) {
			for _, m := range l.form.movements {
				visit(m, labels, l.weight()/float64(len(l.at(level))))
			}
		}
	}
}

func fitPhrases(corpus []*labelled) cueWeights {
	var examples []fit.Example
	eachLabelling(corpus, Fine, func(m *movement, labels []label, weight float64) {
		cells := mapped(marked(m, labels), func(t float64) float64 { return float64(m.nearest(t)) })
		examples = append(examples, fit.Example{Cues: m.phraseLattice(), Marked: cells, Tolerance: 0.7, Weight: weight})
	})
	names := phraseCueNames()
	return byName(names, fit.Boundaries(examples, slices.Repeat([]float64{0.3}, len(names)), 60))
}

func fitSections(corpus []*labelled) cueWeights {
	const sectionTolerance = 1.3 // seconds
	var examples []fit.Example
	eachLabelling(corpus, Coarse, func(m *movement, labels []label, weight float64) {
		examples = append(examples, fit.Example{Cues: m.sectionLattice(), Marked: marked(m, labels), Tolerance: sectionTolerance, Weight: weight})
	})
	// Runs of one phrase make coarse sections too. They teach that sections start with phrases.
	eachLabelling(corpus, Fine, func(m *movement, labels []label, weight float64) {
		runs := slices.CompactFunc(slices.Clone(labels), func(a, b label) bool { return a.text == b.text })
		examples = append(examples, fit.Example{Cues: m.sectionLattice(), Marked: marked(m, runs), Tolerance: sectionTolerance, Weight: weight / 2})
	})
	names := sectionCueNames()
	ridge := slices.Repeat([]float64{10}, len(names))
	for k := slices.Index(names, "length"); k < len(names); k++ {
		ridge[k] = 1
	}
	ridge[0] = 1
	return byName(names, fit.Boundaries(examples, ridge, 35))
}

// overlap returns the share of a span that lies in another.
func overlap(s, other Span) float64 {
	return max(0, min(s.End, other.End)-max(s.Start, other.Start)) / (s.End - s.Start)
}

func fitLikeness(corpus []*labelled, level Level) cueWeights {
	var cases []fit.Case
	eachLabelling(corpus, level, func(m *movement, labels []label, weight float64) {
		parts := m.divided(edgesAt(m.boundaries(0), level))
		shares := make([]map[string]float64, len(parts))
		for i, p := range parts {
			shares[i] = map[string]float64{}
			for _, l := range labels {
				shares[i][l.text] += overlap(m.span(p), l.Span)
			}
		}
		for j, pairs := range m.likenessCues(parts, m.songChances(parts, level)) {
			for i, cues := range pairs {
				c := fit.Case{Cues: cues, Weight: 100 * weight * float64(parts[i].Len()*parts[j].Len()) / float64(m.len()*m.len())}
				for _, l := range labels {
					c.Yes += overlap(m.span(parts[i]), l.Span) * shares[j][l.text]
				}
				cases = append(cases, c)
			}
		}
	})
	names := likenessCueNames()
	return byName(names, fit.Logistic(cases, slices.Repeat([]float64{1}, len(names))))
}

func fitChorus(corpus []*labelled) cueWeights {
	var cases []fit.Case
	for _, l := range corpus {
		for _, m := range l.form.movements {
			if l.choruses == nil {
				continue
			}
			for _, detail := range []float64{-0.4, 0, 0.4} {
				parts := m.divided(edgesAt(m.sectionBoundaries(nil, detail), Coarse))
				for i, cues := range m.chorusCues(parts) {
					c := fit.Case{Cues: cues, Weight: 4 * (1 - 0.6*is(strings.HasPrefix(l.name, "genre"))) * float64(parts[i].Len()) / float64(m.len())}
					for _, s := range l.choruses {
						c.Yes += overlap(m.span(parts[i]), s)
					}
					cases = append(cases, c)
				}
			}
		}
	}
	names := chorusCueNames()
	ridge := slices.Repeat([]float64{3}, len(names))
	ridge[0] = 0.01
	return byName(names, fit.Logistic(cases, ridge))
}
