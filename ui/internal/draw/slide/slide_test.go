package slide

import (
	"testing"

	"gonum.org/v1/plot/vg/draw"

	"reprise/ui/internal/draw/canvas"
	"reprise/ui/internal/draw/figure"
	"reprise/ui/internal/study/lesson"
	"reprise/ui/internal/study/recording"
	"reprise/ui/internal/uitest"
)

// The first frame is silent, the last has no excerpt after it, and the lengths are the least and more than all.
func TestEveryStepIsDrawnAtTheEdgesOfARecording(t *testing.T) {
	r, err := recording.Load(t.Context(), uitest.Write(t, t.TempDir(), "a.wav", uitest.Tones(" AB")), true)
	uitest.Must(t, err)
	defer r.Close()
	deck, style := new(Deck), figure.PrintStyle(72)
	for _, choice := range []lesson.Choice{{Features: "mfcc", Length: 0.1}, {Features: "chroma", Length: 99}} {
		l, err := lesson.New(t.Context(), r, choice, nil)
		uitest.Must(t, err)
		for step, want := range []int{2, 1, 2, 3, 3, 3} {
			for _, frame := range []int{0, l.N() - 1} {
				dst := draw.New(canvas.NewRaster(480, 270, 1, style.Background))
				areas := deck.Draw(t.Context(), dst, style, l, lesson.Place{Step: lesson.Step(step), Frame: frame, Other: l.N() - 1, Rival: true})
				if size := areas[0].Size(); len(areas) != want || areas[0].Square != (step >= 2) || areas[0].Square && max(size.X-size.Y, size.Y-size.X) > 1 {
					t.Errorf("step %d has the areas %v", step+1, areas)
				}
			}
		}
	}
}
