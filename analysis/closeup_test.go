package analysis_test

import (
	"context"
	"errors"
	"math"
	"slices"
	"sync/atomic"
	"testing"

	"reprise/analysis"
)

// formula is a Seeker of any length, which counts the samples that it gives.
type formula struct {
	seconds float64
	at      func(t float64) float64
	given   atomic.Int64
}

func (*formula) Rate() int { return 16000 }

func (f *formula) Samples(_ context.Context, starts []int64, length int, yield func([]float32) error) error {
	for _, start := range starts {
		run := make([]float32, max(0, min(int64(length), int64(f.seconds*16000)-start)))
		for i := max(0, -start); i < int64(len(run)); i++ {
			run[i] = float32(f.at(float64(start+i) / 16000))
		}
		f.given.Add(int64(len(run)))
		if err := yield(run); err != nil {
			return err
		}
	}
	return nil
}

// strongest returns the frequency and the level of a column's peak.
func strongest(p analysis.Picture, axis analysis.FrequencyAxis, x int) (hz, dB float64) {
	best := 0
	for y, row := range p.Rows {
		if row[x] > p.Rows[best][x] {
			best = y
		}
	}
	return axis.Frequency((float64(best) + 0.5) / float64(len(p.Rows))), float64(p.Rows[best][x])
}

func TestDetailShowsOnsetAndVibrato(t *testing.T) {
	// Half an hour in, a note begins that swings by 3% five times a second.
	pitch := func(t float64) float64 { return 660 * (1 + 0.03*math.Cos(10*math.Pi*t)) }
	src := &formula{seconds: 1801.5, at: func(t float64) float64 {
		if t < 1800.5 {
			return 0
		}
		return 0.1 * math.Sin(2*math.Pi*660*(t+0.03*math.Sin(10*math.Pi*t)/(10*math.Pi)))
	}}
	for _, axis := range []analysis.FrequencyAxis{{Low: 440, High: 880, Pitch: true}, {Low: 500, High: 800}} {
		p, err := new(analysis.Spectrogram).Detail(t.Context(), src, analysis.Span{Start: 1800, End: 1802}, axis, 0.046, 400, 300)
		if err != nil {
			t.Fatal(err)
		}
		for x := range 400 {
			at := 1800 + (float64(x)+0.5)/200
			hz, dB := strongest(p, axis, x)
			if at < 1800.475 && dB > -100 || at > 1801.505 && !math.IsNaN(dB) ||
				at > 1800.525 && at < 1801.475 && !(math.Abs(1200*math.Log2(hz/pitch(at))) < 10 && math.Abs(dB+20) < 1) {
				t.Fatalf("at %.3f s: %.1f dB at %.1f Hz", at, dB, hz)
			}
		}
		if height := axis.Height(axis.Frequency(0.3)); math.Abs(height-0.3) > 1e-9 {
			t.Errorf("a height of 0.3 comes back as %g", height)
		}
	}
}

func TestDetailOfHoursIsBoundedAndCanBeCancelled(t *testing.T) {
	src := &formula{seconds: 20000, at: func(t float64) float64 { return 0.1 * float64(int(t*2000)%2) }}
	var s analysis.Spectrogram
	whole, axis := analysis.Span{End: 20000}, analysis.FrequencyAxis{Low: 100, High: 16000}
	p, err := s.Detail(t.Context(), src, whole, axis, 0.2, 2000, 200)
	if err != nil {
		t.Fatal(err)
	}
	if hz, _ := strongest(p, axis, 1999); math.Abs(hz-1000) > 80 || !math.IsNaN(float64(p.Rows[100][0])) || src.given.Load() > 4e6 {
		t.Errorf("%.0f Hz; %g dB above half the rate; %d samples read", hz, p.Rows[100][0], src.given.Load())
	}
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := s.Detail(ctx, src, whole, axis, 0.2, 2000, 200); !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
	for _, bad := range []analysis.FrequencyAxis{{}, {High: 100, Pitch: true}, {Low: 9, High: math.NaN()}} {
		if _, err := s.Detail(t.Context(), src, whole, bad, 0.2, 20, 20); err == nil {
			t.Errorf("%+v was accepted", bad)
		}
	}
}

