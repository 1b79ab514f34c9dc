package window

import (
	"fmt"
	"image"
	"math"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"

	"reprise/analysis"
	"reprise/audio"
	"reprise/ui/internal/draw/figure"
	"reprise/ui/internal/draw/panel"
	"reprise/ui/internal/study"
	"reprise/ui/internal/study/layer"
	"reprise/ui/internal/uitest"
	"reprise/ui/window/internal/dialogs"
	"reprise/ui/window/internal/views/form"
	"reprise/ui/window/internal/views/thumbnail"
	"reprise/ui/window/internal/views/timeline"
	"reprise/ui/window/internal/widgets"
)

// inForm opens a song of 12 s in the Form view, with a layer of four sections and a beat each half second from 0.5 s, in fours.
func inForm(t *testing.T) *user {
	u := withSong(t)
	u.Files.Open(uitest.Write(t, u.folder, "form.lab", []byte("0 3 A\n3 6 B\n6 9 A\n9 12 Coda\n")))
	beats := layer.Beats{FirstBar: 1}
	for i := range 23 {
		beats.List = append(beats.List, layer.Beat{Time: float64(i+1) / 2, Downbeat: i%4 == 0})
	}
	u.Current().EditBeats(func(layer.Beats) layer.Beats { return beats })
	u.settle()
	return u
}

func (u *user) fill(f *form.Field, text string) {
	u.Canvas().Focus(f)
	f.TypedShortcut(new(fyne.ShortcutSelectAll))
	for _, r := range text {
		f.TypedRune(r)
	}
	u.Canvas().Unfocus()
	u.settle()
}

func (u *user) dragBetween(pic *timeline.Picture, from, to figure.Spot) {
	pic.MouseDown(&desktop.MouseEvent{PointEvent: pointAt(pic, from), Button: desktop.MouseButtonPrimary})
	pic.Dragged(&fyne.DragEvent{PointEvent: pointAt(pic, to)})
	pic.DragEnd()
	u.settle()
}

func (u *user) wantSelected(start, end float64) {
	u.t.Helper()
	if s := u.Current().Viewport.Selection; s == nil || *s != (analysis.Span{Start: start, End: end}) {
		u.t.Fatalf("%v is selected, want %g to %g", s, start, end)
	}
}

func TestTheSuggestedFormIsHeardAndMadeOnesOwn(t *testing.T) {
	u := newUser(t)
	u.press("A little song")
	u.Work.SetPanel(panel.Bars, false) // the tracker is slow under the race detector
	u.press("Form")
	lane := u.lane(panel.Form)
	diagram := lane.Content.Diagram()
	if len(diagram.Rows) != 2 || diagram.Levels() != 3 || len(diagram.Arcs) == 0 || u.sees("Loudness") {
		t.Fatalf("the diagram is %+v", diagram)
	}
	last := diagram.Arcs[len(diagram.Arcs)-1]
	u.click(lane, figure.Spot{Across: figure.Share(lane.Content.Time, (last.Repeat.Start+last.Repeat.End)/2), Up: 1.01 - 0.9*diagram.ArcRoom})
	u.wantPlaying(audio.Span{Start: last.Original.Start, End: last.Original.Start + 8}, audio.Span{Start: last.Repeat.Start, End: last.Repeat.Start + 8})

	u.menu("Suggest a given number…")
	u.enter("3")
	if got := len(lane.Content.Diagram().Level(1).Sections); got != 3 {
		t.Errorf("there are %d coarse sections", got)
	}
	suggested := lane.Content.Diagram().Sections
	u.press("Make it my own")
	u.menu("Make the suggested form my own")
	if own := u.lane(panel.OwnLayer).Content.Diagram(); !slices.Equal(own.Sections, suggested) || len(u.Current().Editor.Layers) != 1 {
		t.Errorf("the copy is %v, among %d layers", own.Sections, len(u.Current().Editor.Layers))
	}

	for _, step := range []struct {
		entry string
		first panel.Kind
	}{{"Undo", panel.Form}, {"Redo", panel.Returns}, {"Suggested form", panel.Form}, {"Arcs of returns alone", panel.Returns}} {
		u.menu(step.entry)
		if first := u.Current().FormLanes()[0]; first.Kind != step.first {
			t.Fatalf("after %s the first lane is %s", step.entry, first.Kind)
		}
	}
	u.key(fyne.KeySpace)
	u.click(u.lane(panel.Returns), figure.Spot{Across: figure.Share(lane.Content.Time, (last.Repeat.Start+last.Repeat.End)/2), Up: 0.11})
	u.wantPlaying(audio.Span{Start: last.Original.Start, End: last.Original.Start + 8}, audio.Span{Start: last.Repeat.Start, End: last.Repeat.Start + 8})

	u.key(fyne.KeySpace)
	u.menu("Thumbnail")
	if got, want := u.lane(panel.Sections).Content.Rows()[0].Sections, u.Current().Suggested.Level(1).Plain(); !slices.Equal(got, want) {
		t.Errorf("the first screen has %v for the Form view's %v", got, want)
	}
}

