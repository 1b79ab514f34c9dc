package analysis

import (
	"math"
	"slices"
	"strings"
	"testing"
)

func TestSilenceResemblesSilenceUntilTheGateShutsItOut(t *testing.T) {
	song := paperSong{"AB___C___", 4}
	p, s := paperPiece(t, song), paperSettings("cooper-foote", 4)
	s.Features, s.KeepSilence = "spectrum", true
	if got := paperSummary(t, p, s).Excerpts[0]; song.share(got.Span, '_') < 0.95 || got.Score < 6.0/9 {
		t.Errorf("by eq. 8 the excerpt is silent, and like the six silent ninths: got %v", got)
	}
	open, _ := p.Curves(t.Context(), s)
	s.Gate = 1
	gated, _ := p.Curves(t.Context(), s)
	summary := paperSummary(t, p, s)
	best := summary.Excerpts[0]
	if song.share(best.Span, 'B') < 0.7 || best.Score != open.Score(best.Span) || gated.Score(Span{10, 14}) != 0 || len(summary.Alternatives) > 0 {
		t.Errorf("the gate passes the loud section alone, with its score unchanged: got %v", summary)
	}
}

func TestAGatedScoreOfZeroDoesNotBeatANegativeOne(t *testing.T) {
	song := paperSong{"DDDBDDD", 4}
	s := paperSettings("cooper-foote", 4)
	s.Gate = 0.5
	if got := paperSummary(t, paperPiece(t, song), s).Excerpts[0]; got.Score >= 0 || song.share(got.Span, 'B') < 0.8 {
		t.Errorf("got %v", got)
	}
}

func TestNaturalEndsAreThoseOfTheSection(t *testing.T) {
	p := paperPiece(t, paperSong{"BACAAAB", 5}) // the long A lasts from 15 to 30 s
	for _, method := range []string{"cooper-foote", "hmm"} {
		s := paperSettings(method, 11)
		fixed := paperSummary(t, p, s).Excerpts[0]
		s.NaturalEnd = true
		got := paperSummary(t, p, s)
		if e := got.Excerpts[0]; e.Start != fixed.Start || math.Abs(e.End-30) > 0.6 || math.Abs(fixed.End-30) < 1 {
			t.Errorf("%s: got %v for %v", method, e, fixed)
		}
		if slices.ContainsFunc(got.Alternatives, func(e Excerpt) bool { return e.Start < got.Excerpts[0].End && e.End > fixed.Start }) {
			t.Errorf("%s: %v overlap the excerpt", method, got.Alternatives)
		}
	}
}

func TestTheClusterThresholdSetsHowManyClustersAreLeft(t *testing.T) {
	p, s := paperPiece(t, paperVerses), paperSettings("key-phrase", 10)
	s.NaturalEnd = true
	var counts []int
	for _, s.ClusterThreshold = range []float64{0.1, 0, 10, 1000} {
		got, used := paperSummary(t, p, s), map[string]bool{}
		for _, run := range got.Evidence.Path {
			used[run.Label] = true
		}
		if !slices.Contains(got.Evidence.Path, Section{got.Excerpts[0].Span, "1"}) {
			t.Errorf("%v is no run of the main cluster", got.Excerpts)
		}
		counts = append(counts, len(used))
		if noted := strings.Contains(strings.Join(got.Notes, ""), "lasts only"); noted != (s.ClusterThreshold < 1000) {
			t.Errorf("at %g the notes are %q", s.ClusterThreshold, got.Notes)
		}
	}
	if counts[0] <= counts[1] || counts[1] != counts[2] || counts[2] <= counts[3] {
		t.Errorf("got %v clusters", counts)
	}
}

func TestThetaChoosesBetweenBlockSearchAndMedley(t *testing.T) {
	p, s := paperPiece(t, paperVerses), paperSettings("by-duration", 15)
	for above, medley := range map[float64]bool{0: false, 79: true, 80: false} {
		s.MedleyAbove = above
		if got := paperSummary(t, p, s); (len(got.Excerpts) > 1) != medley {
			t.Errorf("above %g s: got %v", above, got.Excerpts)
		}
	}
}

func TestContoursAgreeWithThoseOfTheSamples(t *testing.T) {
	c, err := paperPiece(t, paperTone(3)).Contours(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	if centroid, crossings := c.Centroid.Values[15], c.ZeroCrossings.Values[15]; math.Abs(centroid-440) > 25 || math.Abs(crossings-440) > 2 {
		t.Errorf("440 Hz has its centroid at %g Hz, and crosses zero like %g Hz", centroid, crossings)
	}
	c, err = paperPiece(t, paperSong{"BACAAAB", 5}).Contours(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	for i := 5; i < len(c.RMS.Values); i++ {
		if math.Abs(c.RMS.Values[i]-c.Envelope.Values[i]) > 0.15 {
			t.Fatalf("frame %d has the RMS %g and the envelope %g", i, c.RMS.Values[i], c.Envelope.Values[i])
		}
	}
}
