package analysis

import (
	"context"
	"math"

	"reprise/analysis/internal/block"
	"reprise/analysis/internal/dsp"
	"reprise/analysis/internal/states"
)

const (
	// mostBlockWork is how many cells a search may compare before frames are
	// pooled: enough for 30 s of a five-minute song.
	mostBlockWork = 2.5e8
	// shortestBlockShare is Θ_lb over Θ_ub, the 20 s to 30 s of Kim, Ji and Kim's Table 2.
	shortestBlockShare = 2.0 / 3
	// silentBlockShare bars a block, since silence matches silence perfectly.
	silentBlockShare = 0.1
)

// blockSearch returns the block near the first quarter of the piece whose
// pattern of similarities comes back most exactly (Kim, Ji and Kim, section 3-1).
func blockSearch(ctx context.Context, p *Piece, s Settings) (Summary, error) {
	type key struct {
		length, from, to          float64
		searchLength, keepSilence bool
	}
	return cached(ctx, p, "block-search", key{s.Length, s.BaseFrom, s.BaseTo, s.SearchLength, s.KeepSilence}, func() (Summary, error) {
		// The shares are of the music, without the silence around it.
		sounding := states.Pools(p.frames(), 1, p.silence(s))
		begin, end, size := sounding[0].From, sounding[len(sounding)-1].To, p.framesAskedFor(s)
		at := func(share float64) int { return begin + int(math.Round(share*float64(end-begin))) }
		first, last := at(s.BaseFrom), min(at(s.BaseTo), end-2*size)
		if last < first {
			return Summary{
				Excerpts: []Excerpt{{Span: p.spanFrom(max(0, min(first, end-size)), s.Length)}},
				Notes:    []string{"No second block of this length fits after the base block, so nothing was compared. Ask for a shorter summary or an earlier base."},
			}, nil
		}
		units, err := p.melUnits(ctx, s)
		if err != nil {
			return Summary{}, err
		}
		return p.searchBlocks(ctx, units[:end], first, last, s)
	})
}

// searchBlocks looks for a base block that starts at a frame from first to last.
func (p *Piece) searchBlocks(ctx context.Context, units dsp.Rows, first, last int, s Settings) (Summary, error) {
	size, pool := p.framesAskedFor(s), 1
	for block.Work(len(units)/pool, max(1, size/pool), first/pool, last/pool) > mostBlockWork {
		pool++
	}
	// Pools count from first, so that the base cannot start before it.
	search := block.Search{Units: units[first:], Size: max(1, size/pool), Last: (last - first) / pool}
	if pool > 1 {
		search.Units = search.Units.Pooled(pool).Normalized()
		search.Last = min(search.Last, len(search.Units)-2*search.Size)
	}
	search.Barred = make([]bool, len(search.Units))
	if silent := p.silence(s); silent != nil {
		before := make([]int, len(silent)+1)
		for i, is := range silent {
			before[i+1] = before[i]
			if is {
				before[i+1]++
			}
		}
		for i := range search.Barred {
			from := first + i*pool
			search.Barred[i] = float64(before[min(from+size, len(silent))]-before[from]) > silentBlockShare*float64(size)
		}
	}
	shortest := search.Size
	if s.SearchLength {
		shortest = int(math.Ceil(shortestBlockShare * float64(shortest)))
	}
	match, err := search.Best(ctx, shortest)
	if err != nil {
		return Summary{}, err
	}

	length := s.Length
	if match.Size < search.Size {
		length = toSeconds(match.Size * pool)
	}
	base := p.spanFrom(first+match.Base*pool, length)
	return Summary{
		Excerpts:    []Excerpt{{Span: base}},
		Occurrences: []Span{base, p.spanFrom(max(first+match.Start*pool, toFrames(base.End)), length)},
		Notes:       poolingNotes(pool, 1),
		Evidence: Evidence{
			Title: "Distance from the base block",
			Curve: Curve{Start: toSeconds(first + (match.Base+search.Size)*pool), Step: toSeconds(pool), Values: match.Distances},
		},
	}, nil
}
