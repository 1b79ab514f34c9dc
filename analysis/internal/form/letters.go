package form

import (
	"math"
	"slices"

	"reprise/analysis/internal/dsp"
	"reprise/analysis/internal/returns"
)

// Sections share a letter from the first of these chances that an analyst
// would say so, and from the second they share it with a prime.
const sameKind, variedKind = 0.35, 0.25

func likenessCueNames() []string {
	return []string{
		"pair", "pair, in free tempo", "straight return", "bent return", "share of the shorter that returns", "same place in the plan",
		"same timbre", "same notes", "same sound, if repeats are loose", "lengths differ", "neighbours", "far apart",
		"only one is a chorus", "both are choruses",
	}
}

// The places of the cues that come from paths.
const bentCue, shareCue, planCue = 3, 4, 5

// likenessCues returns the cues that two sections are of one kind, in the
// order of likenessCueNames. Element [j][i] is for i < j.
func (m *movement) likenessCues(parts []dsp.Range, chorus []float64) []dsp.Rows {
	// leastApart is the squared distance of mean sounds that two stretches of one texture may have.
	const leastApart = 0.3
	cues, width := make([]dsp.Rows, len(parts)), len(likenessCueNames())
	sounds := m.meanSounds(parts)
	var apart [2]float64
	for v := range sounds {
		for j := range parts {
			for _, other := range sounds[v][:j] {
				apart[v] += 2 * squaredDistance(sounds[v][j], other) / float64(len(parts)*(len(parts)-1))
			}
		}
	}
	for j, b := range parts {
		cues[j] = dsp.NewRows(j, width)
		for i, a := range parts[:j] {
			var near [2]float64
			for v, sound := range sounds {
				near[v] = max(-1, 1-squaredDistance(sound[i], sound[j])/max(apart[v], leastApart))
			}
			for k, v := range [...]float64{
				1, m.freedom, min(1.5, max(0, m.straightReturn(a, b)-m.chance)/max(0.2, m.typical-m.chance)), 0, 0, 0,
				near[0], near[1], (1.1 - m.typical) * (near[0] + near[1]), math.Abs(math.Log(m.lasts(a) / m.lasts(b))), is(j == i+1),
				m.lasts(between(a.To, b.From)) / m.edges[m.len()],
				3 * math.Abs(chorus[i]-chorus[j]), 3 * chorus[i] * chorus[j],
			} {
				cues[j][i][k] = float32(v)
			}
		}
	}
	m.overlaps(parts, m.whole, func(i, j int, seconds, similarity float64) {
		a, b, c := m.lasts(parts[i]), m.lasts(parts[j]), cues[j][i]
		c[bentCue] = max(c[bentCue], float32(2*similarity*seconds/math.Sqrt(a*b)))
		c[shareCue] = max(c[shareCue], float32(min(1, seconds/min(a, b))))
	})
	m.overlaps(parts, m.plan.paths, func(i, j int, seconds, _ float64) {
		cues[j][i][planCue] = max(cues[j][i][planCue], float32(seconds/math.Sqrt(m.lasts(parts[i])*m.lasts(parts[j]))))
	})
	return cues
}

// meanSounds returns each section's mean timbre, and its mean notes.
func (m *movement) meanSounds(parts []dsp.Range) (sounds [2]dsp.Rows) {
	for v, view := range [2]dsp.Rows{m.timbre, m.harmony} {
		sounds[v] = dsp.NewRows(len(parts), view.Width())
		for j, p := range parts {
			view[p.From:p.To].Mean(sounds[v][j])
		}
	}
	return sounds
}

// contrast returns how much it speaks against one letter that two sections are
// steady sounds of different kinds; or for it, as a negative number, that they are
// of the same. The labelled music has too few such sections to learn this from.
func contrast(sounds [2]dsp.Rows, i, j int) float32 {
	// The mean sounds of changing music stay under this squared distance, and their dot product exceeds it by less than this.
	const apart, akin, against, inFavour = 0.7, 0.1, 4, 16
	var distance, agreement float64
	for _, sound := range sounds {
		distance += squaredDistance(sound[i], sound[j]) / 2
		agreement += float64(dsp.Dot(sound[i], sound[j])) / 2
	}
	return float32(against*max(0, distance-apart) - inFavour*max(0, agreement-distance-akin))
}

// straightReturn returns the similarity along the best diagonal between two
// sections in which at least half of the shorter takes part.
func (m *movement) straightReturn(a, b dsp.Range) (best float64) {
	slack := min(a.Len(), b.Len()) / 2
	for lag := b.From - a.To + slack; lag <= b.To-a.From-slack; lag++ {
		best = max(best, m.repeats.sum(max(a.From, b.From-lag), min(a.To, b.To-lag), lag))
	}
	return best / math.Sqrt(float64(a.Len()*b.Len()))
}

