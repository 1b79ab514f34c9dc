package study

import (
	"fmt"
	"slices"
	"strings"

	"reprise/analysis"
)

// Departures returns, in words, the settings other than method and length that are not the defaults.
func Departures(s analysis.Settings) (list []string) {
	d := analysis.Defaults()
	note := func(differs bool, words string) {
		if differs {
			list = append(list, words)
		}
	}
	note(s.Features != d.Features, s.Features+" features")
	note(s.Window != d.Window, s.Window+" window")
	note(s.Similarity != d.Similarity, s.Similarity+" similarity")
	note(s.Loudness != 0, fmt.Sprintf("loudness %g", s.Loudness))
	note(s.Decay != 0, fmt.Sprintf("decay %g", s.Decay))
	note(s.Weighting != d.Weighting, "weights on the score")
	note(s.Gate != 0, fmt.Sprintf("gate %g dB", s.Gate))
	note(s.KeepSilence, "silence kept")
	note(s.NaturalEnd, "natural end")
	note(s.Snap, "snapped")
	note(s.ClusterThreshold != 0, fmt.Sprintf("cluster threshold %g", s.ClusterThreshold))
	note(s.States != d.States, fmt.Sprintf("%d states", s.States))
	note(s.BaseFrom != d.BaseFrom || s.BaseTo != d.BaseTo, fmt.Sprintf("base from %g to %g", s.BaseFrom, s.BaseTo))
	note(s.SearchLength, "length searched")
	note(s.MedleyAbove != 0, fmt.Sprintf("medley above %g s", s.MedleyAbove))
	return list
}

// InForce returns settings with the defaults in place of those that their method and features do not use.
func InForce(s analysis.Settings) analysis.Settings {
	d := analysis.Defaults()
	unless := func(methods ...string) bool { return !slices.Contains(methods, s.Method) }
	if s.Features != "spectrum" {
		s.Window = d.Window
	}
	if unless("cooper-foote", "key-phrase", "hmm") {
		s.NaturalEnd = d.NaturalEnd
	}
	if unless("key-phrase") {
		s.ClusterThreshold = d.ClusterThreshold
	}
	if unless("hmm") {
		s.States = d.States
	}
	if unless("block-search", "by-duration") {
		s.BaseFrom, s.BaseTo, s.SearchLength = d.BaseFrom, d.BaseTo, d.SearchLength
	}
	if unless("by-duration") {
		s.MedleyAbove = d.MedleyAbove
	}
	return s
}

// Conditions returns the length and the Departures as a phrase.
func Conditions(s analysis.Settings) string {
	others := Departures(s)
	if len(others) == 0 {
		others = []string{"default settings"}
	}
	return fmt.Sprintf("%g s, %s", s.Length, strings.Join(others, ", "))
}
