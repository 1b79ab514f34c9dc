package speaker

import (
	"errors"
	"math"
	"os"
	"slices"
	"sync/atomic"
	"testing"
	"time"

	"go.uber.org/goleak"

	"reprise/audio"
	"reprise/audio/internal/audiotest"
	"reprise/audio/internal/pcm"
)

func TestMain(m *testing.M) { goleak.VerifyTestMain(m) }

const (
	period = rate / 25 // frames that the fake card takes at a time
	delay  = rate / 10 // frames from reading to hearing, on average
	tick   = rate / 100
)

// A rig is a speaker on a fake card, in a time that the test moves.
type rig struct {
	*Speaker
	t       *testing.T
	running atomic.Bool
	failure error
	elapsed int       // frames
	left    []float64 // all that the card has taken
}

func (r *rig) run(on bool)  { r.running.Store(on) }
func (r *rig) unheard() int { return delay }
func (r *rig) err() error   { return r.failure }

func newRig(t *testing.T) *rig {
	r := &rig{Speaker: newSpeaker(), t: t}
	r.device = r
	r.now = func() time.Time { return time.Unix(0, 0).Add(time.Duration(r.elapsed) * time.Second / rate) }
	t.Cleanup(r.Stop)
	return r
}

func (r *rig) await(what string, done func() bool) {
	r.t.Helper()
	for deadline := time.Now().Add(10 * time.Second); !done(); time.Sleep(time.Millisecond) {
		if time.Now().After(deadline) {
			r.t.Fatal("waited in vain for", what)
		}
	}
}

// pass lets time go by, with a decoder that is never late, and returns the
// position at every tick while playing.
func (r *rig) pass(seconds float64) (positions []float64) {
	for range int(math.Round(seconds * rate / tick)) {
		for r.elapsed%period == 0 && len(r.left) < r.elapsed+period {
			r.await("the decoder", func() bool { return !r.sounding() || len(r.voice.chunks) > chunksAhead/2 })
			r.pull()
		}
		r.elapsed += tick
		if position, playing := r.Position(); playing {
			positions = append(positions, position)
		}
	}
	return positions
}

func (r *rig) pull() {
	raw := make([]byte, readFrames*frameBytes)
	_, _ = mixer{r.Speaker}.Read(raw)
	samples := make([]float64, 2*readFrames)
	pcm.Encoding{Bytes: 4, Float: true}.Decode(samples, raw)
	for i := range readFrames {
		r.left = append(r.left, samples[2*i])
	}
}

func (r *rig) wantNoClick() {
	r.t.Helper()
	last := 0.0
	for i, x := range r.left {
		if math.Abs(x-last) > 0.005 {
			r.t.Fatalf("a step from %.3f to %.3f at frame %d", last, x, i)
		}
		last = x
	}
}

// ramp is ten seconds in which each sample is a tenth of its time.
var ramp = audiotest.Make(rate, 1, 10, func(t float64, _ int) float64 { return t / 10 }).WAV(-32)

func openRamp(t *testing.T) *audio.Recording {
	r, err := audio.OpenBytes("ramp", ramp)
	audiotest.Must(t, err)
	return r
}

func span(start, end float64) []audio.Span { return []audio.Span{{Start: start, End: end}} }

func TestPositionFollowsTheSoundSmoothly(t *testing.T) {
	r := newRig(t)
	r.Play(openRamp(t), span(4, 6), false)
	if position, playing := r.Position(); position != 4 || !playing {
		t.Errorf("at once: %v, %v", position, playing)
	}
	positions := r.pass(2.5)
	if n := len(positions); n < 205 || n > 215 {
		t.Fatalf("it played for %d ticks", n)
	}
	for i := 50; i < 200; i++ {
		heard := 10 * r.left[(i+1)*tick+period/2-delay]
		if step := positions[i] - positions[i-1]; math.Abs(positions[i]-heard) > 0.015 || math.Abs(step-0.01) > 0.002 {
			t.Fatalf("tick %d: at %.3f s after a step of %.4f, while %.3f s is heard", i, positions[i], step, heard)
		}
	}
	if position, playing := r.Position(); math.Abs(position-6) > 1e-6 || playing {
		t.Errorf("at the end: %v, %v", position, playing)
	}
	r.wantNoClick()
}

