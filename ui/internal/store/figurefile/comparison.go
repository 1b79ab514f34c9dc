package figurefile

import (
	"fmt"
	"strings"
)

// Comparison is how a figure shows the performances of its project.
type Comparison struct {
	Parts
	Stretched bool
	Level     int // of the sections, from 1; 0 is the largest that has several
	Compared  int // the index of the performance in the matrix
}

// Parts says which panels a comparison has.
type Parts struct{ Matrix, Timelines, Tempo, Loudness, Durations bool }

// Set reads a list such as "matrix,tempo".
func (p *Parts) Set(list string) error {
	*p = Parts{}
	parts := map[string]*bool{"matrix": &p.Matrix, "timelines": &p.Timelines, "tempo": &p.Tempo, "loudness": &p.Loudness, "durations": &p.Durations}
	for name := range strings.SplitSeq(list, ",") {
		part, ok := parts[strings.TrimSpace(name)]
		if !ok {
			return fmt.Errorf("there is no panel %q; there are matrix, timelines, tempo, loudness and durations", name)
		}
		*part = true
	}
	return nil
}

type storedComparison struct {
	Panels    storedParts `json:"panels"`
	Stretched bool        `json:"stretched,omitzero"`
	Level     int         `json:"level,omitzero"`
	Compared  int         `json:"compared"`
}

type storedParts struct {
	Matrix    bool `json:"matrix,omitzero"`
	Timelines bool `json:"timelines,omitzero"`
	Tempo     bool `json:"tempo,omitzero"`
	Loudness  bool `json:"loudness,omitzero"`
	Durations bool `json:"durations,omitzero"`
}

func (c *Comparison) stored() *storedComparison {
	if c == nil {
		return nil
	}
	return &storedComparison{storedParts(c.Parts), c.Stretched, c.Level, c.Compared}
}

func (c *storedComparison) live() *Comparison {
	if c == nil {
		return nil
	}
	return &Comparison{Parts(c.Panels), c.Stretched, c.Level, c.Compared}
}
