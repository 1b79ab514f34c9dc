package analysis

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"reprise/analysis/internal/cluster"
	"reprise/analysis/internal/feature"
	"reprise/analysis/internal/states"
)

// mergeDistortion is Chu and Logan's threshold, up to which clusters merge
// unless the settings name another. Much higher, and one cluster swallows the song.
const mergeDistortion = 10

// shortestPhrase is half of Chu and Logan's 10 s. A shorter run is worth a note.
const shortestPhrase = 5

// keyPhrase returns the longest run of the most frequent cluster of seconds (Chu and Logan, section 3).
func keyPhrase(ctx context.Context, p *Piece, s Settings) (Summary, error) {
	size := p.poolSize(feature.FrameRate)
	type key struct {
		threshold   float64
		keepSilence bool
	}
	threshold := cmp.Or(s.ClusterThreshold, mergeDistortion)
	path, err := cached(ctx, p, "key-phrase", key{threshold, s.KeepSilence}, func() (states.Path, error) {
		cepstra, err := p.chuLoganCepstra(ctx, s)
		if err != nil {
			return nil, err
		}
		pools := states.Pools(p.frames(), size, p.silence(s))
		clusters := make([]feature.Gaussian, len(pools))
		for i, pool := range pools {
			for frame := pool.From; frame < pool.To; frame += feature.FrameRate {
				clusters[i].Merge(&cepstra.Segments[frame/feature.FrameRate])
			}
		}
		labels, err := cluster.Agglomerate(ctx, len(clusters), cluster.Linkage{
			Distance: func(a, b int) float64 { return clusters[a].Distortion(&clusters[b]) },
			Merge:    func(a, b int) { clusters[a].Merge(&clusters[b]) },
			Stop:     func(distortion float64, _ int) bool { return distortion >= threshold },
		})
		return states.NewPath(p.frames(), pools, labels), err
	})
	if err != nil {
		return Summary{}, err
	}
	summary := p.keyPhraseOf(path, "Clusters of seconds", s)
	summary.Notes = poolingNotes(size, feature.FrameRate)
	if run := toSeconds(path.MainRun().Len()); run < min(shortestPhrase, s.Length) {
		summary.Notes = append(summary.Notes, fmt.Sprintf(
			"The key phrase lasts only %g s, among %d clusters. A cluster threshold above %g gives fewer clusters and longer phrases.", run, slices.Max(path)+1, threshold))
	}
	return summary, nil
}

func (p *Piece) chuLoganCepstra(ctx context.Context, s Settings) (feature.Cepstra, error) {
	return cached(ctx, p, "cepstra of Chu and Logan", s.KeepSilence, func() (feature.Cepstra, error) {
		return feature.ChuLogan(ctx, p.src, p.rms, p.silence(s))
	})
}

func (p *Piece) keyPhraseOf(path states.Path, title string, s Settings) Summary {
	span := p.spanOfPart(path.MainRun())
	if !s.NaturalEnd {
		span = p.spanFrom(path.KeyPhrase(p.framesAskedFor(s)).From, s.Length)
	}
	return Summary{Excerpts: []Excerpt{{Span: span}}, Evidence: p.pathEvidence(title, path)}
}
