package canvas

import (
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// glyphSize is the size at which glyphs are loaded before they are scaled.
const glyphSize = 1024

// glyph finds r in the face's font, or else in one of the system's.
func glyph(b *sfnt.Buffer, face font.Face, r rune) (*sfnt.Font, sfnt.GlyphIndex, vg.Length) {
	f := face.Face
	index, _ := f.GlyphIndex(b, r)
	if index == 0 {
		if other, i := systemGlyph(b, r); i != 0 {
			f, index = other, i
		}
	}
	advance, _ := f.GlyphAdvance(b, index, fixed.I(glyphSize), 0) // 0 for a broken glyph
	return f, index, vg.Length(advance) * face.Font.Size / (64 * glyphSize)
}

// Width returns how wide text is set.
func Width(face font.Face, text string) (width vg.Length) {
	var b sfnt.Buffer
	for _, r := range text {
		_, _, advance := glyph(&b, face, r)
		width += advance
	}
	return width
}

// outline returns the shape of text whose baseline starts at a point.
func outline(face font.Face, at vg.Point, text string) (path vg.Path) {
	var b sfnt.Buffer
	scale := face.Font.Size / (64 * glyphSize)
	point := func(p fixed.Point26_6) vg.Point {
		return vg.Point{X: at.X + vg.Length(p.X)*scale, Y: at.Y - vg.Length(p.Y)*scale}
	}
	for _, r := range text {
		f, index, advance := glyph(&b, face, r)
		segments, _ := f.LoadGlyph(&b, index, fixed.I(glyphSize), nil) // a glyph without an outline stays blank
		for _, s := range segments {
			switch s.Op {
			case sfnt.SegmentOpMoveTo:
				path.Move(point(s.Args[0]))
			case sfnt.SegmentOpLineTo:
				path.Line(point(s.Args[0]))
			case sfnt.SegmentOpQuadTo:
				path.QuadTo(point(s.Args[0]), point(s.Args[1]))
			case sfnt.SegmentOpCubeTo:
				path.CubeTo(point(s.Args[0]), point(s.Args[1]), point(s.Args[2]))
			}
		}
		at.X += advance
	}
	return path
}
