package layer

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"

	"reprise/analysis"
)

// Bars are beats that have been counted, to tell times by. They do not change.
type Bars struct {
	Beats
	Count []analysis.Beat // one for each of List
	// Suggested says that the beats are the tracker's, and not the user's.
	Suggested bool
}

// NewBars counts beats.
func NewBars(b Beats, suggested bool) *Bars { return &Bars{b, b.Counted(), suggested} }

// early is how many seconds before a beat a time may lie and still be told as that beat.
const early = 0.05

// At returns the beat that a time lies in. There is none in a silence, or if b is nil.
func (b *Bars) At(seconds float64) (beat analysis.Beat, ok bool) {
	if b == nil {
		return beat, false
	}
	if i := b.from(seconds+early) - 1; i >= 0 && seconds-b.List[i].Time <= LongestBeat {
		return b.Count[i], true
	}
	return beat, false
}

// Place returns "bar 43, beat 2" for a time, or nothing.
func (b *Bars) Place(seconds float64) string {
	if beat, ok := b.At(seconds); ok {
		return fmt.Sprintf("bar %d, beat %d", beat.Bar, beat.Beat)
	}
	return ""
}

var placePattern = regexp.MustCompile(`(?i)^\s*(?:bar|b|m)\.?\s*(\d{1,6})(?:(?:[.:,]\s*|,?\s*beat\s*)(\d{1,2}))?\s*$`)

// IsPlace reports whether a text names a bar, as "bar 43", "b43.2" and all from Place do.
func IsPlace(text string) bool { return placePattern.MatchString(text) }

// Time returns the time of a text that IsPlace.
func (b *Bars) Time(place string) (float64, error) {
	m := placePattern.FindStringSubmatch(place)
	if m != nil && b != nil {
		bar, _ := strconv.Atoi(m[1])
		beat, _ := strconv.Atoi(m[2]) // 0 if there is none
		if i := slices.IndexFunc(b.Count, func(c analysis.Beat) bool { return c.Bar == bar && (beat == 0 || c.Beat == beat) }); i >= 0 {
			return b.Count[i].Time, nil
		}
	}
	return 0, fmt.Errorf("this recording has no %.40q", place)
}

// Downbeats returns the times at which bars start.
func (b *Bars) Downbeats() (times []float64) {
	for _, beat := range b.List {
		if beat.Downbeat {
			times = append(times, beat.Time)
		}
	}
	return times
}

// Tempo returns the mean beats a minute of the beats in a span, or 0 if it has none.
func (b *Bars) Tempo(span analysis.Span) float64 {
	var beats, seconds float64
	for i := max(0, b.from(span.Start)-1); i+1 < len(b.List) && b.List[i].Time < span.End; i++ {
		from, to := b.List[i].Time, b.List[i+1].Time
		if part := min(to, span.End) - max(from, span.Start); part > 0 && to-from <= LongestBeat {
			beats, seconds = beats+part/(to-from), seconds+part
		}
	}
	if seconds == 0 {
		return 0
	}
	return 60 * beats / seconds
}

// String returns the metre as it is typed: "3/4", "3" or nothing.
func (m Metre) String() string {
	switch {
	case m.Beats == 0:
		return ""
	case m.Unit == 0:
		return strconv.Itoa(m.Beats)
	}
	return fmt.Sprintf("%d/%d", m.Beats, m.Unit)
}

var metrePattern = regexp.MustCompile(`^([1-9]\d?)(?:\s*/\s*(1|2|4|8|16|32))?$`)

// ParseMetre is the inverse of Metre.String.
func ParseMetre(text string) (m Metre, err error) {
	parts := metrePattern.FindStringSubmatch(text)
	if parts == nil {
		return m, fmt.Errorf("%.40q is not a metre; write the beats in a bar, as 3 or 3/4", text)
	}
	m.Beats, _ = strconv.Atoi(parts[1])
	m.Unit, _ = strconv.Atoi(parts[2]) // 0 if there is none
	return m, nil
}
