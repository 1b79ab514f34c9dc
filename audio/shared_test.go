package audio

import (
	"context"
	"math"
	"os"
	"path/filepath"
	"testing"

	"reprise/audio/internal/audiotest"
)

// shared returns the files of the reference material that match a pattern.
func shared(t testing.TB, pattern string) []string {
	root := os.Getenv("REPRISE_SHARED")
	if root == "" {
		root = "../../shared" // beside the checkout
		if _, err := os.Stat(root); err != nil {
			t.Skip("there is no ../shared, and REPRISE_SHARED is not set")
		}
	}
	paths, err := filepath.Glob(filepath.Join(root, pattern))
	if len(paths) == 0 {
		t.Fatalf("nothing matches %s (%v)", pattern, err)
	}
	return paths
}

func TestConformance(t *testing.T) {
	ascMusic, _ := filepath.Glob("/usr/share/games/asc/music/*.mp3")
	for _, path := range append(shared(t, "mp3-conformance/*.mp3"), ascMusic...) {
		t.Run(filepath.Base(path), func(t *testing.T) {
			file := audiotest.Read(t, path)
			want := audiotest.Mpg123(t, file)
			t.Setenv("PATH", "")
			got, _ := audiotest.ParseWAV(t, export(t, open(t, file), whole, 0))
			snr := audiotest.SNR(got.Samples, want.Samples)
			if t.Logf("%.1f dB", snr); snr < 40 || len(got.Samples) != len(want.Samples) {
				t.Errorf("%d samples, want %d at 40 dB or more", len(got.Samples), len(want.Samples))
			}
		})
	}
}

func TestFormsThatUsersHave(t *testing.T) {
	folder := t.TempDir()
	audiotest.Run(t, shared(t, "tools/save-as-users-do")[0], shared(t, "music/refrain/confession.mp3")[0], folder)
	want := readMono(t, open(t, audiotest.Read(t, filepath.Join(folder, "plain.wav"))), 22050)
	files, err := os.ReadDir(folder)
	if len(files) != 29 {
		t.Fatalf("%d files (%v)", len(files), err)
	}
	for _, file := range files {
		r, err := Open(context.Background(), filepath.Join(folder, file.Name()))
		audiotest.Must(t, err)
		got := readMono(t, r, 22050)
		r.Close()
		longer, lag := r.Info().Duration-float64(len(want))/22050, bestLag(got, want)
		if t.Logf("%s: %+.1f ms long, %d samples late", file.Name(), 1000*longer, lag); math.Abs(longer) > 0.03 || lag != 0 || r.Warnings() != nil {
			t.Errorf("%s differs; warnings %q", file.Name(), r.Warnings())
		}
	}
}

// bestLag returns the delay at which got is most like want, late in the song.
func bestLag(got, want []float32) (best int) {
	const reach, length = 1500, 22050
	from, most := len(want)*3/4, 0.0
	for lag := -reach; lag <= reach; lag++ {
		var product, energy float64
		for i, x := range got[from+lag:][:length] {
			product, energy = product+float64(x*want[from+i]), energy+float64(x*x)
		}
		if likeness := product / math.Sqrt(energy); likeness > most {
			best, most = lag, likeness
		}
	}
	return best
}

// BenchmarkMono reports the time to open the MP3s and read them at 22,050 Hz,
// as a share of the time of `mpg123 -t`.
func BenchmarkMono(b *testing.B) {
	paths := shared(b, "music/refrain/*.mp3")
	audiotest.Ratio(b, "of-mpg123", func() {
		for _, path := range paths {
			r, err := Open(context.Background(), path)
			audiotest.Must(b, err)
			audiotest.Must(b, r.Mono(context.Background(), 22050, func([]float32) error { return nil }))
			r.Close()
		}
	}, func() { audiotest.Run(b, "mpg123", append([]string{"-q", "-t"}, paths...)...) })
}
