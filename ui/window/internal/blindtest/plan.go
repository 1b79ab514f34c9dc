package blindtest

import (
	"context"
	"errors"
	"fmt"
	"math/rand/v2"
	"strconv"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"reprise/analysis"
	"reprise/ui/internal/printable"
	"reprise/ui/internal/study/listening"
	"reprise/ui/internal/study/recording"
	"reprise/ui/window/internal/dialogs"
	"reprise/ui/window/internal/view"
	"reprise/ui/window/internal/widgets"
)

// Plan asks what a blind test is to cover, and where its ratings go.
func Plan(c view.Context) {
	plan := listening.Plan{Settings: c.Work.Setup.Settings, Seed: rand.Uint64()}
	sources := sourcesRow(c, &plan)

	scale := "0"
	var scales []widgets.Option
	for i, s := range listening.Scales {
		scales = append(scales, widgets.Option{Value: strconv.Itoa(i), Title: s.Title})
	}
	rating := widgets.PickOne(scales, &scale)
	var length *widgets.Number
	length = widgets.NewNumber(widgets.Range{Name: "Length", Unit: "s", Low: 2, High: 60, Step: 1, Default: 10},
		func() float64 { return plan.Settings.Length }, func(v float64, _ bool) {
			plan.Settings.Length = v
			length.Sync()
		})
	plan.Settings.Length = 10 // as Chu and Logan had it
	length.Sync()

	methods := analysis.Methods()
	chosen, boxes := make([]bool, len(methods)), container.NewGridWithColumns(2)
	for i, m := range methods {
		chosen[i] = i == 0 || m.Name == plan.Settings.Method || m.Name == "key-phrase" || m.Name == "refrain"
		boxes.Add(widgets.TickBox(m.Title, &chosen[i]))
	}

	c.Dialogs.AskToSave(dialogs.SaveForm{
		Title: "Blind listening test", Verb: "Start", Name: "ratings " + time.Now().Format("2006-01-02 1504"), Formats: widgets.Options(".csv", "Ratings, saved as you go (.csv)"),
		Before: []fyne.CanvasObject{
			widgets.Paragraph("You hear each method's summary and a random excerpt, unnamed and in shuffled order, and rate them."),
			widgets.Named("Songs", sources), widgets.Named("Rating", rating), length.Container, widgets.Inset(boxes, 0, 0, 8, 0),
		},
		Inputs: append(c.Work.Saving.Inputs(), c.Work.Saving.Path),
		Check: func() error {
			index, _ := strconv.Atoi(scale)
			plan.Scale, plan.Methods = listening.Scales[index], nil
			for i, m := range methods {
				if chosen[i] {
					plan.Methods = append(plan.Methods, m.Name)
				}
			}
			if len(plan.Songs) == 0 {
				return errors.New("choose a folder with recordings in it, or open a song first")
			} else if len(plan.Methods) == 0 {
				return errors.New("choose at least one method")
			}
			return nil
		},
		Save: func(path string) { start(c, plan, path) },
	})
}

// sourcesRow returns the row that chooses a plan's songs: the open folder's, the open song, or another folder's.
func sourcesRow(c view.Context, plan *listening.Plan) fyne.CanvasObject {
	described := widgets.NewText("None yet").Elastic()
	useFolder := func(folder string, songs []string) {
		plan.Songs = songs
		described.Set(fmt.Sprintf("The folder %s (%d)", printable.Short(recording.Name(folder), 18), len(songs)))
	}
	this := widgets.NewButton("This song", nil, func() {
		plan.Songs = []string{c.Work.Current.Path}
		described.Set(c.Work.Current.Title())
	})
	widgets.Enable(this, c.HasRecording())
	if c.HasFolder() {
		useFolder(c.Work.Opening.Folder.Path, c.Work.Opening.Folder.Songs)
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
