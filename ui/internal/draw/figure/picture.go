package figure

import (
	"fmt"
	"image"
	"math"

	"gonum.org/v1/plot/vg"

	"reprise/analysis"
)

// picture draws cells in gray, bright for high, at the resolution of the style.
func (c surface) picture(p analysis.Picture, area vg.Rectangle) {
	if _, unseen := c.Canvas.Canvas.(blank); unseen {
		return
	}
	width, height := c.Cells(area)
	img := image.NewRGBA(image.Rect(0, 0, width, height))
	columns := make([]int, width)
	for x := range columns {
		columns[x] = (2*x + 1) * len(p.Rows[0]) / (2 * width)
	}
	gain := 255 / (p.High - p.Low)
	for y := range height {
		cells, pixels := p.Rows[(2*(height-1-y)+1)*len(p.Rows)/(2*height)], img.Pix[y*img.Stride:]
		for x, column := range columns {
			pixel := (*[4]uint8)(pixels[4*x:])
			if v := cells[column]; math.IsNaN(float64(v)) {
				*pixel = [4]uint8{c.Background.R, c.Background.G, c.Background.B, 255}
			} else {
				gray := uint8(max(0, min(int((v-p.Low)*gain), 255)))
				*pixel = [4]uint8{gray, gray, gray, 255}
			}
		}
	}
	c.DrawImage(area, img)
}

// scale draws the key to a picture's grays above it, if the title leaves room, and returns where the key starts.
func (c surface) scale(p analysis.Picture, unit, title string) vg.Length {
	text, gap := c.regular(c.Faint), c.ems(0.4)
	low, high := number(float64(p.Low), 2), number(float64(p.High), 2)
	if unit != "" {
		low, high = number(math.Round(float64(p.Low)), 3), number(math.Round(float64(p.High)), 3)+" "+unit
	}
	end := c.snap(c.area.Max.X - text.width(high) - gap)
	bar := rect(c.snap(end-c.ems(3.5)), c.snap(c.titleY()-c.ems(0.28)), end, c.snap(c.titleY()+c.ems(0.28)))
	start := bar.Min.X - gap - text.width(low)
	if start < c.area.Min.X+c.bold(c.Ink).width(title)+c.Em {
		c.Legend.add(entry{text: fmt.Sprintf("%s: from %s (black) to %s (white).", title, low, high)})
		return c.area.Max.X + c.Em
	}
	ramp := make([]float32, 64)
	for i := range ramp {
		ramp[i] = float32(i)
	}
	c.picture(analysis.Picture{Rows: [][]float32{ramp}, High: float32(len(ramp) - 1)}, bar)
	c.frame(bar, c.hairline(), Translucent(c.Faint, 0.6))
	text.draw(high, c.area.Max.X, c.titleY(), right)
	text.draw(low, bar.Min.X-gap, c.titleY(), right)
	return start
}

// number writes v with about so many significant digits, and a true minus sign.
func number(v float64, digits int) string {
	if v < 0 {
		return "−" + number(-v, digits)
	}
	if v == math.Trunc(v) {
		return fmt.Sprintf("%.0f", math.Abs(v))
	}
	return fmt.Sprintf("%.*f", max(0, min(digits-1-int(math.Floor(math.Log10(v))), 6)), v)
}

// Score writes a score as it stands in the window and in figures.
func Score(v float64) string { return number(v, 3) }
