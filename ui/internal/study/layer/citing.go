package layer

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"sort"
	"strconv"
	"strings"

	"reprise/analysis"
)

// How times are told in bars, and bars as times.

// again returns ", 2nd time" for a pass, or nothing for the first.
func again(pass int) string {
	if pass < 2 {
		return ""
	}
	return fmt.Sprintf(", %d%s time", pass, cmp.Or(map[int]string{2: "nd", 3: "rd"}[pass], "th"))
}

// Place returns "bar 43, beat 2, 2nd time" for a time, or nothing.
func (b *Bars) Place(seconds float64) string {
	if p, ok := b.At(seconds); ok {
		return fmt.Sprintf("bar %s, beat %d%s", p.BarText(), p.Beat, again(p.Pass))
	}
	return ""
}

var (
	barWord      = regexp.MustCompile(`(?i)^\s*(?:bars?|measures?|takt|b|mm?|t)\.?\s*(\d|x\d)`)
	placePattern = regexp.MustCompile(`(?i)^(x?)(\d{1,6})([a-z]?)(?:(?:[.:,]\s*|,?\s*beat\s*)(\d{1,2}))??` +
		`(?:\s*\((\d{1,2})\)|,?\s*pass\s*(\d{1,2})|[,\s]+(\d{1,2})(?:st|nd|rd|th)(?:\s*(?:time|pass))?|[,\s]+(first|second|third)(?:\s*(?:time|pass))?)?$`)
)

// IsPlace reports whether a text is meant for a bar and not for a time, as "bar 43", "b43.2" and all from Place are.
func IsPlace(text string) bool { return barWord.MatchString(text) }

// ParsePlace reads a bar such as "43", "8a" or "m. 43", which a beat and a pass may follow. What is not said is 0.
func ParsePlace(text string) (p Place, err error) {
	m := placePattern.FindStringSubmatch(strings.TrimSpace(barWord.ReplaceAllString(text, "$1")))
	if m == nil {
		return p, fmt.Errorf(`%.40q is not a bar; write it as in "bar 43", "bar 8a", "bar 43.2" or "bar 43, 2nd time"`, text)
	}
	p.Bar, _ = strconv.Atoi(m[2])
	p.Beat, _ = strconv.Atoi(m[4])
	p.Pass, _ = strconv.Atoi(m[5] + m[6] + m[7])
	p.Pass += 1 + slices.Index([]string{"first", "second", "third"}, strings.ToLower(m[8]))
	if m[1]+m[3] != "" {
		p.BarName = m[1] + m[2] + m[3]
	}
	return p, nil
}

// isIn reports whether a beat lies in a bar that was typed. "8" stands for 8a and 8b too.
func (p Place) isIn(bar Place) bool {
	if bar.BarName != "" {
		return strings.EqualFold(p.BarName, bar.BarName)
	}
	return p.Bar == bar.Bar
}

// playings returns a place each time that it is played. A bar that has no downbeat starts with the beat that it has.
func (b *Bars) playings(wanted Place) (found []Place) {
	if b == nil {
		return nil
	}
	var upbeats []Place
	for i, p := range b.Count {
		if p.isIn(wanted) && p.Beat == max(1, wanted.Beat) {
			found = append(found, p)
		} else if p.isIn(wanted) && wanted.Beat == 0 && (i == 0 || !b.Count[i-1].isIn(wanted)) {
			upbeats = append(upbeats, p)
		}
	}
	if found == nil {
		return upbeats
	}
	return found
}

// Time returns the time of a typed place. Unless that names a pass, it is on the pass of another time, if it is played then.
func (b *Bars) Time(place string, near float64) (float64, error) {
	wanted, err := ParsePlace(place)
	if err != nil {
		return 0, err
	}
	all := b.playings(wanted)
	here, _ := b.At(near)
	onPass := slices.DeleteFunc(slices.Clone(all), func(p Place) bool { return p.Pass != cmp.Or(wanted.Pass, here.Pass) })
	switch {
	case len(onPass) > 0 && wanted.Pass != 1: // each movement has one
		return slices.MinFunc(onPass, func(p, q Place) int { return cmp.Compare(math.Abs(p.Time-near), math.Abs(q.Time-near)) }).Time, nil
	case len(all) >= max(1, wanted.Pass):
		return all[max(1, wanted.Pass)-1].Time, nil
	}
	return 0, fmt.Errorf("this recording has no bar %.40q", barWord.ReplaceAllString(place, "$1"))
}

// lateBoundary is the most, in seconds, by which a boundary can follow a beat and still count as on it.
const lateBoundary = 0.5

// onOrAfter returns the index of the beat that a boundary is on, or else of the next.
func (b *Bars) onOrAfter(seconds float64) int {
	return sort.Search(len(b.List), func(i int) bool {
		return b.List[i].Time+min(lateBoundary, cmp.Or(b.gap(i), b.gap(i-1), 2*lateBoundary)/2) > seconds
	})
}

// leadsIn reports whether the beat with an index belongs to an upbeat to which the music has gone back, as at a repeat sign inside a bar.
func (b *Bars) leadsIn(i int) bool {
	const longest = 16 // beats
	for stop := max(0, i-longest); i > stop && b.Count[i].Beat > 1; i-- {
		if b.Count[i].Bar < b.Count[i-1].Bar {
			return true
		}
	}
	return false
}

