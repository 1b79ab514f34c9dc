package evaluate

import (
	"os"
	"os/exec"
	"path/filepath"
	"testing"

	"reprise/analysis"
	"reprise/ui/internal/study/layer"
	"reprise/ui/internal/study/recording"
)

// BenchmarkSteadiness scores the form of altered copies of real songs against that
// of the songs themselves: boundary F at 3 s, at the coarse and the fine level.
func BenchmarkSteadiness(b *testing.B) {
	songs, _ := filepath.Glob(filepath.Join(os.Getenv("REPRISE_SHARED"), "music", "refrain", "*.[mo][pg][3g]"))
	if len(songs) == 0 {
		b.Skip("REPRISE_SHARED does not name the folder of reference recordings")
	}
	outline := func(b *testing.B, path string, back func(float64) float64) map[string][]analysis.Section {
		r, err := recording.Load(b.Context(), path, false)
		if err != nil {
			b.Fatal(err)
		}
		defer r.Close()
		o, err := r.Piece.Outline(b.Context(), analysis.Grain{})
		if err != nil {
			b.Fatal(err)
		}
		levels := map[string][]analysis.Section{}
		for _, level := range layer.LevelNames {
			for i, part := range o.Level(level) {
				span := analysis.Span{Start: back(part.Start) * float64(min(i, 1)), End: back(part.End)}
				levels[level] = append(levels[level], analysis.Section{Span: span, Label: part.Label})
			}
		}
		return levels
	}
	same := func(t float64) float64 { return t }
	originals := map[string]map[string][]analysis.Section{}
	for _, copy := range []struct {
		name, file, filter string
		back               func(float64) float64
	}{
		{"silence", "copy.wav", "adelay=370:all=1", func(t float64) float64 { return t - 0.37 }},
		{"cut", "copy.wav", "atrim=start=0.37", func(t float64) float64 { return t + 0.37 }},
		{"faster", "copy.wav", "atempo=1.03", func(t float64) float64 { return t * 1.03 }},
		{"faster-and-higher", "copy.wav", "aresample=44100,asetrate=45423", func(t float64) float64 { return t * 1.03 }},
		{"mp3", "copy.mp3", "anull", same},
	} {
		b.Run(copy.name, func(b *testing.B) {
			path, sums := filepath.Join(b.TempDir(), copy.file), map[string]float64{}
			for _, song := range songs {
				if out, err := exec.Command("ffmpeg", "-v", "error", "-y", "-i", song, "-vn", "-af", copy.filter, path).CombinedOutput(); err != nil {
					b.Fatalf("%v: %s", err, out)
				}
				if originals[song] == nil {
					originals[song] = outline(b, song, same)
				}
				for level, sections := range outline(b, path, copy.back) {
					sums[level] += Agree(originals[song][level], sections).Boundary3
				}
			}
			for level, sum := range sums {
				b.ReportMetric(sum/float64(len(songs)), "F-"+level)
			}
		})
	}
}
