package canvas

import (
	"slices"
	"sync"
	"unicode"

	"github.com/go-text/typesetting/di"
	"github.com/go-text/typesetting/font"
	ot "github.com/go-text/typesetting/font/opentype"
	"github.com/go-text/typesetting/language"
	"github.com/go-text/typesetting/shaping"
	"golang.org/x/image/font/sfnt"
	"golang.org/x/image/math/fixed"
)

const (
	// shapingSize is the size at which text is shaped before it is scaled.
	shapingSize = 1024
	// mostLines bounds how many shaped lines are kept.
	mostLines = 2048
)

// A line is shaped text. Its lengths are in ems, and it never changes.
type line struct {
	runs    []run // from left to right
	width   float64
	lacking []rune
}

// A run is in one font, script and direction.
type run struct {
	x      float64
	glyphs []glyph
	// plain is the run's text, if its own font's letters one after another give the same picture.
	plain string
}

type glyph struct {
	x, y, unit float64 // unit is that of the outline
	outline    []font.Segment
}

type lineKey struct {
	font *sfnt.Font
	text string
}

type glyphKey struct {
	face *font.Face
	id   font.GID
}

// typesetter is shared by all panels, since fonts are large and not safe for concurrent use.
var typesetter = struct {
	sync.Mutex
	shaper   shaping.HarfbuzzShaper
	families map[*sfnt.Font]*family
	lines    map[lineKey]line
	outlines map[glyphKey][]font.Segment
}{families: map[*sfnt.Font]*family{}, lines: map[lineKey]line{}, outlines: map[glyphKey][]font.Segment{}}

func shape(own *sfnt.Font, text string) line {
	t := &typesetter
	t.Lock()
	defer t.Unlock()
	l, known := t.lines[lineKey{own, text}]
	if known {
		return l
	}
	if t.families[own] == nil {
		t.families[own] = newFamily(own)
		t.shaper.SetFontCacheSize(32)
	}
	if len(t.lines) >= mostLines {
		clear(t.lines)
		clear(t.outlines)
	}
	letters := []rune(text)
	for _, s := range stretches(letters) {
		for _, in := range t.families[own].split(letters, s) {
			l.add(in, t.families[own])
		}
	}
	t.lines[lineKey{own, text}] = l
	return l
}

// split divides a stretch by font and by script, and returns the parts from left to right.
func (f *family) split(text []rune, s stretch) (parts []shaping.Input) {
	direction := di.DirectionLTR
	if s.level%2 == 1 {
		direction = di.DirectionRTL
	}
	last := new(shaping.Input)
	for i := s.start; i < s.end; i++ {
		face, script := f.faceAfter(last.Face, text[i]), language.LookupScript(text[i])
		if script == language.Common || script == language.Inherited {
			script = 0
		}
		if face != last.Face || script != 0 && last.Script != 0 && script != last.Script {
			parts = append(parts, shaping.Input{Text: text, RunStart: i, Direction: direction, Face: face, Size: fixed.I(shapingSize)})
			last = &parts[len(parts)-1]
		}
		last.RunEnd = i + 1
		if script != 0 {
			last.Script = script
		}
	}
	if direction == di.DirectionRTL {
		slices.Reverse(parts)
	}
	return parts
}

// faceAfter returns the font for r. Marks and joiners stay with their letter.
func (f *family) faceAfter(before *font.Face, r rune) *font.Face {
	invisible := unicode.In(r, unicode.Cf, unicode.Variation_Selector)
	if before != nil && (invisible || unicode.IsMark(r) && draws(before, r)) {
		return before
	}
	if !invisible {
		if face := f.find(r); face != nil {
			return face
		}
	}
	return f.own
}

// plainLatin turns off kerning and ligatures, which a PDF's searchable text does not have.
var plainLatin = []shaping.FontFeature{{Tag: ot.MustNewTag("kern")}, {Tag: ot.MustNewTag("liga")}}

// add shapes a run, and sets it at the line's right end.
func (l *line) add(in shaping.Input, f *family) {
	const em = 64 * shapingSize
	t, letters := &typesetter, in.Text[in.RunStart:in.RunEnd]
	if in.Face == f.own {
		in.FontFeatures = plainLatin
	}
	r, shaped := run{x: l.width}, t.shaper.Shape(in).Glyphs
	plain := in.Face == f.own && in.Direction == di.DirectionLTR && len(shaped) == len(letters)
	for i, g := range shaped {
		key := glyphKey{in.Face, g.GlyphID}
		if _, known := t.outlines[key]; !known {
			outline, _ := in.Face.GlyphData(g.GlyphID).(font.GlyphOutline) // a glyph without one stays blank
			t.outlines[key] = outline.Segments
		}
		r.glyphs = append(r.glyphs, glyph{l.width + float64(g.XOffset)/em, float64(g.YOffset) / em, 1 / float64(in.Face.Upem()), t.outlines[key]})
		l.width += float64(g.XAdvance) / em
		if plain {
			nominal, has := in.Face.NominalGlyph(letters[i])
			plain = has && nominal == g.GlyphID && g.XOffset == 0 && g.YOffset == 0 && basicPlane(letters[i]) == letters[i]
		}
		if g.GlyphID == 0 {
			cluster := in.Text[g.ClusterIndex:min(g.ClusterIndex+g.RuneCount, len(in.Text))]
			l.lacking = append(l.lacking, slices.DeleteFunc(slices.Clone(cluster), func(r rune) bool { return !unicode.IsGraphic(r) && !unicode.Is(unicode.Co, r) || f.find(r) != nil })...)
		}
	}
	if plain {
		r.plain = string(letters)
	}
	l.runs = append(l.runs, r)
}
