package labelfile

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"reprise/analysis"
)

// The costs of a reading. One point is about a factor of e in how likely it is.
// They are not fitted, but set so that start, end and label wins unless the rows speak against it.
const (
	// By its shape. Start, end and label costs nothing, and so does time and label.
	rowNumbers    = 2 // stand before the times
	asRegions     = 2 // Sonic Visualiser's time, value, duration and label
	valueAside    = 2 // a number after the end, or the height of a text
	noLabel       = 2 // three numbers or more, and none is the label
	numberAsLabel = 3 // of a point
	notAsLab      = 3 // any other shape in a .lab file
	valueBetween  = 4
	valueBefore   = 5
	asDurations   = 4.5

	// By what it makes of the rows.
	meeting      = -3   // a label ends where the next starts, or where it starts itself
	firstMeeting = -1   // the same from 0, where an end and a duration are alike
	apart        = -1   // an end lies between its start and the next
	summing      = -1.5 // start plus duration is the end, for each of the second and third row
	overlapping  = 2    // a label runs on over most of the next
	mostOverlap  = 3.5  // in all. Notes overlap, so this alone must not overturn the usual reading
	disorder     = 2    // for each of the first two starts that go back
	counting     = 2    // times that count 1, 2, 3, for each of three rows after the first
	otherDigits  = 1.5  // starts and ends differ in their decimals; twice that if they differ widely
	beyondTheEnd = 2    // of the recording
	flawedRow    = 4
	notSumming   = 6

	// A rival that costs less than so much more raises a doubt, or is as good.
	near     = 3
	tooClose = 1.5
	// A reading that costs this much has nothing for it but that the usual one fails.
	farFetched = 4
)

const (
	// exactly is how far, in seconds, times rounded to a thousandth may disagree.
	exactly = 0.002
	// roundingSlack is the same for times rounded to a tenth.
	roundingSlack = 0.151
)

// span returns a row's times. Without an end or a duration it is a point.
func (g reading) span(r row) (s analysis.Span, err error) {
	read := func(role Role) (float64, bool) {
		c := g.column(role)
		if err != nil || role != Start && r.value(c).kind == blank {
			return 0, false
		}
		var seconds float64
		seconds, err = g.units[c].read(r.cell(c), r.value(c))
		return seconds, true
	}
	s.Start, _ = read(Start)
	if end, ok := read(End); ok {
		s.End = end
	} else {
		duration, _ := read(Duration)
		s.End = s.Start + duration
	}
	return s, cmp.Or(err, checkSpan(s.Start, s.End))
}

// sums reports whether a row's duration, if it has one, is that of its span.
func (g reading) sums(r row, s analysis.Span) bool {
	c := g.column(Duration)
	if !r.timeAt(c) {
		return true
	}
	duration, _ := g.units[c].seconds(r.value(c))
	return math.Abs(s.End-s.Start-duration) <= roundingSlack
}

// A verdict is a reading with what it makes of the rows.
type verdict struct {
	reading
	spans  []analysis.Span
	flawed bool // too much so to be right
	tiled  bool // each label ends where the next starts
}

// weigh returns the verdicts on some readings, the cheapest first and the flawed ones last.
func (r *reader) weigh(t *table, readings []reading) (verdicts []verdict) {
	for _, g := range readings {
		verdicts = append(verdicts, t.judge(g, r.Duration))
	}
	slices.SortStableFunc(verdicts, func(a, b verdict) int {
		switch {
		case a.flawed == b.flawed:
			return cmp.Compare(a.cost, b.cost)
		case a.flawed:
			return 1
		}
		return -1
	})
	return verdicts
}

func (r *reader) leastCost(t *table) float64 {
	if verdicts := r.weigh(t, r.unnamed(t)); len(verdicts) > 0 && !verdicts[0].flawed {
		return verdicts[0].cost
	}
	return math.Inf(1)
}

