package widgets

import (
	"image"
	"math"

	"reprise/analysis"
	"reprise/ui/internal/draw/figure"
)

// Aim says which range the next image will show, across and up. Until it comes, the
// last one is stretched to that range, so that a zoom or a pan is seen at once.
func (p *Panel[K]) Aim(time, up analysis.Span) {
	if p.aim != [2]analysis.Span{time, up} {
		p.aim = [2]analysis.Span{time, up}
		p.present()
	}
}

// present shows the last image that was drawn, stretched if the aim has moved on since.
func (p *Panel[K]) present() {
	last := p.last
	if last.image == nil {
		return
	}
	p.Content, p.image.Image = last.content, last.image
	if aim := p.aim; aim[0].End > aim[0].Start && last.content.Time.End > last.content.Time.Start {
		p.Content.Time = aim[0]
		if p.Content.Shape != figure.Lane {
			p.Content.Up = aim[1]
		}
	}
	if p.Content.Time != last.content.Time || p.Content.Up != last.content.Up {
		if p.stretched == nil || p.stretched.Rect != last.image.Rect {
			p.stretched = image.NewRGBA(last.image.Rect)
		}
		last.stretch(p.stretched, p.Content)
		p.image.Image = p.stretched
	}
	p.image.Refresh()
	p.Mark(p.marks)
}

// sources returns, for each of count pixels over the span to, the one that showed its time over the span from, or -1.
func sources(from, to analysis.Span, count int) []int {
	pixels := make([]int, count)
	for i := range pixels {
		share := figure.Share(from, to.Start+(to.End-to.Start)*(float64(i)+0.5)/float64(count))
		pixels[i] = -1
		if share >= 0 && share < 1 {
			pixels[i] = int(share * float64(count))
		}
	}
	return pixels
}

// stretch copies the image with what lies inside its axes moved to the ranges of another panel.
func (d drawn) stretch(dst *image.RGBA, to figure.Panel) {
	copy(dst.Pix, d.image.Pix)
	axes := d.sheet.Area(d.sheet.Bounds(), d.labelled)
	width, height := d.sheet.Cells(axes)
	left := int(math.Round(float64(axes.Min.X / d.sheet.Pixel)))
	bottom := d.sheet.Height - 1 - int(math.Round(float64(axes.Min.Y/d.sheet.Pixel)))
	if !image.Rect(left, bottom+1-height, left+width, bottom+1).In(dst.Rect) {
		return
	}
	columns, rows := sources(d.content.Time, to.Time, width), sources(to.Time, to.Time, height)
	if to.Shape != figure.Lane {
		rows = sources(d.content.HeightSpan(), to.HeightSpan(), height)
	}
	paint := d.sheet.Background
	blank := [4]uint8{paint.R, paint.G, paint.B, paint.A}
	for y, row := range rows {
		from, into := d.image.Pix[d.image.PixOffset(left, bottom-max(row, 0)):], dst.Pix[dst.PixOffset(left, bottom-y):]
		for x, column := range columns {
			if row < 0 || column < 0 {
				*(*[4]uint8)(into[4*x:]) = blank
			} else {
				*(*[4]uint8)(into[4*x:]) = [4]uint8(from[4*column:])
			}
		}
	}
}