func TestSectionsAreGroupedTypedAndCommentedWithUndo(t *testing.T) {
	u := inForm(t)
	lane, fields, editor := u.lane(panel.OwnLayer), u.form.Selection, &u.Current().Editor
	before := editor.Sections()
	u.click(lane, figure.Spot{Across: 0.1, Up: 0.5})
	lane.Extend(figure.Spot{Across: 0.4, Up: 0.5})
	u.settle()
	u.press("Group")
	u.fill(fields.Label, "Exposition")
	u.fill(fields.Comment, "Ends on V")
	u.fill(fields.To, "bar 4")
	want := layer.Section{Section: analysis.Section{Span: analysis.Span{End: 6.5}, Label: "Exposition"}, Comment: "Ends on V"}
	got := editor.Sections()[0]
	want.Color = got.Color
	if got != want || editor.Sections()[2].End != 6.5 || fields.To.Text != "0:06.500" || !u.sees("bar 4, beat 1") {
		t.Fatalf("the sections are %v", editor.Sections())
	}
	if outlines := u.Current().FormMarks().Outlines; len(outlines) != 1 || outlines[0].Label != "Exposition" {
		t.Errorf("the matrix outlines %v", outlines)
	}
	u.fill(fields.To, "soon")
	if !u.sees("is not a time") || fields.To.Text != "0:06.500" {
		t.Error("a bad time was not refused")
	}
	for range 4 {
		u.menu("Undo")
	}
	if !slices.Equal(editor.Sections(), before) {
		t.Errorf("four steps back, the sections are %v", editor.Sections())
	}
}

func TestACommentOutlivesACrashWhileItIsTyped(t *testing.T) {
	u := inForm(t)
	u.menu("Comment on this moment")
	for _, letter := range "Neapolitan" {
		u.Canvas().Focused().TypedRune(letter)
	}
	u.settle()
	copies, _ := filepath.Glob(filepath.Join(u.folder, "*/unsaved/*.reprise"))
	if len(copies) != 1 || !strings.Contains(uitest.Read(t, copies[0]), "Neapolitan") {
		t.Errorf("it is not in %q", copies)
	}
}

func TestAllLayersAreExportedWithCommentsAndBars(t *testing.T) {
	u := inForm(t)
	u.menu("New layer from scratch")
	u.Work.Transport.Seek(4.5)
	u.menu("Comment on this moment")
	u.enter("Neapolitan") // the comment has the keyboard
	u.menu("Export labels…")
	for _, o := range u.visible() {
		if choice, ok := o.(*widgets.Select); ok {
			choice.SetSelected("All my layers (JAMS or CSV)")
		} else if check, ok := o.(*widgets.Check); ok {
			check.SetChecked(true)
		}
	}
	u.enter("all.csv")
	if got := uitest.Read(t, filepath.Join(u.folder, "all.csv")); !strings.Contains(got, "Coda") || !strings.Contains(got, "Neapolitan") || !strings.Contains(got, "bar") {
		t.Errorf("the file is %s", got)
	}
}

