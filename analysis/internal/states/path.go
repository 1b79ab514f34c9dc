package states

import (
	"cmp"
	"slices"

	"reprise/analysis/internal/dsp"
)

// None is the state of a silent frame.
const None = -1

// Path holds each frame's state: 0 for the most frequent, 1 for the next, and so on, or None.
type Path []int

// Run is a longest stretch of one state.
type Run struct {
	dsp.Range
	State int
}

// Pools divides n frames into pools of the given size, and returns those
// with sound in at least half their frames, or failing that in any. silent may be nil.
func Pools(n, size int, silent []bool) []dsp.Range {
	var mostly, some []dsp.Range
	for from := 0; from < n; from += size {
		pool, sounding := dsp.Range{From: from, To: min(from+size, n)}, 0
		for i := pool.From; i < pool.To; i++ {
			if silent == nil || !silent[i] {
				sounding++
			}
		}
		if 2*sounding >= pool.Len() {
			mostly = append(mostly, pool)
		} else if sounding > 0 {
			some = append(some, pool)
		}
	}
	if len(mostly) == 0 {
		return some
	}
	return mostly
}

// NewPath gives each pool's frames its label, which is not negative, and the other frames None.
func NewPath(n int, pools []dsp.Range, labels []int) Path {
	path, sizes := slices.Repeat(Path{None}, n), make([]int, slices.Max(labels)+1)
	var order []int
	for i, label := range labels {
		if sizes[label] == 0 {
			order = append(order, label)
		}
		sizes[label] += pools[i].Len()
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(sizes[b], sizes[a]) })
	rank := make([]int, len(sizes))
	for r, label := range order {
		rank[label] = r
	}
	for i, pool := range pools {
		for frame := pool.From; frame < pool.To; frame++ {
			path[frame] = rank[labels[i]]
		}
	}
	return path
}

// Smooth gives each place the commonest label within reach of it. Its own wins a tie.
func Smooth(labels []int, reach int) []int {
	smooth, votes := slices.Clone(labels), make([]int, slices.Max(labels)+1)
	for i := range labels {
		clear(votes)
		for _, label := range labels[max(0, i-reach):min(len(labels), i+reach+1)] {
			votes[label]++
		}
		for label, n := range votes {
			if n > votes[smooth[i]] {
				smooth[i] = label
			}
		}
	}
	return smooth
}

// Runs returns the runs of every state but None, in order of time.
func (p Path) Runs() []Run {
	var runs []Run
	for i, state := range p {
		switch {
		case state == None:
		case i > 0 && p[i-1] == state:
			runs[len(runs)-1].To++
		default:
			runs = append(runs, Run{dsp.Range{From: i, To: i + 1}, state})
		}
	}
	return runs
}

// longestRuns returns each state's longest run, the earliest on a tie.
func (p Path) longestRuns() []dsp.Range {
	longest := make([]dsp.Range, slices.Max(p)+1)
	for _, run := range p.Runs() {
		if run.Len() > longest[run.State].Len() {
			longest[run.State] = run.Range
		}
	}
	return longest
}
