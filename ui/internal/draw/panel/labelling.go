package panel

import (
	"fmt"

	"reprise/ui/internal/study/layer"
)

// Label gives each performer the sections of its own form, or else those of the first's: its own, or else the suggested one.
// level counts from 1 for the largest sections; with 0, it is the largest that has several. Label returns what the first's are, in words.
func (l Lineup) Label(own []layer.Layer, suggested layer.Layer, level int) (source string) {
	form := suggested
	if own[0].HasSections() {
		form = own[0]
	}
	level = levelOf(form, level)
	switch {
	case own[0].HasSections() && form.Levels() > 1:
		source = fmt.Sprintf("“%s”, level %d of %d", form.Name, level+1, form.Levels())
	case own[0].HasSections():
		source = "“" + form.Name + "”"
	case form.HasSections():
		source = "suggested " + layer.LevelNames[level] + " sections"
	}
	for i := range l {
		switch p := &l[i]; {
		case i < len(own) && own[i].HasSections():
			p.Sections, p.Colors = own[i].Level(min(level, own[i].Levels()-1)), layer.Colors(own[i].Sections)
			p.Own, p.Source = true, "“"+own[i].Name+"”"
		case source == "":
		case i == 0:
			p.Sections, p.Colors, p.Source = form.Level(level), layer.Colors(form.Sections), source
		case p.Made():
			p.Sections, p.Colors, p.Source = p.Target().Layer(form.Level(level)), l[0].Colors, "the first's sections"
		}
	}
	return source
}

func levelOf(form layer.Layer, asked int) (level int) {
	const several = 3
	if asked > 0 {
		return min(asked, form.Levels()) - 1
	}
	for level < form.Levels()-1 && len(form.Level(level).Sections) < several {
		level++
	}
	return level
}
