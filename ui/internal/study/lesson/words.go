package lesson

import (
	"fmt"
	"math"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/stat"

	"reprise/ui/internal/timecode"
)

// Explanation says what a step does.
func (l *Lesson) Explanation(step Step) string {
	described := ", 93 ms of sound, and describe it"
	if l.Features == "chroma" || l.Features == "mdct" {
		described = ", and describe the 0.4 s of sound around it"
	}
	return [...]string{
		Vector: fmt.Sprintf("Ten times a second we take a frame%s by %d numbers: its vector. Frames that sound alike get similar numbers.", described, len(l.Names)),
		Cell:   "Think of each vector as an arrow. The cosine of the angle between two arrows is their similarity: 1 if they point the same way, 0 at a right angle, and −1 if they are opposite.",
		Matrix: "Every frame is compared with every other, and bright means alike. A square is a stretch that keeps one sound. A stripe beside the diagonal is a passage that comes back.",
		Sum:    "One column compares one frame with the whole recording. Add up its cells: the higher the sum, the more of the recording sounds like this frame.",
		Score: fmt.Sprintf("An excerpt of %g s covers L = %s columns. Add their sums, and divide by the number of their cells. That is Q, the excerpt's mean similarity to the whole recording.",
			Time(l.L()), grouped(l.L())),
		Best: "Slide the excerpt along, and work out Q for every start. The highest Q belongs to the excerpt that is most like the whole recording.",
	}[step]
}

// Working returns the step's arithmetic at a place, and what it comes to.
func (l *Lesson) Working(p Place) (working, result string) {
	here, there := timecode.Tenths(Time(p.Frame)), timecode.Tenths(Time(p.Other))
	similarity, start := l.Similarity(p.Frame, p.Other), l.Start(p.Frame)
	switch {
	case p.Step <= Sum && l.Silent(p.Frame):
		return "The frame at " + here + " is silent. It has no vector, and its similarity with everything is", "0"
	case p.Step.Pairs() && l.Silent(p.Other):
		return "The frame at " + there + " is silent. It has no vector, and its similarity with everything is", "0"
	case p.Step == Vector:
		v := l.Vectors[p.Frame]
		return fmt.Sprintf("Frame %s of %s, at %s, becomes", grouped(p.Frame+1), grouped(l.N()), here),
			fmt.Sprintf("(%s, %s, %s, …)", Decimal(float64(v[0]), 2), Decimal(float64(v[1]), 2), Decimal(float64(v[2]), 2))
	case p.Step == Cell:
		return fmt.Sprintf("S(%s, %s) = cos %.0f° =", here, there, math.Acos(similarity)*180/math.Pi), Decimal(similarity, 2)
	case p.Step == Matrix:
		return fmt.Sprintf("One of %s × %s cells:   S(%s, %s) =", grouped(l.N()), grouped(l.N()), here, there), Decimal(similarity, 2)
	case p.Step == Sum:
		return fmt.Sprintf("The %s cells at %s:   %s =", grouped(l.N()), here, l.column(p.Frame)), Decimal(l.Sums.Values[p.Frame], 1)
	case p.Step == Score:
		return fmt.Sprintf("Q = (%s) / (%s × %s) =", series(l.Sums.Values[start:][:l.L()], 1), grouped(l.L()), grouped(l.N())), l.q(start)
	}
	working = fmt.Sprintf("The average excerpt has Q = %s.", significant(stat.Mean(l.Scores.Values, nil)))
	if p.Rival {
		working = fmt.Sprintf("From %s, Q = %s.", timecode.Tenths(Time(start)), l.q(start))
	}
	return fmt.Sprintf("%s   The thumbnail, %s, has", working, timecode.Span(l.Thumbnail)), l.q(l.Start(l.FrameAt(l.Thumbnail.Start)))
}

func (l *Lesson) q(start int) string { return significant(l.Scores.Values[start]) + l.inLetters(start) }

// column writes a column's sum. The cells beside the diagonal are all high, so where some others are below zero they would mislead.
func (l *Lesson) column(m int) string {
	var below int
	var against float64
	for _, s := range l.Column(m).Values {
		if s < 0 {
			below, against = below+1, against-s
		}
	}
	against = math.Round(10*against) / 10 // so that the figures add up as they are shown
	if against == 0 {
		return l.aroundDiagonal(m)
	}
	return fmt.Sprintf("%s (%s alike) − %s (%s unlike)", Decimal(l.Sums.Values[m]+against, 1), grouped(l.N()-below), Decimal(against, 1), grouped(below))
}

// aroundDiagonal writes a column's sum by the cells next to the diagonal, as those at its ends are often silent.
func (l *Lesson) aroundDiagonal(m int) string {
	from, to := max(0, m-1), min(l.N(), m+3)
	var terms []float64
	for n := from; n < to; n++ {
		terms = append(terms, l.Similarity(m, n))
	}
	text := series(terms, 2)
	if from > 0 {
		text = strings.Replace("… + "+text, "+ −", "− ", 1)
	}
	if to < l.N() {
		text += " + …"
	}
	return text
}

// series writes a sum by its first terms and its last.
func series(terms []float64, decimals int) string {
	const shown = 3
	text := Decimal(terms[0], decimals)
	for i, term := range terms[1:] {
		if i == shown-1 && len(terms) > shown+1 {
			text += " + …"
		} else if i < shown-1 || i == len(terms)-2 {
			text += strings.Replace(" + "+Decimal(term, decimals), "+ −", "− ", 1)
		}
	}
	return text
}

// Decimal writes a number with a true minus sign, and none before a zero.
func Decimal(v float64, decimals int) string {
	text := strconv.FormatFloat(math.Abs(v), 'f', decimals, 64)
	if v < 0 && strings.Trim(text, "0.") != "" {
		return "−" + text
	}
	return text
}

// significant writes three significant digits, as scores stand in the window.
func significant(v float64) string {
	return Decimal(v, int(max(0, min(2-math.Floor(math.Log10(math.Abs(v))), 6))))
}

// grouped writes a count with commas between its thousands.
func grouped(n int) string {
	if n < 1000 {
		return strconv.Itoa(n)
	}
	return fmt.Sprintf("%s,%03d", grouped(n/1000), n%1000)
}