func TestKeysStepSelectAndSlowDown(t *testing.T) {
	u := inForm(t)
	u.key(fyne.KeyDown)
	u.wantSelected(3, 6)
	u.key(fyne.KeyI)
	u.key(fyne.KeyDown)
	u.key(fyne.KeyPeriod)
	u.key(fyne.KeyPeriod)
	u.key(fyne.KeyO)
	u.wantSelected(3, 8.5)
	u.key(fyne.KeyS)
	u.key(fyne.KeyMinus)
	u.key(fyne.KeyK)
	u.wantPlaying(audio.Span{Start: 3, End: 8.5})
	if u.player.Speed != 0.9 || len(u.player.Beats) != 23 || !u.sees("bar 2, beat 2") {
		t.Errorf("the speed is %g, with %d clicks", u.player.Speed, len(u.player.Beats))
	}
	u.player.At = 5
	u.key(fyne.KeySpace)
	u.key(fyne.KeySpace)
	u.wantPlaying(audio.Span{Start: 5, End: 12})
	u.menu("Thumbnail")
	if u.player.Beats != nil || !u.sees("Speed 90%") {
		t.Error("the first screen clicks, or hides that it plays slowly")
	}
}

func TestBeatsAreTappedDraggedAndSnappedTo(t *testing.T) {
	u := inForm(t)
	d := u.Current()
	u.key(fyne.KeySpace)
	for _, u.player.At = range []float64{2.1, 2.7, 3.3} {
		u.key(fyne.KeyT)
	}
	if got := d.Beats().List[3:7]; !slices.Equal(got, []layer.Beat{{Time: 2.1}, {Time: 2.7, Downbeat: true}, {Time: 3.3}, {Time: 4}}) {
		t.Errorf("tapping made %v", got)
	}
	u.menu("Undo")
	u.drag(u.lane(panel.Tempo), 2.0/12, 2.3/12)
	u.lane(panel.Tempo).Click(figure.Spot{Across: 1.0 / 12}, true)
	if got := d.Beats().List[1:4]; got[0].Time != 1.5 || math.Abs(got[1].Time-2.3) > 0.002 || got[2].Time != 2.5 {
		t.Errorf("the beats are %v", got)
	}
	u.press("Snap")
	u.drag(u.lane(panel.OwnLayer), 0.25, 0.34)
	u.drag(u.lane(panel.Waveform), 0.51, 0.74)
	u.wantSelected(6, 9)
	if got := d.Editor.Sections()[1].Start; got != 4 {
		t.Errorf("the boundary went to %g", got)
	}

	u.key(fyne.KeyHome)
	u.menu("Number of the bar at the playhead…")
	u.enter("17")
	u.menu("Export beats…")
	u.enter("beats.csv")
	want := d.Beats().Places()
	u.menu("Half as many beats")
	d.ImportBeats(filepath.Join(u.folder, "beats.csv"))
	u.settle()
	if got := d.Beats().Places(); !slices.Equal(got, want) || got[0].Bar != 17 {
		t.Errorf("the beats came back as %v", got)
	}
}

