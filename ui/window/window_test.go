package window

import (
	"errors"
	"math"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/storage"
	"fyne.io/fyne/v2/test"
	"github.com/BurntSushi/toml"

	"reprise/analysis"
	"reprise/audio"
	"reprise/ui/internal/draw/figure"
	"reprise/ui/internal/draw/panel"
	"reprise/ui/internal/store/profile"
	"reprise/ui/internal/study"
	"reprise/ui/internal/uitest"
	"reprise/ui/window/internal/dialogs"
)

func TestMetadataAgreesWithFyneApp(t *testing.T) {
	var file struct {
		Details struct {
			Name, ID, Version, Icon string
			Build                   int
		}
	}
	_, err := toml.DecodeFile("../../FyneApp.toml", &file)
	uitest.Must(t, err)
	d, m := file.Details, metadata()
	if d.Name != m.Name || d.ID != m.ID || d.Version != m.Version || d.Build != m.Build || uitest.Read(t, "../../"+d.Icon) != string(m.Icon.Content()) {
		t.Errorf("FyneApp.toml has %+v", d)
	}
	u := newUser(t)
	u.menu("About Reprise")
	if !u.sees("Reprise " + d.Version) {
		t.Error("About does not show the version")
	}
}

func TestAnExampleOpensFromTheFirstScreen(t *testing.T) {
	u := newUser(t)
	u.press("Three tones")
	u.key(fyne.KeySpace)
	if parts := u.player.Parts; len(parts) != 1 || parts[0].Start < 30 || parts[0].End > 70 || u.sees("Examples") {
		t.Errorf("playing %v", parts)
	}
}

func TestPicturesAndTimesFollowDuringADrag(t *testing.T) {
	u := withSong(t)
	slider, scores, matrix := u.first.Controls.Length.Slider, u.lane(panel.Scores), u.first.Square.Content.Image().Picture
	slider.Dragged(&fyne.DragEvent{PointEvent: fyne.PointEvent{Position: fyne.NewPos(0, 5)}})
	u.settle()
	curve, boxes := scores.Content.Curves().Lines[len(scores.Content.Curves().Lines)-1], scores.Boxes()
	best := u.Current().Summary.Excerpts[0]
	if curve.Name != "L = 2 s" || len(curve.Values) != 101 || scores.Content.Curves().Peak.Time != best.Start || u.first.Controls.Length.Entry.Text != "2" {
		t.Errorf("the curve is %q with %d values", curve.Name, len(curve.Values))
	}
	if len(boxes) != 1 || math.Abs(boxes[0].Right-boxes[0].Left-2.0/12) > 1e-9 || u.sees("Thumbnail  0:02.0 – 0:08.0") {
		t.Errorf("the highlight is %+v", boxes)
	}
	if u.first.Square.Content.Image().Picture != matrix {
		t.Error("the matrix was computed again")
	}
}

func TestValuesCanBeTypedAndReset(t *testing.T) {
	u := withSong(t)
	decay := u.first.Controls.Decay
	for _, c := range []struct {
		typed string
		want  float64
	}{{"2,5", 2.5}, {"1..", 2.5}, {"99", 10}} {
		decay.Entry.SetText("")
		u.Canvas().Focus(decay.Entry)
		u.enter(c.typed)
		if u.Work.Setup.Settings.Decay != c.want || math.Abs(decay.Slider.Value-c.want) > 1e-9 {
			t.Errorf("typing %s gave %g", c.typed, u.Work.Setup.Settings.Decay)
		}
	}
	test.Tap(decay.Reset)
	if u.Work.Setup.Settings.Decay != 0 || decay.Entry.Text != "0" {
		t.Error("the reset did nothing")
	}
}

func TestSpaceWorksWhateverHasTheFocus(t *testing.T) {
	u := withSong(t)
	u.menu("All settings")
	before, tried := u.Work.Setup, 0
	for _, o := range u.visible() {
		control, ok := o.(fyne.Focusable)
		if disableable, can := o.(fyne.Disableable); !ok || can && disableable.Disabled() {
			continue
		}
		tried++
		u.Canvas().Focus(control)
		u.key(fyne.KeySpace)
		control.TypedRune(' ')
		if u.player.Parts == nil || u.Work.Setup != before {
			t.Fatalf("with a %T in focus, Space did not just play", o)
		}
		u.Work.Transport.Stop()
	}
	if tried < 25 {
		t.Errorf("only %d controls were tried", tried)
	}
}

