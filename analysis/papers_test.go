package analysis

import (
	"context"
	"errors"
	"fmt"
	"math"
	"reflect"
	"slices"
	"strings"
	"testing"
	"time"
)

var (
	paperMethods = []string{"key-phrase", "hmm", "block-search", "medley", "by-duration", "compressed"}
	// The music runs from 8 s to 64 s, and its first B starts at 29% of that.
	paperVerses = paperSong{"_ACBBABB__", 8}
)

func TestKeyPhrasesLieInTheMostFrequentSection(t *testing.T) {
	for song, letter := range map[paperSong]rune{paperVerses: 'B', {"BACAAA", 5}: 'A'} {
		for _, method := range []string{"key-phrase", "hmm"} {
			got := paperSummary(t, paperPiece(t, song), paperSettings(method, 6))
			if song.share(got.Excerpts[0].Span, letter) < 0.9 {
				t.Errorf("%s, %s: got %v, want a part of %c", song.form, method, got.Excerpts, letter)
			}
			for _, run := range got.Evidence.Path {
				if run.Label == "1" && song.share(run.Span, letter) < 0.8 {
					t.Errorf("%s, %s: state 1 holds %v", song.form, method, run.Span)
				}
			}
		}
	}
}

func TestTheMarkovModelHasTheStatesAskedFor(t *testing.T) {
	for _, count := range []int{2, 4} {
		s, used := paperSettings("hmm", 6), map[string]bool{}
		s.States = count
		for _, run := range paperSummary(t, paperPiece(t, paperSong{"ABCDE", 8}), s).Evidence.Path {
			used[run.Label] = true
		}
		if len(used) != count {
			t.Errorf("asked for %d states, got %v", count, used)
		}
	}
}

func TestBlockSearchFindsTheRepeat(t *testing.T) {
	p, s := paperPiece(t, paperVerses), paperSettings("block-search", 15)
	got := paperSummary(t, p, s)
	base, match := got.Occurrences[0], got.Occurrences[1]
	if base != got.Excerpts[0].Span || paperVerses.share(base, 'B') < 0.99 || math.Abs(match.Start-base.Start-24) > 1e-9 {
		t.Errorf("got %v", got.Occurrences)
	}
	curve := got.Evidence.Curve
	if at := curve.Start + curve.Step*float64(slices.Index(curve.Values, slices.Min(curve.Values))); math.Abs(at-match.Start) > 1e-9 {
		t.Errorf("the distance is least at %g s, and the match is %v", at, match)
	}

	// From the first B, only 16 s repeat.
	s.Length, s.SearchLength, s.BaseFrom = 19, true, 16.0/56
	if got := paperSummary(t, p, s).Excerpts; paperLength(got) > 17 || paperLength(got) < 12 {
		t.Errorf("the length search gave %v", got)
	}
	s.Length = 30
	if got := paperSummary(t, p, s); len(got.Notes) != 1 || got.Occurrences != nil {
		t.Errorf("with no room for a match: got %v", got)
	}
}

func TestMedleyHasAPartOfEachSection(t *testing.T) {
	for song, letters := range map[paperSong]string{paperVerses: "ABC", {"ABCDE", 8}: "ABCDE"} {
		got := paperSummary(t, paperPiece(t, song), paperSettings("medley", 15)).Excerpts
		for _, letter := range letters {
			if len(got) != len(letters) || !slices.ContainsFunc(got, func(e Excerpt) bool { return song.share(e.Span, letter) > 0.99 }) {
				t.Errorf("%s: %v are not one part for each section, with one of %c", song.form, got, letter)
			}
		}
	}
}

func TestAFillDoesNotBreakTheMedleysRuns(t *testing.T) {
	path := paperSummary(t, paperPiece(t, paperSong{"AAAAAACAAAAAACCCCCCCCC", 1}), paperSettings("medley", 8)).Evidence.Path
	if path[0].Span != (Span{End: 13}) {
		t.Errorf("the states are %v", path)
	}
}

func TestByDurationSaysWhichItTook(t *testing.T) {
	for song, method := range map[paperSong]string{{"ABC", 80}: "block-search", {"ABC", 81}: "medley"} {
		p := paperPiece(t, song)
		got, want := paperSummary(t, p, paperSettings("by-duration", 9)), paperSummary(t, p, paperSettings(method, 9))
		if !slices.Equal(got.Excerpts, want.Excerpts) || !strings.Contains(got.Notes[0], method) {
			t.Errorf("got %v and %q, want %s's %v", got.Excerpts, got.Notes, method, want.Excerpts)
		}
	}
}

func TestCompressedTakesTheLargestClusterFirst(t *testing.T) {
	p := paperPiece(t, paperVerses)
	if got := paperSummary(t, p, paperSettings("compressed", 5)).Excerpts; len(got) != 1 || paperVerses.share(got[0].Span, 'B') < 0.99 {
		t.Errorf("got %v", got)
	}
	var shorter []Excerpt
	for length := 0.5; length < p.Duration(); length += 0.7 {
		longer := paperSummary(t, p, paperSettings("compressed", length)).Excerpts
		for _, e := range shorter {
			if !slices.ContainsFunc(longer, func(l Excerpt) bool { return l.Start <= e.Start && e.End <= l.End }) {
				t.Fatalf("%v is not inside %v", e.Span, longer)
			}
		}
		shorter = longer
	}
}