func TestLookingClosely(t *testing.T) {
	u := inForm(t)
	u.dragBetween(u.form.Square, figure.Spot{Across: 0, Up: 0.75}, figure.Spot{Across: 0.25, Up: 1})
	matrix, lane := u.form.Square.Content, u.lane(panel.Closeup)
	if math.Abs(matrix.Up.Start-9)+math.Abs(matrix.Time.End-3) > 0.01 || lane.Content.Time != matrix.Time {
		t.Fatalf("the matrix shows %v against %v", matrix.Time, matrix.Up)
	}

	u.menu("Voices, C3 to C6")
	rows, loudest := lane.Content.Image().Picture.Rows, 0
	for y := range rows {
		if rows[y][100] > rows[loudest][100] {
			loudest = y
		}
	}
	if name := lane.Content.Image().Name((float64(loudest) + 0.5) / float64(len(rows))); !strings.HasPrefix(name, "B3 ") { // 250 Hz
		t.Errorf("the first tone is called %s", name)
	}

	u.Current().Viewport.Pan(0.5)
	if lane.Content.Time != u.Current().Viewport.Range || !lane.Busy() {
		t.Error("the picture did not move before the new one was computed")
	}
	u.menu("Show the whole piece")
	if up := u.form.Square.Content.HeightSpan(); up != u.Current().Whole() {
		t.Errorf("the whole matrix shows %v upwards", up)
	}
}

func TestALaneIsResized(t *testing.T) {
	u := inForm(t)
	lane, below := u.lane(panel.Closeup), u.lane(panel.Tempo)
	height, rows, place := lane.Size().Height, len(lane.Content.Image().Picture.Rows), below.Position()
	for _, o := range u.visible() {
		if divider, ok := o.(*widgets.Divider); ok && math.Abs(float64(divider.Position().Y-lane.Position().Y)) < 5 {
			divider.Dragged(&fyne.DragEvent{Dragged: fyne.Delta{DY: -40}})
		}
	}
	u.settle()
	if lane.Size().Height != height+40 || len(lane.Content.Image().Picture.Rows) != rows+40 || below.Position() != place {
		t.Errorf("the height went from %g to %g", height, lane.Size().Height)
	}
}

func TestTheFormViewExportsAHandout(t *testing.T) {
	u := inForm(t)
	u.Current().Edit(false, func(e *layer.Editor) { e.SetComment(e.Mark(1), "a <remark>") })
	u.Current().Viewport.Show(analysis.Span{End: 4})
	u.menu("Export figure…")
	name := u.Canvas().Focused()
	for _, o := range u.visible() {
		if entry, ok := o.(*dialogs.Entry); ok && entry.PlaceHolder == "song" {
			entry.SetText("Week 3")
		}
	}
	u.Canvas().Focus(name)
	u.enter("form.svg")
	svg := uitest.Read(t, filepath.Join(u.folder, "form.svg"))
	for text, want := range map[string]bool{
		">Week 3<": true, ">Coda<": true, ">bar<": true, ">0:09–0:12<": true, ">5–6<": true, ">a &lt;remark&gt;<": true, ">C4<": false, "Tempo": false, "thumbnail": false,
	} {
		if strings.Contains(svg, text) != want {
			t.Errorf("the figure has %s: %t", text, !want)
		}
	}
}

func TestAFormIsCorrectedOnceOrHereOnly(t *testing.T) {
	u := inForm(t)
	labels := func() (text string) {
		for _, s := range u.Current().Editor.Sections() {
			text += fmt.Sprintf("%s%s %g, ", s.Label, s.Name, s.Start)
		}
		return text
	}
	u.Work.Transport.Seek(1)
	u.key(fyne.KeyM)
	u.key(fyne.KeyF2)
	u.enter("!")
	if got := labels(); got != "A 0, C! 1, B 3, A 6, C! 7, Coda 9, " {
		t.Errorf("the sections are %s", got)
	}
	u.menu("Thumbnail")
	if lane := u.lane(panel.Sections).Content; lane.Title != "form" || len(lane.Rows()[0].Sections) != 6 {
		t.Errorf("the first screen shows %q", lane.Title)
	}
	u.menu("Undo")
	u.menu("Undo")
	u.key(fyne.KeyA)
	u.key(fyne.KeyM)
	if got := labels(); got != "A 0, C 1, B 3, A 6, Coda 9, " {
		t.Errorf("here only, the sections are %s", got)
	}
}