func TestThePointerOnThePictures(t *testing.T) {
	u := withSong(t)
	lane := u.lane(panel.Spectrogram)
	u.click(u.first.Square, figure.Spot{Across: 0.5, Up: 0.25})
	u.wantPlaying(audio.Span{Start: 6, End: 9}, audio.Span{Start: 3, End: 6})
	u.click(lane, figure.Spot{Across: 0.75, Up: 0.5})
	u.wantPlaying(audio.Span{Start: 9, End: 12})
	u.drag(lane, 0.5, 0.25)
	u.wantPlaying(audio.Span{Start: 3, End: 6})
	if !u.sees("0:03.0 – 0:06.0   score 0.") || !u.sees(" Hz ") {
		t.Error("the selection's score or the readout is not shown")
	}

	lane.Scrolled(&fyne.ScrollEvent{PointEvent: fyne.PointEvent{Position: lane.PositionOf(figure.Spot{Across: 0.5})}, Scrolled: fyne.Delta{DY: 25}})
	u.settle()
	for _, pic := range append(u.first.Timeline.Lanes, u.first.Square) {
		if r := pic.Content.Time; math.Abs(r.Start-1.2) > 0.01 || r != u.Current().Viewport.Range {
			t.Errorf("after zooming, %s shows %v", pic.Spec.Kind, r)
		}
	}

	u.menu("Show the whole piece")
	u.menu("Scape plot of the score")
	u.click(u.first.Square, figure.Spot{Across: 0.5, Up: 0.5})
	u.wantPlaying(audio.Span{Start: 3, End: 9})
	u.key(fyne.KeyC)
	u.click(u.lane(panel.Compare), figure.Spot{Across: 0.9, Up: 0.99})
	u.wantPlaying(audio.Span{Start: 2, End: 8})
}

func TestEveryMethodDrawsItsEvidence(t *testing.T) {
	u := withSong(t)
	u.Work.Adjust(func(v *study.Setup) { v.Settings.Length = 3 })
	for _, method := range analysis.Methods()[1:] {
		u.first.Controls.Method.SetSelected(method.Title)
		u.settle()
		if content := u.lane(panel.Evidence).Content; len(content.Rows())+len(content.Curves().Lines) == 0 || !u.HasSummary() {
			t.Errorf("%s shows %q", method.Name, content.Message)
		}
	}
}

func TestCorrectSaveAndExport(t *testing.T) {
	u := withSong(t)
	u.Work.Transport.Seek(3)
	u.key(fyne.KeyM)
	u.drag(u.lane(panel.OwnLayer), 0.25, 0.5)
	u.click(u.lane(panel.OwnLayer), figure.Spot{Across: 0.8, Up: 0.5})
	u.key(fyne.KeyF2)
	u.Canvas().FocusNext()
	u.Canvas().Focused().(*dialogs.Entry).SetText("Coda")
	u.enter("")
	if remark := u.lane(panel.OwnLayer).Content.Remark; remark != "" {
		t.Errorf("unasked, the layer's remark is %q", remark)
	}
	u.menu("Show my agreement with the suggestion")
	if remark := u.lane(panel.OwnLayer).Content.Remark; !strings.HasPrefix(remark, "agreement") {
		t.Errorf("the layer's remark is %q", remark)
	}

	u.menu("Export labels…")
	u.enter("form.txt")
	if got := uitest.Read(t, filepath.Join(u.folder, "form.txt")); !strings.HasSuffix(got, "6.000000\t12.000000\tCoda\n") {
		t.Errorf("the labels are %q", got)
	}
	u.menu("Export figure…")
	u.enter("figure")
	u.menu("Save thumbnail as WAV…")
	u.enter("song.wav")
	if !u.sees("replace an input") || uitest.Read(t, u.Current().Path) != string(uitest.Tones("ABBBCC")) {
		t.Error("the song was not protected")
	}
	u.press("Back")
	u.enter("best")

	u.menu("Close")
	u.press("Cancel")
	if u.Current() == nil {
		t.Fatal("unsaved work was closed")
	}
	u.menu("Close")
	u.press("Save")
	u.enter("work")
	for _, name := range []string{"figure.pdf", "best.wav", "work.reprise"} {
		uitest.Read(t, filepath.Join(u.folder, name))
	}
	u.press("work.reprise")
	if u.Current().Editor.Sections()[1].Label != "Coda" || u.Work.Saving.Unsaved() {
		t.Errorf("the project came back as %v", u.Current().Editor.Layers)
	}
}

