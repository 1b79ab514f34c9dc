// Package lesson works through Cooper and Foote's method on one recording, step by step, with every number on show.
package lesson

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"reprise/analysis"
	"reprise/ui/internal/study/recording"
)

// frameRate is the frames in a second.
const frameRate = 10

// FrameLength is the seconds in a frame.
const FrameLength = 2048.0 / 22050

// Choice is all that a lesson lets one set. It teaches the method as
// published: the cosine, no weights, and silence left out.
type Choice struct {
	Features string
	Length   float64
}

// Settings returns the choice as settings of the analysis.
func (c Choice) Settings() analysis.Settings {
	s := analysis.Defaults()
	s.Features, s.Length = c.Features, c.Length
	return s
}

// Suggest returns what a lesson on a recording starts with: the user's features and
// length, as far as that leaves room to slide, or for an example those of its paper.
func Suggest(r *recording.Recording, s analysis.Settings) Choice {
	switch r.Path {
	case LettersPath: // spectra without a common partial give the paper's ones and zeros
		return Choice{"spectrum", 3 * letterFrames / frameRate}
	case recording.ExamplePrefix + "noise":
		s.Features = "spectrum"
	}
	return Choice{s.Features, min(s.Length, max(0.5, math.Floor(r.Piece.Duration()/2)))}
}

// Lesson is the method's steps for one recording and one choice. It never changes.
type Lesson struct {
	*recording.Recording
	Choice
	Names        []string    // of the features
	Vectors      [][]float32 // one for each frame; zero in silence
	Sums, Scores analysis.Curve
	Thumbnail    analysis.Span

	norms []float64
}

// New works out a lesson. It takes over the vectors of an earlier one, which may be nil, if they are the same.
func New(ctx context.Context, r *recording.Recording, c Choice, earlier *Lesson) (*Lesson, error) {
	l, s := &Lesson{Recording: r, Choice: c}, c.Settings()
	curves, err := r.Piece.Curves(ctx, s)
	if err != nil {
		return nil, err
	}
	summary, err := r.Piece.Summarize(ctx, s)
	if err != nil {
		return nil, err
	}
	l.Sums, l.Scores, l.Thumbnail = curves.ColumnSums, curves.Scores(c.Length), summary.Excerpts[0].Span
	if earlier != nil && earlier.Recording == r && earlier.Features == c.Features {
		l.Names, l.Vectors, l.norms = earlier.Names, earlier.Vectors, earlier.norms
		return l, nil
	}
	l.Names, l.Vectors, err = r.Piece.Features(ctx, s)
	for _, v := range l.Vectors {
		l.norms = append(l.norms, math.Sqrt(dot(v, v)))
	}
	return l, err
}

func dot(a, b []float32) (sum float64) {
	for k, v := range a {
		sum += float64(v) * float64(b[k])
	}
	return sum
}

// Time returns the seconds at which a frame starts.
func Time(frame int) float64 { return float64(frame) / frameRate }

// FrameAt returns the frame that is nearest to a time.
func (l *Lesson) FrameAt(seconds float64) int {
	return max(0, min(int(math.Round(seconds*frameRate)), l.N()-1))
}

// N returns the number of frames.
func (l *Lesson) N() int { return len(l.Vectors) }

// L returns the number of frames in an excerpt.
func (l *Lesson) L() int { return l.N() - len(l.Scores.Values) + 1 }

// Silent reports whether a frame has no vector.
func (l *Lesson) Silent(frame int) bool { return l.norms[frame] == 0 }

// Similarity returns S(m,n), the cosine of the angle between two frames' vectors (eq. 2).
func (l *Lesson) Similarity(m, n int) float64 {
	if l.Silent(m) || l.Silent(n) {
		return 0
	}
	return max(-1, min(dot(l.Vectors[m], l.Vectors[n])/(l.norms[m]*l.norms[n]), 1))
}

// Column returns S(m,n) for every n.
func (l *Lesson) Column(m int) analysis.Curve {
	column := analysis.Curve{Step: Time(1), Values: make([]float64, l.N())}
	for n := range column.Values {
		column.Values[n] = l.Similarity(m, n)
	}
	return column
}

// Start returns a frame, or the last one from which an excerpt fits.
func (l *Lesson) Start(frame int) int { return min(frame, len(l.Scores.Values)-1) }

// Excerpt returns the L frames from Start.
func (l *Lesson) Excerpt(frame int) analysis.Span {
	return analysis.Span{Start: Time(l.Start(frame)), End: min(Time(l.Start(frame)+l.L()), l.Piece.Duration())}
}

// Total returns the sum of the excerpt's L column sums, which is N·L times its Q (eq. 7).
func (l *Lesson) Total(frame int) float64 { return floats.Sum(l.Sums.Values[l.Start(frame):][:l.L()]) }