func TestEachViewShowsWhatIsInForce(t *testing.T) {
	u := withSong(t)
	u.Work.Adjust(func(s *study.Setup) { s.Settings.Method, s.Settings.Decay = "refrain", 3 })
	u.settle()
	if u.sees("decay 3") || u.lane(panel.Scores).Content.Curves().Peak != nil {
		t.Error("the refrain has a weight that is greyed out, or the dot of another excerpt")
	}
	u.menu("Form")
	if title := u.form.Square.Content.Title; title != "Harmony, any key" || u.Work.Setup.Settings.Features != "mfcc" {
		t.Errorf("the Form view opens on %q", title)
	}
	u.Work.Adjust(func(s *study.Setup) { s.Matrix.Smoothing = 1 })
	if u.settle(); u.form.Square.Content.Title != "Similarity matrix" {
		t.Error("the user's settings do not take over")
	}
}

func TestAFiguresPreviewFollowsItsForm(t *testing.T) {
	u := inForm(t)
	u.menu("Export figure…")
	preview := func() (shown *image.RGBA) {
		u.settle()
		for _, o := range visibleIn(u.Canvas().Overlays().Top()) {
			if picture, ok := o.(*canvas.Image); ok && picture.MinSize().Height > 100 {
				shown, _ = picture.Image.(*image.RGBA)
			}
		}
		return shown
	}
	flip := func(text string) {
		for _, o := range visibleIn(u.Canvas().Overlays().Top()) {
			if check, ok := o.(*widgets.Check); ok && check.Text == text {
				check.SetChecked(!check.Checked)
			}
		}
	}
	coloured := func(picture *image.RGBA) bool {
		for i := 0; i < len(picture.Pix); i += 4 {
			if picture.Pix[i] != picture.Pix[i+2] {
				return true
			}
		}
		return false
	}
	first := preview()
	flip("Greyscale")
	flip(u.Current().Editor.Layers[0].Name)
	if second := preview(); !coloured(first) || coloured(second) || second.Rect != first.Rect {
		t.Errorf("the preview went from %v to %v, coloured: %t", first.Rect, second.Rect, coloured(second))
	}
	u.enter("form.svg")
	if svg := uitest.Read(t, filepath.Join(u.folder, "form.svg")); strings.Contains(svg, "Coda") || !strings.Contains(svg, `"greyscale":true`) {
		t.Error("the file is not what the preview showed")
	}
}

func TestLabelsThatNestAreImportedAsLevels(t *testing.T) {
	u := withSong(t)
	u.Files.Open(uitest.Write(t, u.folder, "nested.txt", []byte("0\t10\tExposition\n0\t3\tThème\n")))
	u.settle()
	if d := u.lane(panel.OwnLayer).Content.Diagram(); len(d.Rows) != 2 || d.Sections[d.Rows[0].Indices[0]].Label != "Exposition" {
		t.Errorf("the diagram is %+v", d)
	}
}

func TestAButtonShowsThatItPlays(t *testing.T) {
	u := withSong(t)
	stops := func() (buttons []*widgets.Button) {
		for _, o := range u.visible() {
			if b, ok := o.(*widgets.Button); ok && b.Icon == theme.MediaStopIcon() {
				buttons = append(buttons, b)
			}
		}
		return buttons
	}
	for _, view := range []string{"Thumbnail", "Form"} {
		u.menu(view)
		u.Current().Viewport.Select(1, 3)
		u.key(fyne.KeyS)
		if len(stops()) != 1 {
			t.Fatalf("in the view %s, %d buttons show that they play", view, len(stops()))
		}
		stops()[0].OnTapped()
		if u.player.Parts != nil || len(stops()) != 0 {
			t.Errorf("in the view %s, the button did not stop the sound", view)
		}
	}
}

