package analysis

import (
	"context"
	"runtime"
	"testing"
	"time"
)

// formLoop is a song played many times over, without the memory that would take.
type formLoop struct {
	song  formAudio
	times int
}

func (l formLoop) Mono(ctx context.Context, rate int, yield func([]float32) error) error {
	for range l.times {
		if err := l.song.Mono(ctx, rate, yield); err != nil {
			return err
		}
	}
	return nil
}

// BenchmarkForm times sections at all levels and the refrain, with no
// decoding. Its peer is Analyze, which every method needs first.
func BenchmarkForm(b *testing.B) {
	song := formSong("CAABDABEFBbGAbH")
	for _, size := range []struct {
		name  string
		times int
	}{{"4min", 1}, {"1h", 15}, {"6h", 90}} {
		b.Run(size.name, func(b *testing.B) {
			var peer time.Duration
			var p *Piece
			for b.Loop() {
				b.StopTimer()
				start := time.Now()
				var err error
				if p, err = Analyze(b.Context(), formLoop{song, size.times}, nil); err != nil {
					b.Fatal(err)
				}
				peer += time.Since(start)
				b.StartTimer()

				for _, level := range []string{"coarse", "fine"} {
					if _, err := p.Form(b.Context(), level, 0); err != nil {
						b.Fatal(err)
					}
				}
				formRefrain(b, p, 15, false)
			}
			b.ReportMetric(b.Elapsed().Seconds()/peer.Seconds(), "x-analyze")
			var memory runtime.MemStats
			runtime.GC()
			runtime.ReadMemStats(&memory)
			b.ReportMetric(float64(memory.HeapAlloc-uint64(4*cap(song)))/1e6, "MB-kept")
			runtime.KeepAlive(p)
		})
	}
}

// BenchmarkFormControls times what follows a slider or a selection, in an hour of music.
func BenchmarkFormControls(b *testing.B) {
	p, err := Analyze(b.Context(), formLoop{formSong("CAABDABEFBbGAbH"), 15}, nil)
	if err != nil {
		b.Fatal(err)
	}
	formRefrain(b, p, 15, false)
	for _, control := range []struct {
		name string
		move func() error
	}{
		{"detail", func() error { _, err := p.divide(b.Context(), Grain{Detail: 0.5}); return err }},
		{"length", func() error { formRefrain(b, p, 20, false); return nil }},
		{"returns", func() error { _, err := p.Returns(b.Context(), Span{48, 60}); return err }},
		{"chromagram", func() error { _, err := p.Chromagram(b.Context(), Span{0, p.Duration()}, 1600); return err }},
	} {
		b.Run(control.name, func(b *testing.B) {
			for b.Loop() {
				if err := control.move(); err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