func TestSketchPutsAToneOnTheAxis(t *testing.T) {
	var s analysis.Spectrogram
	if _, err := analysis.Analyze(t.Context(), sine(880, 2, 0.1), &s); err != nil {
		t.Fatal(err)
	}
	for _, axis := range []analysis.FrequencyAxis{{Low: 700, High: 1000, Pitch: true}, {High: 4000}} {
		p, err := s.Sketch(analysis.Span{End: 1}, axis, 30, 200)
		if err != nil {
			t.Fatal(err)
		}
		if hz, dB := strongest(p, axis, 20); math.Abs(hz-880) > 12 || math.Abs(dB+20) > 3 {
			t.Errorf("%+v: %.1f dB at %.0f Hz", axis, dB, hz)
		}
	}
}

func TestWaveformAtEveryZoom(t *testing.T) {
	const spike = 41.03 // one sample, on a sine of amplitude 0.2
	src := &formula{seconds: 50, at: func(t float64) float64 {
		if math.Abs(t-spike) < 1e-6 {
			return -0.9
		}
		return 0.2 * math.Sin(2*math.Pi*500*t)
	}}
	w := analysis.NewWaveform(src)
	swings := func(start, end float64) []analysis.Swing {
		s, err := w.Swings(t.Context(), analysis.Span{Start: start, End: end}, 100)
		if err != nil {
			t.Fatal(err)
		}
		return s
	}
	for _, span := range []analysis.Span{{End: 60}, {Start: 33, End: 45}, {Start: 40.505, End: 41.505}, {Start: 41.02901, End: 41.031}} {
		s, step := swings(span.Start, span.End), (span.End-span.Start)/100
		if x := slices.IndexFunc(s, func(s analysis.Swing) bool { return s.Low == -0.9 }); x != int((spike-span.Start)/step) {
			t.Errorf("%v: the spike is in column %d", span, x)
		}
		if step > 0.005 && (s[5].High != 0.2 || s[5].Low != -0.2 || math.Abs(float64(s[5].RMS)-0.1414) > 0.001) {
			t.Errorf("%v: the sine is %+v", span, s[5])
		}
		for x := 1; x < 80; x++ {
			if !(s[x].Low <= s[x-1].High+1e-6 && s[x].High >= s[x-1].Low-1e-6) {
				t.Fatalf("%v: a gap between %+v and %+v", span, s[x-1], s[x])
			}
		}
	}
	before := src.given.Load()
	if s := swings(0, 100); math.IsNaN(float64(s[49].Low)) || !math.IsNaN(float64(s[50].Low)) || src.given.Load() != before {
		t.Errorf("at the end %+v; %d samples were read again", s[49:51], src.given.Load()-before)
	}
}

func TestRectanglesAreCutFromTheMatrix(t *testing.T) {
	piece, s := analyzed(t, tune(1, 12, 0), tune(2, 12, 0), tune(1, 12, 3)), analysis.Defaults()
	across, up := analysis.Span{Start: 2, End: 10}, analysis.Span{Start: 22, End: 34}
	for _, e := range []analysis.Enhancement{{}, {Smoothing: 2, Tempo: 0.2, Transposition: true}, {Lag: true}} {
		whole, err1 := piece.Matrix(t.Context(), s, e, analysis.Span{End: 36}, 360)
		part, err2 := piece.MatrixBetween(t.Context(), s, e, across, up, 80, 120)
		if err := errors.Join(err1, err2); err != nil {
			t.Fatal(err)
		}
		for y, row := range part.Rows {
			for x, got := range row {
				want := whole.Rows[220+y][20+x]
				if e.Lag && y+x < 119 { // the middles of a time and a lag add up to the edge between two frames
					want = nearest(got, want, whole.Rows[221+y][20+x])
				}
				if math.Abs(float64(got-want)) > 1e-5 && (!e.Lag || y+x < 119) || e.Lag && y+x > 120 && !math.IsNaN(float64(got)) {
					t.Fatalf("%+v: cell %d,%d is %g, want %g", e, x, y, got, want)
				}
			}
		}
	}
	// Where the cells are not square, smoothing still follows the repeat.
	p, err := piece.MatrixBetween(t.Context(), s, analysis.Enhancement{Smoothing: 6, Transposition: true}, analysis.Span{End: 12}, analysis.Span{Start: 24, End: 36}, 120, 40)
	if err != nil || p.Rows[20][61] < 0.8 {
		t.Errorf("the repeat has %g (%v)", p.Rows[20][61], err)
	}
}

func nearest(to, a, b float32) float32 {
	if math.Abs(float64(a-to)) < math.Abs(float64(b-to)) {
		return a
	}
	return b
}
