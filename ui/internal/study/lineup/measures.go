package lineup

import (
	"math"

	"reprise/analysis"
	"reprise/ui/internal/study/layer"
)

// Player is one performance in a comparison.
type Player struct {
	*analysis.Performance
	Link // from the first
	// Level is by how many decibels it is louder than the first, over the music that both have.
	Level float64
	// Sounding is the recording without the silence at its ends.
	Sounding analysis.Span
}

// NewPlayer compares a performance with the first.
func NewPlayer(first, own *analysis.Performance, l Link) Player {
	var powers [2]float64
	for _, points := range l.There.Runs {
		r := run(points)
		powers[0] += length(r.times()) * math.Pow(10, first.Loudness(r.times())/10)
		powers[1] += length(r.times()) * math.Pow(10, own.Loudness(r.others())/10)
	}
	p := Player{Performance: own, Link: l, Sounding: sounding(own)}
	if l.Made() {
		p.Level = 10 * math.Log10(powers[1]/powers[0])
	}
	return p
}

// Target returns the player as one that the first's times are carried to.
func (p Player) Target() Target { return Target{p.Back, p.Duration()} }

// around calls visit with stretches of the first, each half a window long,
// that together fill the window around a time, and with their counterparts.
// They overlap, so that the middle counts most.
func (p Player) around(time, window float64, visit func(first, own analysis.Span)) {
	const stretches, loose = 5, 1.0 // and the seconds at a run's ends, where the path has music on only one side to hold it
	for _, points := range p.There.Runs {
		r := run(points)
		if !holds(r.times(), time) {
			continue
		}
		firm := analysis.Span{Start: r[0].Time + loose, End: r.last().Time - loose}
		for i := range stretches {
			start := time - window/2 + window/2*float64(i)/(stretches-1)
			if s := overlap(analysis.Span{Start: start, End: start + window/2}, firm); length(s) > 0 {
				visit(s, analysis.Span{Start: r.otherAt(s.Start), End: r.otherAt(s.End)})
			}
		}
		return
	}
}

// Tempo returns the player's tempo as a percentage of the first's, over a
// window of seconds around a time of the first. It is NaN where there is no counterpart.
func (p Player) Tempo(time, window float64) float64 {
	var theirs, ours float64
	p.around(time, window, func(first, own analysis.Span) { theirs, ours = theirs+length(first), ours+length(own) })
	if ours == 0 {
		return math.NaN()
	}
	return 100 * theirs / ours
}

// BeatsAMinute is Tempo by the player's own beats, if it has any.
func (p Player) BeatsAMinute(bars *layer.Bars, time, window float64) float64 {
	var sum, seconds float64
	p.around(time, window, func(_, own analysis.Span) {
		if bars != nil && bars.Tempo(own) > 0 {
			sum, seconds = sum+length(own)*bars.Tempo(own), seconds+length(own)
		}
	})
	return sum / seconds
}

// Pace is Tempo over all the music that both have.
func (p Player) Pace() float64 {
	var theirs, ours float64
	for _, points := range p.There.Runs {
		theirs, ours = theirs+length(run(points).times()), ours+length(run(points).others())
	}
	return 100 * theirs / ours
}

// Louder is Tempo for the decibels by which the player is louder than the first, once Level is taken away.
func (p Player) Louder(first *analysis.Performance, time, window float64) float64 {
	var sum, seconds float64
	p.around(time, window, func(theirs, ours analysis.Span) {
		sum, seconds = sum+length(theirs)*(p.Loudness(ours)-first.Loudness(theirs)), seconds+length(theirs)
	})
	return sum/seconds - p.Level
}

// Window returns the seconds over which tempo and loudness are measured for a view of some span.
func Window(view analysis.Span) float64 {
	const least, toAView = 3, 25
	return max(least, math.Round(length(view)/toAView))
}

// Remark says how a player's section differs from the first's, other than in tempo.
type Remark string

// The remarks.
const (
	RepeatLeftOut Remark = "repeat left out" // all of the section, or a repeat within it
	Repeated      Remark = "repeated"
	InPart        Remark = "in part"
	NotPlayed     Remark = "not played"
	NotMarked     Remark = "not marked" // it is played, but the player's own layer has no section for it
)

// Timing is how long a section lasts in a performance, all its playings together.
type Timing struct {
	Seconds float64
	Remark  Remark
	First   analysis.Span // playing
}

// sounding returns a performance without the silence at its ends.
func sounding(p *analysis.Performance) analysis.Span {
	const step, quiet = 0.02, 35 // seconds, and decibels below the mean
	s := analysis.Span{End: p.Duration()}
	floor := p.Loudness(s) - quiet
	for length(s) > 0 && p.Loudness(analysis.Span{Start: s.Start, End: s.Start}) < floor {
		s.Start += step
	}
	for length(s) > 0 && p.Loudness(analysis.Span{Start: s.End, End: s.End}) < floor {
		s.End -= step
	}
	return s
}

// Add counts a playing.
func (t *Timing) Add(playing analysis.Span) {
	if t.Seconds == 0 {
		t.First = playing
	}
	t.Seconds += length(playing)
}

// Counterpart returns which of the first's sections is one of the player's, or -1: that which it
// shares most music with, and rather one of the same label, however far a boundary was moved.
func (p Player) Counterpart(own layer.Section, firsts []layer.Section) int {
	found, most, runs := -1, 0.0, runsOf(p.Back)
	for i, s := range firsts {
		shared := 0.0
		for _, playing := range playings(runs, s.Span) {
			shared += max(0, length(overlap(playing.Span, own.Span)))
		}
		if shared > 0 && s.Label == own.Label {
			shared += length(own.Span)
		}
		if shared > most {
			found, most = i, shared
		}
	}
	return found
}

// Remark returns how the player has a section of the first, or nothing if it is played once.
func (p Player) Remark(section analysis.Span) Remark {
	heard := 0.0
	for _, playing := range playings(runsOf(p.Back), section) {
		heard += playing.heard
	}
	const tolerance = 0.15 // of the section
	switch lacking := length(section) - heard; {
	case lacking < -tolerance*length(section):
		return Repeated
	case lacking <= tolerance*length(section):
		return ""
	case covered(section, Repeats(p.There)) > lacking/2:
		return RepeatLeftOut
	case heard == 0:
		return NotPlayed
	}
	return InPart
}
