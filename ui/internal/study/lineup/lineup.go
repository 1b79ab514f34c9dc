// Package lineup compares performances of one piece: it carries times, labels
// and beats from one to another, and measures tempo, loudness and durations.
package lineup

import (
	"context"
	"math"
	"slices"
	"sort"

	"reprise/analysis"
	"reprise/ui/internal/study/layer"
)

// Link is the alignment of two performances, both ways. One is not the other
// turned round, since each tells only the first playing of a repeat.
type Link struct {
	There analysis.Alignment // from the first to the second
	Back  analysis.Alignment
}

// Join aligns two performances. Pins outside them, as after a recording was exchanged, are passed over.
func Join(ctx context.Context, first, second *analysis.Performance, pins []layer.Pin) (l Link, err error) {
	var there, back []analysis.Correspondence
	for _, pin := range pins {
		if pin.First <= first.Duration() && pin.Here <= second.Duration() {
			there = append(there, analysis.Correspondence{Time: pin.First, Other: pin.Here})
			back = append(back, analysis.Correspondence{Time: pin.Here, Other: pin.First})
		}
	}
	l.There, err = first.Align(ctx, second, there...)
	if err == nil {
		l.Back, err = second.Align(ctx, first, back...)
	}
	if err != nil {
		return Link{}, err
	}
	return l, nil
}

// Same returns the link of a performance to itself.
func Same(duration float64) Link {
	a := analysis.Alignment{Runs: [][]analysis.Correspondence{{{}, {Time: duration, Other: duration}}}}
	return Link{a, a}
}

// Reversed returns the link from the second performance to the first.
func (l Link) Reversed() Link { return Link{l.Back, l.There} }

// Made reports whether the performances are aligned.
func (l Link) Made() bool { return len(l.There.Runs) > 0 }

// Nearest returns the time in the second performance. If that has no such
// music, it returns the time of the nearest that it has, and false.
func (l Link) Nearest(time float64) (other float64, exact bool) {
	other, exact = l.There.At(time)
	if exact {
		return other, true
	}
	least := math.Inf(1)
	for _, points := range l.There.Runs {
		for _, end := range []analysis.Correspondence{points[0], run(points).last()} {
			if apart := math.Abs(end.Time - time); apart < least {
				least, other = apart, end.Other
			}
		}
	}
	return other, false
}

// Playings returns, in order, every time at which the second performance plays what the first does at a time.
func (l Link) Playings(time float64) (times []float64) {
	for _, points := range l.Back.Runs {
		if r := run(points); holds(r.others(), time) {
			times = append(times, r.timeOf(time))
		}
	}
	return times
}

// Span returns the stretch of the second performance that has the music of a
// stretch of the first, or false if it has none of it.
func (l Link) Span(span analysis.Span) (other analysis.Span, ok bool) {
	for _, points := range l.There.Runs {
		r := run(points)
		part := overlap(r.times(), span)
		if length(part) <= 0 {
			continue
		}
		there := analysis.Span{Start: r.otherAt(part.Start), End: r.otherAt(part.End)}
		if ok {
			there = analysis.Span{Start: min(there.Start, other.Start), End: max(there.End, other.End)}
		}
		other, ok = there, true
	}
	return other, ok && length(other) > 0
}

// Path returns the runs from the first performance to the second, and then the second's own repeats.
func (l Link) Path() [][]analysis.Correspondence {
	runs := slices.Clone(l.There.Runs)
	for _, repeat := range Repeats(l.Back) {
		var turned []analysis.Correspondence
		for _, points := range l.Back.Runs {
			for _, p := range points {
				if p.Time >= repeat.Start && p.Time <= repeat.End {
					turned = append(turned, analysis.Correspondence{Time: p.Other, Other: p.Time})
				}
			}
		}
		runs = append(runs, turned)
	}
	return runs
}

// Unmatched returns the stretches of at least a second, up to a duration, that have no counterpart.
func Unmatched(a analysis.Alignment, duration float64) (spans []analysis.Span) {
	from := 0.0
	add := func(to float64) {
		if to-from >= 1 {
			spans = append(spans, analysis.Span{Start: from, End: to})
		}
	}
	for _, points := range a.Runs {
		add(points[0].Time)
		from = run(points).last().Time
	}
	add(duration)
	return spans
}

// Repeats returns the stretches that play again what the other performance has only once.
func Repeats(a analysis.Alignment) (spans []analysis.Span) {
	const shortest = 2 // seconds; runs may overlap a little where they meet
	for i := 1; i < len(a.Runs); i++ {
		r := run(a.Runs[i])
		if again := overlap(run(a.Runs[i-1]).others(), r.others()); length(again) >= shortest {
			spans = append(spans, analysis.Span{Start: r.timeOf(again.Start), End: r.timeOf(again.End)})
		}
	}
	return spans
}

// A run is one of an alignment's.
type run []analysis.Correspondence

func runsOf(a analysis.Alignment) (runs []run) {
	for _, points := range a.Runs {
		runs = append(runs, points)
	}
	return runs
}

func (r run) last() analysis.Correspondence { return r[len(r)-1] }
func (r run) times() analysis.Span          { return analysis.Span{Start: r[0].Time, End: r.last().Time} }
func (r run) others() analysis.Span         { return analysis.Span{Start: r[0].Other, End: r.last().Other} }

// otherAt returns the other time of the nearest time in the run.
func (r run) otherAt(time float64) float64 {
	other, _ := analysis.Alignment{Runs: [][]analysis.Correspondence{r}}.At(max(r[0].Time, min(time, r.last().Time)))
	return other
}

// timeOf is the inverse of otherAt.
func (r run) timeOf(other float64) float64 {
	i := 1 + sort.Search(len(r)-2, func(i int) bool { return r[i+1].Other >= other })
	from, to := r[i-1], r[i]
	if to.Other == from.Other {
		return from.Time
	}
	return from.Time + (to.Time-from.Time)*max(0, min((other-from.Other)/(to.Other-from.Other), 1))
}

func length(s analysis.Span) float64 { return s.End - s.Start }

func holds(s analysis.Span, time float64) bool { return time >= s.Start && time <= s.End }

// overlap has a negative length if the spans lie apart.
func overlap(a, b analysis.Span) analysis.Span {
	return analysis.Span{Start: max(a.Start, b.Start), End: min(a.End, b.End)}
}

// covered returns how many seconds of a span lie in others.
func covered(span analysis.Span, by []analysis.Span) (seconds float64) {
	for _, other := range by {
		seconds += max(0, length(overlap(span, other)))
	}
	return seconds
}
