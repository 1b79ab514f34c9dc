package form

import (
	"math"
	"slices"

	"reprise/analysis/internal/dsp"
)

func chorusCueNames() []string {
	return []string{
		"section", "returns closely", "sounds full", "follows a full section", "not at the start",
		"share of the song", "always leads to the same", "last to come back", "returns closely, if repeats are loose",
	}
}

// chorusCues returns the cues that each section is a chorus, in the order of chorusCueNames.
func (m *movement) chorusCues(ranges []dsp.Range) dsp.Rows {
	const (
		shortest  = 10   // seconds; less is a tag or a fill
		usual     = 0.35 // the share of a song that its choruses take
		firstTime = 0.4  // of the song, by which the first chorus has come
	)
	parts := m.lettered(ranges, Fine) // the phrases' measure is the stricter
	relative := func(value func(dsp.Range) float64) []float64 {
		values, overall := make([]float64, len(parts)), 0.0
		for i, p := range parts {
			values[i] = value(p.Range)
			overall += values[i] * float64(p.Len()) / float64(m.len())
		}
		return mapped(values, func(v float64) float64 { return v - overall })
	}
	closeness := relative(func(p dsp.Range) float64 { return m.over(m.hook.first, p) })
	full := relative(func(p dsp.Range) float64 { return mean(m.hook.full, p.From, p.To) })
	loose := 2*m.looseness() - 1
	lastKind := -1
	for _, p := range parts {
		if heard(parts, p.kind) > 1 && m.lasts(p.Range) > shortest {
			lastKind = p.kind
		}
	}
	cues := dsp.NewRows(len(parts), len(chorusCueNames()))
	for i, p := range parts {
		// These are over all sections of its kind.
		var cells, close, before float64
		var next []int
		previous := 0.0
		for k, q := range parts {
			if q.kind != p.kind {
				previous = full[k]
				continue
			}
			length := float64(q.Len())
			cells, close, before = cells+length, close+length*closeness[k], before+length*previous
			if k+1 < len(parts) && parts[k+1].kind != p.kind {
				next = append(next, parts[k+1].kind)
			}
		}
		times := heard(parts, p.kind)
		// A pre-chorus always leads to the chorus, and the chorus to a verse, a bridge or the end.
		leads := times > 1 && len(next) == times && slices.Min(next) == slices.Max(next)
		for k, v := range [...]float64{
			1, 3 * (closeness[i] + close/cells), 5 * full[i], 5 * before / cells, 3 * min(1, float64(p.From)/float64(m.len())/firstTime),
			math.Log(min(cells/float64(m.len()), usual)), is(leads), is(p.kind == lastKind),
			loose * 3 * (closeness[i] + close/cells),
		} {
			cues[i][k] = float32(v)
		}
	}
	return cues
}

// heard counts the times that a kind is heard, with something else between.
func heard(parts []part, kind int) (times int) {
	for i, p := range parts {
		if p.kind == kind && (i == 0 || parts[i-1].kind != kind) {
			times++
		}
	}
	return times
}

func (m *movement) chorusChances(ranges []dsp.Range) (chances []float64) {
	w := m.weights.Chorus.of(chorusCueNames())
	for _, cues := range m.chorusCues(ranges) {
		chances = append(chances, chanceOf(dsp.Dot(cues, w)))
	}
	return chances
}
