package lesson

import (
	"math"

	"reprise/analysis"
)

// Step is one of the lesson's six.
type Step int

// The steps, in order.
const (
	Vector Step = iota
	Cell
	Matrix
	Sum
	Score
	Best
)

// About names a step, and says what can be done in it.
type About struct {
	Name, Title, Source string
	Hint                string
	// High and Low name the two places that Extreme finds.
	High, Low string
}

// Steps has a row for each step.
var Steps = []About{
	{"Vector", "Frames become vectors", "section 2", "Click or drag along the recording to choose a frame.", "", ""},
	{"Cell", "Two vectors give one cell", "eq. 2", "Drag either line along the spectrogram.", "Most alike", "Least alike"},
	{"Matrix", "The cells give the matrix", "eq. 3", "Click a cell to hear its two moments.", "Most alike", "Least alike"},
	{"Sum", "A column gives a sum", "eq. 5", "Click or drag to choose a column.", "Highest sum", "Lowest sum"},
	{"Score", "L sums give Q", "eq. 7", "Click or drag to slide the excerpt.", "Highest Q", "Lowest Q"},
	{"Thumbnail", "The highest Q is the thumbnail", "eq. 8", "Click to compare another excerpt.", "Highest Q", "Lowest Q"},
}

// Pairs reports whether a step is about two frames.
func (s Step) Pairs() bool { return s == Cell || s == Matrix }

// Follows reports whether a step is about one frame, which can follow the music as it plays.
func (s Step) Follows() bool { return s == Vector || s == Sum }

// Place is where one is in a lesson.
type Place struct {
	Step Step
	// Frame is the one under study, whose column is added up and where the excerpt starts. Other is compared with it.
	Frame, Other int
	// Rival says that in the last step, the excerpt from Frame stands beside the thumbnail.
	Rival bool
}

// Begin returns the frames to start a step with: those with sound that are nearest to a quarter and to three quarters.
func (l *Lesson) Begin(step Step) Place {
	near := func(share float64) int {
		return highest(l.N(), l.Silent, func(n int) float64 { return -math.Abs(float64(n) - share*float64(l.N())) })
	}
	return Place{Step: step, Frame: near(0.25), Other: near(0.75)}
}

// highest returns the earliest n below count with the highest value, passing over some unless all are.
func highest(count int, passOver func(int) bool, value func(int) float64) int {
	best, most := 0, math.Inf(-1)
	for n := range count {
		if v := value(n); v > most && !passOver(n) {
			best, most = n, v
		}
	}
	return best
}

// Extreme moves to where the step's number is highest or lowest. A frame's own neighbours do not count as alike.
func (l *Lesson) Extreme(p Place, high bool) Place {
	sign, neighbours := 1.0, min(5*frameRate, l.N()/4)
	if !high {
		sign = -1
	}
	switch {
	case p.Step.Pairs():
		p.Other = highest(l.N(), func(n int) bool { return l.Silent(n) || max(n-p.Frame, p.Frame-n) < neighbours },
			func(n int) float64 { return sign * l.Similarity(p.Frame, n) })
	case p.Step == Sum:
		p.Frame = highest(l.N(), l.Silent, func(n int) float64 { return sign * l.Sums.Values[n] })
	case p.Step >= Score && high:
		p.Frame, p.Rival = l.FrameAt(l.Thumbnail.Start), false
	case p.Step >= Score:
		p.Frame = highest(len(l.Scores.Values), func(n int) bool { return l.Silent(n + l.L()/2) }, func(n int) float64 { return -l.Scores.Values[n] })
		p.Rival = true
	}
	return p
}

// Sound returns what there is to hear of a place. A frame is too short to tell, so a little more is played.
func (l *Lesson) Sound(p Place) []analysis.Span {
	from := func(frame int, seconds float64) analysis.Span {
		return analysis.Span{Start: Time(frame), End: min(Time(frame)+seconds, l.Piece.Duration())}
	}
	switch {
	case p.Step.Follows():
		return []analysis.Span{from(p.Frame, 1)}
	case p.Step.Pairs():
		return []analysis.Span{from(p.Frame, 1.5), from(p.Other, 1.5)}
	case p.Step == Best && !p.Rival:
		return []analysis.Span{l.Thumbnail}
	}
	return []analysis.Span{l.Excerpt(p.Frame)}
}
