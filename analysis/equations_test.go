package analysis

// The values in this file were worked out with numpy and scipy from the papers'
// equations and docs/methods.md, with no code of Reprise's.

import (
	"context"
	"math"
	"slices"
	"strings"
	"testing"

	"reprise/analysis/internal/feature"
)

// sweep is four seconds of a rising tone, a swelling one, and swelling noise that any language can make again.
type sweep struct{}

func (sweep) Mono(_ context.Context, rate int, yield func([]float32) error) error {
	samples, state := make([]float32, 4*rate), uint32(1)
	for i := range samples {
		state = state*1664525 + 1013904223
		t, noise := float64(i)/float64(rate), float64(state)/(1<<32)-0.5
		samples[i] = float32(0.3*math.Sin(2*math.Pi*(200*t+300*t*t)) + (0.02+0.04*t)*math.Sin(2*math.Pi*1500*t) + 0.06*(1+t)*noise)
	}
	return yield(samples)
}

// wantValues compares to a thousandth of each value.
func wantValues[F float32 | float64](t *testing.T, what string, got []F, want ...float64) {
	t.Helper()
	if !slices.EqualFunc(got, want, func(g F, w float64) bool { return math.Abs(float64(g)-w) <= 1e-3*math.Abs(w)+1e-5 }) {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func eachSecond(c Curve) (values []float64) {
	for i := 0; i < len(c.Values); i += feature.FrameRate {
		values = append(values, c.Values[i])
	}
	return values
}

func sweepResults(t *testing.T, s Settings) (names []string, frames [][]float32, curves Curves) {
	t.Helper()
	p := paperPiece(t, sweep{})
	names, frames, featuresErr := p.Features(t.Context(), s)
	curves, curvesErr := p.Curves(t.Context(), s)
	if err := firstError(featuresErr, curvesErr); err != nil {
		t.Fatal(err)
	}
	return names, frames, curves
}

func TestCooperAndFootesEquations(t *testing.T) {
	s := Defaults()
	s.Loudness, s.Decay = 2, 3
	names, frames, curves := sweepResults(t, s)
	if got := strings.ReplaceAll(strings.Join(names, " "), "mfcc_", ""); got != "0 1 2 3 4 5 6 7 8 9 10 11 12 13 15" {
		t.Errorf("the coefficients that vary most are %s", got)
	}
	wantValues(t, "section 4.1", frames[7],
		-1.0515, 0.84765, 0.76307, -0.59022, -1.5235, -1.4685, -0.037607, 0.89078, 1.5452, 1.5808, 0.83271, -0.64032, -1.9096, -1.747, 0.12074)
	wantValues(t, "eqs. 2 and 6", eachSecond(curves.ColumnSums), 0.72362, 0.53845, -0.28604, -1.2409)
	wantValues(t, "eq. 7", eachSecond(curves.Scores(1)), 0.021368, 0.0034541, -0.016265, -0.03078)

	s = Defaults()
	s.Features = "svd"
	_, _, curves = sweepResults(t, s)
	wantValues(t, "column sums of singular vectors", eachSecond(curves.ColumnSums), -3.5434, -1.5644, 2.8219, 2.121)
}

func TestSchollersEquations(t *testing.T) {
	s := Defaults()
	s.Features, s.Window, s.Weighting, s.Loudness, s.Decay = "spectrum", "hann", "score", 2, 3
	_, _, curves := sweepResults(t, s)
	wantValues(t, "column sums of spectra", eachSecond(curves.ColumnSums), 3.3029, 5.5579, 7.5229, 9.2062)
	wantValues(t, "weighted scores", eachSecond(curves.Scores(1)), 0, 0.012887, 0.014096, 0.0092555)
}

func TestChuAndLogansEquations(t *testing.T) {
	cepstra, err := paperPiece(t, sweep{}).chuLoganCepstra(t.Context(), Defaults())
	if err != nil {
		t.Fatal(err)
	}
	wantValues(t, "the cepstra of 1.6 to 2.5 s", cepstra.Windows[20], 9.4719, -2.287)
	wantValues(t, "eq. 3 for the first and third second", []float64{cepstra.Segments[0].Distortion(&cepstra.Segments[2])}, 214.51)
}

func TestKimJiAndKimsFeatures(t *testing.T) {
	s := Defaults()
	s.Features = "mel"
	_, frames, _ := sweepResults(t, s)
	// Three bands, the centroid, the flux and the roll-off.
	some := func(row []float32) []float32 { return append([]float32{row[0], row[20]}, row[44:]...) }
	wantValues(t, "frame 7", some(frames[7]), -0.79112, -0.7844, -0.99372, -1.11, 1.1628, -1.0313)
	wantValues(t, "frame 30", some(frames[30]), 0.39859, 0.088153, 0.78227, 0.92832, -0.65944, 0.97247)
}

func TestShaosEquations(t *testing.T) {
	// Line i, from 1, is 1/i in even granules and −3/√i in odd ones.
	var granules [2][feature.Lines]float32
	for i := range feature.Lines {
		granules[0][i], granules[1][i] = 1/float32(i+1), float32(-3/math.Sqrt(float64(i+1)))
	}
	set, err := feature.MDCT(t.Context(), feature.Granules{Rate: 44100, Read: func(_ context.Context, yield func([]float32) error) (err error) {
		for g := 0; g < 80 && err == nil; g++ {
			err = yield(granules[g%2][:])
		}
		return err
	}}, 10)
	if err != nil {
		t.Fatal(err)
	}
	wantValues(t, "eqs. 1 and 2", set.Rows[5][:4], 0.19129, 0.019009, 140.63, 3313.3)
	wantValues(t, "eqs. 3 and 4", set.Rows[5][4:], -1.847, 1.0353, 0.46297, 0.44578, -0.24776, -0.017116, 0.25887, 0.093752, 0.048422, -0.18234)
}
