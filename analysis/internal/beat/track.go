package beat

import (
	"context"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"reprise/analysis/internal/dsp"
)

const (
	// tightness is the cost of a beat's squared log-distance from the period, in
	// standard deviations of onset strength.
	tightness = 500
	// freePeriod is the spacing of the grid where there is no beat.
	freePeriod = 0.6 * Rate
	// sameTempo is the relative difference within which two tempi count as one.
	sameTempo = 0.08
	// faintestOnsets is the RMS of onset strength below which a sound is steady,
	// and what varies is only how the frames fall on its waveform.
	faintestOnsets = 0.01
)

// Ticks returns the times in seconds of the beats and of their halves. The
// beats are found by dynamic programming (Ellis, 2007), with a tempo that may
// change. Ticks cover the whole recording, evenly where it has no steady beat;
// steady is the share of the time that has one.
func Ticks(ctx context.Context, strengths []float32) (ticks []float64, steady float64, err error) {
	if len(strengths) == 0 {
		return nil, 0, nil
	}
	onsets := accents(strengths)
	path, err := tempi(ctx, onsets)
	if err != nil {
		return nil, 0, err
	}
	score, from := make([]float64, len(onsets)), make([]int32, len(onsets))
	var costs []float64
	for t := range onsets {
		if t%tempoHop == 0 && ctx.Err() != nil {
			return nil, 0, ctx.Err()
		}
		period := periodAt(path, t)
		if t == 0 || (t+tempoHop/2)%tempoHop == 0 {
			costs = gapCosts(period)
		}
		best := math.Inf(-1)
		for gap := len(costs) / 3; gap < len(costs); gap++ {
			v := -costs[gap]
			if gap <= t {
				v += score[t-gap]
				if period > 0 {
					// Counting the offbeat too leaves nothing to gain by slipping over to it.
					v += float64(onsets[t-gap/2]+onsets[t-(gap+1)/2]) / 2
				}
			}
			if v > best {
				best, from[t] = v, int32(t-gap)
			}
		}
		score[t] = best
		if period > 0 {
			score[t] += float64(onsets[t])
		}
	}
	var beats []int
	tail := max(0, len(score)-len(costs)*2/3)
	for t := tail + floats.MaxIdx(score[tail:]); t >= 0; t = int(from[t]) {
		beats = append(beats, t)
	}
	slices.Reverse(beats)
	return subdivide(beats, path), float64(floats.Count(func(period float64) bool { return period > 0 }, path)) / float64(len(path)), nil
}

func periodAt(path []float64, t int) float64 { return path[min((t+tempoHop/2)/tempoHop, len(path)-1)] }

// subdivide halves the beats. Where the tempo is taken for half, twice or
// two thirds of the piece's usual one, it divides them so that the ticks keep their length.
func subdivide(beats []int, path []float64) []float64 {
	steady := slices.DeleteFunc(slices.Sorted(slices.Values(path)), func(period float64) bool { return period == 0 })
	var ticks []float64
	for i, t := range beats[:len(beats)-1] {
		parts := 2
		if period := periodAt(path, t); period > 0 {
			exact := 2 * period / steady[len(steady)/2]
			if whole := math.Round(exact); math.Abs(exact-whole) < sameTempo*whole {
				parts = int(whole)
			}
		}
		for k := range parts {
			ticks = append(ticks, (float64(t)+float64(k*(beats[i+1]-t))/float64(parts))/Rate)
		}
	}
	return append(ticks, float64(beats[len(beats)-1])/Rate)
}

// gapCosts returns the cost of each gap between beats up to one and a half periods.
func gapCosts(period float64) []float64 {
	if period == 0 {
		period = freePeriod
	}
	costs := make([]float64, int(1.5*period)+1)
	for gap := range costs {
		costs[gap] = tightness * math.Pow(math.Log(float64(gap)/period), 2)
	}
	return costs
}

// accents returns the onset strengths, slightly blurred, less their mean over
// a second, and at unit variance.
func accents(strengths []float32) []float32 {
	last := len(strengths) - 1
	onsets := make([]float32, len(strengths))
	for t := range onsets {
		around := strengths[max(0, t-Rate/2):min(last+1, t+Rate/2)]
		var sum float32
		for _, v := range around {
			sum += v
		}
		onsets[t] = (strengths[max(0, t-1)]+2*strengths[t]+strengths[min(last, t+1)])/4 - sum/float32(len(around))
	}
	scale := 1 / max(dsp.RMS(onsets), faintestOnsets)
	for t := range onsets {
		onsets[t] *= scale
	}
	return onsets
}
