package similarity

import "reprise/analysis/internal/dsp"

// family is the best path family so far that ends in one cell.
type family struct {
	score float32
	cells int32 // on its paths
	cover int32 // frames that its paths cover
}

// Fitness measures how well and how much of the piece a segment explains: the
// harmonic mean of the normalized score and coverage of its optimal path
// family (Müller, Fundamentals of Music Processing, chapter 4). s has 1 on
// its diagonal and negative values where frames are unrelated.
func Fitness(s dsp.Rows, segment dsp.Range) float32 {
	m := segment.To - segment.From
	unreachable := family{score: -1e30}
	// The last three rows of the accumulated score. Column 0 lies between paths.
	older, old, now := make([]family, m+1), make([]family, m+1), make([]family, m+1)
	for j := 1; j <= m; j++ {
		old[j], now[j] = unreachable, unreachable
	}
	for _, row := range s {
		older, old, now = old, now, older
		row = row[segment.From:segment.To]
		now[0] = old[0]
		if old[m].score > now[0].score {
			now[0] = old[m]
		}
		now[1] = family{now[0].score + row[0], now[0].cells + 1, now[0].cover + 1}
		for j := 2; j <= m; j++ { // steps (1,1), (2,1) and (1,2)
			best := old[j-1]
			if older[j-1].score > best.score {
				best = older[j-1]
				best.cover++
			}
			if j > 2 && old[j-2].score > best.score {
				best = old[j-2]
			}
			now[j] = family{best.score + row[j-1], best.cells + 1, best.cover + 1}
		}
	}
	best := now[0]
	if now[m].score > best.score {
		best = now[m]
	}
	// The segment explains itself for free, so its own length is taken off both.
	score := (best.score - float32(m)) / float32(best.cells)
	coverage := float32(int(best.cover)-m) / float32(len(s))
	if !(score > 0 && coverage > 0) {
		return 0
	}
	return 2 * score * coverage / (score + coverage)
}