// paperGranules gives granules whose envelope steps up at 3 s.
type paperGranules struct{ paperTone }

func (paperGranules) GranuleTiming() (int, float64, bool) { return 8000, -0.5, true }

func (paperGranules) Granules(_ context.Context, yield func([]float32) error) error {
	for g := range 8000 * 13 / 2 / 576 {
		level := float32(1)
		if -0.5+(float64(g)+0.5)*576/8000 > 3 {
			level = 2
		}
		if err := yield(slices.Repeat([]float32{level}, 576)); err != nil {
			return err
		}
	}
	return nil
}

func TestMDCTFeaturesComeFromGranules(t *testing.T) {
	s := Defaults()
	s.Features = "mdct"
	_, rows, err := paperPiece(t, paperGranules{6}).Features(t.Context(), s)
	if err != nil {
		t.Fatal(err)
	}
	if step := slices.IndexFunc(rows, func(row []float32) bool { return row[0] > 0 }); step < 29 || step > 31 {
		t.Errorf("the envelope steps up at frame %d", step)
	}
}

func TestPaperMethodsKeepTheLengthAndAvoidSilence(t *testing.T) {
	for _, method := range paperMethods {
		for _, length := range []float64{1, 10, 14.25, 30, 50} {
			got := paperSummary(t, paperPiece(t, paperVerses), paperSettings(method, length)).Excerpts
			slack := 1e-6 + map[string]float64{"medley": 0.05, "compressed": 1.5}[method]
			if total := paperLength(got); math.Abs(total-length) > slack {
				t.Errorf("%s: got %g s for %g s", method, total, length)
			}
			silence := 0.0
			for _, e := range got {
				silence += paperVerses.share(e.Span, '_') * (e.End - e.Start)
			}
			if silence > 0.1*length {
				t.Errorf("%s, %g s: %v hold %g s of silence", method, length, got, silence)
			}
		}
	}
}

func TestPaperMethodsAnswerOnOddRecordings(t *testing.T) {
	for _, src := range []Source{paperTone(1.05), paperTone(5), paperSong{"AB", 2}, paperSong{"__A_B___", 1}} {
		p := paperPiece(t, src)
		for _, method := range paperMethods {
			for i, length := range []float64{1e-12, 0.3, 1, 2, p.Duration() - 0.01, 20} {
				s := paperSettings(method, length)
				s.States, s.SearchLength, s.Snap, s.KeepSilence = 12, i%2 == 0, i%3 == 0, i > 3
				paperSummary(t, p, s)
			}
		}
	}
}

func TestPaperMethodsRepeatAndCancel(t *testing.T) {
	song := paperSong{"ABCB", 3}
	fresh, err := Analyze(t.Context(), song, nil)
	if err != nil {
		t.Fatal(err)
	}
	cancelled, cancel := context.WithCancel(t.Context())
	cancel()
	for _, method := range slices.DeleteFunc(slices.Clone(paperMethods), func(m string) bool { return m == "by-duration" }) {
		s := paperSettings(method, 3)
		if _, err := lookUp(methodTable(), method)(cancelled, fresh, s); !errors.Is(err, context.Canceled) {
			t.Errorf("%s when cancelled: got %v", method, err)
		}
		if a, b := paperSummary(t, fresh, s), paperSummary(t, paperPiece(t, song), s); !reflect.DeepEqual(a, b) {
			t.Errorf("%s gave %v and then %v", method, a, b)
		}
	}
}

// BenchmarkPaperMethods times each method's first answer on a source that costs
// almost nothing to read. Its peer is Analyze on the same source.
func BenchmarkPaperMethods(b *testing.B) {
	for _, method := range paperMethods {
		var short time.Duration
		for _, minutes := range []int{4, 40} {
			b.Run(fmt.Sprintf("%s/%dmin", method, minutes), func(b *testing.B) {
				song, s := paperSong{strings.Repeat("DACBBACBBEBB", minutes/4), 20}, paperSettings(method, 20)
				paperSummary(b, paperPiece(b, paperSong{"ABCDE", 20}), s) // renders the notes
				var peer, own time.Duration
				for b.Loop() {
					start := time.Now()
					p, err := Analyze(b.Context(), song, nil)
					if err != nil {
						b.Fatal(err)
					}
					analysed := time.Now()
					paperSummary(b, p, s)
					peer, own = peer+analysed.Sub(start), own+time.Since(analysed)
				}
				b.ReportMetric(float64(own)/float64(peer), "x-analyze")
				if total := (peer + own) / time.Duration(b.N); minutes == 4 {
					short = total
				} else if short > 0 {
					b.ReportMetric(float64(total)/float64(short), "x-4min")
				}
			})
		}
	}
}