func TestAFieldThatGoesGivesTheKeysBack(t *testing.T) {
	u := inForm(t)
	for _, leave := range []string{"Undo", "Thumbnail"} {
		u.menu("Comment on this moment")
		u.menu(leave)
		if focused := u.Canvas().Focused(); focused != nil {
			t.Errorf("after %s, a %T has the keyboard", leave, focused)
		}
	}
}

func TestALetterTypedWhilePausedLeavesTheBarsAlone(t *testing.T) {
	u := inForm(t)
	before := slices.Clone(u.Current().Beats().List)
	u.key(fyne.KeyD)
	if beats := u.Current().Beats().List; !slices.Equal(beats, before) {
		t.Errorf("the beats became %v", beats)
	}
}

func TestAControlOfAnotherViewLeavesTheArrowsAlone(t *testing.T) {
	u := withSong(t)
	u.Canvas().Focus(u.frame.Views[0].(*thumbnail.View).Controls.Method)
	u.frame.Choose(form.Title)
	if u.Canvas().Focused() != nil {
		t.Error("the hidden control has kept the keyboard")
	}
	u.key(fyne.KeyRight)
	if method := u.Work.Setup.Settings.Method; method != "cooper-foote" || u.Current().Playhead() != 5 {
		t.Errorf("the method is %s, and the playhead at %g", method, u.Current().Playhead())
	}
}

func TestALoopGoesOnAfterAPause(t *testing.T) {
	u := inForm(t)
	for _, key := range []fyne.KeyName{fyne.KeyDown, fyne.KeyL, fyne.KeyS, fyne.KeySpace, fyne.KeySpace} {
		u.key(key)
	}
	u.wantPlaying(audio.Span{Start: 3, End: 6})
}

func TestRenamingANamedSectionKeepsItsLetter(t *testing.T) {
	u := inForm(t)
	u.Current().Edit(false, func(e *layer.Editor) { e.RetitleAlike(nil, 1, e.Sections()[1].Label, "development") })
	u.key(fyne.KeyDown)
	u.key(fyne.KeyF2)
	u.enter("Durchführung")
	if s := u.Current().Editor.Sections()[1]; s.Label != "B" || s.Name != "Durchführung" {
		t.Errorf("the section is %v", s)
	}
}

func TestAFigureCanDoWithoutTheFinestLevel(t *testing.T) {
	u := withSong(t)
	u.Files.Open(uitest.Write(t, u.folder, "form.lab", []byte("0 12 Part\n0 6 Theme\n0 3 Phrase\n")))
	u.settle()
	u.menu("Export figure…")
	for _, o := range u.visible() {
		if check, ok := o.(*widgets.Check); ok && check.Text == "With the finest level" {
			check.SetChecked(false)
		}
	}
	u.enter("form.svg")
	if svg := uitest.Read(t, filepath.Join(u.folder, "form.svg")); !strings.Contains(svg, ">Theme<") || strings.Contains(svg, "Phrase") {
		t.Error("the figure has other levels than the upper two")
	}
}

func TestMakingTheFormOnesOwnAgainLeadsToIt(t *testing.T) {
	u := withSong(t)
	for range 2 {
		u.menu("Thumbnail")
		u.menu("Make the suggested form my own")
		if !u.Work.Form.Shown {
			t.Fatal("the first screen stays, which shows no layer")
		}
	}
}

func TestACancelledFigureLeavesThePageAlone(t *testing.T) {
	u := withSong(t)
	greyscale := func() *widgets.Check {
		u.menu("Export figure…")
		for _, o := range u.visible() {
			if check, ok := o.(*widgets.Check); ok && check.Text == "Greyscale" {
				return check
			}
		}
		t.Fatal("there is no such tick")
		return nil
	}
	greyscale().SetChecked(true)
	u.press("Cancel")
	tick := greyscale()
	if tick.Checked {
		t.Error("what was cancelled is remembered")
	}
	tick.SetChecked(true)
	u.enter("grey.svg")
	if !greyscale().Checked {
		t.Error("what was saved is forgotten")
	}
}
