package analysis_test

import (
	"fmt"
	"math"
	"os"
	"path/filepath"
	"slices"
	"testing"

	"reprise/analysis"
	"reprise/audio"
)

// paperRecordings passes each song of the shared folder to visit, and returns their number.
func paperRecordings(b *testing.B, visit func(*analysis.Piece)) float64 {
	paths, _ := filepath.Glob(filepath.Join(os.Getenv("REPRISE_SHARED"), "music", "refrain", "*.[mo][pg][3g]"))
	if len(paths) == 0 {
		b.Skip("REPRISE_SHARED does not name the folder of reference recordings")
	}
	for _, path := range paths {
		recording, err := audio.Open(b.Context(), path)
		if err != nil {
			b.Fatal(err)
		}
		piece, err := analysis.Analyze(b.Context(), recording, nil)
		if err != nil {
			b.Fatal(err)
		}
		visit(piece)
		recording.Close()
	}
	return float64(len(paths))
}

func paperExcerpts(b *testing.B, p *analysis.Piece, s analysis.Settings) []analysis.Excerpt {
	summary, err := p.Summarize(b.Context(), s)
	if err != nil {
		b.Fatal(err)
	}
	return summary.Excerpts
}

// BenchmarkNoiseExperiment reports, for each feature set and sigma, the
// percentage of songs whose 20 s excerpt moves by no more than a second.
func BenchmarkNoiseExperiment(b *testing.B) {
	kept := map[string]float64{}
	songs := paperRecordings(b, func(r *analysis.Piece) {
		for _, sigma := range []float64{0.001, 0.01, 0.05, 0.1, 0.2} {
			noisy, err := r.WithNoise(b.Context(), sigma)
			if err != nil {
				b.Fatal(err)
			}
			s := analysis.Defaults()
			for _, s.Features = range []string{"mfcc", "spectrum"} {
				name := fmt.Sprintf("%%%s@%g", s.Features, sigma)
				if kept[name] += 0; math.Abs(paperExcerpts(b, noisy, s)[0].Start-paperExcerpts(b, r, s)[0].Start) <= 1 {
					kept[name]++
				}
			}
		}
	})
	for name, count := range kept {
		b.ReportMetric(100*count/songs, name)
	}
}

// BenchmarkClusterThreshold reports, for each threshold, the median over the
// songs of key-phrase's clusters, of its run's seconds, and of the main cluster's share.
func BenchmarkClusterThreshold(b *testing.B) {
	values := map[string][]float64{}
	paperRecordings(b, func(r *analysis.Piece) {
		s := analysis.Defaults()
		s.Method, s.NaturalEnd = "key-phrase", true
		for _, s.ClusterThreshold = range []float64{5, 10, 15, 20, 30} {
			summary, err := r.Summarize(b.Context(), s)
			if err != nil {
				b.Fatal(err)
			}
			seconds := map[string]float64{}
			for _, run := range summary.Evidence.Path {
				seconds[run.Label] += run.End - run.Start
			}
			phrase := summary.Excerpts[0]
			for name, v := range map[string]float64{"clusters": float64(len(seconds)), "seconds": phrase.End - phrase.Start, "%main": 100 * seconds["1"] / r.Duration()} {
				name = fmt.Sprintf("%s@%g", name, s.ClusterThreshold)
				values[name] = append(values[name], v)
			}
		}
	})
	for name, list := range values {
		slices.Sort(list)
		b.ReportMetric((list[(len(list)-1)/2]+list[len(list)/2])/2, name)
	}
}