// overlaps reports for how long, and how closely, each path leads from a section i to a later one j.
func (m *movement) overlaps(parts []dsp.Range, paths []returns.Path, report func(i, j int, seconds, similarity float64)) {
	at := make([]int, pathCell(m.edges[m.len()])+1)
	for i, p := range parts {
		for cell := pathCell(m.edges[p.From]); cell < len(at); cell++ {
			if at[cell] = i; cell > pathCell(m.edges[p.To]) {
				break
			}
		}
	}
	for _, p := range paths {
		for k := 0; k < p.Len(); {
			i, j, from, sum := at[p.Original[k]], at[p.Start+k], k, 0.0
			for ; k < p.Len() && at[p.Original[k]] == i && at[p.Start+k] == j; k++ {
				sum += float64(p.Similarity[k])
			}
			if i < j {
				report(i, j, cellTime(k-from), sum/float64(k-from))
			}
		}
	}
}

func squaredDistance(a, b []float32) float64 {
	return float64(dsp.Dot(a, a) + dsp.Dot(b, b) - 2*dsp.Dot(a, b))
}

// songChances returns the chance that each section is a chorus, or zeros unless they are a song's coarse ones.
func (m *movement) songChances(ranges []dsp.Range, level Level) []float64 {
	if level == Coarse && m.plan.song {
		return m.chorusChances(ranges)
	}
	return make([]float64, len(ranges))
}

// lettered gives the sections of a level their kinds.
func (m *movement) lettered(ranges []dsp.Range, level Level) []part {
	return m.letteredBy(ranges, level, m.songChances(ranges, level))
}

// letteredBy is lettered for one who has the songChances already.
func (m *movement) letteredBy(ranges []dsp.Range, level Level, chorus []float64) []part {
	w := m.weights.SameSection.of(likenessCueNames())
	if level == Fine {
		// The phrases' weights come from songs with a beat, and trust straight returns only.
		for k, steady := range m.weights.SamePhrase.of(likenessCueNames()) {
			w[k] += float32(1-m.freedom) * (steady - w[k])
		}
	}
	g := groups{first: make([]int, len(ranges)), like: make([][]float64, len(ranges))}
	cues, sounds := m.likenessCues(ranges, chorus), m.meanSounds(ranges)
	for j, r := range ranges {
		g.first[j], g.size, g.like[j] = j, append(g.size, m.lasts(r)), make([]float64, len(ranges))
		for i, pair := range cues[j] {
			g.like[j][i] = chanceOf(dsp.Dot(pair, w) - contrast(sounds, i, j))
			g.like[i][j] = g.like[j][i]
		}
	}
	g.join(sameKind, func(int, int) bool { return true })
	exact := slices.Clone(g.first)
	// A variant must really return, and not merely sound alike or be foreshadowed by a few bars.
	g.join(variedKind, func(i, j int) bool { return cues[j][i][shareCue] > 0.5 && 2*ranges[i].Len() > ranges[j].Len() })

	parts := make([]part, len(ranges))
	for i, r := range ranges {
		parts[i] = part{Range: r, kind: g.first[i], primes: exact[i]}
	}
	return renumberPrimes(parts)
}

// groups is sections in the course of clustering.
type groups struct {
	first []int       // for each section, the first of its group
	size  []float64   // of each group, at its first section
	like  [][]float64 // the mean likeness of two groups, at their first sections
}

// join merges groups by average linkage, weighted by length, down to a likeness.
func (g groups) join(least float64, may func(i, j int) bool) {
	for {
		first, second, best := -1, -1, least
		for j := range g.first {
			for i := 0; i < j && g.first[j] == j; i++ {
				if g.first[i] == i && g.like[j][i] > best && may(i, j) {
					first, second, best = i, j, g.like[j][i]
				}
			}
		}
		if first < 0 {
			return
		}
		share := g.size[second] / (g.size[first] + g.size[second])
		g.size[first] += g.size[second]
		for k := range g.first {
			g.like[first][k] += share * (g.like[second][k] - g.like[first][k])
			g.like[k][first] = g.like[first][k]
			if g.first[k] == second {
				g.first[k] = first
			}
		}
	}
}

// renumberPrimes counts the variants of each kind from 0 again, in order of first appearance.
func renumberPrimes(parts []part) []part {
	variants := map[int][]int{}
	for i, p := range parts {
		if !slices.Contains(variants[p.kind], p.primes) {
			variants[p.kind] = append(variants[p.kind], p.primes)
		}
		parts[i].primes = slices.Index(variants[p.kind], p.primes)
	}
	return parts
}
