package analysis_test

import (
	"context"
	"errors"
	"math"
	"math/cmplx"
	"math/rand/v2"
	"slices"
	"testing"

	"reprise/analysis"
)

// An etude is a Source that plays made-up phrases of 8 s, each named by a letter. ~ is applause.
type etude struct {
	form      string
	pace      float64 // the usual note lasts so many quarters of a second
	semitones float64
	overtone  float64
}

const phraseNotes = 32

// start returns when a note begins, counted through the whole form.
func (e etude) start(note int) float64 {
	return e.pace * (float64(note)/4 + 0.25*math.Sin(float64(note)*0.2*e.pace))
}

func (e etude) Mono(_ context.Context, rate int, yield func([]float32) error) error {
	at := func(note int) int { return int(e.start(note) * float64(rate)) }
	samples := make([]float32, at(len(e.form)*phraseNotes)+rate/2)
	for p, letter := range e.form {
		random := rand.New(rand.NewPCG(uint64(letter), 1))
		if letter == '~' {
			for i := at(p * phraseNotes); i < at((p+1)*phraseNotes); i++ {
				samples[i] = 0.2 * (random.Float32() - 0.5)
			}
			continue
		}
		for n := range phraseNotes {
			hz := 440 * math.Exp2((float64(random.IntN(24)-10)+e.semitones)/12)
			phasor, step := complex(0.3, 0), cmplx.Exp(complex(-9, 2*math.Pi*hz)/complex(float64(rate), 0))
			for i, from := 0, at(p*phraseNotes+n); i < rate/2; i++ {
				samples[from+i] += float32(imag(phasor) + e.overtone*imag(phasor*phasor))
				phasor *= step
			}
		}
	}
	return yield(samples)
}

func (e etude) read(t *testing.T) *analysis.Performance {
	t.Helper()
	p, err := analysis.ReadPerformance(t.Context(), e)
	if err != nil {
		t.Fatal(err)
	}
	return p
}

func TestAlignFindsEachPhrase(t *testing.T) {
	const none = -1
	for name, c := range map[string]struct {
		a, b      string
		semitones float64
		want      []int // for each phrase of a, which of b's it is
	}{
		"half a semitone apart": {"AB", "AB", 0.5, []int{0, 1}},
		"in another key":        {"AB", "AB", -3.2, []int{0, 1}},
		"only a repeats":        {"ABABC", "ABC", 0, []int{0, 1, 0, 1, 2}},
		"only b repeats":        {"ABC", "ABABC", 0, []int{0, 1, 4}},
		"a cut":                 {"ABCD", "AD", 0, []int{0, none, none, 1}},
		"an excerpt":            {"C", "ABCD", 0, []int{2}},
		"applause":              {"~AB~", "~AB", 0, []int{none, 1, 2, none}},
	} {
		t.Run(name, func(t *testing.T) {
			a, b := etude{c.a, 1, 0, 0}, etude{c.b, 1.2, c.semitones, 3}
			found, err := a.read(t).Align(t.Context(), b.read(t))
			if err != nil || math.Abs(found.Semitones-c.semitones) > 0.1 {
				t.Fatalf("%.2f semitones apart: %v", found.Semitones, err)
			}
			for p, want := range c.want {
				for n := 6; n < phraseNotes-6; n++ {
					got, ok := found.At(a.start(p*phraseNotes + n))
					if truth := b.start(want*phraseNotes + n); ok != (want != none) || ok && math.Abs(got-truth) > 0.05 {
						t.Fatalf("note %d of phrase %d is at %.3f (%t), not at %.3f in phrase %d", n, p, got, ok, truth, want)
					}
				}
			}
		})
	}
}

func TestAPinChoosesThePlayingAndIsMetExactly(t *testing.T) {
	a, b := etude{"ABC", 1, 0, 0}, etude{"ABDABE", 1.2, 0, 3}
	pin := analysis.Correspondence{Time: a.start(40), Other: b.start(3*phraseNotes+40) + 0.2}
	found, err := a.read(t).Align(t.Context(), b.read(t), pin)
	if err != nil {
		t.Fatal(err)
	}
	at, _ := found.At(pin.Time)
	earlier, _ := found.At(a.start(10))
	if math.Abs(at-pin.Other) > 1e-9 || math.Abs(earlier-b.start(3*phraseNotes+10)) > 0.05 {
		t.Errorf("the pin %v is at %g, and the phrase before it at %g", pin, at, earlier)
	}
}

func TestUnrelatedRecordingsAreAlignedOnlyByPins(t *testing.T) {
	a, b := etude{"ABC", 1, 0, 0}.read(t), etude{"DE", 1.2, 0, 3}.read(t)
	if found, err := a.Align(t.Context(), b); !errors.Is(err, analysis.ErrUnrelated) || len(found.Runs) > 0 {
		t.Errorf("%d runs: %v", len(found.Runs), err)
	}
	if _, err := a.Align(t.Context(), b, analysis.Correspondence{Time: 1, Other: 100}); err == nil {
		t.Error("a pin beyond the end is taken")
	}
	// Pins anywhere, however they contradict each other, give runs that are in order and within the recordings.
	random := rand.New(rand.NewPCG(1, 2))
	for round := range 12 {
		pins := []analysis.Correspondence{{}, {Time: a.Duration(), Other: b.Duration()}, {Time: 5, Other: 9}, {Time: 5.1, Other: 8.9}}[:round%5]
		for range 1 + round {
			pins = append(slices.Clip(pins), analysis.Correspondence{Time: random.Float64() * a.Duration(), Other: random.Float64() * b.Duration()})
		}
		found, err := a.Align(t.Context(), b, pins...)
		if err != nil {
			t.Fatal(err)
		}
		time := -1.0
		for _, run := range found.Runs {
			for i, p := range run {
				if len(run) < 2 || p.Time <= time || p.Other > b.Duration() || i > 0 && p.Other < run[i-1].Other {
					t.Fatalf("with the pins %v, point %d of a run is %v, after %g", pins, i, p, time)
				}
				time = p.Time
			}
		}
	}
}

func TestCrossMatrixIsBrightWhereThePhrasesMeet(t *testing.T) {
	a, b := etude{"AB", 1, 0, 0}.read(t), etude{"BA", 1, 2, 3}.read(t)
	picture, err := a.CrossMatrix(b, 2, analysis.Span{End: 8}, analysis.Span{Start: 8, End: 20}, 16, 24)
	if err != nil {
		t.Fatal(err)
	}
	var along, across float32
	for i := range 16 {
		along, across = along+picture.Rows[i][i]/16, across+picture.Rows[15-i][i]/16
	}
	if along < across+0.3 || !math.IsNaN(float64(picture.Rows[23][0])) {
		t.Errorf("the diagonal has %g, the other %g, and beyond the end there is %g", along, across, picture.Rows[23][0])
	}
}
