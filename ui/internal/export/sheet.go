package export

import (
	"cmp"
	"errors"
	"fmt"
	"image"
	"io"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"

	"reprise/ui/internal/draw/canvas"
	"reprise/ui/internal/draw/figure"
	"reprise/ui/internal/store/figurefile"
	"reprise/ui/internal/store/safefile"
)

// mostPixels bounds a figure's memory to about a gigabyte.
const mostPixels = 80e6

var errTooLarge = errors.New("the figure would have more than 80 million pixels; lower its size or resolution")

// A figure that is no wider than an A4 page is meant for one, and has the height that margins of 20 mm leave.
const a4Width, a4TextHeight = 210 * vg.Millimeter, 257 * vg.Millimeter

// placed is a panel with its place on the page.
type placed struct {
	figure.Panel
	bounds   vg.Rectangle
	labelled bool // its time axis has labels
	lowest   bool // that axis is named below it
}

// Sheet is a figure that is laid out and ready to be drawn.
type Sheet struct {
	Size  vg.Point // of a page of its PDF
	Pages int      // of that
	// Warning says what the page has no room for, or is empty.
	Warning string

	title, recipe string
	page          figurefile.Page
	style         figure.Style
	heading       figure.Heading
	panels        []placed
	bands         []figure.Band // in place of panels, on a sheet that may have several pages
	foot          figure.Band   // under the bands of each page
	marks         figure.Marks
	performers    []string  // for a key above the legend
	legendHeight  vg.Length // at the bottom of the page
}

func newSheet(title string, page figurefile.Page) Sheet {
	s := Sheet{Pages: 1, title: cmp.Or(page.Title, title), page: page, style: figure.PrintStyle(page.DPI)}
	s.style.Grey, s.style.Legend = page.Grey, new(figure.Legend)
	return s
}

type (
	// arranger returns a page's size and its panels' places, with room above and below them.
	arranger func(above, below vg.Length) (vg.Point, []placed, error)
	// builder computes the panel with an index, for a size in pixels.
	builder func(index, width, height int) (figure.Panel, error)
)

// compose lays the sheet out. What its legend holds depends on the panels' sizes, and
// on a page of a given height those depend on the legend, so it may take a few rounds.
func (s *Sheet) compose(about string, arrange arranger, build builder) error {
	width, built := vg.Length(s.page.Width)*vg.Millimeter, map[[3]int]figure.Panel{}
	for {
		if !s.page.Bare {
			s.heading = s.style.Heading(s.title, about, width, s.style.Legend != nil)
		}
		var err error
		s.Size, s.panels, err = arrange(s.heading.Height(s.style), s.legendHeight)
		if errors.Is(err, errTooSmall) && s.style.Legend != nil {
			s.style.Legend, s.legendHeight = nil, 0
			s.Warning = "the page is too low for its heading and legend, so some text is cut; leave the height open"
			continue
		} else if err != nil {
			return err
		}
		if s.tooLarge() {
			return errTooLarge
		}
		for i, p := range s.panels {
			across, up := s.style.Cells(s.style.Area(p.bounds, p.labelled))
			key := [3]int{i, across, up}
			if _, ok := built[key]; !ok {
				built[key], err = build(i, across, up)
				if err != nil {
					return err
				}
			}
			s.panels[i].Panel = built[key]
		}
		if s.style.Legend == nil {
			return nil
		}
		s.style.Legend = &figure.Legend{Lettered: s.style.Legend.Lettered}
		s.drawPanels(figure.Blank(s.Size))
		needed := s.style.Legend.Height(s.style, width)
		if needed <= s.legendHeight {
			if s.page.Height == 0 && s.Size.X <= a4Width && s.Size.Y > a4TextHeight {
				s.Warning = "it is too tall for an A4 page with margins; choose fewer panels"
			}
			return nil
		}
		s.legendHeight = needed
	}
}

func (s Sheet) drawPanels(page draw.Canvas) {
	for _, p := range s.panels {
		c := draw.Canvas{Canvas: page.Canvas, Rectangle: p.bounds}
		p.Draw(c, s.style, p.labelled)
		s.marks.Draw(c, p.Panel, s.style, p.labelled)
		if p.lowest {
			c.Min.Y -= s.style.FootingHeight()
			if p.BarAxis != nil {
				c.Min.Y -= s.style.BarsHeight()
			}
			figure.DrawFooting(c, s.style, p.Panel)
		}
	}
	page.Min.Y += s.legendHeight
	figure.DrawKey(page, s.style, s.performers)
}

func (s Sheet) draw(page draw.Canvas) {
	page = s.style.Paper(page)
	s.heading.Draw(page, s.style)
	s.drawPanels(page)
	page.Max.Y = s.legendHeight
	s.style.Legend.Draw(page, s.style)
}

func (s Sheet) tooLarge() bool {
	return s.Size.X.Dots(s.page.DPI)*s.Size.Y.Dots(s.page.DPI) > mostPixels
}

// Image draws the first page.
func (s Sheet) Image() *image.RGBA {
	dots := func(l vg.Length) int { return int(math.Round(l.Dots(s.page.DPI))) }
	raster := canvas.NewRaster(dots(s.Size.X), dots(s.Size.Y), s.page.DPI/float64(vg.Inch), s.style.Background)
	if _, pages, err := s.paginate(true); err == nil {
		pages[0](draw.New(raster))
	}
	return raster.Image
}

// writeSheet writes a figure in the format that the path's extension names.
func (f From) writeSheet(path string, compose func() (Sheet, error)) error {
	return writeSheet(path, append(slices.Clip(f.Inputs), f.Path), f.Warn, compose)
}

func writeSheet(path string, inputs []string, warn func(string), compose func() (Sheet, error)) error {
	extension, err := Extension(path, canvas.Extensions...)
	if err != nil {
		return err
	}
	s, err := compose()
	var pages []func(draw.Canvas)
	if err == nil {
		s.Size, pages, err = s.paginate(extension == ".pdf")
	}
	if err == nil && extension == ".png" && s.tooLarge() {
		err = fmt.Errorf("%w, or write a PDF", errTooLarge)
	}
	if err != nil {
		return fmt.Errorf("%s: not written: %w", path, err)
	}
	err = safefile.Write(path, func(w io.Writer) error {
		return canvas.Write(w, extension, s.Size, s.page.DPI, canvas.About{Title: s.title, Recipe: s.recipe, Warn: warn}, pages...)
	}, inputs...)
	if err == nil && s.Warning != "" && warn != nil {
		warn(s.Warning)
	}
	return err
}
