package analysis

import (
	"context"
	"math"
	"slices"

	"reprise/analysis/internal/dsp"
	"reprise/analysis/internal/feature"
)

// Contours are two of Shao, Xu, Wang and Kankanhalli's features, each with the
// measure on samples that it stands in for (their figures 1 and 2). Each value
// is a mean over about 0.4 s.
type Contours struct {
	// Envelope is from MDCT coefficients (eq. 1), and RMS from samples. Each is a share of its highest value.
	Envelope, RMS Curve
	// Centroid (eq. 2) is in Hz. ZeroCrossings is the frequency of a sine that crosses zero as often.
	// Both are NaN in silence.
	Centroid, ZeroCrossings Curve
}

// Contours returns the piece's contours.
func (p *Piece) Contours(ctx context.Context) (Contours, error) {
	return cached(ctx, p, "contours", struct{}{}, func() (Contours, error) {
		granules := p.granules()
		set, err := feature.MDCT(ctx, granules, p.frames())
		if err != nil {
			return Contours{}, err
		}
		sampled, err := feature.LevelsAndCrossings(ctx, p.src)
		if err != nil {
			return Contours{}, err
		}
		c := Contours{
			Envelope: columnCurve(set.Rows, feature.EnvelopeColumn), Centroid: columnCurve(set.Rows, feature.CentroidColumn),
			RMS: columnCurve(sampled, 0), ZeroCrossings: columnCurve(sampled, 1),
		}
		for _, values := range [][]float64{c.Envelope.Values, c.RMS.Values} {
			highest := max(slices.Max(values), math.SmallestNonzeroFloat32)
			for i := range values {
				values[i] /= highest
			}
		}
		for i, line := range c.Centroid.Values { // eq. 2 counts the first line, half a line up, as 1
			c.Centroid.Values[i] = max(0, line-0.5) * float64(granules.Rate) / (2 * feature.Lines)
		}
		for _, values := range [][]float64{c.Centroid.Values, c.ZeroCrossings.Values} {
			for i := range min(len(values), p.frames()) {
				if p.silent[i] {
					values[i] = math.NaN()
				}
			}
		}
		return c, nil
	})
}

func columnCurve(rows dsp.Rows, column int) Curve {
	values := make([]float64, len(rows))
	for i, row := range rows {
		values[i] = float64(row[column])
	}
	return frameCurve(values)
}
