package analysis

import (
	"context"
	"errors"
	"math"
	"slices"
	"strings"
	"testing"
)

// formSections returns sections after checking that they cover the piece.
func formSections(t *testing.T, p *Piece, level string, detail float64) []Section {
	t.Helper()
	found, err := p.Form(t.Context(), level, detail)
	sections := found.Sections
	if err != nil {
		t.Fatal(err)
	}
	reached := 0.0
	for _, s := range sections {
		if s.Start != reached || !(s.End > s.Start) {
			t.Fatalf("%s sections at detail %g have a gap or an empty one at %g s: %v", level, detail, reached, sections)
		}
		reached = s.End
	}
	if reached != p.Duration() {
		t.Fatalf("sections end at %g s, and the piece at %g s", reached, p.Duration())
	}
	return sections
}

func formExpect(t *testing.T, got []Section, labels string, tolerance float64, starts ...float64) {
	t.Helper()
	if !slices.EqualFunc(got, strings.Fields(labels), func(s Section, label string) bool { return s.Label == label }) ||
		!slices.EqualFunc(got, starts, func(s Section, start float64) bool { return math.Abs(s.Start-start) <= tolerance }) {
		t.Errorf("sections are %v, want %s from %v", got, labels, starts)
	}
}

func TestSectionsOfASong(t *testing.T) {
	p, err := formExample()
	if err != nil {
		t.Fatal(err)
	}
	formExpect(t, formSections(t, p, "fine", 0), "A A B A B C B", 0.04, 0, 16, 32, 48, 64, 80, 96)
	formExpect(t, formSections(t, p, "coarse", 0), "A A B A B C B", 0.04, 0, 16, 32, 48, 64, 80, 96)

	fewer, more := formSections(t, p, "fine", -1), formSections(t, p, "fine", 1)
	if len(fewer) > 7 || len(more) <= 7 {
		t.Errorf("%d and %d sections at the ends of the detail's range, and 7 in its middle", len(fewer), len(more))
	}
	for _, s := range formSections(t, p, "coarse", 1) {
		if !slices.ContainsFunc(more, func(phrase Section) bool { return phrase.Start == s.Start }) {
			t.Errorf("a coarse section starts at %g s, where no fine one does", s.Start)
		}
	}
}

func TestSectionsWithoutABeat(t *testing.T) {
	low, high := []float64{48, 55, 60, 64, 67}, []float64{66, 70, 73, 78, 82}
	p := formPiece(t, formCloud(1, 23, 3, low...), formCloud(2, 17, 1, high...), formCloud(3, 21, 3, low...))
	formExpect(t, formSections(t, p, "coarse", 0), "A B A", 1, 0, 23, 40)
}

func TestSectionsByTimbreAlone(t *testing.T) {
	chord := []float64{55, 60, 64, 67}
	p := formPiece(t, formCloud(1, 19, 4, chord...), formCloud(2, 22, 0.5, chord...), formCloud(3, 18, 4, chord...))
	formExpect(t, formSections(t, p, "coarse", 0), "A B A", 1, 0, 19, 41)
}

func TestLongSilenceIsASection(t *testing.T) {
	p := formPiece(t, formSilence(3), formSong("A"), formSilence(5), formSong("A"), formSilence(4))
	formExpect(t, formSections(t, p, "coarse", 0), "silence A silence A silence", 0.15, 0, 3, 19, 24, 40)
}

func TestFormOfPiecesThatHaveNone(t *testing.T) {
	for name, audio := range map[string]formAudio{
		"one second":   formTone(1.1, 440),
		"five seconds": formSong("A")[:len(formSilence(5))],
		"tone":         formTone(30, 440),
		"noise":        formNoise(30),
		"a blip":       slices.Concat(formSilence(6), formTone(1.2, 440), formSilence(6)),
	} {
		t.Run(name, func(t *testing.T) {
			p := formPiece(t, audio)
			for _, level := range []string{"coarse", "fine"} {
				formSections(t, p, level, -1)
				formSections(t, p, level, 1)
				sections := slices.DeleteFunc(formSections(t, p, level, 0), func(s Section) bool { return s.Label == "silence" })
				if len(sections) != 1 {
					t.Errorf("%s sections are %v, want one", level, sections)
				}
			}
			for _, snap := range []bool{false, true} {
				e := formRefrain(t, p, 1, snap).Excerpts[0]
				if !(e.Start >= 0 && e.End > e.Start && e.End <= p.Duration()) || p.silent[toFrames((e.Start+e.End)/2)] {
					t.Errorf("the refrain is %v", e)
				}
			}
			if _, err := p.Returns(t.Context(), Span{0, p.Duration() + 1}); err != nil {
				t.Error(err)
			}
		})
	}
}

func TestSectionsRefuseBadArgumentsAndStopWhenCancelled(t *testing.T) {
	p := formPiece(t, formTone(3, 440))
	if _, err := p.Form(t.Context(), "medium", 0); err == nil {
		t.Error("an unknown level was accepted")
	}
	if _, err := p.Form(t.Context(), "fine", math.NaN()); err == nil {
		t.Error("a detail of NaN was accepted")
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := p.Form(ctx, "fine", 0); !errors.Is(err, context.Canceled) {
		t.Errorf("cancelled, the error is %v", err)
	}
	formSections(t, p, "fine", 0)
}

func TestSectionLabels(t *testing.T) {
	for kind, want := range map[int]string{0: "A", 25: "Z", 26: "AA", 27: "AB", 701: "ZZ", 702: "AAA"} {
		if got := sectionLabel(kind); got != want {
			t.Errorf("kind %d is labelled %s, want %s", kind, got, want)
		}
	}
}
