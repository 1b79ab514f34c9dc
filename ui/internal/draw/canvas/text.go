package canvas

import (
	"fmt"
	"slices"
	"sort"
	"strings"

	ot "github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/segmenter"
	"golang.org/x/image/font/sfnt"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// Width returns how wide text is set.
func Width(face font.Face, text string) vg.Length {
	return vg.Length(shape(face.Face, text).width) * face.Font.Size
}

// Shorten cuts text to a width and ends it with "…", never between a letter and
// its marks. It returns "" if not even one letter fits.
func Shorten(face font.Face, text string, width vg.Length) string {
	const longest = 1000 // letters, more than any page holds
	letters := []rune(text)
	if len(letters) <= longest && Width(face, text) <= width {
		return text
	}
	var s segmenter.Segmenter
	s.Init(letters[:min(len(letters), longest)])
	var starts []int
	for graphemes := s.GraphemeIterator(); graphemes.Next(); {
		starts = append(starts, graphemes.Grapheme().Offset)
	}
	cut := func(i int) string { return string(letters[:starts[i]]) + "…" }
	if n := sort.Search(len(starts), func(i int) bool { return Width(face, cut(i)) > width }); n > 1 {
		return cut(n - 1)
	}
	return ""
}

// Lacking returns a warning about the letters of some texts that neither a font nor its fallbacks have, or "".
func Lacking(own *sfnt.Font, texts ...string) string {
	var letters []rune
	for _, text := range texts {
		if strings.ContainsFunc(text, func(r rune) bool { return r > '~' }) {
			letters = append(letters, shape(own, text).lacking...)
		}
	}
	return warning(letters)
}

func warning(lacking []rune) string {
	const mostNamed = 4
	slices.Sort(lacking)
	lacking = slices.Compact(lacking)
	if len(lacking) == 0 {
		return ""
	}
	var names []string
	for _, r := range lacking[:min(len(lacking), mostNamed)] {
		names = append(names, fmt.Sprintf("%c (%U)", r, r))
	}
	list := strings.Join(names, ", ")
	if len(lacking) > mostNamed {
		list += fmt.Sprintf(" and %d more", len(lacking)-mostNamed)
	}
	return "no font on this computer has " + list + ", so boxes are drawn instead; install a font for that script"
}

// outline returns the shape of a run whose line starts at a point.
func (r run) outline(size vg.Length, at vg.Point) (path vg.Path) {
	for _, g := range r.glyphs {
		point := func(p ot.SegmentPoint) vg.Point {
			return at.Add(vg.Point{X: vg.Length(g.x + float64(p.X)*g.unit), Y: vg.Length(g.y + float64(p.Y)*g.unit)}.Scale(size))
		}
		for _, s := range g.outline {
			switch s.Op {
			case ot.SegmentOpMoveTo:
				path.Move(point(s.Args[0]))
			case ot.SegmentOpLineTo:
				path.Line(point(s.Args[0]))
			case ot.SegmentOpQuadTo:
				path.QuadTo(point(s.Args[0]), point(s.Args[1]))
			case ot.SegmentOpCubeTo:
				path.CubeTo(point(s.Args[0]), point(s.Args[1]), point(s.Args[2]))
			}
		}
	}
	return path
}
