package form

import (
	"math"
	"slices"

	"reprise/analysis/internal/dsp"
)

// The names that are suggested.
const (
	intro, verse, chorus, bridge, outro           = "intro", "verse", "chorus", "bridge", "outro"
	exposition, development, recapitulation, coda = "exposition", "development", "recapitulation", "coda"
)

// A section is called a chorus if its chance is this share of the likeliest
// one's, and that has at least faintestChorus.
const ofLikeliest, faintestChorus = 0.68, 0.3

// named suggests names for the coarse sections of a song.
func (m *movement) named(ranges []dsp.Range) []part {
	chances := m.songChances(ranges, Coarse)
	parts := m.letteredBy(ranges, Coarse, chances)
	if !m.plan.song {
		return parts
	}
	top := slices.Max(chances)
	var choruses []int
	for i := range parts {
		if top > faintestChorus && chances[i] >= ofLikeliest*top {
			parts[i].name, choruses = chorus, append(choruses, i)
		}
	}
	// A chorus comes back after something else.
	if len(choruses) < 2 || !slices.ContainsFunc(choruses, func(i int) bool { return heard(parts, parts[i].kind) > 1 }) {
		return unnamed(parts)
	}
	// A verse and a chorus on the same chords are still two kinds.
	for i, p := range parts {
		shares := slices.ContainsFunc(choruses, func(c int) bool { return parts[c].kind == p.kind })
		if p.name != chorus && shares && chances[i] < top/3 {
			parts[i].kind += len(parts)
		}
	}
	m.nameAround(renumberPrimes(parts), choruses)
	return parts
}

// unnamed takes the names from the parts, and returns them.
func unnamed(parts []part) []part {
	for i := range parts {
		parts[i].name = ""
	}
	return parts
}

// nameAround names the other sections of a song by where they stand among its choruses.
func (m *movement) nameAround(parts []part, choruses []int) {
	const longestIntro, shortestVerse, shortestBridge = 30, 10, 8 // seconds
	last := choruses[len(choruses)-1]
	// A verse is heard before more than one chorus. Of several such kinds it is
	// the longest: the others are interludes and pre-choruses.
	lengths, verseKind := map[int]float64{}, -1
	for _, p := range parts[:last] {
		if p.name == "" && heard(parts[:last], p.kind) > 1 && m.lasts(p.Range) >= shortestVerse {
			lengths[p.kind] += m.lasts(p.Range)
		}
	}
	for i, p := range parts[:last] {
		// What opens the piece and comes back is more often its intro.
		if i > 0 && lengths[p.kind] > 1.3*lengths[verseKind] && (p.kind != parts[0].kind || i == 1 || len(lengths) == 1) {
			verseKind = p.kind
		}
	}
	rounds := 0
	for i, p := range parts {
		switch {
		case p.name == chorus:
			rounds += int(is(i == 0 || parts[i-1].name != chorus))
		case i == 0 && m.lasts(p.Range) < longestIntro && (p.kind != verseKind || m.lasts(p.Range) < shortestVerse):
			parts[i].name = intro
		case p.kind == verseKind && i < last:
			parts[i].name = verse
		case i == len(parts)-1 && m.lasts(p.Range) < 2*longestIntro:
			parts[i].name = outro
		case rounds >= 2 && i < last && heard(parts, p.kind) == 1 && m.lasts(p.Range) >= shortestBridge &&
			!slices.ContainsFunc(parts, func(q part) bool { return q.name == bridge }):
			parts[i].name = bridge
		}
	}
}

// withWholeChoruses makes a chorus that is sung twice running one coarse section of two phrases.
func (m *movement) withWholeChoruses(boundaries []boundary, detail float64) []boundary {
	if !m.plan.song {
		return boundaries
	}
	longest := 2 * usualSection * math.Exp2(-detail) // seconds
	parts := m.named(m.divided(edgesAt(boundaries, Coarse)))
	first := parts[0]
	for _, p := range parts[1:] {
		b := &boundaries[slices.IndexFunc(boundaries, func(b boundary) bool { return b.edge == p.From })]
		_, afterSilence := m.silences[p.From]
		if p.name == chorus && first.name == chorus && p.kind == first.kind && b.level == Coarse && !afterSilence && m.lasts(between(first.From, p.To)) <= longest {
			b.level, b.strength, b.doubling = Fine, 1+b.strength, true
		} else {
			first = p
		}
	}
	return boundaries
}
