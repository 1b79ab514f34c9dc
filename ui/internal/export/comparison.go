package export

import (
	"context"
	"fmt"
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"

	"reprise/ui/internal/draw/figure"
	"reprise/ui/internal/draw/panel"
	"reprise/ui/internal/store/figurefile"
	"reprise/ui/internal/study/lineup"
)

// A block is a panel of a page, below the one before.
type block struct {
	size     vg.Point
	left     vg.Length // if not 0, it stands beside the one before instead, level with its top
	labelled bool
	axis     vg.Length // that its bar numbers take below it
	build    func(width, height int) (figure.Panel, error)
}

func (c Comparison) blocks(ctx context.Context, parts figurefile.Parts, s figure.Style, pageWidth vg.Length) (blocks []block) {
	const stripEms, curveEms, matrixShare = 5.6, 11, 0.42
	l, f := c.Lineup, c.Framing
	f.Heard, f.Stretched = -1, f.Stretched || !parts.Timelines // without them, the axis need hold only the first
	lane := func(ems vg.Length, build func(width, height int) (figure.Panel, error)) {
		blocks = append(blocks, block{size: vg.Point{X: pageWidth, Y: ems * s.Em}, build: build})
	}
	for i := range l {
		if parts.Timelines {
			lane(stripEms, func(width, _ int) (figure.Panel, error) { return l.Strip(ctx, f, i, width) })
		}
	}
	for m, wanted := range []bool{panel.RelativeTempo: parts.Tempo, panel.RelativeLoudness: parts.Loudness} {
		if wanted && (m != int(panel.RelativeLoudness) || len(l.Recordings()) > 1) {
			lane(curveEms, func(width, _ int) (figure.Panel, error) {
				p := l.Curves(f, panel.Measure(m), width)
				p.BarAxis = l[0].Bars
				return p, nil
			})
		}
	}
	left, right, top, bottom := s.Margins(true)
	if last := len(blocks) - 1; last >= 0 {
		blocks[last].labelled, blocks[last].size.Y = true, blocks[last].size.Y+bottom
		if l[0].Bars != nil && (parts.Tempo || parts.Loudness) {
			blocks[last].axis = s.BarsHeight()
		}
	}
	side := min(pageWidth-left-right, max(matrixShare*pageWidth, 70*vg.Millimeter))
	square := block{size: vg.Point{X: side + left + right, Y: side + top + bottom}, labelled: true,
		build: func(width, height int) (figure.Panel, error) { return l.Matrix(f, width, height) }}
	if parts.Durations {
		durations := l.Durations(-1)
		table := block{size: vg.Point{X: pageWidth, Y: s.TableHeight(len(durations.Rows))}, build: func(int, int) (figure.Panel, error) { return panel.TablePanel(durations), nil }}
		const nameEms = 6 // more than the least, for names such as recapitulation
		if room := pageWidth - square.size.X; parts.Matrix && table.size.Y <= square.size.Y && room-left-right >= vg.Length(figure.TableEms(durations.Performances)+nameEms)*s.Em {
			table.left, table.size.X = square.size.X, room
			blocks = slices.Insert(blocks, 0, table)
		} else {
			blocks = append(blocks, table)
		}
	}
	if parts.Matrix {
		blocks = slices.Insert(blocks, 0, square)
	}
	return blocks
}

// Figure writes a figure with some parts.
func (c Comparison) Figure(ctx context.Context, path string, parts figurefile.Parts, page figurefile.Page) error {
	return c.From.writeSheet(path, func() (Sheet, error) { return c.Sheet(ctx, parts, page) })
}

// Sheet lays out some parts, one below the other, on a page that is as high as they need. Its marks are the pins.
func (c Comparison) Sheet(ctx context.Context, parts figurefile.Parts, page figurefile.Page) (Sheet, error) {
	s, about := newSheet(c.Title(), page), c.describe(parts)
	c.Project.Panels = nil
	recipe, err := figurefile.Recipe{Page: page, Project: c.Project, Comparison: &figurefile.Comparison{
		Parts: parts, Stretched: c.Framing.Stretched, Level: c.Level, Compared: c.Framing.Compared,
	}}.Encode()
	if err != nil {
		return s, err
	}
	s.recipe = recipe
	s.style.Legend.Lettered, c.Lineup = true, slices.Clone(c.Lineup)
	for i, p := range c.Lineup {
		if !parts.Timelines { // their titles say who has which number; without them a key must
			s.performers = append(s.performers, p.Name)
		}
		if page.Unmarked {
			c.Lineup[i].Pins = nil
		}
	}
	width := vg.Length(page.Width) * vg.Millimeter
	blocks := c.blocks(ctx, parts, s.style, width)
	err = s.compose(about, func(above, below vg.Length) (vg.Point, []placed, error) {
		panels, y := make([]placed, len(blocks)), below+s.style.KeyHeight(len(s.performers))
		for i, b := range slices.Backward(blocks) {
			if b.left > 0 {
				continue
			} else if b.labelled {
				y += s.style.FootingHeight() + b.axis
			}
			panels[i] = placed{bounds: vg.Rectangle{Min: vg.Point{Y: y}, Max: vg.Point{X: b.size.X, Y: y + b.size.Y}}, labelled: b.labelled, lowest: b.labelled}
			y += b.size.Y
		}
		for i, b := range blocks {
			if b.left > 0 {
				top := panels[i-1].bounds.Max.Y
				panels[i].bounds = vg.Rectangle{Min: vg.Point{X: b.left, Y: top - b.size.Y}, Max: vg.Point{X: b.left + b.size.X, Y: top}}
			}
		}
		return vg.Point{X: width, Y: y + above}, panels, nil
	}, func(i, width, height int) (figure.Panel, error) { return blocks[i].build(width, height) })
	return s, err
}

// Title returns that of its figure, unless the user gives one.
func (c Comparison) Title() string {
	if heard := len(c.Lineup.Recordings()); heard == 1 {
		return c.Lineup[0].Name + " and its score"
	} else if heard == 2 {
		return c.Lineup[1].Name + " against " + c.Lineup[0].Name
	}
	return "Performances against " + c.Lineup[0].Name
}

// describeOwn names the sections of the other performances that are not the first's.
func (c Comparison) describeOwn() (text string) {
	for i, p := range c.Lineup[1:] {
		if p.Own {
			text += fmt.Sprintf(" Performance %d has its own sections: %s.", i+2, p.Source)
		}
	}
	return text
}

// describe names what shapes a figure besides the recordings.
func (c Comparison) describe(parts figurefile.Parts) string {
	text := "Each performance is lined up with performance 1"
	if parts.Timelines && c.Framing.Stretched {
		text += ", and stretched to its times"
	}
	text += "."
	if parts.Tempo || parts.Loudness {
		text += fmt.Sprintf(" The curves run at the times of 1, and are means over %g s.", lineup.Window(c.Framing.Ranges[0]))
	}
	if parts.Loudness {
		text += " Overall levels are matched."
	}
	if c.Sections != "" && parts != (figurefile.Parts{Matrix: true}) {
		source := []string{c.Sections}
		if !c.Lineup[0].Own {
			source = append(source, panel.Settings([]panel.Kind{panel.Form}, c.Project.Setup)...)
		}
		text += " The sections are carried over from 1: " + strings.Join(source, ", ") + "." + c.describeOwn()
	}
	for i, p := range c.Lineup {
		if len(p.Pins) > 0 {
			text += fmt.Sprintf(" Pins in performance %d: %d.", i+1, len(p.Pins))
		}
	}
	return text
}
