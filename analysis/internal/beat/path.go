package beat

import (
	"context"
	"math"
	"slices"
)

const (
	shortestGap = int(shortestBeat)
	gaps        = longestBeat - shortestGap + 1
)

// A manner says how freely the tempo may change. Its costs are in log odds.
type manner struct {
	stiffness float32 // of a beat e times as long as the one before
	jump      float32 // the most that any change costs
	bonus     float32 // for each beat, against the network's reluctance to name an exact frame
	lengths   float32 // the weight, for each second, of the network's opinion of the beat's length
	floor     float32 // the least odds that a frame counts with: the network can be sure and wrong
	offbeat   float32 // what a beat loses for lying half way between two of the network's
	stray     float32 // the cost, for each second, of a tempo far from the usual one
	leeway    float32 // the natural logarithm of the ratio of tempi at which that cost begins
}

// bestPath returns the frames of the beats that best agree with the network and
// with each other. It is dynamic programming over a beat's frame and the gap before it.
// usual, unless it is nil, has the logarithm of the usual gap in each second.
func bestPath(ctx context.Context, heard []opinion, m manner, usual []float32) ([]int, error) {
	var steps, parts [gaps]float32 // from each gap to the next in logarithms; where it lies between two Lengths
	var classes [gaps]int
	var strays [gaps]float32
	for g := range gaps {
		steps[g] = m.stiffness * float32(math.Log1p(1/float64(shortestGap+g)))
		class := min(LengthClass(float64(shortestGap+g)), Lengths-1.001)
		classes[g], parts[g] = int(class), float32(class-math.Floor(class))
	}
	const held = longestBeat + 1
	var onward [held][gaps]float32            // by frame: the best score of a beat there with a given gap after it
	var unlikely [held][Lengths]int32         // the opinions of lengths, summed up to each frame
	before := make([][gaps]uint8, len(heard)) // the gap before that beat
	var score [gaps]float32                   // of a beat on this frame, by the gap before it
	var base float64                          // is taken off the scores as they grow, to keep them exact
	last, lastGap, lastScore := -1, 0, math.Inf(-1)
	for t, h := range heard {
		if t%(60*Rate) == 0 && t > 0 {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			top := slices.Max(score[:])
			for i := range onward {
				for g := range gaps {
					onward[i][g] -= top
				}
			}
			base += float64(top)
		}
		if usual != nil && t%Rate == 0 {
			for g := range gaps {
				gap := float64(shortestGap + g)
				distance := float32(math.Abs(math.Log(gap)-float64(usual[t/Rate]))) - m.leeway
				strays[g] = m.stray * float32(gap) / Rate * max(0, min(1, distance/m.leeway))
			}
		}
		sums := &unlikely[t%held]
		for c, v := range h.lengths {
			sums[c] = unlikely[(t+held-1)%held][c] + int32(v)
		}
		top := 0
		for g := range gaps {
			from := t - shortestGap - g
			start, c := &unlikely[(from+held)%held], classes[g]
			odds := max(h.beat, m.floor, heard[max(0, (t+from)/2)].beat-m.offbeat)
			score[g] = odds + m.bonus - strays[g] - m.lengths*lengthUnit/Rate*((1-parts[g])*float32(sums[c]-start[c])+parts[g]*float32(sums[c+1]-start[c+1]))
			if from >= 0 {
				score[g] += onward[from%held][g]
			}
			if score[g] > score[top] {
				top = g
			}
			if from+2*(shortestGap+g) >= len(heard) && base+float64(score[g]) > lastScore { // no beat would fit after it
				last, lastGap, lastScore = t, g, base+float64(score[g])
			}
		}
		relax(&onward[t%held], &before[t], &score, &steps, top, m.jump)
	}
	var beats []int
	for t, g := last, lastGap; t >= 0; {
		beats = append(beats, t)
		if t -= shortestGap + g; t >= 0 {
			g = int(before[t][g])
		}
	}
	slices.Reverse(beats)
	return beats, nil
}

// relax sets, for each gap, the best score less the cost of changing to it, and
// the gap that this comes from. The cost is a sum of steps, so one sweep each way finds it.
func relax(best *[gaps]float32, from *[gaps]uint8, score, steps *[gaps]float32, top int, jump float32) {
	const rounding = 0.25 // the share that a change of one frame costs: a steady beat has those too
	for g := range gaps {
		best[g], from[g] = score[top]-jump, uint8(top)
		for near := max(0, g-1); near <= min(gaps-1, g+1); near++ {
			v := score[near]
			if near != g {
				v -= rounding * steps[g]
			}
			if v > best[g] {
				best[g], from[g] = v, uint8(near)
			}
		}
		if g > 0 && best[g-1]-steps[g-1] > best[g] {
			best[g], from[g] = best[g-1]-steps[g-1], from[g-1]
		}
	}
	for g := gaps - 2; g >= 0; g-- {
		if v := best[g+1] - steps[g]; v > best[g] {
			best[g], from[g] = v, from[g+1]
		}
	}
}
