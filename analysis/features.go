package analysis

import (
	"context"

	"gonum.org/v1/gonum/dsp/window"

	"reprise/analysis/internal/dsp"
	"reprise/analysis/internal/feature"
	"reprise/analysis/internal/similarity"
)

func mfccFeatures(_ context.Context, p *Piece, _ Settings, silent []bool) (feature.Set, error) {
	return feature.MFCC(p.logMel, silent), nil
}

func spectrumFeatures(ctx context.Context, p *Piece, s Settings, _ []bool) (feature.Set, error) {
	shapes := map[string]func([]float64) []float64{"hamming": window.Hamming, "hann": window.Hann, "blackman": window.Blackman}
	return feature.Spectrum(ctx, p.src, shapes[s.Window])
}

func svdFeatures(ctx context.Context, p *Piece, _ Settings, silent []bool) (feature.Set, error) {
	return feature.SVD(ctx, p.src, silent)
}

// space is a feature set made ready for comparing.
type space struct {
	*similarity.Space
	names []string
}

// spaceKey is the part of the settings on which features depend.
type spaceKey struct {
	features, window string
	keepSilence      bool
}

func (s Settings) spaceKey() spaceKey { return spaceKey{s.Features, s.Window, s.KeepSilence} }

// silence returns the frames that the settings treat as silent, or nil.
func (p *Piece) silence(s Settings) []bool {
	if s.KeepSilence {
		return nil
	}
	return p.silent
}

// space returns the features that the settings name.
func (p *Piece) space(ctx context.Context, s Settings) (space, error) {
	if err := s.Validate(); err != nil {
		return space{}, err
	}
	return cached(ctx, p, "features "+s.Features, s.spaceKey(), func() (space, error) {
		set, err := lookUp(featureTable(), s.Features)(ctx, p, s, p.silence(s))
		if err != nil {
			return space{}, err
		}
		if len(set.Rows) != p.frames() {
			return space{}, feature.ErrChanged
		}
		sp := space{similarity.NewSpace(set.Rows, p.silence(s)), set.Names}
		if s.Features == "spectrum" {
			sp.AddEpsilon()
		}
		return sp, nil
	})
}

// measure returns the similarity matrix that the settings name.
func (p *Piece) measure(ctx context.Context, s Settings) (similarity.Measure, error) {
	sp, err := p.space(ctx, s)
	if err != nil {
		return nil, err
	}
	if s.Similarity == "cosine" {
		return similarity.Cosine{Space: sp.Space}, nil
	}
	return cached(ctx, p, "euclidean", s.spaceKey(), func() (similarity.Measure, error) {
		return similarity.NewEuclidean(sp.Space), nil
	})
}

// Features returns the names of the features that the settings choose, and
// their values for each frame, ten to a second. Silent frames are zero.
func (p *Piece) Features(ctx context.Context, s Settings) (names []string, frames [][]float32, err error) {
	sp, err := p.space(ctx, s)
	if err != nil {
		return nil, nil, err
	}
	rows := dsp.NewRows(p.frames(), len(sp.names))
	for i, row := range rows {
		dsp.AddScaled(row, sp.Norms[i], sp.Units[i])
	}
	return sp.names, rows, nil
}
