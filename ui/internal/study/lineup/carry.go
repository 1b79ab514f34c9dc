package lineup

import (
	"cmp"
	"math"
	"slices"

	"reprise/analysis"
	"reprise/ui/internal/study/layer"
)

// Target is a performance that times are carried to.
type Target struct {
	// Back is its alignment to the performance that they come from. Going by
	// that, each playing of a repeat gets its labels.
	Back     analysis.Alignment
	Duration float64
}

// ending is the most seconds by which two playings of a repeat are taken to differ at their ends.
const ending = 8

// reach is by how many seconds the path goes on at its ends.
const reach = 3

// runs returns those of Back, with the first and the last going on a little, since labels often start at 0 and outlast the sound.
func (t Target) runs() (runs []run) {
	for i, points := range t.Back.Runs {
		r := run(points)
		if by := min(reach, r[0].Time, r[0].Other); i == 0 && by > 0 {
			r = slices.Concat(run{{Time: r[0].Time - by, Other: r[0].Other - by}}, r)
		}
		if by := min(reach, t.Duration-r.last().Time); i == len(t.Back.Runs)-1 && by > 0 {
			r = slices.Concat(r, run{{Time: r.last().Time + by, Other: r.last().Other + by}})
		}
		runs = append(runs, r)
	}
	return runs
}

// A playing is where the target plays a section, or a part of it.
type playing struct {
	analysis.Span
	heard float64 // seconds of the section, as they last in the other performance
}

// playings returns where some runs of a target play a stretch of the other performance.
func playings(runs []run, span analysis.Span) (found []playing) {
	near := min(ending, length(span)/4)
	var before analysis.Span // the part of the span that the last run played
	lastRun := -1
	for i, r := range runs {
		part := overlap(r.others(), span)
		if length(part) < 0 || length(part) == 0 && length(span) > 0 {
			continue
		}
		// A jump that misses a boundary by a little leaves a sliver of the neighbouring section.
		if length(part) < near && (i > 0 && part.Start > span.Start || i < len(runs)-1 && part.End < span.End) {
			continue
		}
		p := playing{analysis.Span{Start: r.timeOf(part.Start), End: r.timeOf(part.End)}, length(part)}
		again := before.End >= span.End-near && part.Start <= span.Start+near
		if last := len(found) - 1; last >= 0 && lastRun == i-1 && !again {
			found[last].End, found[last].heard = p.End, found[last].heard+p.heard
		} else {
			found = append(found, p)
		}
		before, lastRun = part, i
	}
	return found
}

// plays reports whether the target may have a section of a layer. Only the
// first and the last, which may label silence, need not touch the music that is aligned.
func (t Target) plays(l layer.Layer, s layer.Section) bool {
	return s.Start == 0 || s.End >= l.Sections[len(l.Sections)-1].End || len(playings(runsOf(t.Back), s.Span)) > 0
}

// Layer returns a layer with its sections where the target plays them: twice, if it takes a repeat, and not at all if it leaves them out.
func (t Target) Layer(l layer.Layer) layer.Layer {
	carried, runs := layer.Layer{Name: l.Name}, t.runs()
	levels := make([][]piece, l.Levels())
	for _, s := range l.Sections {
		if !t.plays(l, s) {
			continue
		}
		for _, p := range playings(runs, s.Span) {
			moved := s
			moved.Span = analysis.Span{Start: millis(p.Start), End: millis(p.End)}
			if s.IsMoment() {
				carried.Sections = append(carried.Sections, moved)
			} else if length(moved.Span) > 0 {
				levels[s.Level] = append(levels[s.Level], piece{moved, s, p.heard})
			}
		}
	}
	for _, pieces := range levels {
		slices.SortStableFunc(pieces, func(a, b piece) int { return cmp.Compare(a.Start, b.Start) })
		carried.Sections = append(carried.Sections, mended(pieces, t.Duration)...)
	}
	layer.Sort(carried.Sections)
	for i := 1; i < len(runs); i++ {
		widest := float64(ending)
		if runs[i][0].Other < runs[i-1].last().Other-ending { // a repeat, whose first ending has no counterpart
			widest *= 3
		}
		closeGap(carried.Sections, analysis.Span{Start: runs[i-1].last().Time, End: runs[i][0].Time}, widest)
	}
	return carried
}

// Annotations returns the beats, and the layers of which the target plays anything.
func (t Target) Annotations(a layer.Annotations) layer.Annotations {
	carried := layer.Annotations{Beats: t.Beats(a.Beats)}
	for _, l := range a.Layers {
		if moved := t.Layer(l); len(moved.Sections) > 0 {
			carried.Layers = append(carried.Layers, moved)
		}
	}
	return carried
}

// Missing returns how many of a layer's sections the target does not play.
func (t Target) Missing(l layer.Layer) (count int) {
	runs := t.runs()
	for _, s := range l.Sections {
		if !t.plays(l, s) || len(playings(runs, s.Span)) == 0 {
			count++
		}
	}
	return count
}

// closeGap lets the sections that end shortly before a jump go on to the next of their level, as a first ending belongs to its repeat.
func closeGap(sections []layer.Section, jump analysis.Span, widest float64) {
	const slack = 0.1 // seconds
	for i := range sections {
		s := &sections[i]
		if length(s.Span) == 0 || s.End > jump.End+slack {
			continue
		}
		next := slices.IndexFunc(sections[i+1:], func(n layer.Section) bool { return n.Level == s.Level && length(n.Span) > 0 })
		if next < 0 {
			continue
		}
		if start := sections[i+1+next].Start; start >= jump.Start-slack && start > s.End && start-s.End <= widest {
			s.End = start
		}
	}
}

// Beats returns beats where the target plays them, under the numbers that their bars have in the other performance.
func (t Target) Beats(beats layer.Beats) layer.Beats {
	const closest = 0.08 // seconds between two beats; where runs meet, both may have the same one
	var carried []layer.Place
	places := beats.Places()
	for _, r := range runsOf(t.Back) {
		for _, p := range places {
			if others := r.others(); p.Time < others.Start-closest || p.Time > others.End+closest {
				continue
			}
			if !slices.ContainsFunc(beats.Numbers, func(n layer.Numbering) bool { return n.Afresh && n.Time == p.Time }) {
				p.Pass = 0 // the target may take other repeats
			}
			p.Time = millis(r.timeOf(p.Time))
			if last := len(carried) - 1; last >= 0 && p.Time-carried[last].Time < closest {
				carried = carried[:last] // the beat is that to which the music jumps
			}
			carried = append(carried, p)
		}
	}
	moved := layer.BeatsAt(carried)
	moved.Metre = beats.Metre
	return moved
}

func millis(seconds float64) float64 { return math.Round(seconds*1000) / 1000 }