func TestADroppedBadFileGivesADialog(t *testing.T) {
	u := withSong(t)
	u.Files.Dropped(fyne.Position{}, []fyne.URI{storage.NewFileURI(uitest.Write(t, u.folder, "empty.mp3", nil))})
	u.settle()
	if !u.sees("empty.mp3") || !u.sees("Thumbnail  0:02.0 – 0:08.0") {
		t.Error("there is no dialog, or the song is gone")
	}
	u.key(fyne.KeyEscape)
	if u.sees("empty.mp3") {
		t.Error("Escape did not close the dialog")
	}
}

func TestWithoutASoundCardTheWindowSaysWhy(t *testing.T) {
	u := withSong(t)
	u.player.Problem = errors.New("there is no sound card")
	u.click(u.first.Square, figure.Spot{Across: 0.5, Up: 0.25})
	u.key(fyne.KeySpace)
	if u.player.Plays != 0 || !u.sees("there is no sound card") || !u.sees("Thumbnail  0:02.0") {
		t.Error("the window does not say why it is silent")
	}
}

func TestSettingsAreRemembered(t *testing.T) {
	u := withSong(t)
	u.menu("Light")
	u.menu("Novelty")
	u.menu("Quit")
	p, err := profile.Open(filepath.Join(u.folder, "profile"))
	if err != nil || p.Theme != "light" || p.Setup.Settings.Length != 6 || !slices.Contains(p.Panels, "novelty") || len(p.Recent) != 1 {
		t.Errorf("got %+v, %v", p.Preferences, err)
	}
}

func TestNoTwoActionsShareAKey(t *testing.T) {
	taken := map[string]string{}
	for _, a := range newUser(t).menus.Items {
		if shortcut := a.Shortcut; shortcut != nil {
			if other, ok := taken[shortcut.ShortcutName()]; ok {
				t.Errorf("%q and %q", a.Label, other)
			}
			taken[shortcut.ShortcutName()] = a.Label
		}
	}
}

func TestItFitsASmallScreen(t *testing.T) {
	u := withSong(t)
	u.menu("All settings")
	if least := u.Content().MinSize(); least.Width > 1240 || least.Height > 640 || u.first.Timeline.Scrolls() {
		t.Errorf("the window needs %v, or its lanes do not fit", least)
	}
	u.menu("All settings")
	u.menu("Make the suggested form my own")
	u.Resize(fyne.NewSize(960, 514)) // under the menus, at 1920 by 1080 and twice the scale
	u.settle()
	if least := u.Content().MinSize(); least.Width > 960 || least.Height > 514 || u.form.Timeline.Scrolls() {
		t.Errorf("the Form view needs %v, or its lanes do not fit", least)
	}
}

func TestABlindTestNamesNoMethodUntilItsEnd(t *testing.T) {
	u := withSong(t)
	u.Work.Adjust(func(s *study.Setup) { s.Settings.Decay = 7 })
	u.menu("Blind listening test…")
	if !u.sees("The window has decay 7.") {
		t.Error("the settings are not shown")
	}
	u.enter("ratings")
	windows := u.App.Driver().AllWindows()
	blind := windows[len(windows)-1]
	u.queue.RunWhile(t, func() bool { return u.player.Plays == 0 })
	blind.Canvas().OnTypedKey()(&fyne.KeyEvent{Name: fyne.Key1})
	u.pressOn(blind.Canvas(), "Back")
	for trial := range 4 {
		for _, text := range textsOf(blind.Canvas()) {
			if regexp.MustCompile("(?i)cooper|phrase|refrain|random").MatchString(text) {
				t.Errorf("the window says %q", text)
			}
		}
		if u.player.Plays != trial+3 {
			t.Errorf("trial %d was not played", trial)
		}
		blind.Canvas().OnTypedKey()(&fyne.KeyEvent{Name: fyne.Key3})
	}
	if saved := uitest.Read(t, filepath.Join(u.folder, "ratings.csv")); strings.Count(saved, ",quality,3,") != 4 || strings.Count(saved, " decay=0 ") != 4 ||
		strings.Count(saved, "\n") != 5 || !strings.Contains(saved, ",random,") {
		t.Errorf("the ratings are %s", saved)
	}
	if results := uitest.Read(t, filepath.Join(u.folder, "ratings results.csv")); !strings.Contains(results, "refrain,quality,1,3.000,") {
		t.Errorf("the results are %s", results)
	}
	blind.Close()
}
