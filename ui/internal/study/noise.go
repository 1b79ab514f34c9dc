package study

import (
	"context"
	"math"

	"gonum.org/v1/gonum/floats"

	"reprise/analysis"
)

// NoiseSigmas returns the usual levels of the noise experiment. They end at Scholler's 0.2.
func NoiseSigmas() []float64 { return []float64{0, 0.01, 0.025, 0.05, 0.075, 0.1, 0.15, 0.2} }

// NoiseEffect is what white noise of one level does to Cooper and Foote's method.
type NoiseEffect struct {
	Sigma float64
	// Error is the root mean square difference between Q with and without the noise.
	Error float64
	// Start is the excerpt's, and Shift how much later that is than without the noise.
	Start, Shift float64
}

// NoiseEffects is the experiment of Scholler's figure 11. The method in s is not used.
func NoiseEffects(ctx context.Context, piece *analysis.Piece, s analysis.Settings, sigmas []float64) ([]NoiseEffect, error) {
	s.Method = analysis.Defaults().Method
	clean, cleanStart, err := scoresInNoise(ctx, piece, s, 0)
	if err != nil {
		return nil, err
	}
	var effects []NoiseEffect
	for _, sigma := range sigmas {
		noisy, start, err := scoresInNoise(ctx, piece, s, sigma)
		if err != nil {
			return nil, err
		}
		n := min(len(clean), len(noisy))
		effects = append(effects, NoiseEffect{sigma, floats.Distance(clean[:n], noisy[:n], 2) / math.Sqrt(float64(n)), start, start - cleanStart})
	}
	return effects, nil
}

func scoresInNoise(ctx context.Context, piece *analysis.Piece, s analysis.Settings, sigma float64) (scores []float64, start float64, err error) {
	piece, err = piece.WithNoise(ctx, sigma)
	if err != nil {
		return nil, 0, err
	}
	summary, err := piece.Summarize(ctx, s)
	if err != nil {
		return nil, 0, err
	}
	curves, err := piece.Curves(ctx, s)
	return curves.Scores(s.Length).Values, summary.Excerpts[0].Start, err
}
