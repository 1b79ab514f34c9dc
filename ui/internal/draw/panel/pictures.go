package panel

import (
	"context"
	"fmt"
	"sort"

	"gonum.org/v1/plot"

	"reprise/analysis"
	"reprise/ui/internal/draw/figure"
)

// largestSquare bounds the cells along a side of the matrix and the scapes, for figures of high resolution.
const largestSquare = 2400

func (r request) side() int { return min(r.width, largestSquare) }

func matrix(ctx context.Context, r request) (figure.Panel, error) {
	var picture analysis.Picture
	var err error
	panel := figure.Panel{Shape: figure.Matrix, Body: figure.Image{Picture: &picture}, Title: "Similarity matrix", Up: r.Up}
	if r.Up.End > r.Up.Start {
		picture, err = r.Piece.MatrixBetween(ctx, r.Settings, r.Matrix, r.Range, r.Up, r.side(), r.side())
	} else {
		picture, err = r.Piece.Matrix(ctx, r.Settings, r.Matrix, r.Range, r.side())
	}
	if r.Matrix.Transposition {
		panel.Title = "Harmony"
	}
	if r.Matrix.Lag {
		panel.Shape, panel.Title = figure.Lag, "Time–lag matrix"
	}
	if r.Matrix.Transposition {
		panel.Title += ", any key"
	}
	return panel, err
}

func scoreScape(ctx context.Context, r request) (figure.Panel, error) {
	picture, err := r.Piece.ScoreScape(ctx, r.Settings, r.Range, r.side())
	return figure.Panel{Title: "Score: centre × length", Shape: figure.Scape, Body: figure.Image{Picture: &picture}}, err
}

func fitnessScape(ctx context.Context, r request) (figure.Panel, error) {
	picture, err := r.Piece.FitnessScape(ctx, r.Range, r.side())
	return figure.Panel{Title: "Fitness: centre × length", Shape: figure.Scape, Body: figure.Image{Picture: &picture}}, err
}

func spectrogram(_ context.Context, r request) (figure.Panel, error) {
	return SpectrogramPanel(r.Spectrogram, r.Range, r.width, r.height), nil
}

// SpectrogramPanel returns the panel of a spectrogram, which may still be growing.
func SpectrogramPanel(s *analysis.Spectrogram, span analysis.Span, width, height int) figure.Panel {
	picture := s.Picture(span, width, height)
	image := figure.Image{
		Picture: &picture, Unit: "dB",
		Name: func(height float64) string { return fmt.Sprintf("%.0f Hz", s.Frequency(height)) },
	}
	for _, hz := range []float64{1000, 8000, 200, 4000, 2000, 500} {
		const steps = 10000
		step := sort.Search(steps, func(i int) bool { return s.Frequency(float64(i)/steps) >= hz })
		image.Ticks = append(image.Ticks, plot.Tick{Value: float64(step) / steps, Label: fmt.Sprint(hz)})
	}
	return figure.Panel{Title: "Spectrogram (Hz)", Time: span, Body: image}
}

func chromagram(ctx context.Context, r request) (figure.Panel, error) {
	cents, err := r.Piece.Tuning(ctx)
	if err != nil {
		return figure.Panel{}, err
	}
	picture, err := r.Piece.Chromagram(ctx, r.Range, r.width)
	image := figure.Image{
		Picture: &picture,
		Name:    func(height float64) string { return figure.PitchClasses[min(int(height*12), 11)] },
	}
	for _, class := range []int{0, 7, 4, 9, 2, 11, 5, 1, 3, 6, 8, 10} {
		image.Ticks = append(image.Ticks, plot.Tick{Value: (float64(class) + 0.5) / 12, Label: figure.PitchClasses[class]})
	}
	return figure.Panel{Title: fmt.Sprintf("Chromagram (tuning %+d cents)", int(cents)), Body: image}, err
}
