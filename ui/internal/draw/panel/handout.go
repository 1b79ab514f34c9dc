package panel

import (
	"slices"

	"reprise/analysis"
	"reprise/ui/internal/draw/figure"
	"reprise/ui/internal/study/layer"
	"reprise/ui/internal/timecode"
)

// Analysis returns a layer for a handout, with the sections that are in view. Levels
// below the view's are left out, unless the user has written something on them.
func (v View) Analysis(l layer.Layer, keys analysis.Keys) figure.Analysis {
	deepest, colors := slices.Index(layer.LevelNames, v.Level), layer.Colors(l.Sections)
	for _, s := range l.Sections {
		if s.Level > 1 && s.Name != "" || s.Comment != "" || s.Key != "" {
			deepest = max(deepest, s.Level)
		}
	}
	if v.Level == layer.LevelNames[len(layer.LevelNames)-1] {
		deepest = layer.MostLevels
	}
	l.Sections = slices.DeleteFunc(slices.Clone(l.Sections), func(s layer.Section) bool {
		return s.Level > deepest || s.Start >= v.Range.End || s.End <= v.Range.Start && s.Start < v.Range.Start
	})
	a, moments := figure.Analysis{Diagram: figure.NewDiagram(l), Colors: colors}, 0
	for _, s := range l.Sections {
		c := v.cite(s, l.KeysWithin(s, keys))
		if s.IsMoment() {
			moments++
			c.Number = moments
		}
		a.Cited = append(a.Cited, c)
	}
	return a
}

func (v View) cite(s layer.Section, keys analysis.Keys) figure.Citation {
	c := figure.Citation{Time: timecode.Whole(s.Start), Bars: v.Bars.Reference(s.Span)}
	if !s.IsMoment() {
		c.Time += "–" + timecode.Whole(s.End)
	}
	if first, _, ok := v.Bars.Cited(s.Span); ok {
		c.FirstBar = first.BarText()
	}
	c.Key = v.sectionKey(s, keys).Name
	if opening := layer.OpeningKey(s, keys); opening.Key != "" {
		c.FirstKey = v.told(opening)
	}
	return c
}
