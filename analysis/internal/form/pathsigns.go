package form

import (
	"math"
	"sort"

	"reprise/analysis/internal/returns"
)

// pathSigns are what the returns that bend say about each edge.
type pathSigns struct {
	begun   []float64 // 0 where returns begin most, and less around it
	changed []float64 // the share of the returns that begin or end, in standard deviations
	// These grow with the logarithm of the return's score, and fade within a second or two.
	source  []float64 // something that returns in the same key starts here
	ended   []float64 // a return or its original ends here
	opening []float64 // the piece's opening returns here
	inner   []float64 // 1 inside a figure of under ten seconds that is repeated at once
}

// likeness is the running sum of a path's similarities above a level.
type likeness []float64

func newLikeness(p returns.Path, level float64) likeness {
	sums := make(likeness, p.Len()+1)
	for k, v := range p.Similarity {
		sums[k+1] = sums[k] + float64(v) - level
	}
	return sums
}

// around returns the mean over the reach cells before and after one, or 0 if that is more.
func (l likeness) around(k, reach int) (before, after float64) {
	at := func(k int) float64 { return l[max(0, min(k, len(l)-1))] }
	return max(0, at(k)-at(k-reach)) / float64(reach), max(0, at(k+reach)-at(k)) / float64(reach)
}

func newPathSigns(paths []returns.Path, g grid) pathSigns {
	const (
		rate = returns.Rate
		// In cells: to recognise a start, to tell one passage from another, and the longest figure.
		near, far, figure = 4 * rate, 10 * rate, 10 * rate
		level             = 0.2  // of similarity that counts for nothing
		faintest          = 0.05 // keeps the share of changes small where hardly anything returns
	)
	cells := pathCell(g.edges[g.len()]) + 1
	curve := func() []float64 { return make([]float64, cells) }
	begun, changed, total, source, ended, opening, inner := curve(), curve(), curve(), curve(), curve(), curve(), curve()
	// mark raises a curve to a bell with a width in seconds before and after its peak.
	mark := func(curve []float64, at int, height, before, after float64) {
		for i := max(0, at-6*rate); i < min(cells, at+6*rate); i++ {
			d := cellTime(i-at) / after
			if i < at {
				d = cellTime(i-at) / before
			}
			curve[i] = max(curve[i], height*math.Exp(-d*d/2))
		}
	}
	for _, p := range paths {
		like := newLikeness(p, level)
		count := func(cell, k int) {
			if cell >= 0 && cell < cells {
				before, after := like.around(k, near)
				begun[cell] += after * max(0, after-before) * max(0, after-before)
				before, after = like.around(k, far)
				changed[cell] += (after - before) * (after - before)
				total[cell] += after*after + before*before
			}
		}
		for k, original := -far, p.From()-far; k <= p.Len()+far; k++ {
			count(p.Start+k, k)
			inside := max(0, min(k, p.Len()-1))
			for ; original <= int(p.Original[inside])+k-inside; original++ {
				count(original, k)
			}
		}

		height := math.Log1p(p.Score / 7)
		if p.Semitones == 0 {
			mark(source, p.From(), height, 1, 1.5)
		}
		mark(ended, p.End(), height, 1.5, 2)
		mark(ended, p.To(), height, 1.5, 2)
		if p.From() < 3*rate {
			mark(opening, p.Start-p.From(), height, 1, 1)
		}
		if p.Start-p.From() <= figure {
			for i := p.From() + near/2; i < min(cells, p.End()-near/2); i++ {
				inner[i] = max(inner[i], min(1, p.Score/10))
			}
		}
	}
	for i := range changed {
		begun[i], changed[i] = math.Sqrt(begun[i]), math.Sqrt(changed[i]/(total[i]+faintest))
	}
	atEdges := func(curve []float64) []float64 {
		return mapped(g.edges, func(t float64) float64 { return curve[pathCell(t)] })
	}
	return pathSigns{
		begun:   belowPeak(standardized(atEdges(begun), 0.05), max(1, int(openingSeconds/g.step))),
		changed: standardized(atEdges(changed), 0.1),
		source:  atEdges(source), ended: atEdges(ended), opening: atEdges(opening), inner: atEdges(inner),
	}
}

// original returns the edge that an edge inside a return repeats.
func (g grid) original(p returns.Path, edge int) int {
	const reach = 3 // cells over which the lag is averaged, since it wavers by one
	k, lag, count := max(0, min(pathCell(g.edges[edge])-p.Start, p.Len()-1)), 0.0, 0.0
	for i := max(0, k-reach); i < min(p.Len(), k+reach+1); i++ {
		lag, count = lag+cellTime(p.Start+i-int(p.Original[i])), count+1
	}
	return g.nearest(g.edges[edge] - lag/count)
}

// repeat returns the edge inside a return that repeats an edge.
func (m *movement) repeat(p returns.Path, edge int) int {
	near := m.nearest(cellTime(p.RepeatOf(pathCell(m.edges[edge]))))
	// The path wavers where a chord is held. If the beats line up, they are more exact.
	reach, best := m.cells(barSeconds), m.chance
	found := near
	for e := max(edge+1, near-3); e <= min(m.len(), near+3); e++ {
		if similar := m.repeats.mean(edge-reach, edge+2*reach, e-edge); similar > best {
			found, best = e, similar
		}
	}
	return found
}

// pathTies links the edges that repeat each other, in that the music on both sides of them returns.
func (g grid) pathTies(paths []returns.Path, link func(a, b int, weight float32)) {
	const (
		level, equal = 0.3, 0.3 // a similarity this far above this level counts as much as the edge itself
		// The next round of a short figure says less about a boundary than a return from afar.
		figure, figureShare = 10, 0.25
	)
	for _, p := range paths {
		like := newLikeness(p, level)
		for e := sort.SearchFloat64s(g.edges, cellTime(p.Start)); e <= g.len() && pathCell(g.edges[e]) < p.End(); e++ {
			before, after := like.around(pathCell(g.edges[e])-p.Start, openingSeconds*returns.Rate)
			if least := min(before, after, equal) / equal; least > 0 {
				o, w := g.original(p, e), least*least
				if g.edges[e]-g.edges[o] < figure {
					w *= figureShare
				}
				link(o, e, float32(w))
			}
		}
	}
}
