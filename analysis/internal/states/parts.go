package states

import (
	"cmp"
	"slices"

	"reprise/analysis/internal/dsp"
)

// MainRun returns the longest run of the most frequent state.
func (p Path) MainRun() dsp.Range { return p.longestRuns()[0] }

// KeyPhrase returns length frames, at most all, from the start of the longest
// run of the most frequent state. It starts earlier as far as is needed to stay
// inside the path and out of silence, but keeps the run's start.
func (p Path) KeyPhrase(length int) dsp.Range {
	latest := min(p.MainRun().From, len(p)-length)
	sounding := make([]int, len(p)+1)
	for i, state := range p {
		sounding[i+1] = sounding[i]
		if state != None {
			sounding[i+1]++
		}
	}
	// A rest inside a phrase is no reason to move.
	const restShare = 10
	best := latest
	within := func(from int) int { return sounding[from+length] - sounding[from] }
	if within(best) < length-length/restShare {
		for from := latest; from > max(-1, latest-length); from-- {
			if within(from) > within(best) {
				best = from
			}
		}
	}
	return dsp.Range{From: best, To: best + length}
}

// Medley returns the middle of each state's longest run, in order of time and
// length frames in all. Parts are equal where their runs allow. Rare states are
// left out if the parts would be shorter than shortest.
func (p Path) Medley(length, shortest int) []dsp.Range {
	runs := p.longestRuns()
	runs = slices.DeleteFunc(runs, func(run dsp.Range) bool { return run.Len() < min(shortest, runs[0].Len()) })
	runs = runs[:min(len(runs), max(1, length/shortest))]
	slices.SortFunc(runs, byTime)

	lengths, left := make([]int, len(runs)), length
	for capped := true; left > 0; {
		before := left
		for i, run := range runs {
			if left > 0 && (!capped || lengths[i] < run.Len()) {
				lengths[i]++
				left--
			}
		}
		capped = capped && left < before
	}

	// Parts longer than their runs push each other, within the sound if it has room.
	all := p.Runs()
	end := max(all[len(all)-1].To, length)
	starts, free := make([]int, len(runs)), min(all[0].From, end-length)
	for i, run := range runs {
		starts[i] = max(free, (run.From+run.To-lengths[i])/2)
		free = starts[i] + lengths[i]
	}
	for i := range slices.Backward(runs) {
		to := min(end, starts[i]+lengths[i])
		end = to - lengths[i]
		runs[i] = dsp.Range{From: end, To: to}
	}
	return runs
}

func byTime(a, b dsp.Range) int { return cmp.Compare(a.From, b.From) }

// Ranking divides the whole path into parts of at most size frames, in the order
// in which a summary takes them. In each round every state, the most frequent
// first, gives its purest free part, as long as it fills over half of it.
// What is left follows in order of time, silence last.
func (p Path) Ranking(size int) []dsp.Range {
	candidates, taken := p.candidates(size), make([]bool, len(p))
	var ranking []dsp.Range
	take := func(part dsp.Range) {
		ranking = append(ranking, part)
		for i := part.From; i < part.To; i++ {
			taken[i] = true
		}
	}
	for before := -1; len(ranking) > before; {
		before = len(ranking)
		for state, starts := range candidates {
			at := slices.IndexFunc(starts, func(c candidate) bool { return !taken[c.from] && !taken[c.from+size-1] })
			candidates[state] = nil
			if at >= 0 {
				candidates[state] = starts[at:]
				take(dsp.Range{From: starts[at].from, To: starts[at].from + size})
			}
		}
	}
	for _, silence := range []bool{false, true} {
		for from := range p {
			to := from
			for to < min(len(p), from+size) && !taken[to] && (p[to] == None) == silence {
				to++
			}
			if to > from {
				take(dsp.Range{From: from, To: to})
			}
		}
	}
	return ranking
}

// A candidate is a part that begins in a state and is mostly in it.
type candidate struct {
	from   int
	inside int // its frames in that state
	around int // the same from one size before it to one after, which prefers the heart of a section
}

// candidates returns each state's, best first.
func (p Path) candidates(size int) [][]candidate {
	byState := make([][]candidate, slices.Max(p)+1)
	count := func(state, from, to int) (n int) {
		for _, s := range p[max(0, from):min(len(p), to)] {
			if s == state {
				n++
			}
		}
		return n
	}
	for from, state := range p[:max(0, len(p)-size+1)] {
		if inside := count(state, from, from+size); state != None && 2*inside > size {
			byState[state] = append(byState[state], candidate{from, inside, count(state, from-size, from+2*size)})
		}
	}
	for _, list := range byState {
		slices.SortFunc(list, func(a, b candidate) int { return cmp.Or(b.inside-a.inside, b.around-a.around, a.from-b.from) })
	}
	return byState
}

// Nested returns the first length frames of a ranking, in order of time, so
// that a shorter summary lies inside every longer one. A last part that would
// be under shortest frames is left out or lengthened, whichever is nearer.
func Nested(ranking []dsp.Range, length, shortest int) []dsp.Range {
	var parts []dsp.Range
	for _, part := range ranking {
		least := min(shortest, part.Len())
		if len(parts) == 0 {
			least = 1
		} else if 2*length < least {
			break
		}
		part.To = part.From + max(least, min(length, part.Len()))
		parts, length = append(parts, part), length-part.Len()
	}
	slices.SortFunc(parts, byTime)
	return parts
}
