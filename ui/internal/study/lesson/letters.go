package lesson

import (
	"fmt"
	"strings"

	"reprise/ui/internal/study/recording"
)

// The paper's example (section 3), and the frames that each of its letters lasts.
const (
	LettersPath  = recording.ExamplePrefix + "abbbcc"
	letters      = "ABBBCC"
	letterFrames = 10 * frameRate
)

// Letters returns the letters that share the recording evenly, if it is the paper's example.
func (l *Lesson) Letters() string {
	if l.Path != LettersPath {
		return ""
	}
	return letters
}

// Snap moves an excerpt's start to a letter's that is near, so that the paper's excerpts are easy to hit.
func (l *Lesson) Snap(frame int) int {
	const reach = 8 // frames
	nearest := (frame + letterFrames/2) / letterFrames * letterFrames
	if l.Letters() == "" || max(nearest-frame, frame-nearest) > reach {
		return frame
	}
	return min(nearest, l.N()-1)
}

// inLetters returns an excerpt's score as the paper counts it, with one frame for each letter, if it is one of the paper's.
func (l *Lesson) inLetters(start int) string {
	const length = 3
	if l.Letters() == "" || l.Features != "spectrum" || l.L() != length*letterFrames || start%letterFrames != 0 {
		return ""
	}
	score := strings.TrimSuffix(Decimal(l.Total(start)/(letterFrames*letterFrames), 1), ".0")
	return fmt.Sprintf(" (%s: %s of %d)", letters[start/letterFrames:][:length], score, length*len(letters))
}
