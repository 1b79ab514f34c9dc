package analysis

import (
	"context"

	"reprise/analysis/internal/chroma"
	"reprise/analysis/internal/dsp"
	"reprise/analysis/internal/feature"
)

// notes is what sounds in each frame.
type notes struct {
	tuning  float64  // cents
	classes dsp.Rows // chroma
}

func (p *Piece) notes(ctx context.Context) (*notes, error) {
	return cached(ctx, p, "notes", struct{}{}, func() (*notes, error) {
		// These long frames have the same centres as the piece's own.
		const lead = (chroma.FrameSize - feature.FrameSize) / 2
		framing := dsp.Framing{Rate: feature.Rate, Size: chroma.FrameSize, Hop: feature.Hop, Lead: lead}
		var spectrum chroma.Spectrum
		_, err := dsp.Stream(ctx, dsp.Reframed{Source: p.src, Pad: lead}, framing, chroma.Width, chroma.NewMeasure, func(batch dsp.Rows) {
			for _, row := range batch {
				spectrum.Add(row)
			}
		})
		if err != nil {
			return nil, err
		}
		n := &notes{tuning: spectrum.Tuning(), classes: chroma.Fold(spectrum.Semitones())}
		if len(n.classes) != p.frames() {
			return nil, feature.ErrChanged
		}
		return n, nil
	})
}
