package window

import (
	"fmt"
	"slices"
	"testing"
	"time"

	"fyne.io/fyne/v2"
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/plotter"
	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgimg"

	"reprise/ui/internal/draw/panel"
	"reprise/ui/internal/uitest"
	"reprise/ui/window/internal/views/timeline"
	"reprise/ui/window/internal/widgets"
)

// plainPlot is the peer: gonum/plot drawing a lane's curves whole, on its own canvas.
func plainPlot(b *testing.B, pic *timeline.Picture) {
	p := plot.New()
	for _, line := range pic.Content.Curves().Lines {
		points := make(plotter.XYs, len(line.Values))
		for i, v := range line.Values {
			points[i] = plotter.XY{X: float64(i), Y: v}
		}
		drawn, err := plotter.NewLine(points)
		uitest.Must(b, err)
		p.Add(drawn)
	}
	p.Draw(draw.New(vgimg.NewWith(vgimg.UseWH(vg.Length(pic.Size().Width), vg.Length(pic.Size().Height)), vgimg.UseDPI(72))))
}

// BenchmarkSlider times a slider's event until every image,
// highlight and text is new and handed to Fyne, at 1440 by 900.
func BenchmarkSlider(b *testing.B) {
	for _, minutes := range []int{4, 60} {
		u := newUser(b)
		u.Resize(fyne.NewSize(1440, 900))
		u.Files.Open(uitest.Write(b, u.folder, "song.wav", uitest.Song(minutes)))
		u.settle()
		drag := func(n *widgets.Number) func(int) {
			return func(step int) {
				n.Slider.Dragged(&fyne.DragEvent{PointEvent: fyne.PointEvent{Position: fyne.NewPos(float32(30+step%20*8), 5)}})
			}
		}
		for _, c := range []struct {
			name  string
			event func(step int)
		}{
			{"length", drag(u.first.Controls.Length)}, {"loudness", drag(u.first.Controls.Loudness)}, {"decay", drag(u.first.Controls.Decay)},
		} {
			b.Run(fmt.Sprintf("%dmin/%s", minutes, c.name), func(b *testing.B) { timeEvents(b, u, c.event) })
		}
	}
}

func timeEvents(b *testing.B, u *user, event func(step int)) {
	var times []time.Duration
	for b.Loop() {
		start := time.Now()
		event(len(times))
		u.settle()
		times = append(times, time.Since(start))
	}
	const plots = 2
	start := time.Now()
	for range plots {
		plainPlot(b, u.lane(panel.ColumnSums))
		plainPlot(b, u.lane(panel.Scores))
	}
	slices.Sort(times)
	b.ReportMetric(float64(times[len(times)/2])/float64(time.Since(start)/plots), "x-plain-plot")
	b.ReportMetric(times[len(times)*99/100].Seconds()*1000, "ms-99th")
}
