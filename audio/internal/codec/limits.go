package codec

import (
	"errors"
	"fmt"
)

// The limits of what opens.
const (
	MaxHours    = 6
	MinRate     = 1000   // Hz
	MaxRate     = 768000 // Hz, the highest that converters offer
	MaxChannels = 64     // seventh-order ambisonics
)

var (
	// ErrTooLong refuses a recording of more than MaxHours.
	ErrTooLong = fmt.Errorf("longer than the limit of %d hours; split it into parts", MaxHours)
	// ErrNoAudio refuses a file with a header and nothing after it.
	ErrNoAudio = errors.New("the file holds no audio; it may be cut off, so get a new copy")

	errShrunk = errors.New("the file became shorter while it was open; open it again")
)

// Foreign is the error of a built-in decoder for an encoding that it knows of
// and leaves to ffmpeg. Its value names the encoding.
type Foreign string

func (f Foreign) Error() string {
	return "reading " + string(f) + " needs ffmpeg on the PATH; install ffmpeg"
}

// Damaged returns the error for a file whose header cannot be used.
func Damaged(format, detail string) error {
	return fmt.Errorf("damaged %s file (%s); get a new copy", format, detail)
}

// NoSuchTrack refuses the number of a sound track that a file lacks.
func NoSuchTrack(number, tracks int) error {
	return fmt.Errorf("there is no sound track %d; the file has %d", number, tracks)
}

// Check refuses a format outside the limits.
func (f Format) Check() error {
	if f.Rate < MinRate || f.Rate > MaxRate {
		return fmt.Errorf("a sample rate of %d Hz is outside the limits of %d to %d Hz; convert the file", f.Rate, MinRate, MaxRate)
	}
	if f.Channels < 1 || f.Channels > MaxChannels {
		return fmt.Errorf("%d channels are outside the limits of 1 to %d; convert the file", f.Channels, MaxChannels)
	}
	return nil
}

// MaxFrames returns the greatest length that opens at a rate. It allows a
// second more than MaxHours, for an encoder's padding.
func MaxFrames(rate int) int64 { return (MaxHours*3600 + 1) * int64(rate) }
