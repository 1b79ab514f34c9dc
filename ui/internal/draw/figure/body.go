package figure

import (
	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"

	"reprise/analysis"
	"reprise/ui/internal/study/layer"
)

// Body is what lies within a panel's axes. Of one recording it is an Image, Curves, a Waveform, Rows or a Diagram,
// and of several a Strip, a Path, Traces or a Table.
type Body interface {
	// draw returns where its legend begins, beside the title.
	draw(c surface, p Panel) vg.Length
}

// Image returns the panel's picture, which is that under a Path too, or the zero value.
func (p Panel) Image() Image {
	if path, ok := p.Body.(Path); ok {
		return path.Under
	}
	return bodyAs[Image](p)
}

// Curves returns the body if it is of that kind, and else the zero value.
func (p Panel) Curves() Curves { return bodyAs[Curves](p) }

// Rows is like Curves.
func (p Panel) Rows() Rows { return bodyAs[Rows](p) }

// Diagram is like Curves.
func (p Panel) Diagram() *Diagram { return bodyAs[*Diagram](p) }

func bodyAs[Kind Body](p Panel) Kind {
	body, _ := p.Body.(Kind)
	return body
}

// Image is a picture in greys.
type Image struct {
	Picture     *analysis.Picture
	Unit        string        // of its values
	Ticks       []plot.Tick   // of a lane, at heights from 0 to 1, the most wanted first
	Frequencies *Frequencies  // in place of Ticks
	Notes       *layer.Scored // are laid over one with Frequencies
	// Name says what lies at a height from 0 to 1 of a lane.
	Name func(height float64) string
}

func (im Image) draw(c surface, p Panel) vg.Length {
	c.picture(*im.Picture, c.area)
	keyStart := c.scale(*im.Picture, im.Unit, p.Title)
	switch {
	case im.Frequencies != nil:
		c.frequencyAxis(*im.Frequencies)
		if im.Notes != nil {
			c.notesOver(im.Notes, *im.Frequencies)
		}
	case p.Shape == Lane:
		c.heightAxis(im.Ticks)
	default:
		ticks := timeTicks(p.HeightSpan(), float64(c.area.Size().Y/c.Em))
		for i, tick := range ticks {
			ticks[i].Value = Share(p.HeightSpan(), tick.Value)
		}
		c.heightAxis(ticks)
	}
	return keyStart
}

// Curves are lines on one scale.
type Curves struct {
	Lines []Line // the last is on top
	Peak  *Peak
	Bars  *layer.Bars // drawn behind them
}

// Plot returns the body of some lines alone.
func Plot(lines ...Line) Curves { return Curves{Lines: lines} }

func (cs Curves) draw(c surface, p Panel) vg.Length {
	if cs.Bars != nil {
		c.beatLines(cs.Bars, true)
	} else {
		c.timeGrid()
	}
	c.lines(cs.Lines, cs.Peak)
	return c.legend(cs.Lines, p.Title)
}

// Weight is how much a line stands out. Each has its own dashes or width as
// well as colour, so that print in black and white keeps them apart.
type Weight int

// From the main line of a panel to the faintest.
const (
	Main Weight = iota
	Accented
	Overlay
	Dashed
	Dotted
	DashDotted
)

// Line is a curve with its entry in the legend.
type Line struct {
	analysis.Curve
	Name   string
	Weight Weight
	Unit   bool    // its own scale, from 0 to 1 over the panel's height
	Spread float64 // the least range of values that the axis covers
}

// Peak is a marked point on a line.
type Peak struct{ Time, Value float64 }

// Waveform has a swing for each pixel.
type Waveform struct {
	Swings []analysis.Swing
	Bars   *layer.Bars // drawn behind it
}

func (w Waveform) draw(c surface, _ Panel) vg.Length {
	if len(w.Swings) > 0 {
		if w.Bars != nil {
			c.beatLines(w.Bars, false)
		}
		c.waveform(w.Swings)
	}
	return c.area.Max.X
}

// Rows go from the top down.
type Rows []Row

// Row is a strip of labelled sections.
type Row struct {
	Name     string
	Sections []analysis.Section
	Keys     []Key          // one for each section, if they are keys
	Colors   map[string]int // of their layer, if they are not all of it; see layer.Colors
	Plain    bool           // no text on the sections
	Accented bool           // in the accent colour rather than by label
	Note     string
}

func (rows Rows) draw(c surface, p Panel) vg.Length {
	if len(rows) > 0 {
		c.rows(rows, p.Title)
		c.remark(p.Remark, p.Title)
	}
	return c.area.Max.X
}

func (d *Diagram) draw(c surface, p Panel) vg.Length {
	c.diagram(d, p.Title)
	c.remark(p.Remark, p.Title)
	return c.area.Max.X
}
