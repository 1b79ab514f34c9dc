package window

import (
	"fmt"
	"slices"
	"testing"
	"time"

	"fyne.io/fyne/v2"

	"reprise/ui/internal/draw/figure"
	"reprise/ui/internal/draw/panel"
	"reprise/ui/internal/uitest"
	"reprise/ui/window/internal/timeline"
)

// BenchmarkZoom turns the wheel at 1440 by 900, in from the whole recording to 2 s and out again, with a
// scroll sideways after each step. It times each event until every picture shows the new range and is
// handed to Fyne, and until all are sharp. Its peer is gonum/plot drawing the first screen's two curves.
func BenchmarkZoom(b *testing.B) {
	for _, minutes := range []int{4, 60} {
		u := newUser(b)
		u.Resize(fyne.NewSize(1440, 900))
		u.Files.Open(uitest.Write(b, u.folder, "song.wav", uitest.Song(minutes)))
		u.settle()
		start := time.Now()
		plainPlot(b, u.lane(panel.ColumnSums))
		plainPlot(b, u.lane(panel.Scores))
		peer := time.Since(start)
		b.Run(fmt.Sprintf("%dmin/thumbnail", minutes), func(b *testing.B) { timeZoom(b, u, peer, u.first.Square, u.first.Timeline) })
		u.Current().Viewport.ShowAll()
		u.menu("Make the suggested form my own")
		b.Run(fmt.Sprintf("%dmin/form", minutes), func(b *testing.B) { timeZoom(b, u, peer, u.form.Square, u.form.Timeline) })
	}
}

func timeZoom(b *testing.B, u *user, peer time.Duration, square *timeline.Picture, lanes *timeline.Timeline) {
	var shown, sharp []time.Duration
	lane, viewport, inwards := lanes.Lanes[0], &u.Current().Viewport, float32(1)
	for b.Loop() {
		if r := viewport.Range; r == u.Current().Whole() {
			inwards = 1
		} else if r.End-r.Start < 2.01 {
			inwards = -1
		}
		for _, turn := range []fyne.Delta{{DY: 25 * inwards}, {DX: 25 * inwards}} {
			before, start := viewport.Range, time.Now()
			lane.Scrolled(&fyne.ScrollEvent{PointEvent: pointAt(lane, figure.Spot{Across: 0.6}), Scrolled: turn})
			first := time.Since(start)
			if slices.ContainsFunc(append(lanes.Lanes, square), func(p *timeline.Picture) bool { return p.Content.Time != viewport.Range }) {
				b.Fatal("a picture does not show the new range")
			}
			u.settle()
			if viewport.Range != before {
				shown, sharp = append(shown, first), append(sharp, time.Since(start))
			}
		}
	}
	for name, times := range map[string][]time.Duration{"shown": shown, "sharp": sharp} {
		slices.Sort(times)
		b.ReportMetric(times[len(times)/2].Seconds()*1000, "ms-"+name)
		b.ReportMetric(times[len(times)*99/100].Seconds()*1000, "ms-"+name+"-99th")
		b.ReportMetric(float64(times[len(times)/2])/float64(peer), "x-plain-plot-"+name)
	}
}
