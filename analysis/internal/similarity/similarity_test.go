package similarity

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"reprise/analysis/internal/dsp"
)

func TestThePapersExample(t *testing.T) {
	rows := dsp.NewRows(6, 3)
	for i, letter := range "ABBBCC" {
		rows[i][letter-'A'] = 1
	}
	sums := Cosine{NewSpace(rows, nil)}.ColumnSums([]float64{1, 1, 1, 1, 1, 1})
	if got := WindowSums(sums, 3); !slices.Equal(got, []float64{7, 9, 8, 7}) {
		t.Errorf("ABBBCC scores %v, want 7 9 8 7", got)
	}
	if scores := Scores(sums, 3); scores[1] != 0.5 || Best(scores, 3, nil, 1)[0] != 1 {
		t.Errorf("Q = %v, want BBB to win with 9/18", scores)
	}
}

// fullMatrices returns both similarity matrices, straight from eqs. 1 and 2.
func fullMatrices(rows dsp.Rows, silent []bool) (cosine, euclidean [][]float64) {
	var squares, pairs float64
	for i, a := range rows {
		cosine, euclidean = append(cosine, make([]float64, len(rows))), append(euclidean, make([]float64, len(rows)))
		for j, b := range rows {
			if silent[i] || silent[j] {
				continue
			}
			var ab, aa, bb float64
			for k := range a {
				x, y := float64(a[k]), float64(b[k])
				ab, aa, bb = ab+x*y, aa+x*x, bb+y*y
			}
			cosine[i][j], euclidean[i][j] = ab/math.Sqrt(aa*bb), math.Sqrt(max(0, aa+bb-2*ab))
			squares, pairs = squares+aa+bb-2*ab, pairs+1
		}
	}
	for i, row := range euclidean {
		for j, d := range row {
			if !silent[i] && !silent[j] {
				row[j] = 1 - d/math.Sqrt(squares/pairs)
			}
		}
	}
	return cosine, euclidean
}

func TestColumnSumsAndBlocksEqualTheFullMatrix(t *testing.T) {
	r := rand.New(rand.NewPCG(1, 2))
	for range 30 {
		n := 10 + r.IntN(90)
		rows, silent, w := dsp.NewRows(n, 2+r.IntN(30)), make([]bool, n), make([]float64, n)
		for i, row := range rows {
			silent[i], w[i] = i > 1 && r.IntN(5) == 0, r.Float64()
			for k := range row {
				row[k] = float32(r.NormFloat64())
			}
		}
		cosine, euclidean := fullMatrices(rows, silent)
		space := NewSpace(rows, silent)
		for _, c := range []struct {
			measure Measure
			full    [][]float64
			pixels  int
		}{{Cosine{space}, cosine, 7}, {NewEuclidean(space), euclidean, n}} {
			for m, got := range c.measure.ColumnSums(w) {
				want := 0.0
				for j, s := range c.full[m] {
					want += w[j] * s
				}
				if math.Abs(got-want) > 2e-3 {
					t.Fatalf("%T: c(%d) = %g, want %g", c.measure, m, got, want)
				}
			}
			ranges := Ranges(0, float64(n), c.pixels, n)
			for i, row := range c.measure.Blocks(ranges, ranges) {
				for j, got := range row {
					if want := blockMean(c.full, ranges[i], ranges[j]); math.Abs(float64(got)-want) > 2e-3 {
						t.Fatalf("%T: block %d,%d is %g, want %g", c.measure, i, j, got, want)
					}
				}
			}
		}
	}
}

func blockMean(s [][]float64, y, x dsp.Range) (mean float64) {
	for _, row := range s[y.From:y.To] {
		for _, v := range row[x.From:x.To] {
			mean += v / float64((y.To-y.From)*(x.To-x.From))
		}
	}
	return mean
}

func TestBest(t *testing.T) {
	for _, c := range []struct {
		name   string
		scores []float64
		silent []bool
		want   []int
	}{
		{"earliest on a tie, then no overlap", []float64{1, 3, 3, 2, 0, 1}, nil, []int{1, 3, 5}},
		{"silence loses", []float64{0, -1, -2}, []bool{true, true, false, false}, []int{1}},
		{"unless all is silent", []float64{0, 1}, []bool{true, true, true}, []int{1}},
	} {
		if got := Best(c.scores, 2, c.silent, 5); !slices.Equal(got, c.want) {
			t.Errorf("%s: got %v, want %v", c.name, got, c.want)
		}
	}
	if got := Best([]float64{3, 2, 1}, 4, []bool{true, true, true, false, false, false}, 1); got[0] != 1 {
		t.Errorf("got %v, want three quarters of silence to lose and a half to win", got)
	}
}

func TestWeights(t *testing.T) {
	w := Weights([]float32{0, 1, 2, 2}, 2, 4)
	for n, want := range []float64{0, math.Exp(-1) / 4, math.Exp(-2), math.Exp(-3)} {
		if math.Abs(w[n]-want) > 1e-12 {
			t.Errorf("w(%d) = %g, want %g", n, w[n], want)
		}
	}
	scores := []float64{1, 3, 2}
	WeighScores(scores, []float64{1, 0, 0.5, 1}, 2, 1)
	if !slices.Equal(scores, []float64{0, 0.5, 0.75}) {
		t.Errorf("weighted scores are %v", scores)
	}
}
