package figure

import (
	"sort"
	"strconv"

	"gonum.org/v1/plot/vg"

	"reprise/analysis"
	"reprise/ui/internal/study/layer"
)

// beatsInView returns the beats in view, and the room that one has on average.
func (c surface) beatsInView(bars *layer.Bars) (beats []analysis.Beat, room vg.Length) {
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

// barsAndTimes hangs a row of bar numbers from the height top, and a row of times below it.
func (c surface) barsAndTimes(bars *layer.Bars, top vg.Length) {
	c.barAxis(bars, top)
	if len(bars.List) > 0 {
		c.regular(c.Faint).draw("bar", c.area.Min.X-c.ems(1.4), top-c.ems(1.1), right)
	}
	c.timeAxis(c.snap(top - c.BarsHeight()))
}

// barAxis hangs bar numbers from the height top: 1, 5, 9 and so on, as phrases run.
func (c surface) barAxis(bars *layer.Bars, top vg.Length) {
	const spacingEms = 2.8 // the least between two numbers
	beats, room := c.beatsInView(bars)
	barRoom, step := room*vg.Length(bars.BarLength()), 1
	for barRoom*vg.Length(step) < c.ems(spacingEms) && step < 1<<16 {
		step *= 2
	}
	text, free := c.regular(c.Ink), c.Min.X
	for _, beat := range beats {
		x := c.x(beat.Time)
		switch {
		case beat.Beat == 1 && (beat.Bar-1)%step == 0:
			c.vertical(x, top-c.ems(tickEms+0.15), top, c.Ink)
			if label := strconv.Itoa(beat.Bar); x-text.width(label)/2 > free {
				text.draw(label, x, top-c.ems(1.1), centre)
				free = x + text.width(label)/2 + c.ems(0.5)
			}
		case room >= c.ems(1.5*spacingEms):
			c.vertical(x, top-c.ems(tickEms), top, c.Faint)
			c.regular(c.Faint).draw(strconv.Itoa(beat.Bar)+"."+strconv.Itoa(beat.Beat), x, top-c.ems(1.1), centre)
		case beat.Beat == 1 && barRoom >= c.ems(BeatEms), step == 1 && room >= c.ems(BeatEms):
			c.vertical(x, top-c.ems(tickEms-0.1), top, c.Faint)
		}
	}
}
