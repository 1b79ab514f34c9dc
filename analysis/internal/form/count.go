package form

import (
	"cmp"
	"slices"
)

// spares returns further places for boundaries, none of them near a given one.
func (m *movement) spares(given []boundary) []boundary {
	const faintest = 1e-12 // lets every candidate be chosen in the end
	edges := edgesAt(given, Fine)
	chances := mapped(m.sectionChances(edges, 1), func(chance float64) float64 { return chance + faintest })
	chances[0], chances[m.len()] = 0, 0
	found := slices.DeleteFunc(m.likeliest(chances, append(edges, 0, m.len()), 0), func(b boundary) bool { return m.nearSilence(b.edge) })
	for i := range found {
		found[i].level = spare
	}
	return found
}

// recount moves boundaries between levels until a level has count sections in
// all movements together, or as near to that as there are places for boundaries.
func (f *Form) recount(all [][]boundary, level Level, count int) {
	var ranked []*boundary
	for i, m := range f.movements {
		all[i] = append(all[i], m.spares(all[i])...)
		for k := range all[i] {
			ranked = append(ranked, &all[i][k])
		}
	}
	slices.SortStableFunc(ranked, func(a, b *boundary) int {
		return cmp.Or(cmp.Compare(a.level, b.level), cmp.Compare(b.strength, a.strength))
	})
	for i, b := range ranked {
		b.doubling = false
		if i < count-len(f.movements) {
			b.level = min(b.level, level)
		} else {
			b.level = max(b.level, level+1)
		}
	}
}
