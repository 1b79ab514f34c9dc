package feature

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

// paperSignal is four seconds of a function of time.
type paperSignal func(t float64) float64

func (f paperSignal) Mono(_ context.Context, rate int, yield func([]float32) error) error {
	samples := make([]float32, 4*rate)
	for i := range samples {
		samples[i] = float32(f(float64(i) / float64(rate)))
	}
	return yield(samples)
}

func TestMDCTEqualsItsDefinition(t *testing.T) {
	random, x, got := rand.New(rand.NewPCG(1, 1)), make([]float32, 2*Lines), make([]float32, Lines)
	for i := range x {
		x[i] = float32(random.NormFloat64())
	}
	newMDCT()(got, x)
	for k := range got {
		want := 0.0
		for i, v := range x {
			n := float64(i) + 0.5
			want += float64(v) * math.Sin(math.Pi*n/(2*Lines)) * math.Cos(math.Pi/Lines*(n+Lines/2)*(float64(k)+0.5)) * math.Sqrt(2.0/Lines)
		}
		if math.Abs(float64(got[k])-want) > 1e-4 {
			t.Fatalf("line %d is %g, want %g", k, got[k], want)
		}
	}
}

func TestMDCTEnvelopeFollowsTheRMS(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	level := func(t float64) float64 { return 0.3 + 0.2*math.Sin(2*t) }
	set, err := MDCT(t.Context(), GranulesOf(paperSignal(func(t float64) float64 { return level(t) * random.NormFloat64() })), 40)
	if err != nil || len(set.Rows) != 40 || set.Rows.Width() != len(set.Names) {
		t.Fatal(set, err)
	}
	for i := 2; i < 38; i++ {
		envelope, centroid, want := float64(set.Rows[i][0]), set.Rows[i][2], level(float64(i*Hop+FrameSize/2)/Rate)
		if math.Abs(envelope-want) > 0.015 || centroid < 280 || centroid > 297 {
			t.Errorf("frame %d: got envelope %g and centroid %g, want %g and the middle line", i, envelope, centroid, want)
		}
	}
}

func TestShaoBandsKeepTheirFrequencies(t *testing.T) {
	for _, rate := range []int{8000, 22050, 44100, 48000} {
		// The middles of the first four bands of Table 1.
		for band, hz := range []int{230, 689, 1128, 2371} {
			lines := make([]float32, Lines)
			lines[hz*2*Lines/rate] = -1
			filtered := measureGranule(lines, shaoBank(rate)).filtered
			if got := slices.Index(filtered[:], slices.Max(filtered[:])); got != 2*band {
				t.Errorf("%d Hz at %d Hz is in filter %d", hz, rate, got)
			}
		}
	}
}

func TestMelFeaturesFollowAJumpInPitch(t *testing.T) {
	set, err := Mel(t.Context(), paperSignal(func(t float64) float64 { return math.Sin(2 * math.Pi * 500 * (1 + 5*math.Floor(t/2)) * t) }), nil)
	if err != nil || len(set.Rows) != 40 || len(set.Names) != 48 {
		t.Fatal(set, err)
	}
	columns := set.Rows.Transposed()
	centroid, flux, rollOff := columns[45], columns[46], columns[47]
	if centroid[19] > -0.9 || centroid[20] < 0.9 || rollOff[19] > -0.9 || rollOff[20] < 0.9 || flux[20] != slices.Max(flux) {
		t.Errorf("got centroid %v, flux %v, roll-off %v", centroid, flux, rollOff)
	}
}

func TestDistortion(t *testing.T) {
	gaussian := func(count int, mean, deviation float32) *Gaussian {
		var g, odd Gaussian
		for range count / 2 {
			g.Add(slices.Repeat([]float32{mean + deviation}, 13))
			odd.Add(slices.Repeat([]float32{mean - deviation}, 13))
		}
		g.Merge(&odd)
		return &g
	}
	const a, b = 1 + leastVariance, 4 + leastVariance
	for other, want := range map[*Gaussian]float64{
		gaussian(100, 0, 1): 0,
		gaussian(100, 3, 2): 13 * (a/b + b/a - 2 + 9*(1/a+1/b)),
		gaussian(10, 3, 2):  13 * 9 / a,
	} {
		if g := gaussian(100, 0, 1); math.Abs(g.Distortion(other)-want) > 1e-9 || math.Abs(other.Distortion(g)-want) > 1e-9 {
			t.Errorf("got %g and %g, want %g", g.Distortion(other), other.Distortion(g), want)
		}
	}
}

func TestSilenceStartsSixtyDecibelsDown(t *testing.T) {
	if got := Silent([]float32{2, 0.0021, 0.0019}); !slices.Equal(got, []bool{false, false, true}) {
		t.Errorf("got %v", got)
	}
}
