package export

import (
	"cmp"
	"fmt"
	"math"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"reprise/ui/internal/draw/figure"
)

// margin returns the white around a sheet of bands: 18 mm on A4. One without a heading goes into another's page, and has none.
func (s Sheet) margin() vg.Length {
	if s.page.Bare {
		return 0
	}
	return vg.Length(min(s.page.Width, cmp.Or(s.page.Height, s.page.Width))) * vg.Millimeter * 18 / 210
}

// across returns the left and right of the bands. The labels of their axes hang into the margin.
func (s Sheet) across() (from, to vg.Length) {
	left, right, _, _ := s.style.Margins(false)
	return max(0, s.margin()-left), vg.Length(s.page.Width)*vg.Millimeter - max(0, s.margin()-right)
}

func (s Sheet) bandWidth() vg.Length {
	from, to := s.across()
	return to - from
}

// setBands makes the sheet one of bands, under its heading.
func (s *Sheet) setBands(about string, bands []figure.Band) (err error) {
	if !s.page.Bare {
		heading, style := s.style.Heading(s.title, about, s.bandWidth(), true), s.style
		s.bands = []figure.Band{{Height: heading.Height(style), Draw: func(dst draw.Canvas) { heading.Draw(dst, style) }}}
	}
	s.bands = append(s.bands, bands...)
	var pages []func(draw.Canvas)
	s.Size, pages, err = s.paginate(true)
	s.Pages = len(pages)
	return err
}

// paginate returns the size of the pages, and what draws each. Only a PDF can have
// several, and unless their height is given it is that of the A series.
func (s Sheet) paginate(several bool) (size vg.Point, paints []func(draw.Canvas), err error) {
	size = vg.Point{X: vg.Length(s.page.Width) * vg.Millimeter, Y: vg.Length(s.page.Height) * vg.Millimeter}
	if s.bands == nil {
		return s.Size, []func(draw.Canvas){s.draw}, nil
	}
	room := vg.Length(math.Inf(1))
	if several {
		room = cmp.Or(size.Y, vg.Length(math.Round(s.page.Width*math.Sqrt2))*vg.Millimeter) - 2*s.margin()
	}
	pages, tallest := fill(s.bands, room-s.foot.Height)
	tallest += s.foot.Height
	switch {
	case tallest > room:
		return size, nil, errTooSmall
	case !several || len(pages) == 1 && s.page.Bare:
		size.Y = max(size.Y, tallest+2*s.margin())
	default:
		size.Y = room + 2*s.margin()
	}
	for i, bands := range pages {
		paints = append(paints, func(page draw.Canvas) {
			page = s.style.Paper(page)
			page.Min.X, page.Max.X = s.across()
			if len(pages) > 1 && !s.page.Bare {
				s.drawFooter(page, fmt.Sprintf("%d of %d", i+1, len(pages)))
			}
			page.Max.Y = size.Y - s.margin()
			stacked(append(bands, s.foot)).Draw(page)
		})
	}
	return size, paints, nil
}

// stacked returns some bands as one, from the top down.
func stacked(bands []figure.Band) (whole figure.Band) {
	for _, b := range bands {
		whole.Height += b.Height
	}
	whole.Draw = func(dst draw.Canvas) {
		for _, b := range bands {
			dst.Min.Y = dst.Max.Y - b.Height
			if b.Draw != nil {
				b.Draw(dst)
			}
			dst.Max.Y = dst.Min.Y
		}
	}
	return whole
}

// fill puts bands and their heads on pages with some room, and returns the most that any takes.
func fill(bands []figure.Band, room vg.Length) (pages [][]figure.Band, tallest vg.Length) {
	var used vg.Length
	var head *figure.Band
	pages = make([][]figure.Band, 1)
	for _, b := range bands {
		needed := b.Height
		if b.Head != nil && b.Head != head {
			needed += b.Head.Height
		}
		if used > 0 && used+needed > room {
			if b.Draw == nil {
				continue
			}
			pages, used, head = append(pages, nil), 0, nil
		}
		page := &pages[len(pages)-1]
		if b.Head != nil && b.Head != head {
			*page, used = append(*page, *b.Head), used+b.Head.Height
		}
		*page, used, head = append(*page, b), used+b.Height, b.Head
		tallest = max(tallest, used)
	}
	return pages, tallest
}

func (s Sheet) drawFooter(page draw.Canvas, number string) {
	text, area := s.style.Caption(page, 0.85, false, s.style.Faint), s.style.Area(page.Rectangle, false)
	y := s.margin() * 2 / 3
	text.Write(text.Fit(s.title, area.Size().X-text.Width(number)-2*s.style.Em), vg.Point{X: area.Min.X, Y: y}, 0)
	text.Write(number, vg.Point{X: area.Max.X, Y: y}, 1)
}
