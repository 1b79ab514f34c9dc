package app

import (
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"reprise/app/internal/screen"
)

// songs returns the MP3s of the reference recordings.
func songs(b *testing.B) []string {
	paths, _ := filepath.Glob(filepath.Join(os.Getenv("REPRISE_SHARED"), "music/refrain/*.mp3"))
	if len(paths) == 0 {
		b.Skip("REPRISE_SHARED does not name the folder of reference recordings")
	}
	return paths
}

// cost is what a process took.
type cost struct {
	wall, cpu time.Duration
	megabytes float64
}

func measure(b *testing.B, total *cost, program string, args ...string) {
	b.Helper()
	cmd, start := exec.Command(program, args...), time.Now()
	must(b, cmd.Run())
	total.wall += time.Since(start)
	total.cpu += cmd.ProcessState.UserTime() + cmd.ProcessState.SystemTime()
	total.megabytes = max(total.megabytes, float64(cmd.ProcessState.SysUsage().(*syscall.Rusage).Maxrss)*1024/1e6)
}

func decodeWithFFmpeg(b *testing.B, total *cost, path string) {
	measure(b, total, "ffmpeg", "-nostdin", "-i", path, "-vn", "-f", "null", "-")
}

// joined returns an MP3 of the songs one after the other, again and again, for so many seconds.
func joined(b *testing.B, seconds int) string {
	folder := b.TempDir()
	var list strings.Builder
	for i, path := range songs(b) {
		even := filepath.Join(folder, fmt.Sprintf("%d.mp3", i))
		measure(b, new(cost), "ffmpeg", "-i", path, "-vn", "-ar", "44100", "-ac", "2", "-b:a", "192k", "-compression_level", "7", even)
		if fmt.Fprintf(&list, "file %d.mp3\n", i); (i+1)*150 > seconds {
			break
		}
	}
	listPath, path := filepath.Join(folder, "list"), filepath.Join(folder, "joined.mp3")
	must(b, os.WriteFile(listPath, []byte(strings.Repeat(list.String(), 1+seconds/600)), 0o600))
	measure(b, new(cost), "ffmpeg", "-f", "concat", "-i", listPath, "-t", fmt.Sprint(seconds), "-c", "copy", path)
	return path
}

func BenchmarkSummarizeAgainstDecoders(b *testing.B) {
	cli, paths := build(b, "reprise-cli"), songs(b)
	var own, ffmpeg, mpg123 cost
	runs := 0
	for b.Loop() {
		for range 5 {
			for _, path := range paths {
				measure(b, &own, cli, "summarize", path)
				decodeWithFFmpeg(b, &ffmpeg, path)
				measure(b, &mpg123, "mpg123", "-q", "-t", path)
				runs++
			}
		}
	}
	b.ReportMetric(own.wall.Seconds()*1000/float64(runs), "ms/song")
	b.ReportMetric(own.wall.Seconds()/ffmpeg.wall.Seconds(), "x-ffmpeg")
	b.ReportMetric(own.wall.Seconds()/mpg123.wall.Seconds(), "x-mpg123")
	b.ReportMetric(own.cpu.Seconds()/ffmpeg.cpu.Seconds(), "x-ffmpeg-cpu")
	b.ReportMetric(own.cpu.Seconds()/mpg123.cpu.Seconds(), "x-mpg123-cpu")
}

func BenchmarkLongRecordings(b *testing.B) {
	cli := build(b, "reprise-cli")
	for _, seconds := range []int{240, 3600, 6*3600 - 1} {
		b.Run(fmt.Sprintf("%dmin", (seconds+1)/60), func(b *testing.B) {
			path := joined(b, seconds)
			var ffmpeg cost
			decodeWithFFmpeg(b, &ffmpeg, path)
			for _, call := range []string{"summarize", "sections", "beats", "summarize --method refrain"} {
				b.Run(call, func(b *testing.B) {
					var own cost
					for b.Loop() {
						measure(b, &own, cli, append(strings.Fields(call), path)...)
					}
					b.ReportMetric(own.wall.Seconds()/float64(b.N)/ffmpeg.wall.Seconds(), "x-ffmpeg")
					b.ReportMetric(own.megabytes, "MB")
					b.ReportMetric(own.megabytes/ffmpeg.megabytes, "x-ffmpeg-MB")
				})
			}
		})
	}
}

// showsThumbnail reports whether the screen has the accent colour where the spectrogram lies, above the first screen's icon.
func showsThumbnail(b *testing.B, s *screen.Screen) bool {
	row, err := s.Row(102)
	must(b, err)
	for x := 620; x < 1220; x++ {
		if blue, red := int(row[4*x]), int(row[4*x+2]); red > blue+128 {
			return true
		}
	}
	return false
}

// procField returns a number from a file about a process: the one at an index among the words after a marker.
func procField(b *testing.B, pid int, file, marker string, index int) (value float64) {
	content, err := os.ReadFile(fmt.Sprintf("/proc/%d/%s", pid, file))
	must(b, err)
	_, rest, _ := strings.Cut(string(content), marker)
	_, err = fmt.Sscan(strings.Fields(rest)[index], &value)
	must(b, err)
	return value
}

