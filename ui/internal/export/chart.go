package export

import (
	"encoding/csv"
	"io"
	"slices"
	"strconv"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"reprise/ui/internal/draw/canvas"
	"reprise/ui/internal/draw/figure"
	"reprise/ui/internal/store/safefile"
	"reprise/ui/internal/study"
)

// ChartExtensions are the formats of a chart: its numbers, or its picture.
var ChartExtensions = slices.Concat([]string{".csv"}, canvas.Extensions)

// Chart is the outcome of an experiment, as a table and as a picture.
type Chart struct {
	Title, Remark string
	Rows          [][]string // the first is the header
	Width, Height float64    // mm, without the heading
	Draw          func(draw.Canvas, figure.Style)
}

// Write writes the chart in the format that the path's extension names, and never over one of inputs.
func (c Chart) Write(path string, inputs ...string) error {
	extension, err := Extension(path, ChartExtensions...)
	if err != nil {
		return err
	}
	return safefile.Write(path, func(w io.Writer) error {
		if extension == ".csv" {
			return csv.NewWriter(w).WriteAll(c.Rows)
		}
		const dpi = 300
		style := figure.PrintStyle(dpi)
		size := vg.Point{X: vg.Length(c.Width) * vg.Millimeter, Y: vg.Length(c.Height) * vg.Millimeter}
		heading := style.Heading(c.Title, c.Remark, size.X, true)
		size.Y += heading.Height(style)
		return canvas.Write(w, extension, size, dpi, canvas.About{Title: c.Title}, func(page draw.Canvas) {
			heading.Draw(page, style)
			page.Max.Y -= heading.Height(style)
			c.Draw(page, style)
		})
	}, inputs...)
}

// NoiseChart returns the chart of the noise experiment.
func NoiseChart(title, remark string, effects []study.NoiseEffect) Chart {
	c := Chart{Title: title, Remark: remark, Rows: [][]string{{"sigma", "error", "start", "shift"}}, Width: 130, Height: 90}
	c.Draw = func(dst draw.Canvas, s figure.Style) { figure.DrawNoise(dst, s, effects) }
	for _, e := range effects {
		c.Rows = append(c.Rows, []string{
			strconv.FormatFloat(e.Sigma, 'f', -1, 64), strconv.FormatFloat(e.Error, 'f', 8, 64),
			strconv.FormatFloat(e.Start, 'f', 1, 64), strconv.FormatFloat(e.Shift, 'f', 1, 64),
		})
	}
	return c
}
