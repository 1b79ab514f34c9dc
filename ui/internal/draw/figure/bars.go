package figure

import (
	"slices"
	"sort"
	"strconv"

	"gonum.org/v1/plot"
	"gonum.org/v1/plot/vg"

	"reprise/analysis"
	"reprise/ui/internal/study/layer"
)

// beatsInView returns the beats in view, and the room that one has on average.
func (c surface) beatsInView(bars *layer.Bars) (beats []layer.Place, room vg.Length) {
	from := func(seconds float64) int {
		return sort.Search(len(bars.Count), func(i int) bool { return bars.Count[i].Time >= seconds })
	}
	beats = bars.Count[from(c.time.Start):from(c.time.End)]
	if len(beats) < 2 {
		return beats, c.area.Size().X
	}
	return beats, (c.x(beats[len(beats)-1].Time) - c.x(beats[0].Time)) / vg.Length(len(beats)-1)
}

// BeatEms is the least room in which a beat is drawn, and can be taken hold of.
const BeatEms = 0.5

// beatLines draws bar lines and fainter beats, as far as they lie apart. With handles, those that have room end in a knob.
func (c surface) beatLines(bars *layer.Bars, handles bool) {
	beats, room := c.beatsInView(bars)
	each, barLines := room >= c.ems(BeatEms), room*vg.Length(bars.BarLength()) >= c.ems(1.2)
	for _, beat := range beats {
		x, paint, side := c.x(beat.Time), c.Grid, c.snap(c.ems(0.15))
		if beat.Beat == 1 && each {
			paint, side = Translucent(c.Faint, 0.8), c.snap(c.ems(0.25))
		}
		if each || beat.Beat == 1 && barLines {
			c.vertical(x, c.area.Min.Y, c.area.Max.Y, paint)
		}
		if x = c.snap(x); room >= c.ems(3*BeatEms) && handles {
			c.fill(rect(x-side, c.area.Min.Y, x+side, c.area.Min.Y+3*side), c.Ink)
		}
	}
}

// clockTicks returns those of an axis that is so many ems long: times, or if there are bars their numbers.
func clockTicks(bars *layer.Bars, span analysis.Span, ems float64) (ticks []plot.Tick) {
	if bars == nil {
		return timeTicks(span, ems)
	}
	const spacingEms = 3.5
	shown := slices.DeleteFunc(slices.Clone(bars.Count), func(p layer.Place) bool { return p.Beat != 1 || p.Time < span.Start || p.Time > span.End })
	step := 1
	for float64(len(shown)/step)*spacingEms > max(ems, spacingEms) {
		step *= 2
	}
	for _, p := range shown {
		if last := len(ticks) - 1; (p.Bar-1)%step == 0 && (last < 0 || (Share(span, p.Time)-Share(span, ticks[last].Value))*ems > spacingEms/2) {
			ticks = append(ticks, plot.Tick{Value: p.Time, Label: p.BarText()})
		}
	}
	if len(ticks) > 0 {
		ticks[0].Label = "bar " + ticks[0].Label
	}
	return ticks
}

// barsAndTimes hangs a row of bar numbers from the height top, and a row of times below it.
func (c surface) barsAndTimes(bars *layer.Bars, top vg.Length) {
	c.barAxis(bars, top)
	if len(bars.List) > 0 {
		c.regular(c.Faint).draw("bar", c.area.Min.X-c.ems(1.4), top-c.ems(1.1), right)
	}
	c.timeAxis(c.snap(top - c.BarsHeight()))
}

// barAxis hangs bar numbers from the height top: 1, 5, 9 and so on, as phrases run, and in bold those to which the music jumps.
func (c surface) barAxis(bars *layer.Bars, top vg.Length) {
	const spacingEms = 2.8 // the least between two numbers
	beats, room := c.beatsInView(bars)
	barRoom, step := room*vg.Length(bars.BarLength()), 1
	for barRoom*vg.Length(step) < c.ems(spacingEms) && step < 1<<16 {
		step *= 2
	}
	var taken [][2]vg.Length // by the numbers that are written
	number := func(beat layer.Place, text lettering, label string) {
		x, half := c.x(beat.Time), text.width(label)/2+c.ems(0.25)
		if x-half > c.Min.X && !slices.ContainsFunc(taken, func(t [2]vg.Length) bool { return x+half > t[0] && x-half < t[1] }) {
			text.draw(label, x, top-c.ems(1.1), centre)
			taken = append(taken, [2]vg.Length{x - half, x + half})
		}
	}
	jumps := landings(beats)
	for i, beat := range beats {
		if jumps[i] || beat.Beat == 1 && beat.BarName != "" && step <= 2 {
			c.vertical(c.x(beat.Time), top-c.ems(tickEms+0.15), top, c.Ink)
			number(beat, c.bold(c.Ink).sized(0.92), beat.BarText())
		}
	}
	for _, beat := range beats {
		switch x := c.x(beat.Time); {
		case beat.Beat == 1 && (beat.Bar-1)%step == 0:
			c.vertical(x, top-c.ems(tickEms+0.15), top, c.Ink)
			number(beat, c.regular(c.Ink), beat.BarText())
		case room >= c.ems(1.5*spacingEms):
			c.vertical(x, top-c.ems(tickEms), top, c.Faint)
			number(beat, c.regular(c.Faint), beat.BarText()+"."+strconv.Itoa(beat.Beat))
		case beat.Beat == 1 && barRoom >= c.ems(BeatEms), step == 1 && room >= c.ems(BeatEms):
			c.vertical(x, top-c.ems(tickEms-0.1), top, c.Faint)
		}
	}
}

// landings tells for each beat whether it is the first downbeat after a jump. It goes by
// all beats, since a score may number an upbeat as a bar, which then has no downbeat.
func landings(beats []layer.Place) []bool {
	lands, jumped := make([]bool, len(beats)), false
	for i := 1; i < len(beats); i++ {
		if by := beats[i].Bar - beats[i-1].Bar; by != 0 && by != 1 {
			jumped = true
		}
		if beats[i].Beat == 1 {
			lands[i], jumped = jumped, false
		}
	}
	return lands
}
