package analysis

import (
	"context"
	"math"
	"slices"

	"reprise/analysis/internal/dsp"
	"reprise/analysis/internal/feature"
	"reprise/analysis/internal/similarity"
)

// Fitness takes time with the fourth power of the cells, so their number is
// fixed. The other values are the usual ones for this measure.
const (
	fitnessCells     = 160
	fitnessSmoothing = 8.0  // seconds
	fitnessTempo     = 0.2  // relative change
	fitnessUnrelated = 0.85 // share of the cells that count against a path
	fitnessPenalty   = -2
)

// ScoreScape returns Q for every excerpt inside a span, as a triangle of size
// by size cells: an excerpt's centre runs to the right, and its length
// upwards from 0 to the span's.
func (p *Piece) ScoreScape(ctx context.Context, s Settings, span Span, size int) (Picture, error) {
	curves, err := p.Curves(ctx, s)
	if err := firstError(err, checkGrid(span, size)); err != nil {
		return Picture{}, err
	}
	return scape(span, size, func(length float64) func(start float64) float32 {
		scores := curves.Scores(length).Values
		return func(start float64) float32 { return float32(scores[min(toFrames(start), len(scores)-1)]) }
	}), nil
}

// FitnessScape is like ScoreScape for Müller's fitness: how much of the span
// an excerpt's repeats cover, and how well. It compares chroma features,
// pooled into at most 160 cells.
func (p *Piece) FitnessScape(ctx context.Context, span Span, size int) (Picture, error) {
	if err := checkGrid(span, size); err != nil {
		return Picture{}, err
	}
	n := max(1, min(fitnessCells, int((span.End-span.Start)*feature.FrameRate)))
	byLength, err := cached(ctx, p, "fitness", span, func() (dsp.Rows, error) {
		s := Defaults()
		s.Features = "chroma"
		matrix, err := p.Matrix(ctx, s, Enhancement{Smoothing: fitnessSmoothing, Tempo: fitnessTempo}, span, n)
		if err != nil {
			return nil, err
		}
		penalize(matrix.Rows)
		byLength := dsp.NewRows(n+1, n)
		for length := 1; length <= n && ctx.Err() == nil; length++ {
			dsp.Parallel(n-length+1, func(from, to int) {
				for start := from; start < to; start++ {
					byLength[length][start] = similarity.Fitness(matrix.Rows, dsp.Range{From: start, To: start + length})
				}
			})
		}
		return byLength, ctx.Err()
	})
	if err != nil {
		return Picture{}, err
	}
	cells := func(seconds float64) int { return int(math.Round(seconds / (span.End - span.Start) * float64(n))) }
	return scape(span, size, func(length float64) func(start float64) float32 {
		m := max(1, cells(length))
		return func(start float64) float32 { return byLength[m][min(cells(start-span.Start), n-m)] }
	}), nil
}

// penalize scales the highest cells to 0 to 1, makes the others a penalty, and the diagonal 1.
func penalize(cells dsp.Rows) {
	sorted := slices.Sorted(slices.Values(slices.Concat(cells...)))
	low, high := sorted[int(fitnessUnrelated*float64(len(sorted)-1))], sorted[len(sorted)-1]
	for i, row := range cells {
		for j, v := range row {
			row[j] = fitnessPenalty
			if v > low {
				row[j] = (v - low) / (high - low)
			}
		}
		row[i] = 1
	}
}

// scape fills the triangle row by row: atLength gives the values of one length by their start.
func scape(span Span, size int, atLength func(length float64) func(start float64) float32) Picture {
	step := (span.End - span.Start) / float64(size)
	rows := dsp.NewRows(size, size)
	dsp.Parallel(size, func(from, to int) {
		for y := from; y < to; y++ {
			length := (float64(y) + 0.5) * step
			value := atLength(length)
			for x := range rows[y] {
				rows[y][x] = float32(math.NaN())
				if start := span.Start + (float64(x)+0.5)*step - length/2; start >= span.Start && start+length <= span.End {
					rows[y][x] = value(start)
				}
			}
		}
	})
	return newPicture(rows, 0.02, 0.995)
}
