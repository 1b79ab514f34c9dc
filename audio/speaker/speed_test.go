package speaker

import (
	"math"
	"slices"
	"testing"

	"reprise/audio"
	"reprise/audio/internal/audiotest"
)

func openSound(t *testing.T, at func(t float64, channel int) float64) *audio.Recording {
	r, err := audio.OpenBytes("sound", audiotest.Make(rate, 1, 4, at).WAV(-32))
	audiotest.Must(t, err)
	return r
}

// bursts returns the frames at which sound rises above a level after a pause, and each one's peak.
func (r *rig) bursts(level float64) (starts []int, peaks []float64) {
	for i := 0; i < len(r.left); i++ {
		if math.Abs(r.left[i]) > level {
			end := min(len(r.left), i+clickFrames)
			starts, peaks = append(starts, i), append(peaks, slices.Max(r.left[i:end]))
			i = end
		}
	}
	return starts, peaks
}

func TestPositionIsTrueWhileTheSpeedChanges(t *testing.T) {
	r := newRig(t)
	r.Play(openSound(t, func(t float64, _ int) float64 { // a knock every half second, from 0.25 s
		since := math.Mod(t+0.25, 0.5)
		return audiotest.Sine(2000, since) * math.Exp(-300*since)
	}), span(0, 4), false)
	var positions []float64
	for _, speed := range []float64{0.5, 2, 1, 0.25} {
		r.SetSpeed(speed)
		part := r.pass(0.9)
		if got := (part[89] - part[39]) / 0.5; math.Abs(got/speed-1) > 0.05 {
			t.Errorf("at speed %g the position moves at %.3f", speed, got)
		}
		positions = append(positions, part...)
	}
	knocks, _ := r.bursts(0.2)
	if len(knocks) != 7 {
		t.Fatalf("knocks at frames %d", knocks)
	}
	for i, frame := range knocks[:6] {
		if shown, want := positions[(frame+delay-period/2)/tick-1], 0.25+0.5*float64(i); math.Abs(shown-want) > 0.035 {
			t.Errorf("the knock at %g s is heard at %.3f s", want, shown)
		}
	}
}

func TestSlowLoopsAndChangesOfSpeedDoNotClick(t *testing.T) {
	r := newRig(t)
	r.SetSpeed(0.5)
	r.Play(openSound(t, func(t float64, _ int) float64 { return 0.2 * audiotest.Sine(110, t) }), span(1.002, 1.305), true)
	for _, speed := range []float64{0.5, 1, 1.7, 0.25} {
		r.SetSpeed(speed)
		if positions := r.pass(0.7); len(positions) != 70 || slices.Min(positions) < 1.002 || slices.Max(positions) > 1.305 {
			t.Errorf("positions %.2f", positions)
		}
	}
	r.SetLoop(false)
	r.pass(1.5)
	if position, playing := r.Position(); playing || math.Abs(position-1.305) > 1e-4 {
		t.Errorf("at the end: %v, %v", position, playing)
	}
	r.wantNoClick()
}

func TestClicksFallOnTheirTimes(t *testing.T) {
	for _, speed := range []float64{0.5, 1, 2} {
		r := newRig(t)
		r.SetSpeed(speed)
		r.SetClicks([]Click{{1.4, false}, {0.5, true}, {1, true}, {3, false}})
		r.Play(openSound(t, func(float64, int) float64 { return 0 }), span(1, 1.8), true)
		r.pass(0.96 / speed)
		r.SetClicks([]Click{{1, true}, {1.6, false}})
		r.pass(0.56 / speed)
		starts, peaks := r.bursts(0.01)
		want := []float64{0, 0.4, 0.8, 1.4}
		if !slices.EqualFunc(starts, want, func(frame int, at float64) bool { return math.Abs(float64(frame)-at/speed*rate) < 4 }) {
			t.Fatalf("speed %g: clicks at frames %d", speed, starts)
		}
		if peaks[0] < 1.5*peaks[1] || peaks[2] < 1.5*peaks[3] {
			t.Errorf("speed %g: peaks %.2f", speed, peaks)
		}
	}
}
