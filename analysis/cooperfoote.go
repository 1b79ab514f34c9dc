package analysis

import (
	"context"

	"reprise/analysis/internal/dsp"
	"reprise/analysis/internal/feature"
	"reprise/analysis/internal/similarity"
)

// runnersUp is how many next-best excerpts are offered.
const runnersUp = 4

// slopeFrames is the step over which Q's derivative is taken. From one frame
// to the next it would follow single notes.
const slopeFrames = feature.FrameRate

// cooperFoote returns the excerpt with the highest Q_L (Cooper and Foote, eq. 8).
func cooperFoote(ctx context.Context, p *Piece, s Settings) (Summary, error) {
	return cached(ctx, p, "highest score", s, func() (Summary, error) { return highestScore(ctx, p, s) })
}

func highestScore(ctx context.Context, p *Piece, s Settings) (Summary, error) {
	curves, err := p.Curves(ctx, s)
	if err != nil {
		return Summary{}, err
	}
	length := curves.lengthInFrames(s.Length)
	scores := curves.ungatedScores(length)
	starts := similarity.Best(similarity.Barred(scores, curves.gated(length)), length, p.silence(s), 1+runnersUp)
	best := dsp.Range{From: starts[0], To: starts[0] + length}
	if s.NaturalEnd {
		best.To = similarity.SteepestFall(scores, best.From, length/2, slopeFrames) + length
	}
	summary := Summary{Excerpts: []Excerpt{{Span: p.spanOfPart(best)}}}
	for _, start := range starts[1:] {
		if start < best.From || start >= best.To {
			summary.Alternatives = append(summary.Alternatives, Excerpt{Span: p.spanOfPart(dsp.Range{From: start, To: start + length})})
		}
	}
	return summary, nil
}
