package app

import (
	"fmt"
	"path/filepath"
	"testing"
)

// BenchmarkAlign aligns an MP3 with a copy that starts a little later.
func BenchmarkAlign(b *testing.B) {
	cli := build(b, "reprise-cli")
	for _, seconds := range []int{240, 3600} {
		b.Run(fmt.Sprintf("%dmin", seconds/60), func(b *testing.B) {
			first, second := joined(b, seconds), filepath.Join(b.TempDir(), "second.mp3")
			measure(b, new(cost), "ffmpeg", "-i", first, "-ss", "3", "-c", "copy", second)
			var own, ffmpeg cost
			for b.Loop() {
				decodeWithFFmpeg(b, &ffmpeg, first)
				decodeWithFFmpeg(b, &ffmpeg, second)
				measure(b, &own, cli, "align", first, second)
			}
			b.ReportMetric(own.cpu.Seconds()/float64(b.N), "s-cpu")
			b.ReportMetric(own.wall.Seconds()/ffmpeg.wall.Seconds(), "x-ffmpeg")
			b.ReportMetric(own.cpu.Seconds()/ffmpeg.cpu.Seconds(), "x-ffmpeg-cpu")
			b.ReportMetric(own.megabytes, "MB")
		})
	}
}
