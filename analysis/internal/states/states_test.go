package states

import (
	"math/rand/v2"
	"slices"
	"testing"

	"reprise/analysis/internal/dsp"
)

func pathOf(text string) (p Path) {
	for _, c := range text {
		p = append(p, max(None, int(c-'0')))
	}
	return p
}

func TestKeyPhrase(t *testing.T) {
	for text, want := range map[string]dsp.Range{
		"0010001111":   {From: 3, To: 8},
		"1100111000":   {From: 5, To: 10},
		"11111000....": {From: 3, To: 8},
	} {
		if got := pathOf(text).KeyPhrase(5); got != want {
			t.Errorf("%s: got %v, want %v", text, got, want)
		}
	}
}

func TestSmooth(t *testing.T) {
	if got := Smooth(pathOf("0001000111011"), 2); !slices.Equal(got, pathOf("0000000111111")) {
		t.Errorf("got %v", got)
	}
}

func TestPartsOfRandomPaths(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 100 {
		n := 1 + random.IntN(150)
		silent := make([]bool, n)
		for i := 1; i < n; i++ {
			silent[i] = silent[i-1] != (random.IntN(20) == 0)
		}
		pools := Pools(n, 1+random.IntN(9), silent)
		labels := make([]int, len(pools))
		for i := range labels {
			labels[i] = random.IntN(4)
		}
		path := NewPath(n, pools, labels)
		total := func(parts []dsp.Range) (sum int) {
			end := 0
			for _, part := range parts {
				if part.From < end || part.To <= part.From || part.To > n {
					t.Fatalf("%v are not in order inside %d", parts, n)
				}
				sum, end = sum+part.Len(), part.To
			}
			return sum
		}
		var shorter []dsp.Range
		ranking := path.Ranking(10)
		for length := 1; length <= n; length++ {
			longer := Nested(ranking, length, 6)
			if a, b, c := total([]dsp.Range{path.KeyPhrase(length)}), total(path.Medley(length, 6)), total(longer); a != length || b != length || max(c-length, length-c) > 3 {
				t.Fatalf("asked for %d, got %d, %d and %d", length, a, b, c)
			}
			for _, part := range shorter {
				if !slices.ContainsFunc(longer, func(l dsp.Range) bool { return l.From <= part.From && part.To <= l.To }) {
					t.Fatalf("%v is not inside %v", part, longer)
				}
			}
			shorter = longer
		}
	}
}
