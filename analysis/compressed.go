package analysis

import (
	"context"
	"fmt"

	"reprise/analysis/internal/cluster"
	"reprise/analysis/internal/dsp"
	"reprise/analysis/internal/feature"
	"reprise/analysis/internal/states"
)

// windowSpread is how much farther apart than neighbours, in mean squared
// Mahalanobis distance, the windows of one cluster may be.
const windowSpread = 1.25

// longestPart is in frames.
const longestPart = 5 * feature.FrameRate

// compressed returns parts of the largest clusters of MDCT features (Shao, Xu,
// Wang and Kankanhalli, section 3). A shorter summary lies inside every longer one.
func compressed(ctx context.Context, p *Piece, s Settings) (Summary, error) {
	window := max(1, toFrames(feature.WindowGranules*feature.Lines/float64(p.granules().Rate)))
	size := p.poolSize(window)
	type clustering struct {
		path    states.Path
		ranking []dsp.Range
	}
	c, err := cached(ctx, p, "compressed", s.KeepSilence, func() (clustering, error) {
		s.Features = "mdct"
		_, rows, err := p.Features(ctx, s)
		if err != nil {
			return clustering{}, err
		}
		pools := states.Pools(p.frames(), size, p.silence(s))
		labels, err := cluster.Mahalanobis(ctx, poolMeans(rows, pools, window), windowSpread)
		if err != nil {
			return clustering{}, err
		}
		path := states.NewPath(p.frames(), pools, labels)
		return clustering{path, path.Ranking(longestPart)}, nil
	})
	if err != nil {
		return Summary{}, err
	}
	parts, total := states.Nested(c.ranking, p.framesAskedFor(s), shortestPart), 0
	for _, part := range parts {
		total += part.To - part.From
	}
	notes := poolingNotes(size, window)
	if total != p.framesAskedFor(s) {
		notes = append(notes, fmt.Sprintf("Parts last 3 to 5 s, so the summary is %g s long.", toSeconds(total)))
	}
	return Summary{
		Excerpts: p.excerptsOfParts(parts),
		Notes:    notes,
		Evidence: p.pathEvidence("Clusters of MDCT windows", c.path),
	}, nil
}