// Extent returns the first and the last beat of a span, if it has any. One that ends on the
// downbeat of bar 17 has its last beat in bar 16, and the upbeat to a repeat is no part of what comes before.
func (b *Bars) Extent(s analysis.Span) (first, last Place, ok bool) {
	if b == nil {
		return first, last, false
	}
	i, j := b.onOrAfter(s.Start), b.onOrAfter(s.End)-1
	if i == len(b.List) || j < i && b.List[i].Time-s.Start > 2*lateBoundary {
		return first, last, false
	}
	for j > i && b.leadsIn(j) {
		j--
	}
	return b.Count[i], b.Count[max(i, j)], true
}

// Cited is Extent without an upbeat, as analysts count, unless the score gives that a number of its own.
func (b *Bars) Cited(s analysis.Span) (first, last Place, ok bool) {
	first, last, ok = b.Extent(s)
	if !ok {
		return first, last, false
	}
	i := b.onOrAfter(s.Start)
	if b.Source == Score && i > 0 && first.Bar != 0 && b.Count[i-1].Bar == first.Bar-1 {
		return first, last, true
	}
	for ; i+1 < len(b.Count) && b.Count[i+1].Time <= last.Time && b.Count[i].Beat > 1; i++ {
		if b.Count[i+1].Beat == 1 {
			return b.Count[i+1], last, true
		} else if first.Bar != 0 {
			break
		}
	}
	return first, last, true
}

// Cite returns "bars 35–42" for a span, or nothing.
func (b *Bars) Cite(s analysis.Span) string { return Citation(b.Cited(s)) }

// Citation is Cite for what Cited or Extent returns.
func Citation(first, last Place, ok bool) string {
	switch {
	case !ok:
		return ""
	case last.Pass > first.Pass && last.Bar <= first.Bar:
		return fmt.Sprintf("bar %s to bar %s%s", first.BarText(), last.BarText(), again(last.Pass))
	case first.BarText() == last.BarText():
		return "bar " + first.BarText()
	default:
		return "bars " + first.BarText() + "–" + last.BarText()
	}
}

// Reference is Cite or Place for a column that is headed "Bars": "35–42, 2nd time".
func (b *Bars) Reference(s analysis.Span) string {
	if s.End == s.Start {
		return strings.TrimPrefix(b.Place(s.Start), "bar ")
	}
	text := strings.NewReplacer("bars ", "", "bar ", "").Replace(b.Cite(s))
	if first, last, _ := b.Cited(s); first.Pass == last.Pass {
		text += again(first.Pass)
	}
	return text
}

// within reports whether a beat lies from one place to another. A first ending is outside what starts or ends with the second, and the reverse.
func (p Place) within(first, last Place) bool {
	otherEnding := func(end Place) bool { return p.Bar == end.Bar && p.BarName != "" && !p.isIn(end) }
	switch {
	case p.Bar < first.Bar || p.Bar == first.Bar && p.Beat < first.Beat:
		return false
	case p.Bar > last.Bar || p.Bar == last.Bar && last.Beat > 0 && p.Beat > last.Beat:
		return false
	case first.Bar == last.Bar:
		return !otherEnding(first) || !otherEnding(last)
	}
	return !otherEnding(first) && !otherEnding(last)
}

// Spans returns where the music from one place to the end of another is played, once for each
// time through. A repeat of only a part of it, as within a minuet, stays inside one span.
func (b *Bars) Spans(first, last Place) (spans []analysis.Span) {
	const ending = 4 // bars, by which a repeat may start late or turn back early
	near := min(ending, (last.Bar-first.Bar+1)/4)
	var held Place // the last beat that was within
	goesOn := func(i int) bool {
		p := b.Count[i]
		if !p.within(first, last) {
			return last.Beat == 0 && b.leadsIn(i) // it fills the bar
		}
		back := p.Bar < held.Bar || p.Bar == held.Bar && p.Beat <= held.Beat && p.BarName == held.BarName
		repeats := back && held.Bar >= last.Bar-near && p.Bar <= first.Bar+near
		held = p
		return !repeats
	}
	for i := 0; i < len(b.Count); {
		from := i
		held, i = b.Count[from], i+1
		if !held.within(first, last) {
			continue
		}
		for i < len(b.Count) && goesOn(i) {
			i++
		}
		// The upbeat to the next part may lie in the last bar of this one.
		if b.leadsIn(i-1) && !slices.ContainsFunc(b.Count[from:i], func(p Place) bool { return p.Beat == 1 || p.Bar == first.Bar && first.Beat > 1 }) {
			continue
		}
		if first.Pass == 0 || b.Count[from].Pass == first.Pass {
			spans = append(spans, analysis.Span{Start: b.List[from].Time, End: b.end(i - 1)})
		}
	}
	return spans
}

// end returns when the beat with an index is over.
func (b *Bars) end(i int) float64 {
	const fermata = 10 // seconds
	if gap := b.gap(i); gap > 0 && gap <= fermata {
		return b.List[i+1].Time
	}
	return b.List[i].Time + min(b.gap(i-1), fermata)
}
