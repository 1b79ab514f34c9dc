package figure

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"

	"reprise/analysis"
)

// Frequencies is the vertical axis of a close spectrogram.
type Frequencies struct {
	analysis.FrequencyAxis
	Cents float64 // by which the recording's tuning lies above A = 440 Hz
}

// PitchClasses are the names of the twelve notes from C.
var PitchClasses = [12]string{"C", "C#", "D", "D#", "E", "F", "F#", "G", "G#", "A", "A#", "B"}

const midiA = 69

// Hz returns the frequency of a MIDI note in the recording's tuning.
func (f Frequencies) Hz(note float64) float64 { return 440 * math.Exp2((note-midiA+f.Cents/100)/12) }

func (f Frequencies) note(hz float64) float64 {
	return max(0, midiA+12*math.Log2(hz/440)-f.Cents/100)
}

func noteName(note int) string { return fmt.Sprint(PitchClasses[note%12], note/12-1) }

// Name says what lies at a height from 0 to 1: "A4 +12 cents, 443 Hz".
func (f Frequencies) Name(height float64) string {
	hz := f.Frequency(height)
	note := f.note(hz)
	cents := strings.Replace(fmt.Sprintf("%+d", int(math.Round(100*(note-math.Round(note))))), "-", "−", 1)
	return fmt.Sprintf("%s %s cents, %.0f Hz", noteName(int(math.Round(note))), cents, hz)
}

// frequencyAxis draws a keyboard with as many notes named as there is room for, or else hertz.
func (c surface) frequencyAxis(f Frequencies) {
	if !f.Pitch {
		c.valueAxis(f.Low, f.High)
		return
	}
	low, high := f.note(f.Low), f.note(f.High)
	semitone := c.area.Size().Y / vg.Length(high-low)
	height := func(note float64) float64 { return max(0, min((note-low)/(high-low), 1)) }
	named := []int{0}
	for _, tier := range [][]int{{0, 7}, {0, 4, 7}, {0, 2, 4, 7, 9}, {0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11}} {
		nearest := 12 - tier[len(tier)-1]
		for i := 1; i < len(tier); i++ {
			nearest = min(nearest, tier[i]-tier[i-1])
		}
		if semitone*vg.Length(nearest) >= c.ems(1.15) {
			named = tier
		}
	}
	keys := rect(c.snap(c.area.Min.X-c.ems(0.9)), c.area.Min.Y, c.area.Min.X-c.hairline(), c.area.Max.Y)
	keyboard := semitone >= c.ems(0.16)
	if keyboard {
		c.fill(keys, rgb(0xf4f4f2))
	}
	var ticks []plot.Tick
	for note := int(low); note <= int(high)+1; note++ {
		at, class := float64(note), note%12
		if slices.Contains(named, class) && at >= low && at <= high {
			ticks = append(ticks, plot.Tick{Value: height(at), Label: noteName(note)})
		}
		switch {
		case !keyboard:
		case strings.HasSuffix(PitchClasses[class], "#"):
			c.fill(rect(keys.Min.X, c.y(height(at-0.5)), keys.Max.X, c.y(height(at+0.5))), rgb(0x3a3d44))
		case (class == 0 || class == 5) && at-0.5 > low && at-0.5 < high:
			c.horizontal(keys.Min.X, keys.Max.X, c.y(height(at-0.5)), rgb(0xb4b7bc))
		}
	}
	if keyboard {
		c.frame(keys, c.hairline(), Translucent(c.Faint, 0.35))
		c.area.Min.X = keys.Min.X
	}
	c.heightAxis(ticks)
}