func TestPartsCrossFade(t *testing.T) {
	r := newRig(t)
	r.Play(openRamp(t), slices.Concat(span(6, 7), span(2, 3)), false)
	positions := r.pass(2)
	jump := slices.IndexFunc(positions, func(p float64) bool { return p < 6 })
	if jump < 1 || math.Abs(positions[jump-1]-6.875) > 0.015 || math.Abs(positions[jump]-2.125) > 0.015 {
		t.Errorf("positions %.2f", positions)
	}
	if early := r.left[frames(2*edgeFade)]; early < 0.6 {
		t.Errorf("the start fades in slowly: %v", early)
	}
	r.wantNoClick()
}

func TestLoopUntilSwitchedOff(t *testing.T) {
	r := newRig(t)
	r.Play(openRamp(t), span(5, 5.5), true)
	if positions := r.pass(1.2); len(positions) != 120 || slices.Min(positions) < 5 || slices.Max(positions) > 5.5 {
		t.Errorf("positions %.2f", positions)
	}
	r.SetLoop(false)
	r.pass(1)
	if !slices.Equal(r.left[:rate], r.left[rate/2:3*rate/2]) || slices.Max(r.left[3*rate/2:]) != 0 {
		t.Error("there were not exactly three laps, without a gap")
	}
}

func TestJumpVolumeAndStopDoNotClick(t *testing.T) {
	r, recording := newRig(t), openRamp(t)
	r.Play(recording, span(8, 10), false)
	r.pass(0.2)
	r.Play(recording, span(2, 10), false)
	r.SetVolume(0.5)
	r.pass(0.2)
	if last := r.left[len(r.left)-1]; math.Abs(last-0.11) > 0.001 {
		t.Errorf("after the jump, at half volume: %v", last)
	}
	r.Stop()
	if positions := r.pass(0.04); positions != nil || r.left[len(r.left)-1] != 0 {
		t.Error("it plays on after Stop")
	}
	r.wantNoClick()
}

func TestSuspendsWhenIdle(t *testing.T) {
	r := newRig(t)
	for range 2 {
		r.Play(openRamp(t), span(1, 1.1), false)
		r.await("the card to start", r.running.Load)
		r.pass(1.4)
		r.await("the card to be suspended", func() bool { return !r.running.Load() })
	}
}

func TestWithoutACard(t *testing.T) {
	r := newRig(t)
	r.failure = errNoCard
	r.Play(openRamp(t), span(0, 1), true)
	if _, playing := r.Position(); playing || !errors.Is(r.Err(), errNoCard) {
		t.Error(playing, r.Err())
	}
}

func TestEndsWhenThereIsNothingToPlay(t *testing.T) {
	path := audiotest.Save(t, "ramp.wav", ramp)
	shrunk, err := audio.Open(t.Context(), path)
	audiotest.Must(t, err)
	defer shrunk.Close()
	audiotest.Must(t, os.Truncate(path, 100))
	closed := openRamp(t)
	closed.Close()
	for name, c := range map[string]struct {
		recording *audio.Recording
		start     float64
		fails     bool
	}{"past the end": {openRamp(t), 11, false}, "closed": {closed, 0, false}, "shrunk": {shrunk, 0, true}} {
		r := newRig(t)
		r.Play(c.recording, span(c.start, 12), true)
		r.await("the end when "+name, func() bool {
			r.pull()
			r.elapsed += readFrames
			_, playing := r.Position()
			return !playing
		})
		if (r.Err() != nil) != c.fails {
			t.Errorf("%s: %v", name, r.Err())
		}
	}
}
