package form

import "slices"

// cycles returns the large parts of a song: each round of verses up to the
// end of its chorus, and the intro, bridge and outro. It returns nil if there is no chorus.
func (m *movement) cycles() (parts []part) {
	sections := m.named(m.divided(edgesAt(m.sectionBoundaries(nil, 0), Coarse)))
	if !slices.ContainsFunc(sections, func(p part) bool { return p.name == chorus }) {
		return nil
	}
	rounds := roundsOf(sections, func(s part) bool { return m.lasts(s.Range) >= shortestLarge })
	variants := map[int]int{}
	for i, round := range rounds {
		p := part{Range: between(round[0].From, round[len(round)-1].To), kind: i}
		if !slices.ContainsFunc(round, func(s part) bool { return s.name != round[0].name }) {
			p.name = round[0].name
		}
		closest := 0.5 // a round that shares less is no variant
		for j, earlier := range rounds[:i] {
			if share := min(sharedKinds(round, earlier), sharedKinds(earlier, round)); share > closest && 3*min(p.Len(), parts[j].Len()) > max(p.Len(), parts[j].Len()) {
				closest, p.kind, p.primes = share, parts[j].kind, parts[j].primes
			}
		}
		if p.kind != i && closest < 0.8 {
			variants[p.kind]++
			p.primes = variants[p.kind]
		}
		parts = append(parts, p)
	}
	return parts
}

// roundsOf groups a song's sections. A round ends with its chorus, or with
// what follows that and is not long enough to open the next.
func roundsOf(sections []part, long func(part) bool) (rounds [][]part) {
	apart := func(p part) bool { return p.name == intro || p.name == bridge || p.name == outro }
	complete := false // the last round has had its chorus
	for i, s := range sections {
		if i == 0 || apart(s) || apart(sections[i-1]) || complete && s.name != chorus && long(s) {
			rounds, complete = append(rounds, nil), false
		}
		rounds[len(rounds)-1], complete = append(rounds[len(rounds)-1], s), complete || s.name == chorus
	}
	return rounds
}

// sharedKinds returns the share of one round's length whose kinds are heard in another.
func sharedKinds(round, other []part) float64 {
	cells := 0
	for _, s := range round {
		if slices.ContainsFunc(other, func(o part) bool { return o.kind == s.kind }) {
			cells += s.Len()
		}
	}
	return float64(cells) / float64(round[len(round)-1].To-round[0].From)
}
