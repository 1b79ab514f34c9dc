package analysis

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"sync"
	"testing"

	"reprise/analysis/internal/feature"
)

// formAudio is a Source at feature.Rate.
type formAudio []float32

func (a formAudio) Mono(_ context.Context, _ int, yield func([]float32) error) error {
	for block := range slices.Chunk(a, 1<<14) {
		if err := yield(block); err != nil {
			return err
		}
	}
	return nil
}

func (a formAudio) seconds() float64 { return float64(len(a)) / feature.Rate }

func formSilence(seconds float64) formAudio { return make(formAudio, int(seconds*feature.Rate)) }

// formVoice is one period of a waveform.
type formVoice [1024]float32

// newFormVoice returns a voice whose k-th partial has amplitude 1/k^rollOff.
func newFormVoice(rollOff float64) *formVoice {
	var v formVoice
	for i := range v {
		for k := 1.0; k <= 8; k++ {
			v[i] += float32(math.Sin(2*math.Pi*k*float64(i)/float64(len(v))) / math.Pow(k, rollOff))
		}
	}
	return &v
}

// play adds a MIDI note that swells for attack seconds and then fades to nothing.
func (v *formVoice) play(a formAudio, start, length, attack, note, level float64) {
	from := min(len(a), int(start*feature.Rate))
	out := a[from:min(len(a), from+int(length*feature.Rate))]
	step := uint32(440 * math.Exp2((note-69)/12) / feature.Rate * (1 << 32))
	rise, fall := float32(level/attack/feature.Rate), float32(level/length/feature.Rate)
	for i := range out {
		out[i] += min(rise*float32(i), fall*float32(len(out)-i)) * v[uint32(i)*step>>22]
	}
}

// formPart is a passage of music. Parts with the same seed have the same notes.
type formPart struct {
	seed    uint64
	bars    int     // of four beats
	beat    float64 // seconds
	shift   float64 // semitones
	level   float64
	rollOff float64
	rubato  float64 // how far the tempo sways, as a share; its course differs with the sign
	triple  bool    // bars have three beats
	drums   bool
}

// render plays a chord and a bass note to a bar, and a tune in half beats.
func (p formPart) render() formAudio {
	beats := 4
	if p.triple {
		beats = 3
	}
	// The tempo sways about twice in eight bars, and the passage keeps its length.
	length := float64(p.bars*beats) * p.beat
	sway := 2 * math.Pi * max(1, math.Round(length/8)) / length
	at := func(beat float64) float64 { return beat*p.beat + p.rubato*math.Sin(sway*beat*p.beat)/sway }
	a, voice, hiss := formSilence(length), newFormVoice(p.rollOff), formNoise(0.05)
	random := rand.New(rand.NewPCG(p.seed, 1))
	pitch := func(degree int) float64 {
		return float64(12*(degree/7)+[]int{0, 2, 4, 5, 7, 9, 11}[degree%7]) + p.shift
	}
	for bar := range p.bars {
		first, root := float64(bar*beats), random.IntN(6)
		start, held := at(first), at(first+float64(beats))-at(first)
		voice.play(a, start, held, 0.005, 36+pitch(root), p.level)
		for _, degree := range []int{2, 4} {
			voice.play(a, start, held, 0.005, 48+pitch(root+degree), p.level/2)
		}
		for half := range 2 * beats {
			start := at(first + float64(half)/2)
			if half%2 == 0 || random.IntN(2) == 0 {
				voice.play(a, start, p.beat/2, 0.005, 60+pitch(random.IntN(12)), p.level)
			}
			for i := 0; p.drums && half%2 == 0 && i < len(hiss); i++ {
				a[int(start*feature.Rate)+i] += hiss[i] * float32(12*p.level) * float32(len(hiss)-i) / float32(len(hiss))
			}
		}
	}
	return a
}

// formSong plays a plan in which A is a verse, B a louder refrain and any other
// letter something else; b is the refrain a tone higher. Each lasts 16 s.
func formSong(plan string) formAudio {
	var song formAudio
	for _, letter := range plan {
		part := formPart{seed: uint64(letter), bars: 8, beat: 0.5, level: 0.08, rollOff: 2}
		if letter == 'B' || letter == 'b' {
			part.seed, part.level, part.rollOff = 'B', 0.14, 1.2
		}
		if letter == 'b' {
			part.shift = 2
		}
		song = append(song, part.render()...)
	}
	return song
}

// formExample is analysed once for the tests that share it. Its verse returns
// as often as its refrain, but less prominently.
var formExample = sync.OnceValues(func() (*Piece, error) { return Analyze(context.Background(), formSong("AABABCb"), nil) })

// formCloud is slow notes from a chord, at random times.
func formCloud(seed uint64, seconds, rollOff float64, chord ...float64) formAudio {
	a, voice, random := formSilence(seconds), newFormVoice(rollOff), rand.New(rand.NewPCG(seed, 2))
	for start := 0.0; start < seconds-0.5; start += 0.1 + 0.5*random.Float64() {
		voice.play(a, start, min(2, seconds-start), 0.4, chord[random.IntN(len(chord))], 0.08)
	}
	return a
}

func formNoise(seconds float64) formAudio {
	a, random := formSilence(seconds), rand.New(rand.NewPCG(3, 4))
	for i := range a {
		a[i] = 0.2 * (random.Float32() - 0.5)
	}
	return a
}

func formTone(seconds, hz float64) formAudio {
	a := formSilence(seconds)
	for i := range a {
		a[i] = float32(0.3 * math.Sin(2*math.Pi*hz*float64(i)/feature.Rate))
	}
	return a
}

func formPiece(tb testing.TB, parts ...formAudio) *Piece {
	tb.Helper()
	p, err := Analyze(tb.Context(), slices.Concat(parts...), nil)
	if err != nil {
		tb.Fatal(err)
	}
	return p
}

// formNear tells whether both ends of two spans lie within some seconds of each other.
func formNear(a, b Span, seconds float64) bool {
	return math.Abs(a.Start-b.Start) <= seconds && math.Abs(a.End-b.End) <= seconds
}
