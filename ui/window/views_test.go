package window

import (
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"reprise/analysis"
	"reprise/audio"
	"reprise/ui/internal/draw/figure"
	"reprise/ui/internal/draw/panel"
	"reprise/ui/internal/study/layer"
	"reprise/ui/internal/uitest"
	"reprise/ui/internal/workspace"
	"reprise/ui/window/internal/views"
	"reprise/ui/window/internal/views/timeline"
)

// pair is a view with a timeline for each of two documents.
type pair struct{ timelines [2]*timeline.Timeline }

func newPair(c views.Context) views.View {
	p := new(pair)
	for i := range p.timelines {
		p.timelines[i] = timeline.New(c, func() *workspace.Document {
			if i >= len(c.Work.Documents) {
				return nil
			}
			return c.Work.Documents[i]
		}, func(*workspace.Document) []panel.Spec {
			return panel.Shown([]panel.Kind{panel.Spectrogram}, c.Work.Setup)
		})
	}
	return p
}

func (p *pair) Content() fyne.CanvasObject {
	return container.NewGridWithRows(2, p.timelines[0].Box, p.timelines[1].Box)
}

func TestASecondViewWithTwoTimelines(t *testing.T) {
	u := userIn(t, t.TempDir(), []views.Kind{viewKinds[0], {Title: "Pair", New: newPair}})
	u.Files.Open(uitest.Write(t, u.folder, "a.wav", uitest.Tones("ABBBCC")))
	u.settle()
	u.Work.Opening.Add(workspace.PlaceOf(uitest.Write(t, u.folder, "b.wav", uitest.Tones("ABBC"))))
	u.settle()
	p := u.frame.Views[1].(*pair)
	if len(p.timelines[0].Lanes) > 0 {
		t.Error("a hidden view is drawn")
	}
	u.press("Pair")
	upper, lower := p.timelines[0].Lanes[0], p.timelines[1].Lanes[0]
	if upper.Content.Time.End != 12 || lower.Content.Time.End != 8 || lower.Content.Image().Picture == nil || u.sees("Loudness") {
		t.Fatalf("the timelines show %v and %v", upper.Content.Time, lower.Content.Time)
	}
	u.drag(lower, 0.25, 0.5)
	u.wantPlaying(audio.Span{Start: 2, End: 4})
	if u.Current() != u.Work.Documents[1] || len(upper.Boxes()) > 0 {
		t.Error("the drag did not go to the lower timeline's document alone")
	}
	u.menu("Thumbnail")
	if got := u.lane(panel.Spectrogram).Content.Time; got.End != 8 || !u.sees("0:02.0 – 0:04.0") {
		t.Errorf("the first view shows %v", got)
	}
}

func TestEachLevelOfALayerIsARowThatCanBeEdited(t *testing.T) {
	u := withSong(t)
	nested := layer.New("Form", []analysis.Section{{Span: analysis.Span{End: 12}, Label: "A"}, {Span: analysis.Span{End: 6}, Label: "a"}})
	nested.Sections[1].Level = 1
	u.Current().Edit(false, func(e *layer.Editor) { e.Add(nested) })
	u.settle()
	for label, up := range map[string]float64{"outer": 0.8, "inner": 0.2} {
		u.lane(panel.OwnLayer).Click(figure.Spot{Across: 0.25, Up: up}, true)
		u.enter(label)
	}
	if d := u.lane(panel.OwnLayer).Content.Diagram(); len(d.Rows) != 2 || d.Sections[0].Name != "outer" || d.Sections[1].Name != "inner" {
		t.Errorf("the diagram is %v", d)
	}
}
