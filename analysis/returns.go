package analysis

import (
	"context"

	"reprise/analysis/internal/chroma"
	"reprise/analysis/internal/passage"
)

// Match is a place where a passage occurs again.
type Match struct {
	Span
	Score     float64 `json:"score"`     // correlation of its harmony with the passage's, at most 1
	Semitones int     `json:"semitones"` // how much higher it is than the passage, from −5 to 6
}

// Returns finds where else a passage occurs, in any key and also at a somewhat
// different tempo. The matches come best first, and overlap neither each other
// nor the passage. There are none if nothing really resembles it.
func (p *Piece) Returns(ctx context.Context, span Span) ([]Match, error) {
	if err := checkGrid(span, 1); err != nil {
		return nil, err
	}
	n, err := p.notes(ctx)
	if err != nil {
		return nil, err
	}
	from, to := toFrames(min(span.Start, p.duration)), min(toFrames(min(span.End, p.duration)), p.frames())
	if to <= from {
		return nil, nil
	}
	frames := chroma.Centred(n.classes)
	for i, silent := range p.silent {
		if silent {
			clear(frames[i])
		}
	}
	found, err := passage.Find(ctx, frames, from, to)
	if err != nil {
		return nil, err
	}
	var matches []Match
	for _, m := range found {
		at := Span{toSeconds(m.From), min(toSeconds(m.To), p.duration)}
		if m.From >= to { // the span need not end on a frame
			at.Start = max(at.Start, span.End)
		} else {
			at.End = min(at.End, span.Start)
		}
		matches = append(matches, Match{at, m.Score, m.Semitones})
	}
	return matches, nil
}

// Return is a passage that comes back.
type Return struct {
	Original  Span    `json:"original"`
	Repeat    Span    `json:"repeat"`
	Score     float64 `json:"score"`     // the mean similarity of their harmony, at most 1
	Semitones int     `json:"semitones"` // how much higher the repeat is, from −5 to 6
	// Path ties the two together, about once a second. Each point is a time in the original and one in the repeat.
	Path [][2]float64 `json:"path"`
}

// AllReturns finds every substantial return of the piece: under rubato, in
// another key, and with bars added or cut. They come in order of their repeats,
// which do not overlap: a passage that is heard three times makes two returns.
func (p *Piece) AllReturns(ctx context.Context) ([]Return, error) {
	f, err := p.form(ctx)
	if err != nil {
		return nil, err
	}
	var all []Return
	for _, r := range f.Returns() {
		all = append(all, Return{Span(r.Original), Span(r.Repeat), r.Similarity, r.Semitones, r.Path})
	}
	return all, nil
}
