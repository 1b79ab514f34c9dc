package layer

import (
	"slices"
	"sort"
	"strconv"
)

// PaletteSize is how many colours there are for labels.
const PaletteSize = 12

// A palette hands out colours to the stems of labels.
type palette struct {
	colors map[string]int
	uses   [PaletteSize]int
}

// paint gives a colour from 0 to each of some sections that has none yet, and for which choose has one.
func (p *palette) paint(sections []Section, choose func(s Section) (index int, ok bool)) {
	for _, s := range sections {
		if _, done := p.colors[Stem(s.Label)]; done {
			continue
		}
		if index, ok := choose(s); ok {
			p.colors[Stem(s.Label)] = index%PaletteSize + 1
			p.uses[index%PaletteSize]++
		}
	}
}

func (p *palette) leastUsed(Section) (int, bool) {
	return slices.Index(p.uses[:], slices.Min(p.uses[:])), true
}

// Colors returns the colour of each Stem, from 1 to PaletteSize, or 0 for none.
//
// On the main level, letters and numbers go through the palette in order, so that they keep their
// colours from one layer to the next, and words take those that are least used. A colour means the
// same music on every level: a phrase has that of the section around it, and a larger part that of
// the first section in it which no other such part has taken.
func Colors(sections []Section) map[string]int {
	l, p := Layer{Sections: sections}, palette{colors: map[string]int{"": 0, Silence: 0, Applause: 0, "others": 0}}
	main := l.Level(l.MainLevel()).Sections
	p.paint(sections, func(s Section) (int, bool) { return s.Color - 1, s.Color > 0 && !s.IsMoment() })
	taken := map[int]bool{} // since a and A on one level are different labels
	p.paint(main, func(s Section) (int, bool) {
		if n, err := strconv.Atoi(Stem(s.Label)); err == nil {
			return n - 1, n > 0
		}
		_, n, ok := letter(Stem(s.Label))
		ok = ok && !taken[n]
		taken[n] = taken[n] || ok
		return n, ok
	})
	p.paint(main, p.leastUsed)
	for level := range l.Levels() {
		clear(taken)
		others := l.Level(level).Sections
		p.paint(others, func(s Section) (int, bool) {
			for _, m := range main[sort.Search(len(main), func(i int) bool { return main[i].End > s.Start+together }):] {
				if color := p.colors[Stem(m.Label)]; m.Start >= s.End-together {
					break
				} else if color > 0 && !taken[color] {
					taken[color] = level < l.MainLevel()
					return color - 1, true
				}
			}
			return 0, false
		})
		p.paint(others, p.leastUsed)
	}
	return p.colors
}

// holdColors writes the colours that the main level's labels had into their sections, if any would change otherwise.
func holdColors(sections []Section, had map[string]int) {
	for i := range sections {
		sections[i].Color = 0
	}
	main, now := Layer{Sections: sections}.MainLevel(), Colors(sections)
	changes := func(s Section) bool {
		return s.Level == main && had[Stem(s.Label)] != 0 && had[Stem(s.Label)] != now[Stem(s.Label)]
	}
	if !slices.ContainsFunc(sections, changes) {
		return
	}
	for i, s := range sections {
		if s.Level == main {
			sections[i].Color = had[Stem(s.Label)]
		}
	}
}