func (t *table) judge(g reading, duration float64) verdict {
	v, sums, back, last := verdict{reading: g}, true, 0, 0.0
	for _, r := range t.weighed() {
		s, err := g.span(r)
		if err != nil {
			v.cost += flawedRow
			continue
		}
		if len(v.spans) > 0 && s.Start < v.spans[len(v.spans)-1].Start {
			back++
		}
		v.spans, sums, last = append(v.spans, s), sums && g.sums(r, s), max(last, s.End)
	}
	v.flawed = tooFlawed(len(t.weighed())-len(v.spans), len(v.spans))
	v.cost += disorder * float64(min(back, 2))
	if duration > 0 && last > duration+endSlack {
		v.cost += beyondTheEnd
	}
	if g.has(End) && g.has(Duration) {
		if v.cost += summing * float64(min(len(v.spans)-1, 2)); !sums {
			v.cost += notSumming
		}
	}
	if g.has(End) || g.has(Duration) {
		v.judgeJoints(t.starts(g))
	}
	if !v.tiled {
		for c, role := range g.roles {
			if slices.Contains(timeRoles, role) && t.columns[c].counts {
				v.cost += counting * float64(min(len(v.spans)-1, 3))
			}
		}
		if g.has(End) {
			v.cost += t.digitsCost(g.column(Start), g.column(End))
		}
	}
	return v
}

// starts returns a reading's starts in order, with those of flawed rows.
func (t *table) starts(g reading) (starts []float64) {
	c := g.column(Start)
	for _, r := range t.weighed() {
		if start, err := g.units[c].seconds(r.value(c)); err == nil && r.timeAt(c) {
			starts = append(starts, start)
		}
	}
	slices.Sort(starts)
	return starts
}

// judgeJoints looks at how each label's end lies to the starts.
func (v *verdict) judgeJoints(starts []float64) {
	after := func(seconds float64) int {
		i, _ := slices.BinarySearch(starts, seconds)
		return i
	}
	overlap := 0.0
	v.tiled = len(v.spans) > 1
	for _, s := range v.spans {
		length, next := s.End-s.Start, after(s.Start+exactly)
		slack := max(exactly, min(roundingSlack, length/50))
		meets := func(i int) bool { return i < len(starts) && math.Abs(starts[i]-s.End) <= slack }
		switch {
		case length == 0:
			if v.has(End) {
				v.cost += firstMeeting
			}
		case next == len(starts):
		case meets(next) && s.Start <= 0:
			v.cost += firstMeeting
		case meets(next):
			v.cost += meeting
		case s.End < starts[next]:
			if v.tiled = false; v.has(End) {
				v.cost += apart
			}
		case meets(after(s.End - slack)), next-after(s.Start) > 1: // it holds others
		default:
			if v.tiled = false; s.End-starts[next] > length/2 {
				overlap += overlapping
			}
		}
	}
	v.cost += min(overlap, mostOverlap)
}

// digitsCost compares the decimals of starts and ends, which one program writes alike.
func (t *table) digitsCost(start, end int) float64 {
	decimals := func(column int) (fewest, most, rowsWith int) {
		fewest = math.MaxInt32
		for _, r := range t.weighed() {
			n, cell := 0, strings.TrimSpace(r.cell(column))
			if i := strings.LastIndexAny(cell, ".,"); i >= 0 {
				n, rowsWith = len(cell)-i-1, rowsWith+1
			}
			if r.timeAt(column) {
				fewest, most = min(fewest, n), max(most, n)
			}
		}
		return fewest, most, rowsWith
	}
	fewestOfStarts, _, startsWith := decimals(start)
	_, mostOfEnds, _ := decimals(end)
	switch {
	case startsWith < 2:
	case fewestOfStarts >= mostOfEnds+2:
		return 2 * otherDigits
	case mostOfEnds == 0:
		return otherDigits
	}
	return 0
}
