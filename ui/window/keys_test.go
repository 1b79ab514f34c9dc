package window

import (
	"slices"
	"strings"
	"testing"

	"reprise/ui/internal/draw/figure"
	"reprise/ui/internal/draw/panel"
	"reprise/ui/internal/study/layer"
	"reprise/ui/internal/study/recording"
	"reprise/ui/internal/uitest"
	"reprise/ui/window/internal/dialogs/files"
)

func TestASectionsKeyIsSuggestedCorrectedAndToldAsANumeral(t *testing.T) {
	u := newUser(t)
	u.press(files.ScoredTitle)
	u.drop("bars.csv", "first_bar,last_bar,label,key\n1,4,A,\n9,16,B,Eb\n17,24,C,none\n")
	d := u.Current()
	wantKeys := func(want ...string) {
		t.Helper()
		var got []string
		for _, k := range u.lane(panel.OwnLayer).Content.Diagram().Keys {
			got = append(got, k.Name)
		}
		if !slices.Equal(got, want) {
			t.Errorf("the sections are in %q, want %q", got, want)
		}
	}
	wantKeys("C major", "C major", "E♭ major", "")
	u.click(u.lane(panel.OwnLayer), figure.Spot{Across: 0.35, Up: 0.5})
	if !u.sees("bars 1–4, C major") {
		t.Errorf("the repeat is not cited among %q", textsOf(u.Canvas()))
	}
	u.fill(u.form.Selection.Key, "e")
	u.fill(u.form.Selection.Key, "X major")
	u.menu("Keys as Roman numerals")
	wantKeys("I", "iii", "♭III", "")
	u.menu("Home key…")
	u.enter("G")
	if got := u.lane(panel.Keys).Content.Rows()[0].Keys[0].Name; got != "IV" {
		t.Errorf("counted from G major, the lane starts with %s", got)
	}
	u.Work.SetPanel(panel.Keys, false)
	u.settle()
	wantKeys("", "vi", "♭VI", "")

	for _, name := range []string{"form.csv", "form.jams"} {
		uitest.Must(t, d.Exporter().Labels(u.folder+"/"+name, d.Editor.Layers[0].WithKeys(d.Keys())))
		d.Import(u.folder + "/" + name)
		u.settle()
		if s := d.Editor.Sections(); s[0].Key != "C:major" || s[1].Key != "E:minor" || s[3].Key != layer.NoKey {
			t.Errorf("%s came back as %v", name, s)
		}
	}
}

func TestAHintFindsTheBeatsAgain(t *testing.T) {
	u := newUser(t)
	u.Files.Open(recording.ExamplePrefix + "minuet-piano")
	u.settle()
	u.press("Form")
	d := u.Current()
	if remark := u.lane(panel.Keys).Content.Remark; !strings.Contains(remark, "from the sound") {
		t.Errorf("the keys are %q", remark)
	}
	u.menu("Tempo…")
	u.enter("220")
	u.menu("Metre…")
	u.enter("6/8")
	wantNear(t, "the tempo over that of the quavers", d.Bars().Tempo(d.Whole())/(48*60/(pianoStrains[1]-pianoStrains[0])), 1)
	if place := d.Bars().Place(pianoStrains[1] + 0.1); place != "bar 9, beat 1" || d.Beats().Metre.String() != "6/8" {
		t.Errorf("the second strain starts at %s", place)
	}

	d.EditBeats(func(b layer.Beats) layer.Beats { return b.Inserted(39.5) })
	own := len(d.Beats().List)
	u.menu("Metre…")
	u.enter("3")
	if len(d.Beats().List) != own || d.Beats().BarLength() != 3 {
		t.Error("beats that were corrected are not just barred anew")
	}
}
