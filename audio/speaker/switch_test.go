package speaker

import (
	"math"
	"testing"

	"reprise/audio"
	"reprise/audio/internal/stretch"
)

func TestSwitchKeepsTimeAndLeavesNoGap(t *testing.T) {
	r := newRig(t)
	r.Play(openRamp(t), span(2, 10), true)
	r.pass(1)
	heard, _ := r.Position()
	r.SetTrim(0.5)
	r.Switch(openRamp(t), audio.Span{Start: 1, End: 1}, 1) // given up before it is heard
	r.Switch(openRamp(t), audio.Span{Start: 6, End: 9}, heard+5)
	positions := r.pass(0.5)
	if last := positions[len(positions)-1]; math.Abs(last-(heard+5.5)) > 0.03 || positions[0] < heard+5 {
		t.Errorf("after %.3f, the positions run from %.3f to %.3f", heard, positions[0], last)
	}
	for i := rate / 2; i < len(r.left); i++ {
		if r.left[i] < 0.24 {
			t.Fatalf("the sound drops to %.3f at frame %d", r.left[i], i)
		}
	}
	// The output is as far into the second ramp as it would have been into the first, and at half its level.
	if got, want := r.left[len(r.left)-1], (7+float64(len(r.left))/rate)/10/2; math.Abs(got-want) > 0.001 {
		t.Errorf("the last sample is %.4f, not %.4f", got, want)
	}
	if positions = r.pass(1.2); positions[len(positions)-1] > 7 {
		t.Errorf("the loop is at %.3f, and not back at the part's start", positions[len(positions)-1])
	}
	r.wantNoClick()
}

func TestTheOldSoundGoesOnWhileTheNewIsLate(t *testing.T) {
	r := newRig(t)
	r.Play(openRamp(t), span(2, 10), false)
	r.pass(0.2)
	r.Switch(openRamp(t), audio.Span{End: 9}, 7)
	r.voice.cancel()
	r.voice = &voice{cancel: func() {}, stretcher: stretch.New(rate, 2), relieves: r.voice.relieves, behind: r.voice.behind} // with no decoder
	r.pull()
	if got, want := r.left[len(r.left)-1], (2+float64(len(r.left))/rate)/10; math.Abs(got-want) > 0.001 {
		t.Errorf("the last sample is %.4f, not %.4f", got, want)
	}
	r.Stop()
	r.pass(0.2)
	if last := r.left[len(r.left)-1]; last != 0 {
		t.Errorf("after Stop there is %g", last)
	}
	r.wantNoClick()
}
