package analysis

import (
	"cmp"
	"context"
	"fmt"
)

// longestSingleMood is Kim, Ji and Kim's Θ_th in seconds, unless the settings
// name another. They tested block search on songs of up to 3:59.
const longestSingleMood = 240

// byDuration is Kim, Ji and Kim's whole system (section 2).
func byDuration(ctx context.Context, p *Piece, s Settings) (Summary, error) {
	threshold := cmp.Or(s.MedleyAbove, longestSingleMood)
	run, note := blockSearch, "The recording is no longer than %s, so the method is block-search."
	if p.duration > threshold {
		run, note = medley, "The recording is longer than %s, so the method is medley."
	}
	limit := fmt.Sprintf("%g s", threshold)
	if minutes := int(threshold / 60); minutes > 1 && float64(60*minutes) == threshold {
		limit = fmt.Sprintf("%d minutes", minutes)
	}
	summary, err := run(ctx, p, s)
	summary.Notes = append([]string{fmt.Sprintf(note, limit)}, summary.Notes...)
	return summary, err
}
