package lineup

import (
	"slices"
	"strings"

	"reprise/ui/internal/study/layer"
)

// A piece is a section, or a part of it, where a target plays it.
type piece struct {
	layer.Section
	source layer.Section
	heard  float64 // seconds of the source
}

// continuedBy reports whether the next piece is the rest of the same theme. Where a repeat is
// left out, the path may change from the first playing to the second in the middle of a theme.
func (p piece) continuedBy(next piece) bool {
	const once = 1.3 // times the theme's length, as its two endings may differ
	return layer.Stem(p.Label) == layer.Stem(next.Label) && next.source.Start > p.source.End+ending && next.Start-p.End <= ending &&
		p.heard+next.heard <= once*max(length(p.source.Span), length(next.source.Span))
}

// isSliver reports whether a piece at an end of the target is no more than the reach of the path into its section.
func (p piece) isSliver() bool {
	return layer.IsMusic(p.Label) && p.heard <= min(reach+1, length(p.source.Span)/2)
}

// mended returns the sections of one level's pieces, with themes whole and without slivers at the ends.
// Silence or applause at an end goes on to that of the recording.
func mended(pieces []piece, duration float64) (sections []layer.Section) {
	const meeting = 0.1 // seconds
	for i := len(pieces) - 1; i > 0; i-- {
		if p, next := &pieces[i-1], pieces[i]; p.continuedBy(next) {
			if p.Comment != next.Comment {
				p.Comment = strings.TrimSpace(p.Comment + "\n" + next.Comment)
			}
			p.End, p.heard = next.End, p.heard+next.heard
			pieces = slices.Delete(pieces, i, i+1)
		}
	}
	if last := len(pieces) - 1; last > 0 && pieces[last].isSliver() && pieces[last].Start-pieces[last-1].End < meeting {
		pieces[last-1].End, pieces = pieces[last].End, pieces[:last]
	}
	if len(pieces) > 1 && pieces[0].isSliver() && pieces[1].Start-pieces[0].End < meeting {
		pieces[1].Start, pieces = pieces[0].Start, pieces[1:]
	}
	for i, p := range pieces {
		if i == 0 && !layer.IsMusic(p.Label) && p.source.Start == 0 {
			p.Start = 0
		} else if i == len(pieces)-1 && !layer.IsMusic(p.Label) && duration-p.End < 3*ending {
			p.End = max(p.End, millis(duration))
		}
		sections = append(sections, p.Section)
	}
	return sections
}
