package export

import (
	"fmt"
	"slices"
	"strings"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg/draw"

	"reprise/ui/internal/draw/figure"
	"reprise/ui/internal/store/ratings"
	"reprise/ui/internal/study"
	"reprise/ui/internal/study/listening"
)

// RatingsChart returns a listening test's results with a chart for each
// criterion. With several listeners, whiskers are the deviation across them, as in Chu and Logan's figure 5.
func RatingsChart(about string, results []listening.Result) Chart {
	pooled := slices.ContainsFunc(results, func(r listening.Result) bool { return r.Listeners > 1 })
	var charts []figure.Chart
	bars := 0
	for _, scale := range listening.Scales {
		for _, criterion := range scale.Criteria {
			chart, name := figure.Chart{Title: criterion.Title, Ticks: ticksOf(scale)}, criterion.Name
			if scale.Counts() {
				name = criterion.RatioName()
			}
			for _, r := range results {
				if r.Criterion == name {
					chart.Bars = append(chart.Bars, barOf(r, pooled))
				}
			}
			if len(chart.Bars) > 0 {
				charts, bars = append(charts, chart), max(bars, len(chart.Bars))
			}
		}
	}
	columns := figure.ChartColumns(len(charts))
	c := Chart{
		Title: "Mean rating and standard deviation", Remark: about, Rows: ratings.Table(results),
		Width: float64(60 + 50*columns), Height: float64((12 + 9*bars) * max(1, (len(charts)+columns-1)/columns)),
		Draw: func(dst draw.Canvas, s figure.Style) { figure.DrawCharts(dst, s, charts) },
	}
	if pooled {
		c.Title += " across listeners"
	}
	return c
}

func ticksOf(scale listening.Scale) (ticks []plot.Tick) {
	if scale.Counts() {
		return []plot.Tick{{Value: 0, Label: "0 (best)"}, {Value: 0.5, Label: "0.5"}, {Value: 1, Label: "1"}}
	}
	for i, grade := range scale.Grades {
		ticks = append(ticks, plot.Tick{Value: float64(i + 1), Label: strings.ToLower(grade)})
	}
	return ticks
}

func barOf(r listening.Result, pooled bool) figure.Bar {
	spread, count := r.Deviation, r.Count
	if pooled {
		spread, count = r.AcrossListeners, r.Listeners
	}
	label := fmt.Sprintf("%.2f ± %.2f (n = %d)", r.Mean, spread, count)
	if count == 1 {
		label = fmt.Sprintf("%.2f (n = 1)", r.Mean)
	}
	return figure.Bar{Title: study.ShortTitle(r.Method), Label: label, Mean: r.Mean, Spread: spread}
}
