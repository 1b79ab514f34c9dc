package main

import (
	"fmt"
	"math"
	"os"
	"strings"

	"gonum.org/v1/gonum/floats"

	"reprise/analysis/internal/beat"
)

type label struct {
	at       float64 // in frames
	downbeat bool
}

func readLabels(path string) (beats []label, hasBars bool, err error) {
	content, err := os.ReadFile(path)
	if err != nil {
		return nil, false, err
	}
	for line := range strings.Lines(string(content)) {
		var seconds float64
		var downbeat int
		n, err := fmt.Sscan(line, &seconds, &downbeat)
		if n == 0 {
			return nil, false, fmt.Errorf("%s: %q: %w", path, line, err)
		}
		if at := seconds * beat.Rate; len(beats) == 0 || at > beats[len(beats)-1].at+1 {
			beats, hasBars = append(beats, label{at, downbeat == 1}), hasBars || downbeat == 1
		}
	}
	if len(beats) < 2 {
		return nil, false, fmt.Errorf("%s has no beats", path)
	}
	return beats, hasBars, nil
}

// snap moves the labels onto the attacks, by an offset that changes slowly.
// Those of a real recording wander by some 40 ms from a MIDI file that was made to follow it.
func (p *piece) snap() {
	const (
		reach, fine = 4, 2 // frames either way, and offsets to a frame
		offsets     = 2*reach*fine + 1
		// In units of the mean rise: the cost of a frame of offset, and of a frame's change in it.
		offsetCost, changeCost = 0.06, 1.2
	)
	rises := make([]float64, len(p.frames)+1)
	for t := 1; t < len(p.frames); t++ {
		for b, level := range p.frames[t][:beat.Bands] {
			rises[t] += float64(max(0, int(level)-max(int(p.frames[t-1][b]), p.loudest-70*beat.DB)))
		}
	}
	floats.Scale(float64(len(rises))/(1+floats.Sum(rises)), rises)
	offset := func(o int) float64 { return float64(o)/fine - reach }
	from := make([][offsets]int, len(p.beats))
	var score [offsets]float64
	for i, l := range p.beats {
		before := score
		for o := range score {
			score[o] = math.Inf(-1)
			for earlier, v := range before {
				if v -= changeCost * math.Abs(offset(o)-offset(earlier)); v > score[o] {
					score[o], from[i][o] = v, earlier
				}
			}
			whole, part := math.Modf(max(0, min(l.at+offset(o), float64(len(rises)-2))))
			score[o] += (1-part)*rises[int(whole)] + part*rises[int(whole)+1] - offsetCost*math.Abs(offset(o))
		}
	}
	for i, o := len(from)-1, floats.MaxIdx(score[:]); i >= 0; i, o = i-1, from[i][o] {
		p.beats[i].at += offset(o)
	}
}
