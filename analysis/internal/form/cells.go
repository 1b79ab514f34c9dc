package form

import (
	"math"
	"sort"

	"reprise/analysis/internal/dsp"
	"reprise/analysis/internal/feature"
)

const (
	// mostCells bounds the table of repeats, which is quadratic: 18 MB.
	mostCells = 3000

	// Musical lengths shrink, down to a half, in a piece shorter than shortPiece
	// seconds.
	shortPiece = 140
)

// grid divides a piece into cells: half beats, or several of them in a long piece.
type grid struct {
	edges []float64 // seconds; cell i lies from edges[i] to edges[i+1]
	step  float64   // the median length of a cell
	pace  float64   // cells to a second of a song
	pool  int       // ticks in a cell
}

func newGrid(ticks []float64, duration float64) grid {
	g := grid{edges: []float64{0}, pool: 1}
	for len(ticks) > mostCells*g.pool {
		g.pool *= 2 // keeps whole bars a whole number of cells apart
	}
	for i := 0; i < len(ticks); i += g.pool {
		if margin := 0.1; ticks[i] > margin && ticks[i] < duration-2*margin {
			g.edges = append(g.edges, ticks[i])
		}
	}
	g.edges = append(g.edges, duration)
	lengths := make([]float64, g.len())
	for i := range lengths {
		lengths[i] = g.edges[i+1] - g.edges[i]
	}
	g.step = quantile(lengths, 0.5)
	g.pace = max(0.5, min(1, duration/shortPiece)) / g.step
	return g
}

func (g grid) len() int { return len(g.edges) - 1 }

// cells returns how many cells make up a length that is given in seconds for a song.
func (g grid) cells(seconds float64) int { return max(1, int(math.Round(seconds*g.pace))) }

// nearest returns the edge that is nearest to a time.
func (g grid) nearest(seconds float64) int {
	i := min(sort.SearchFloat64s(g.edges, seconds), g.len())
	if i > 0 && seconds-g.edges[i-1] < g.edges[i]-seconds {
		i--
	}
	return i
}

// means returns the mean of the frames in each cell, taken some seconds early.
// A frame that an edge cuts counts in part.
func (g grid) means(frames dsp.Rows, early float64) dsp.Rows {
	rows := dsp.NewRows(g.len(), frames.Width())
	for i, row := range rows {
		from, to := (g.edges[i]-early)*feature.FrameRate, (g.edges[i+1]-early)*feature.FrameRate
		for f := math.Floor(from); f < to; f++ {
			dsp.AddScaled(row, float32((min(f+1, to)-max(f, from))/(to-from)), frames[max(0, min(int(f), len(frames)-1))])
		}
	}
	return rows
}

// between returns the cells from one edge to another.
func between(from, to int) dsp.Range { return dsp.Range{From: from, To: to} }

// without returns the longer of the parts of s before and after other.
func without(s, other dsp.Range) dsp.Range {
	before, after := between(s.From, min(s.To, other.From)), between(max(s.From, other.To), s.To)
	if before.Len() > after.Len() {
		return before
	}
	return after
}

// lasts returns the length of some cells in seconds.
func (g grid) lasts(r dsp.Range) float64 { return g.edges[r.To] - g.edges[r.From] }

// divided returns the ranges between rising inner edges.
func (g grid) divided(inner []int) (parts []dsp.Range) {
	from := 0
	for _, to := range inner {
		parts, from = append(parts, between(from, to)), to
	}
	return append(parts, between(from, g.len()))
}
