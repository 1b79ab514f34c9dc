package layer

import (
	"math"
	"slices"
	"sort"

	"reprise/analysis"
)

// Returns say where the same music is heard again. With a nil one, an edit stays where it is made.
type Returns struct {
	All   []analysis.Return
	Beats Beats // what is done on a beat is done on a beat elsewhere too
}

// samePlace is the most seconds between two times that are taken for one place in the music.
// It is also how far a return is followed beyond its ends, which are found only roughly.
const samePlace = 2

// across returns the time that a return's path ties to one on a side: 0 for the original, 1 for the repeat.
func across(path [][2]float64, side int, time float64) (other float64, ok bool) {
	if len(path) == 0 || time < path[0][side]-samePlace || time > path[len(path)-1][side]+samePlace {
		return 0, false
	}
	i := sort.Search(len(path), func(i int) bool { return path[i][side] > time })
	if i == 0 || i == len(path) {
		end := path[max(0, i-1)]
		return end[1-side] + time - end[side], true
	}
	a, b := path[i-1], path[i]
	return a[1-side] + (b[1-side]-a[1-side])*(time-a[side])/(b[side]-a[side]), true
}

// echoes returns where else two times are heard together, from return to return. Their order is kept.
func (r *Returns) echoes(times [2]float64) [][2]float64 {
	const most = 64 // a loop returns without end
	found := [][2]float64{times}
	for i := 0; i < len(found) && len(found) < most; i++ {
		for _, ret := range r.All {
			for side := range 2 {
				a, hasA := across(ret.Path, side, found[i][0])
				b, hasB := across(ret.Path, side, found[i][1])
				if hasA && hasB && !slices.ContainsFunc(found, func(f [2]float64) bool { return math.Abs(f[0]-a) < 2*samePlace }) {
					found = append(found, [2]float64{a, b})
				}
			}
		}
	}
	return found[1:]
}

// ties reports whether two times are the same place in the music.
func (r *Returns) ties(a, b float64) bool {
	return slices.ContainsFunc(r.echoes([2]float64{a, a}), func(echo [2]float64) bool { return math.Abs(echo[0]-b) <= samePlace })
}

// akin reports whether one section is a return of another: by its label, or else by one
// of its ends. Harmony alone would tie a verse to a chorus, so their names must not differ.
func (r *Returns) akin(a, b Section) bool {
	if a.Level != b.Level || a.IsMoment() || b.IsMoment() || a.Span == b.Span || !IsMusic(a.Label) || !IsMusic(b.Label) {
		return false
	}
	return a.Label != "" && Stem(a.Label) == Stem(b.Label) ||
		(a.Name == b.Name || a.Name == "" || b.Name == "") && (r.ties(a.Start, b.Start) || r.ties(a.End, b.End))
}

// within returns what two times in or near a section are in one that is akin to it. Where no
// return was found, a section of the same label and nearly the same length is taken for one.
func (r *Returns) within(times [2]float64, from, to Section) (there [2]float64, ok bool) {
	for _, echo := range r.echoes(times) {
		if echo[0] >= to.Start-samePlace && echo[0] <= to.End+samePlace {
			return echo, true
		}
	}
	const alike = 0.05
	scale := (to.End - to.Start) / (from.End - from.Start)
	for i, t := range times {
		there[i] = to.Start + scale*(t-from.Start)
	}
	return there, from.Label == to.Label && math.Abs(scale-1) <= alike && times[1] >= from.Start && times[1] <= from.End
}

// like puts an echo on a beat, or on a boundary of some smaller sections, if its original lies on one.
func (r *Returns) like(original, echo float64, smaller []Section) float64 {
	if _, on := Boundary(smaller, original, shortest); on {
		if edge, ok := Boundary(smaller, echo, samePlace); ok {
			return edge
		}
	}
	if i := r.Beats.Nearest(echo, LongestBeat/2); i >= 0 && r.Beats.Nearest(original, early) >= 0 {
		return r.Beats.List[i].Time
	}
	return echo
}
