package panel

import (
	"context"
	"fmt"

	"reprise/analysis"
	"reprise/ui/internal/draw/figure"
	"reprise/ui/internal/timecode"
)

func columnSums(ctx context.Context, r request) (figure.Panel, error) {
	curves, err := r.Piece.Curves(ctx, r.Settings)
	return figure.Panel{Body: figure.Curves{Lines: []figure.Line{
		{Curve: curves.Weights, Name: "weight (0 to 1)", Weight: figure.Dashed, Unit: true},
		{Curve: curves.ColumnSums, Name: "sum"},
	}}}, err
}

// paperLengths are the lengths in Cooper and Foote's figure 9.
var paperLengths = []struct {
	seconds float64
	weight  figure.Weight
}{{10, figure.Dotted}, {20, figure.DashDotted}, {30, figure.Dashed}}

// widestForLengths is the most seconds in view for which those are drawn. Beyond it they differ by a few pixels, and only smear the chosen one.
const widestForLengths = 20 * 60

func scores(ctx context.Context, r request) (figure.Panel, error) {
	panel := figure.Panel{Title: "Score Q"}
	curves, err := r.Piece.Curves(ctx, r.Settings)
	if err != nil {
		return panel, err
	}
	length, body := r.Settings.Length, figure.Curves{}
	for _, other := range paperLengths {
		if other.seconds != length && other.seconds < r.Piece.Duration() && r.Noise == 0 && r.Range.End-r.Range.Start <= widestForLengths {
			body.Lines = append(body.Lines, figure.Line{Curve: curves.Scores(other.seconds), Name: fmt.Sprintf("%g s", other.seconds), Weight: other.weight})
		}
	}
	body.Lines = append(body.Lines, figure.Line{Curve: curves.Scores(length), Name: fmt.Sprintf("L = %g s", length), Weight: figure.Accented})

	best, err := argmax(ctx, r.Piece, r.Settings)
	if r.Settings.Method == analysis.Defaults().Method { // another's excerpt lies elsewhere
		body.Peak = &figure.Peak{Time: best.Start, Value: best.Score}
	}
	if err == nil && r.Noise != 0 {
		var line figure.Line
		line, err = noisyScores(ctx, r, best)
		body.Lines = append(body.Lines, line)
	}
	panel.Body = body
	return panel, err
}

func argmax(ctx context.Context, piece *analysis.Piece, s analysis.Settings) (analysis.Excerpt, error) {
	s.Method = analysis.Defaults().Method
	summary, err := piece.Summarize(ctx, s)
	if err != nil {
		return analysis.Excerpt{}, err
	}
	return summary.Excerpts[0], nil
}

// noisyScores is Scholler's experiment: Q_L with white noise added, and where its argmax lies.
func noisyScores(ctx context.Context, r request, clean analysis.Excerpt) (figure.Line, error) {
	noisy, err := r.WithNoise(ctx, r.Noise)
	if err != nil {
		return figure.Line{}, err
	}
	curves, err := noisy.Curves(ctx, r.Settings)
	if err != nil {
		return figure.Line{}, err
	}
	best, err := argmax(ctx, noisy, r.Settings)
	name := fmt.Sprintf("noise %g: start at %s", r.Noise, timecode.Tenths(best.Start))
	if best.Start == clean.Start {
		name = fmt.Sprintf("noise %g: same start", r.Noise)
	}
	return figure.Line{Curve: curves.Scores(r.Settings.Length), Name: name, Weight: figure.Overlay}, err
}

func novelty(ctx context.Context, r request) (figure.Panel, error) {
	curve, err := r.Piece.Novelty(ctx, r.Settings)
	return figure.Panel{Body: figure.Plot(figure.Line{Curve: curve})}, err
}
