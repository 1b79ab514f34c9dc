package form

import (
	"math"
	"slices"

	"reprise/analysis/internal/dsp"
	"reprise/analysis/internal/feature"
	"reprise/analysis/internal/returns"
)

const (
	// A pause between movements lasts pauseFrames, with an RMS under pauseLevel
	// times the loudest frame's: 45 dB down, which leaves room for the hall.
	pauseFrames, pauseLevel = 25, 0.0056
	// A return with this score, about a quarter of a minute, holds a movement together across a pause.
	bindingScore = 25

	shortestMovement = 90 * feature.FrameRate
	longestMovement  = 30 * 60 * feature.FrameRate
)

// extent is the frames of a movement.
type extent struct {
	dsp.Range
	cut bool // it starts where it does only because the one before grew too long
}

// movements divides a recording into the pieces that are analysed each by
// itself: at pauses that no return crosses. Each starts and ends with sound.
func movements(in Input, paths []returns.Path) (all []extent) {
	loudest := slices.Max(in.RMS)
	quiet := make([]bool, len(in.RMS))
	for i, v := range in.RMS {
		quiet[i] = v < pauseLevel*loudest
	}
	pauses := runs(quiet, pauseFrames)
	bound := func(pause dsp.Range) bool {
		return slices.ContainsFunc(paths, func(p returns.Path) bool {
			return p.Score > bindingScore && p.From()*returns.Pool < pause.From && p.End()*returns.Pool > pause.To
		})
	}
	add := func(from, to int, cut bool) {
		for from < to && in.Silent[from] {
			from++
		}
		for from < to && in.Silent[to-1] {
			to--
		}
		if from < to {
			all = append(all, extent{between(from-from%returns.Pool, to), cut})
		}
	}
	from := 0
	closeAt := func(to int) {
		cut := false
		for to-from > longestMovement {
			at := quietest(in.RMS, from+longestMovement/3, min(from+longestMovement, to-longestMovement/3))
			at -= at % returns.Pool
			add(from, at, cut)
			from, cut = at, true
		}
		add(from, to, cut)
		from = to
	}
	for _, pause := range pauses {
		if pause.From-from >= shortestMovement && len(quiet)-pause.To >= shortestMovement && !bound(pause) {
			closeAt(pause.To - pause.To%returns.Pool)
		}
	}
	closeAt(len(quiet))
	return all
}

// quietest returns the frame, between two, that ends the quietest pause.
func quietest(rms []float32, from, to int) (at int) {
	least := float32(math.Inf(1))
	for i := from; i < to; i++ {
		if level := dsp.RMS(rms[i-pauseFrames : i]); level <= least {
			at, least = i, level
		}
	}
	return at
}

// runs returns the runs of true that have at least a length.
func runs(flags []bool, length int) (found []dsp.Range) {
	for from := 0; from < len(flags); from++ {
		to := from
		for to < len(flags) && flags[to] {
			to++
		}
		if to-from >= length {
			found = append(found, between(from, to))
		}
		from = to
	}
	return found
}
