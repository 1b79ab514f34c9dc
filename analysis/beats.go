package analysis

import (
	"context"

	"reprise/analysis/internal/beat"
)

// Beat is a beat and its place in the music.
type Beat struct {
	Time float64 `json:"time"`
	// Bar counts from 1 at the first downbeat. An upbeat is in bar 0.
	Bar int `json:"bar"`
	// Beat counts from 1, the downbeat, in each bar.
	Beat int `json:"beat"`
}

// Beats returns the recording's beats in order, following changes of tempo and
// metre. There are none in long silences, and none at all where nothing has a pulse.
func (p *Piece) Beats(ctx context.Context) ([]Beat, error) {
	return cached(ctx, p, "beats and bars", 0, func() ([]Beat, error) {
		frames, err := beat.Frames(ctx, p.src)
		if err != nil {
			return nil, err
		}
		tracked, err := beat.Track(ctx, frames)
		beats, bar := make([]Beat, len(tracked)), 0
		for i, b := range tracked {
			if b.Place == 1 {
				bar++
			}
			beats[i] = Beat{Time: b.Time, Bar: bar, Beat: b.Place}
		}
		return beats, err
	})
}
