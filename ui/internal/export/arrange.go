package export

import (
	"errors"
	"slices"

	"gonum.org/v1/plot/vg"

	"reprise/ui/internal/draw/figure"
	"reprise/ui/internal/draw/panel"
	"reprise/ui/internal/store/figurefile"
)

var errTooSmall = errors.New("the page is too small for these panels; make it larger, or choose fewer")

// arrange returns the page's size and each panel's place, with room above and below. The squares come
// first in specs. One square stands left of the lanes on a wide page; otherwise
// squares stand above them, and a single one shares their time axis.
func arrange(specs []panel.Spec, page figurefile.Page, s figure.Style, above, below vg.Length) (vg.Point, []placed, error) {
	if len(specs) == 0 {
		return vg.Point{}, nil, errors.New("there is no panel to draw")
	}
	squares := 0
	for squares < len(specs) && specs[squares].Square {
		squares++
	}
	lanes := specs[squares:]
	left, right, top, bottom := s.Margins(true)
	_, _, _, unlabelled := s.Margins(false)
	around := vg.Point{X: left + right, Y: top + bottom}
	size := vg.Point{X: vg.Length(page.Width) * vg.Millimeter, Y: vg.Length(page.Height) * vg.Millimeter}
	below += s.FootingHeight()
	trim := above + below

	var least, natural vg.Length
	for _, lane := range lanes {
		const naturalStretch = 2 // ems
		least += vg.Length(lane.Ems) * s.Em
		natural += vg.Length(lane.Ems+naturalStretch*lane.Stretch) * s.Em
	}
	if len(lanes) > 0 {
		least, natural = least+bottom-unlabelled, natural+bottom-unlabelled
	}
	const wide, squareShare = 130 * vg.Millimeter, 0.47
	beside := squares == 1 && len(lanes) > 0 && size.X >= wide && size.Y < 0.9*size.X
	if size.Y == 0 && slices.ContainsFunc(lanes, func(s panel.Spec) bool { return s.Kind.HasArcs() }) {
		beside = false // a diagram needs the page's width
	}
	side := size.X/vg.Length(max(squares, 1)) - around.X
	if beside {
		side = squareShare*size.X - around.X
	}
	if size.Y == 0 {
		switch {
		case beside:
			size.Y = trim + max(side+around.Y, (2*least+natural)/3)
		case squares > 0:
			size.Y = trim + side + around.Y + natural
		default:
			size.Y = trim + natural
		}
	}

	lanesAt := vg.Rectangle{Min: vg.Point{Y: below}, Max: vg.Point{X: size.X, Y: size.Y - above}}
	room := size.Y - trim - around.Y
	if !beside {
		room -= least
	}
	side = s.Pixel * vg.Length(int(min(side, room)/s.Pixel))
	if size.Y-trim < least-0.01 || squares > 0 && side < 6*s.Em {
		return size, nil, errTooSmall
	}

	var panels []placed
	square := vg.Point{X: side, Y: side}.Add(around)
	for i := range squares {
		corner := vg.Point{X: vg.Length(i) * size.X / vg.Length(squares), Y: lanesAt.Max.Y - square.Y}
		panels = append(panels, placed{bounds: vg.Rectangle{Min: corner, Max: corner.Add(square)}, labelled: true, lowest: beside || len(lanes) == 0})
	}
	if beside {
		lanesAt.Min.X = square.X
	} else if squares > 0 {
		lanesAt.Max.Y -= square.Y
		if squares == 1 {
			lanesAt.Max.X = square.X
		}
	}
	y := lanesAt.Max.Y
	for i, height := range panel.Heights(lanes, float64(lanesAt.Size().Y-bottom+unlabelled), float64(s.Em)) {
		p := placed{bounds: lanesAt, labelled: i == len(lanes)-1, lowest: i == len(lanes)-1}
		p.bounds.Max.Y, p.bounds.Min.Y = y, y-vg.Length(height)
		if p.labelled {
			p.bounds.Min.Y -= bottom - unlabelled
		}
		panels, y = append(panels, p), p.bounds.Min.Y
	}
	return size, panels, nil
}
