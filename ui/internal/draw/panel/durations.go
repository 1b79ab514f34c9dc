package panel

import (
	"slices"

	"reprise/analysis"
	"reprise/ui/internal/draw/figure"
	"reprise/ui/internal/study/layer"
	"reprise/ui/internal/study/lineup"
)

// Durations returns the table of the sections that the timelines show, with their sum in the last row. It has a row for each of
// the first's, and for any that only another has. Pauses and applause do not count, nor does silence before and after the music.
func (l Lineup) Durations(heard int) figure.Table {
	l = l.Recordings()
	t := figure.Table{Performances: len(l), Heard: heard, Colors: l[0].Colors}
	addRow := func(s layer.Section) int {
		t.Rows = append(t.Rows, figure.TableRow{Label: s.Label, Name: s.Name, Timings: make([]lineup.Timing, len(l))})
		return len(t.Rows) - 1
	}
	firsts := l[0].measured()
	for _, s := range firsts {
		row := addRow(s)
		t.Rows[row].Timings[0].Add(s.Span)
	}
	for i, p := range l {
		if i == 0 || !p.Made() {
			continue
		}
		for _, s := range p.measured() {
			row := p.Counterpart(s, firsts)
			if row < 0 {
				row = addRow(s)
			}
			t.Rows[row].Timings[i].Add(s.Span)
		}
		for row, s := range firsts {
			timing := &t.Rows[row].Timings[i]
			timing.Remark = p.Remark(s.Span)
			if timing.Remark == "" && timing.Seconds == 0 {
				timing.Remark = lineup.NotMarked
			}
		}
	}
	sum := figure.TableRow{Label: "All", Sum: true, Timings: make([]lineup.Timing, len(l))}
	for _, row := range t.Rows {
		for i, timing := range row.Timings {
			sum.Timings[i].Seconds += timing.Seconds
		}
	}
	t.Rows = append(t.Rows, sum)
	return t
}

// measured returns the sections that are music, without the silence at the recording's ends once that is known.
func (p Performer) measured() []layer.Section {
	sections := slices.Clone(p.Sections.Sections)
	for i, s := range sections {
		if p.Made() {
			sections[i].Span = analysis.Span{Start: max(s.Start, p.Sounding.Start), End: min(s.End, p.Sounding.End)}
		}
	}
	return slices.DeleteFunc(sections, func(s layer.Section) bool { return !layer.IsMusic(s.Label) || s.End <= s.Start })
}

// TablePanel returns a panel with a table of durations.
func TablePanel(t figure.Table) figure.Panel {
	return figure.Panel{Title: "Durations", Time: analysis.Span{End: 1}, Body: t}
}
