package figure

import (
	"slices"
	"strings"

	"gonum.org/v1/plot/vg"

	"reprise/ui/internal/draw/canvas"
	"reprise/ui/internal/printable"
	"reprise/ui/internal/study/layer"
)

// leastEms is the smallest text on paper: 6 pt, below which journals refuse a figure.
const leastEms = 0.75

// smallEms is the size on the screen of a label that is too long for its section.
const smallEms = 0.8

// slot is the room for a label. y is its middle, and align says which part of it is at x.
type slot struct {
	x, y, width, height vg.Length
	align               alignment
}

func (l lettering) sized(ems float64) lettering {
	l.face.Font.Size = l.c.ems(ems)
	return l
}

// shorten cuts a section's label to fit. What is no music goes without rather than with a stump, as its grey tells it.
func (l lettering) shorten(label string, width vg.Length) string {
	if !layer.IsMusic(label) && l.width(label) > width {
		return ""
	}
	return l.fit(label, width)
}

// breakLines breaks a text between words, or after the hyphen of a long one. Any other word that is wider than width has a line to itself.
func (l lettering) breakLines(text string, width vg.Length) (lines []string) {
	for word := range strings.FieldsSeq(text) {
		if last := len(lines) - 1; last >= 0 && l.width(lines[last]+" "+word) <= width {
			lines[last] += " " + word
		} else if before, after, hyphened := strings.Cut(word, "-"); hyphened && before != "" && l.width(word) > width {
			if last >= 0 && l.width(lines[last]+" "+before+"-") <= width {
				lines[last] += " " + before + "-"
			} else {
				lines = append(lines, before+"-")
			}
			lines = append(lines, after)
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}

// wrap makes anybody's text printable and breaks it into lines of at most a width, inside a word if it must.
func (l lettering) wrap(text string, width vg.Length) (lines []string) {
	for _, line := range l.breakLines(printable.Text(text), width) {
		for {
			short := canvas.Shorten(l.face, line, width)
			head := strings.TrimSuffix(short, "…")
			if short == line || head == "" || head == line || !strings.HasPrefix(line, head) {
				break
			}
			lines, line = append(lines, head), line[len(head):]
		}
		lines = append(lines, line)
	}
	return lines
}

// whole writes all of a text in a slot, wrapped or smaller if need be, or else nothing and returns false.
func (l lettering) whole(text string, at slot) bool { return l.wholeAfter(l, "", text, at) }

// wholeAfter is whole for a text after a label that is set in another face.
func (l lettering) wholeAfter(face lettering, label, text string, at slot) bool {
	const step, leading = 0.06, 1.06
	label = printable.Text(brief(label))
	text = strings.TrimSpace(label + " " + printable.Text(brief(text)))
	for ems := float64(l.face.Font.Size / l.c.Em); ; ems = max(leastEms, ems-step) {
		l, face = l.sized(ems), face.sized(ems)
		extra := face.width(label) - l.width(label)
		lines, pitch := l.breakLines(text, at.width-extra), l.c.ems(leading*ems)
		if (len(lines) <= 1 || pitch*vg.Length(len(lines)) <= at.height) && !slices.ContainsFunc(lines, func(line string) bool { return l.width(line) > at.width-extra }) {
			for i, line := range lines {
				y := at.y + pitch*(vg.Length(len(lines)-1)/2-vg.Length(i))
				if rest, led := strings.CutPrefix(line, label); i == 0 && led && label != "" {
					start, width := at.x-vg.Length(at.align)*(l.width(line)+extra), l.width(line)+extra
					face.draw(label, start, y, left)
					l.draw(strings.TrimSpace(rest), start+width, y, right)
				} else {
					l.draw(line, at.x, y, at.align)
				}
			}
			return true
		}
		if ems <= leastEms {
			return false
		}
	}
}

// label writes a text in a slot. Without a legend it is cut to fit. With one it is whole, in the slot or in the legend.
func (l lettering) label(text string, at slot) {
	if text = brief(text); l.c.Legend == nil {
		l.draw(l.fit(text, at.width), at.x, at.y, at.align)
	} else if !l.whole(text, at) && !l.c.key(text, at) {
		l.c.Legend.add(entry{text: text})
	}
}

// tag labels a section or a moment on a page with a legend. Its name, if it has one, goes there first.
func (l lettering) tag(label, name string, seconds float64, at slot, missed *unlabelled) {
	label, name = brief(label), brief(name)
	both, plain := strings.TrimSpace(label+" "+name), l.c.regular(l.paint)
	switch {
	case name == "" && l.width(label) <= at.width && l.whole(label, at):
	case name == "" && plain.whole(label, at), name != "" && plain.wholeAfter(l, label, name, at):
	case !layer.IsMusic(label): // its grey tells it
	case name != "" && label != "" && l.c.keyAfter(l, label, name, at), l.c.key(both, at):
	default:
		missed.add(both, seconds)
	}
}

// keyAfter writes a label, and after it the number that stands for a name, if both have room in a centred slot.
func (c surface) keyAfter(l lettering, label, name string, at slot) bool {
	label = printable.Text(label)
	gap, key := c.ems(0.25), c.keyWidth(c.Legend.keys+1)
	width := l.width(label) + gap + key
	if width > at.width || !c.key(name, slot{x: at.x + width/2 - key, y: at.y, width: key}) {
		return false
	}
	l.draw(label, at.x-width/2, at.y, left)
	return true
}

// gutter is the slot for the name of a row.
func (c surface) gutter(bottom, top vg.Length) slot {
	return slot{c.area.Min.X - c.ems(0.55), (bottom + top) / 2, c.ems(c.Gutter - 0.6), top - bottom, right}
}
