package form

import (
	"math"
	"slices"

	"reprise/analysis/internal/dsp"
	"reprise/analysis/internal/returns"
)

const (
	// shortestLarge is the least length of a large part in seconds.
	shortestLarge = 7
	// fewSections is the detail at which large boundaries are sought, so that only clear ones stand out.
	fewSections = -0.5
	// steadyBeat is the freedom up to which a beat counts as steady.
	steadyBeat = 0.3
)

// plan is a movement's large form.
type plan struct {
	parts []part
	paths []returns.Path // the returns on which it rests
	song  bool           // its coarse sections are verses and choruses
}

func (p plan) boundaries() (found []boundary) {
	for i := 1; i < len(p.parts); i++ {
		// The boundary between long parts is the last to go.
		found = append(found, boundary{edge: p.parts[i].From, level: Large, strength: float64(min(p.parts[i-1].Len(), p.parts[i].Len()))})
	}
	return found
}

// mark is where a large part starts, roughly, and what it is.
type mark struct {
	cell         int // of the paths
	slack        slack
	kind, primes int
	name         string
}

// slack is how many seconds before and after a mark its boundary may well lie.
type slack struct{ early, late float64 }

// A return starts with its part, or an upbeat early. It ends less surely, and often before a new cadence.
var atStart, atEnd, exactly = slack{1.5, 2.5}, slack{2.5, 7}, slack{1, 1}

// fit returns the logarithm of how likely a boundary is some seconds after its mark.
func (s slack) fit(off float64) float64 {
	if off < 0 {
		return -off * off / (2 * s.early * s.early)
	}
	return -off * off / (2 * s.late * s.late)
}

// faintestChance lets a mark stand where no section was suspected.
const faintestChance = 0.01

func (m *movement) newPlan() plan {
	m.plan = plan{}
	if m.featureless() {
		return plan{parts: []part{{Range: between(0, m.len())}}}
	}
	if marks, paths := m.sonata(); marks != nil {
		return plan{parts: m.checked(m.place(marks, m.candidates)), paths: paths}
	}
	if m.soundsLikeASong() {
		m.plan = plan{song: true}
		parts := m.cycles()
		if len(parts) > 1 {
			return plan{parts: parts, song: true}
		}
		m.plan.song = parts != nil
	}
	edges := m.candidates
	if m.freedom < steadyBeat {
		// On a steady beat the sections are surer than the ends of a return.
		edges = append(edgesAt(m.sectionBoundaries(nil, 0), Coarse), 0, m.len())
	}
	return plan{parts: m.place(m.rondo(), edges), song: m.plan.song}
}

// place turns rising marks, the first at 0, into parts that start where a section is likely to.
func (m *movement) place(marks []mark, edges []int) []part {
	chances := m.sectionChances(nil, fewSections)
	parts := []part{{Range: between(0, m.len()), kind: marks[0].kind, primes: marks[0].primes, name: marks[0].name}}
	for _, k := range marks[1:] {
		edge, best := 0, math.Inf(-1)
		for _, e := range edges {
			_, afterSilence := m.silences[e]
			if score := math.Log(max(chances[e], is(afterSilence))+faintestChance) + k.slack.fit(m.edges[e]-cellTime(k.cell)); score > best && (afterSilence || !m.nearSilence(e)) {
				edge, best = e, score
			}
		}
		next, last := part{between(edge, m.len()), k.kind, k.primes, k.name}, &parts[len(parts)-1]
		switch {
		case m.lasts(next.Range) < shortestLarge, m.insideOneSound(edge):
		case m.edges[edge]-m.edges[last.From] < shortestLarge:
			next.From = last.From
			*last = next
		default:
			last.To = edge
			parts = append(parts, next)
		}
	}
	return parts
}

// largeParts letters the large sections. If they are not those of the plan,
// because another number was asked for, only those that are keep their names.
func (m *movement) largeParts(ranges []dsp.Range) []part {
	if slices.EqualFunc(ranges, m.plan.parts, func(r dsp.Range, p part) bool { return r == p.Range }) {
		return m.plan.parts
	}
	parts := m.lettered(ranges, Coarse)
	for i, r := range ranges {
		for _, p := range m.plan.parts {
			if 4*r.Shared(p.Range) > 3*max(r.Len(), p.Len()) {
				parts[i].name = p.name
			}
		}
	}
	return parts
}