// percentOver returns the share of a core that a process uses from now on, for some time.
func percentOver(b *testing.B, pid int, d time.Duration) float64 {
	used := func() float64 { return procField(b, pid, "stat", ")", 11) + procField(b, pid, "stat", ")", 12) } // hundredths of a second
	before := used()
	time.Sleep(d)
	return (used() - before) / d.Seconds()
}

func awaitRest(b *testing.B, pid int) {
	must(b, screen.Await("rest", func() bool { return percentOver(b, pid, time.Second) < 10 }))
}

func peakMegabytes(b *testing.B, pid int) float64 {
	return procField(b, pid, "status", "VmHWM:", 0) * 1024 / 1e6
}

// BenchmarkRealWindow times the program from its start until the thumbnail is
// on the screen, and then lets it find the sections, play, zoom and rest.
// Last it does the same in the Form view, slowed and with clicks.
func BenchmarkRealWindow(b *testing.B) {
	program := build(b, "reprise")
	for _, seconds := range []int{240, 3600} {
		b.Run(fmt.Sprintf("%dmin", seconds/60), func(b *testing.B) {
			path, s := joined(b, seconds), openScreen(b, "1440x900")
			var ffmpeg cost
			decodeWithFFmpeg(b, &ffmpeg, path)
			for b.Loop() {
				window, start := s.Command(program, path), time.Now()
				must(b, s.Start(window))
				must(b, screen.Await("the thumbnail", func() bool { return showsThumbnail(b, s) }))
				shown := time.Since(start)
				_, err := s.Focus("Reprise$")
				must(b, err)

				pid := window.Process.Pid
				_, err = s.Do("key", "--delay", "400", "space", "ctrl+equal", "ctrl+equal", "ctrl+Right", "ctrl+0", "space")
				must(b, err)
				awaitRest(b, pid)
				time.Sleep(5 * time.Second)
				b.ReportMetric(percentOver(b, pid, 5*time.Second), "%cpu-idle")
				b.ReportMetric(shown.Seconds(), "s-to-thumbnail")
				b.ReportMetric(shown.Seconds()/ffmpeg.wall.Seconds(), "x-ffmpeg")
				b.ReportMetric(peakMegabytes(b, pid), "MB")

				for _, keys := range []string{"ctrl+2", "ctrl+d Down minus k space" + strings.Repeat(" ctrl+equal", 11) + " space ctrl+0"} {
					_, err = s.Do(strings.Fields("key --delay 300 " + keys)...)
					must(b, err)
					awaitRest(b, pid)
				}
				b.ReportMetric(peakMegabytes(b, pid), "MB-with-form")
				must(b, window.Process.Kill())
			}
		})
	}
}

// BenchmarkCorpus times a folder of 200 songs, half of them MP3 and half Ogg, and then again from the cache.
func BenchmarkCorpus(b *testing.B) {
	const count = 200
	cli, folder := build(b, "reprise-cli"), b.TempDir()
	others, _ := filepath.Glob(filepath.Join(filepath.Dir(songs(b)[0]), "*.ogg"))
	all := append(songs(b), others...)
	var ffmpeg cost
	for i := range count {
		path := all[i%len(all)]
		must(b, os.Symlink(path, filepath.Join(folder, fmt.Sprint(i, filepath.Ext(path)))))
		decodeWithFFmpeg(b, &ffmpeg, path)
	}
	for b.Loop() {
		var first, again cost
		cache := b.TempDir()
		measure(b, &first, cli, "corpus", folder, "--cache", cache)
		measure(b, &again, cli, "corpus", folder, "--cache", cache)
		b.ReportMetric(first.wall.Seconds(), "s")
		b.ReportMetric(first.wall.Seconds()/ffmpeg.wall.Seconds(), "x-ffmpeg")
		b.ReportMetric(again.wall.Seconds()/ffmpeg.wall.Seconds(), "x-ffmpeg-again")
		b.ReportMetric(first.megabytes, "MB")
	}
}

// BenchmarkCorpusWindow opens 2,000 excerpts of 20 s in the real window, and pages through them.
func BenchmarkCorpusWindow(b *testing.B) {
	program, excerpt, folder := build(b, "reprise"), joined(b, 20), b.TempDir()
	for i := range 2000 {
		must(b, os.Link(excerpt, filepath.Join(folder, fmt.Sprintf("%d.mp3", i))))
	}
	s := openScreen(b, "1440x900")
	var cli cost
	measure(b, &cli, build(b, "reprise-cli"), "corpus", folder, "--cache", filepath.Join(s.Home, ".cache/reprise/corpus"))
	for b.Loop() {
		window := s.Command(program, folder)
		must(b, s.Start(window))
		_, err := s.Focus("Reprise$")
		must(b, err)
		awaitRest(b, window.Process.Pid)
		_, err = s.Do("key", "--repeat", "140", "--delay", "50", "Next")
		must(b, err)
		awaitRest(b, window.Process.Pid)
		peak := peakMegabytes(b, window.Process.Pid)
		b.ReportMetric(peak, "MB")
		b.ReportMetric(peak/cli.megabytes, "x-cli-MB")
		must(b, window.Process.Kill())
	}
}
