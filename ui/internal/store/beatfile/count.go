package beatfile

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"reprise/analysis"
)

var (
	barAndBeat = regexp.MustCompile(`^(-?\d{1,9}) ?[.,:|/ ] ?0*([1-9]\d{0,8})$`)
	whole      = regexp.MustCompile(`^(\d{1,9})(?:[.,]0+)?$`)
	downbeat   = regexp.MustCompile(`(?i)^(db|downbeat)\b`)
)

// count gives the marks their bars, by the way of labelling that the file follows.
// A mark whose label says nothing is the beat after the one before.
func (r *reader) count(marks []mark) (beats []analysis.Beat, hasBars bool, err error) {
	beats = make([]analysis.Beat, len(marks))
	var numbers []int // of the labels that are whole numbers
	var numbered []int
	pairs, words := 0, 0
	for i, m := range marks {
		beats[i].Time = m.time
		if parts := barAndBeat.FindStringSubmatch(m.label); parts != nil {
			beats[i].Bar, beats[i].Beat, pairs = atoi(parts[1]), atoi(parts[2]), pairs+1
		} else if parts := whole.FindStringSubmatch(m.label); parts != nil {
			numbers, numbered = append(numbers, atoi(parts[1])), append(numbered, i)
		} else if downbeat.MatchString(m.label) {
			beats[i].Beat, words = 1, words+1
		}
	}
	understood, barsGiven := pairs+words+len(numbers), pairs > 0
	switch {
	case pairs > 0 && understood > pairs:
		i := slices.IndexFunc(marks, func(m mark) bool { return whole.MatchString(m.label) || downbeat.MatchString(m.label) })
		return nil, false, fmt.Errorf(`%s: the label %.40q is not a bar and a beat like the others; write it as in "12.1"`, marks[i].where, marks[i].label)
	case pairs > 0:
	case len(numbers) > 1 && rising(numbers) && len(numbers) < len(marks): // bar numbers, on the downbeats
		for k, i := range numbered {
			beats[i].Bar, beats[i].Beat = numbers[k], 1
		}
		understood, barsGiven = len(marks), true
	case len(numbers) > 0 && slices.Max(numbers) <= 1 && slices.Max(numbers) > 0: // 1 for a downbeat
		for k, i := range numbered {
			beats[i].Beat = numbers[k]
		}
		understood = len(marks)
	case slices.Contains(numbers, 1) && !slices.Contains(numbers, 0) && !rising(numbers): // places in the bar
		for k, i := range numbered {
			beats[i].Beat = numbers[k]
		}
	case words > 0:
		understood = len(marks)
	default:
		r.warn("no downbeats are marked, so the beats were counted in fours from the first")
		for i := range beats {
			beats[i].Bar, beats[i].Beat = i/4+1, i%4+1
		}
		return beats, false, nil
	}
	if understood < len(marks) {
		i := slices.IndexFunc(beats, func(b analysis.Beat) bool { return b.Beat == 0 })
		r.warn("%s: the label %.40q gives no place in a bar; such beats were counted on from their neighbours", marks[i].where, marks[i].label)
	}
	fill(beats, barsGiven)
	for i := 1; i < len(beats); i++ {
		if a, b := beats[i-1], beats[i]; a.Bar == b.Bar && a.Beat == 9 && b.Beat == 1 {
			beats[i].Beat = 10
			r.warn("%s: the label was read as beat 10, whose last digit a spreadsheet drops", marks[i].where)
		}
	}
	return beats, true, nil
}

// rising reports whether each number is greater than the one before.
func rising(numbers []int) bool {
	return slices.IsSorted(numbers) && len(slices.Compact(slices.Clone(numbers))) == len(numbers)
}

// atoi converts digits that a pattern has accepted.
func atoi(digits string) int {
	n, _ := strconv.Atoi(strings.TrimSpace(digits))
	return n
}

// fill counts the beats that have no place yet, and the bars unless those with a place have them.
func fill(beats []analysis.Beat, barsGiven bool) {
	first := slices.IndexFunc(beats, func(b analysis.Beat) bool { return b.Beat > 0 })
	if !barsGiven && beats[first].Beat == 1 {
		beats[first].Bar = 1
	}
	metre := 0 // of the first bar
	for i := first + 1; i < len(beats); i++ {
		b, before := &beats[i], beats[i-1]
		switch {
		case b.Beat == 0:
			b.Bar, b.Beat = before.Bar, before.Beat+1
		case !barsGiven && b.Beat <= before.Beat:
			b.Bar = before.Bar + 1
		case !barsGiven:
			b.Bar = before.Bar
		}
		if metre == 0 && b.Bar != before.Bar {
			metre = before.Beat
		}
	}
	for i := first - 1; i >= 0; i-- { // an upbeat
		after := beats[i+1]
		if beats[i].Bar, beats[i].Beat = after.Bar, after.Beat-1; after.Beat == 1 {
			beats[i].Bar, beats[i].Beat = after.Bar-1, max(metre, i+1)
		}
	}
}
