package labelfile

import (
	"errors"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"golang.org/x/text/width"

	"reprise/ui/internal/timecode"
)

// A Unit is that of the plain numbers in a table. Times such as 1:30 carry their own.
type Unit string

// The units besides those of Rate.
const (
	Seconds        Unit = "s"
	Milliseconds   Unit = "ms"
	Centiseconds   Unit = "cs"
	MinutesSeconds Unit = "min.sec" // 1.30 is 90 s
	Minutes        Unit = "min"

	// What a header can name, but no time can be had from.
	barsUnit    Unit = "bars"
	countedUnit Unit = "counted" // samples, frames and the like, at a rate that is not known
)

// Units lists the units besides those of Rate.
func Units() []Unit { return []Unit{Seconds, Milliseconds, Centiseconds, MinutesSeconds, Minutes} }

// Rate returns the unit of samples or frames of which there are so many in a second.
func Rate(hz float64) Unit { return Unit(strconv.FormatFloat(hz, 'f', -1, 64) + "hz") }

// SampleRates lists the usual rates of recordings as units.
func SampleRates() []Unit { return []Unit{Rate(44100), Rate(48000), Rate(22050), Rate(96000)} }

var ratePattern = regexp.MustCompile(`^(\d{1,10}(?:\.\d+)?) ?(?:hz|fps)$`)

// ParseUnit reads one of the Units, or a rate such as 44100hz or 25fps.
func ParseUnit(text string) (Unit, error) {
	u := Unit(strings.ToLower(strings.TrimSpace(text)))
	if u.rate() >= 1 {
		return Rate(u.rate()), nil
	}
	if !slices.Contains(Units(), u) {
		return "", fmt.Errorf("%.40q is not a unit; choose s, ms, cs, min, min.sec, or a rate such as 44100hz or 25fps", text)
	}
	return u, nil
}

// rate returns 0 for a unit that is not one of Rate.
func (u Unit) rate() float64 {
	if !strings.HasSuffix(string(u), "hz") && !strings.HasSuffix(string(u), "fps") {
		return 0
	}
	m := ratePattern.FindStringSubmatch(string(u))
	if m == nil {
		return 0
	}
	hz, _ := strconv.ParseFloat(m[1], 64)
	return hz
}

// Title returns the unit's name in the plural.
func (u Unit) Title() string {
	switch u {
	case Milliseconds:
		return "milliseconds"
	case Centiseconds:
		return "hundredths of a second"
	case MinutesSeconds:
		return "minutes.seconds"
	case Minutes:
		return "minutes"
	}
	if hz := u.rate(); hz > 0 {
		return "samples at " + readable(hz) + " Hz"
	}
	return "seconds"
}

// A value is a cell, as far as it is a time.
type value struct {
	kind   kind
	number float64 // in seconds, unless it is bare
	frames int     // of a timecode, beyond its whole seconds
}

type kind uint8

const (
	blank  kind = iota
	wordy       // no time
	bare        // a number, whose unit is the column's
	marked      // a time with its unit, such as 1:30
	framed      // h:mm:ss:ff
)

func (v value) isTime() bool { return v.kind >= bare }

var (
	framedPattern = regexp.MustCompile(`^(\d+:\d\d:\d\d):(\d\d)$`)
	barsPattern   = regexp.MustCompile(`^\d+[.|]\d+[.|]\d+$`)
)

func parseValue(cell string) value {
	const longest = 64 // bytes of a time
	if cell = strings.TrimSpace(cell); cell == "" {
		return value{}
	}
	cell = width.Fold.String(cell) // Japanese keyboards type wide digits
	sign := 1.0
	for _, minus := range []string{"-", "−"} {
		if rest, ok := strings.CutPrefix(cell, minus); ok && !strings.HasPrefix(rest, " ") {
			cell, sign = rest, -1
		}
	}
	if cell == "" || len(cell) > longest || !strings.Contains("0123456789.+", cell[:1]) {
		return value{kind: wordy}
	}
	v := value{kind: bare}
	if m := framedPattern.FindStringSubmatch(cell); m != nil {
		cell, v.kind = m[1], framed
		v.frames, _ = strconv.Atoi(m[2])
	} else if strings.ContainsAny(cell, ":'′’hms") {
		v.kind = marked
	}
	number, err := timecode.Parse(cell)
	if err != nil {
		return value{kind: wordy}
	}
	v.number = sign * number
	return v
}

// seconds converts a time.
func (u Unit) seconds(v value) (float64, error) {
	switch hz := u.rate(); {
	case v.kind == framed && (hz == 0 || float64(v.frames) >= hz):
		return 0, errors.New("the time counts frames, at a rate that is not known; export the times in seconds")
	case v.kind == framed: // at 29.97, thirty frames are called a second
		return (v.number*math.Ceil(hz) + float64(v.frames)) / hz, nil
	case v.kind == marked:
		return v.number, nil
	case hz > 0:
		return v.number / hz, nil
	}
	switch u {
	case Milliseconds:
		return v.number / 1000, nil
	case Centiseconds:
		return v.number / 100, nil
	case Minutes:
		return v.number * 60, nil
	case MinutesSeconds:
		minutes, rest := math.Modf(v.number)
		if math.Abs(microseconds(100*rest)) >= 60 {
			return 0, fmt.Errorf("%g is not minutes and seconds; write times as m:ss", v.number)
		}
		return 60*minutes + 100*rest, nil
	}
	return v.number, nil
}

// parseTime reads a time in seconds that may be negative.
func parseTime(text string) (float64, error) { return Seconds.read(text, parseValue(text)) }

// read converts a cell, of which v is the value, or says why it is no time.
func (u Unit) read(cell string, v value) (float64, error) {
	if v.isTime() {
		return u.seconds(v)
	}
	if barsPattern.MatchString(strings.TrimSpace(cell)) {
		return 0, fmt.Errorf("%.40q is not a time, but may be bars and beats; export the times in seconds or as m:ss", cell)
	}
	if _, err := timecode.Parse(cell); err != nil {
		return 0, err
	}
	return 0, fmt.Errorf("%.40q is too long for a time", cell)
}
