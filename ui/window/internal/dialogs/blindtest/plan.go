package blindtest

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"slices"
	"strconv"
	"strings"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"

	"reprise/analysis"
	"reprise/ui/internal/printable"
	"reprise/ui/internal/study"
	"reprise/ui/internal/study/listening"
	"reprise/ui/internal/study/recording"
	"reprise/ui/window/internal/dialogs"
	"reprise/ui/window/internal/views"
	"reprise/ui/window/internal/widgets"
)

// Plan asks what a blind test is to cover, and where its ratings go.
func Plan(c views.Context) {
	plan := listening.Plan{Seed: rand.Uint64()}
	listener := c.Dialogs.NewEntry("")
	listener.PlaceHolder = "A name or a code, saved with each rating"
	settings, chosenSettings := settingsRow(c.Work.Setup.Settings)

	var seconds float64
	var length *widgets.Number
	length = widgets.NewNumber(widgets.Range{Name: "Length", Unit: "s", Low: 2, High: 60, Step: 1, Default: listening.Scales[0].Length},
		func() float64 { return seconds }, func(v float64, _ bool) {
			seconds = v
			length.Sync()
		})

	methods := analysis.Methods()
	chosen, boxes := make([]bool, len(methods)), container.NewGridWithColumns(2)
	var ticks []*widgets.Check
	for i, m := range methods {
		ticks = append(ticks, widgets.TickBox(m.Title, &chosen[i]))
		boxes.Add(ticks[i])
	}

	var scales []widgets.Option
	for i, s := range listening.Scales {
		scales = append(scales, widgets.Option{Value: strconv.Itoa(i), Title: s.Title})
	}
	scale := scales[0].Value
	useScale := func(value string) { // with the length and the methods that suit its questions
		index, _ := strconv.Atoi(value)
		scale, plan.Scale, seconds = value, listening.Scales[index], listening.Scales[index].Length
		length.Sync()
		for i, m := range methods {
			chosen[i] = slices.Contains(plan.Scale.Methods, m.Name) || m.Name == c.Work.Setup.Settings.Method && !plan.Scale.Counts()
			ticks[i].Sync()
			widgets.Enable(ticks[i], chosen[i] || !plan.Scale.Counts())
		}
	}
	questions := widgets.NewSelect(scales, func() string { return scale }, useScale)
	questions.Sync()
	useScale(scale)

	c.Dialogs.AskToSave(dialogs.SaveForm{
		Title: "Blind listening test", Verb: "Start", Name: "ratings " + time.Now().Format("2006-01-02 1504"), Formats: widgets.Options(".csv", "Ratings, saved as you go (.csv)"),
		Before: []fyne.CanvasObject{
			widgets.Paragraph("You hear each method's summary and a random excerpt, unnamed and in shuffled order, and rate them."),
			widgets.Named("Listener", listener), widgets.Named("Music", sourcesRow(c, &plan)), widgets.Named("Questions", questions),
			length.Container, settings, widgets.Inset(boxes, 0, 0, 8, 0),
		},
		Inputs: append(c.Work.Saving.Inputs(), c.Work.Saving.Path),
		Check: func() error {
			plan.Listener, plan.Settings, plan.Methods = strings.TrimSpace(listener.Text), chosenSettings(), nil
			plan.Settings.Length = seconds
			for i, m := range methods {
				if chosen[i] {
					plan.Methods = append(plan.Methods, m.Name)
				}
			}
			if len(plan.Songs) == 0 {
				return errors.New("choose a folder with recordings in it, or open a recording first")
			} else if len(plan.Methods) == 0 {
				return errors.New("choose at least one method")
			}
			return nil
		},
		Save: func(path string) { start(c, plan, path) },
	})
}

// settingsRow returns the row that shows a test's settings, and what is chosen there.
// They are the defaults, unless the listener asks for those that were left in the window.
func settingsRow(current analysis.Settings) (fyne.CanvasObject, func() analysis.Settings) {
	const defaults = "The defaults: mfcc, cosine, no loudness or decay"
	departures, source := strings.Join(study.Departures(current), ", "), "defaults"
	if departures == "" {
		return widgets.Named("Settings", widgets.Inset(widgets.NewText(defaults).Elastic(), 6, 0, 6, 6)), analysis.Defaults
	}
	choice := widgets.PickOne(widgets.Options("defaults", defaults, "window", "As set in the window"), &source)
	note := widgets.Paragraph("The window has " + departures + ".")
	note.SizeName = theme.SizeNameCaptionText
	return container.NewVBox(widgets.Named("Settings", choice), widgets.Inset(note, -6, 0, -6, widgets.NameWidth+theme.Padding())), func() analysis.Settings {
		if source == "window" {
			return current
		}
		return analysis.Defaults()
	}
}

// sourcesRow returns the row that chooses a plan's songs: the open folder's, the open song, or another folder's.
func sourcesRow(c views.Context, plan *listening.Plan) fyne.CanvasObject {
	described := widgets.NewText("None yet").Elastic()
	useFolder := func(folder string, songs []string) {
		plan.Songs = songs
		described.Set(fmt.Sprintf("The folder %s (%d)", printable.Short(recording.Name(folder), 18), len(songs)))
	}
	this := widgets.NewButton("This piece", nil, func() {
		plan.Songs = []string{c.Work.Current.Path}
		described.Set(c.Work.Current.Title())
	})
	widgets.Enable(this, c.HasRecording())
	if c.HasFolder() {
		var songs []string
		for _, p := range c.Work.Corpus.Table.Rows {
			if p.Problem == nil {
				songs = append(songs, p.Path)
			}
		}
		slices.Sort(songs)
		useFolder(c.Work.Corpus.Folder, songs)
	} else if c.HasRecording() {
		this.OnTapped()
	}
	return widgets.Row(widgets.Stretch(described), this, widgets.NewButton("A folder…", nil, func() {
		c.Dialogs.PickFolder(c.Dialogs.StartFolder(), func(folder string) {
			var songs []string
			c.Dialogs.InBackground("Looking for recordings", func(ctx context.Context) error {
				songs, _ = recording.Find(ctx, folder, "") // what cannot be read is not counted
				return ctx.Err()
			}, func() { useFolder(folder, songs) })
		})
	}))
}
