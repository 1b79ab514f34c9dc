package app

import (
	"fmt"
	"syscall"
	"testing"
	"time"

	"reprise/analysis"
	"reprise/audio"
)

func processorTime(b *testing.B) time.Duration {
	var usage syscall.Rusage
	must(b, syscall.Getrusage(syscall.RUSAGE_SELF, &usage))
	return time.Duration(usage.Utime.Nano() + usage.Stime.Nano())
}

// BenchmarkCloseUps times pictures 1,400 pixels wide of spans in an hour's MP3, beside ffmpeg's decoding of the hour.
func BenchmarkCloseUps(b *testing.B) {
	const hour, width, height = 3600, 1400, 400
	path := joined(b, hour)
	var ffmpeg cost
	decodeWithFFmpeg(b, &ffmpeg, path)
	recording, err := audio.Open(b.Context(), path)
	must(b, err)
	defer recording.Close()
	var spectrogram analysis.Spectrogram
	_, err = analysis.Analyze(b.Context(), recording, &spectrogram)
	must(b, err)
	waveform, axis := analysis.NewWaveform(recording), analysis.FrequencyAxis{Low: 55, High: 7040, Pitch: true}
	_, err = waveform.Swings(b.Context(), analysis.Span{End: hour}, width)
	must(b, err)

	for _, seconds := range []float64{2, 15, 120, hour} {
		span := analysis.Span{Start: (hour - seconds) / 2, End: (hour + seconds) / 2}
		run := func(name string, draw func() error) {
			b.Run(fmt.Sprintf("%gs/%s", seconds, name), func(b *testing.B) {
				b.ReportAllocs()
				start := processorTime(b)
				for b.Loop() {
					must(b, draw())
				}
				each := (processorTime(b) - start).Seconds() / float64(b.N)
				b.ReportMetric(1000*each, "cpu-ms")
				b.ReportMetric(each/ffmpeg.cpu.Seconds(), "x-ffmpeg-cpu")
			})
		}
		run("waveform", func() error {
			_, err := waveform.Swings(b.Context(), span, width)
			return err
		})
		run("sketch", func() error {
			_, err := spectrogram.Sketch(span, axis, width, height)
			return err
		})
		for _, window := range []float64{0.012, 0.046, 0.37} {
			run(fmt.Sprintf("detail-%g", window), func() error {
				_, err := spectrogram.Detail(b.Context(), recording, span, axis, window, width, height)
				return err
			})
		}
	}
}
