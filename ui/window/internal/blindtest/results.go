package blindtest

import (
	"fmt"
	"path/filepath"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"
	"gonum.org/v1/plot/vg/draw"

	"reprise/ui/internal/draw/figure"
	"reprise/ui/internal/printable"
	"reprise/ui/internal/store/ratings"
	"reprise/ui/internal/study"
	"reprise/ui/internal/study/listening"
	"reprise/ui/window/internal/widgets"
)

// finish shows the results.
func (t *blindTest) finish() {
	t.endRound()
	all := charts(t.test)
	var page fyne.CanvasObject = widgets.NewDrawing(t.Canvas(), fyne.NewSize(float32(300*len(all)), float32(60+40*len(all[0].Bars))),
		func(c draw.Canvas, s figure.Style) { figure.DrawCharts(c, s, all) })
	note := "Nothing was rated."
	if len(t.test.Ratings) == 0 {
		page = container.NewCenter()
	} else if path, err := ratings.SaveResults(t.file, t.test.Results()); err != nil {
		note = printable.Sentence(err)
	} else {
		note = fmt.Sprintf("These figures are in %s, and every rating is in %s, both in %s.", filepath.Base(path), filepath.Base(t.file), filepath.Dir(path))
	}
	head := widgets.NewText("Mean rating and standard deviation").Bold().Scaled(theme.SizeNameSubHeadingText)
	closer := widgets.NewButton("Close", nil, t.Close)
	closer.Importance = widget.HighImportance
	foot := container.NewBorder(nil, nil, nil, container.NewCenter(closer), widgets.Paragraph(strings.TrimSpace(t.problem+"\n"+note)))
	t.SetContent(widgets.Inset(container.NewBorder(head, foot, nil, nil, page), widgets.Margin, widgets.Margin, widgets.Margin, widgets.Margin))
}

// charts returns a chart of the results for each criterion.
func charts(test *listening.Test) (all []figure.Chart) {
	results := test.Results()
	for _, criterion := range test.Scale.Criteria {
		chart := figure.Chart{Title: strings.ToUpper(criterion.Name[:1]) + criterion.Name[1:], Top: len(test.Scale.Grades)}
		for _, r := range results {
			if r.Criterion == criterion.Name {
				chart.Bars = append(chart.Bars, figure.Bar{Title: study.ShortTitle(r.Method), Mean: r.Mean, Spread: r.Deviation, Count: r.Count})
			}
		}
		all = append(all, chart)
	}
	return all
}
