package panel

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strings"

	"reprise/analysis"
	"reprise/ui/internal/draw/figure"
	"reprise/ui/internal/study/layer"
	"reprise/ui/internal/study/lineup"
	"reprise/ui/internal/study/recording"
	"reprise/ui/internal/timecode"
)

// Performer is one recording of a Lineup, or its score.
type Performer struct {
	Recording *recording.Recording
	Name      string
	// Player has no Performance while that is being read, and no Link until it is aligned.
	lineup.Player
	Status   string      // why it is not aligned, in a few words
	Aligning bool        // perhaps again, after a pin
	Sections layer.Layer // of one level
	Own      bool        // the sections are from a layer on this recording
	Source   string      // of the sections, in a few words
	Colors   map[string]int
	Pins     []layer.Pin
	Whole    analysis.Span
	Bars     *layer.Bars   // the user's or the score's, or nil
	Scored   *layer.Scored // nil unless the score was found in it
	// IsScore says that it is the score itself, which comes last, and whose Recording has only a Path.
	IsScore bool
}

// Lineup is performances of one piece, each aligned to the first. It does not change, so any goroutine may draw it.
type Lineup []Performer

// Recordings returns the performers that are heard.
func (l Lineup) Recordings() Lineup {
	if last := len(l) - 1; last > 0 && l[last].IsScore {
		return l[:last]
	}
	return l
}

// InBeats reports whether tempo is told in the score's beats, and not against the first.
func (l Lineup) InBeats() bool { return l[0].Scored != nil }

// Framing is how a Lineup is looked at.
type Framing struct {
	Ranges    []analysis.Span // in view, for each performance
	Stretched bool            // all are shown at the first's times
	Heard     int             // the index of the one that stands out, or -1
	Compared  int             // and of the one in the matrix
}

// Zoomed reports whether less than all is in view.
func (l Lineup) Zoomed(f Framing) bool { return f.Ranges[0] != l[0].Whole }

// Stretches reports whether a performance is shown at the first's times.
func (l Lineup) Stretches(f Framing, index int) bool {
	return f.Stretched && (index == 0 || l[index].Made())
}

// Axis returns the times across a performance's strip. Seen whole and by the clock, all recordings have the axis of the longest.
func (l Lineup) Axis(f Framing, index int) analysis.Span {
	if l.Stretches(f, index) {
		return f.Ranges[0]
	} else if l.Zoomed(f) || f.Stretched || f.Ranges[index] != l[index].Whole || l[index].IsScore {
		return f.Ranges[index]
	}
	var longest float64
	for _, p := range l.Recordings() {
		longest = max(longest, p.Whole.End)
	}
	return analysis.Span{End: longest}
}

// About says how a performance differs from the first as a whole.
func (l Lineup) About(index int) string {
	p := l[index]
	parts := []string{timecode.Whole(p.Whole.End)}
	if index == 0 {
		return parts[0]
	}
	differs := func(by, least float64, format, more, less string) {
		if by >= least {
			parts = append(parts, fmt.Sprintf(format, by, more))
		} else if -by >= least {
			parts = append(parts, fmt.Sprintf(format, -by, less))
		}
	}
	if p.IsScore { // it has no tempo, loudness or tuning of its own
		parts, p.There.Semitones = nil, math.Round(p.There.Semitones)
	} else {
		differs(p.Pace()-100, 1, "%.0f%% %s", "faster", "slower")
		differs(p.Level, 1, "%.0f dB %s", "louder", "softer")
	}
	if math.Abs(p.There.Semitones) < 0.75 {
		differs(100*p.There.Semitones, 10, "%.0f cents %s", "higher", "lower")
	} else if math.Abs(math.Abs(p.There.Semitones)-1) < 0.05 {
		differs(p.There.Semitones, 0, "%.0f semitone %s", "higher", "lower")
	} else {
		differs(p.There.Semitones, 0, "%.1f semitones %s", "higher", "lower")
	}
	return strings.Join(parts, "  ·  ")
}

func labelled(spans []analysis.Span, label string) (sections []analysis.Section) {
	for _, span := range spans {
		sections = append(sections, analysis.Section{Span: span, Label: label})
	}
	return sections
}

// unmatched returns the stretches with sound that an alignment from the performer has no counterpart for.
func (p Performer) unmatched(a analysis.Alignment) []analysis.Span {
	return slices.DeleteFunc(lineup.Unmatched(a, p.Duration()), func(s analysis.Span) bool {
		return min(s.End, p.Sounding.End)-max(s.Start, p.Sounding.Start) < 1
	})
}

// Strip returns a performance's timeline, for so many pixels across.
func (l Lineup) Strip(ctx context.Context, f Framing, index, width int) (figure.Panel, error) {
	p, axis := l[index], l.Axis(f, index)
	strip := figure.Strip{Index: index, Heard: index == f.Heard || f.Heard < 0, End: p.Whole.End, OwnClock: axis != l.Axis(f, 0)}
	strip.Sections, strip.Colors = p.Sections.Plain(), p.Colors
	var err error
	if index > 0 && l.Stretches(f, index) {
		if p.IsScore {
			strip.Notes = l[0].Scored
		} else {
			strip.Swings, err = p.stretchedSwings(ctx, axis, width)
		}
		strip.End = l[0].Whole.End
		strip.Sections = lineup.Target{Back: p.There, Duration: strip.End}.Layer(p.Sections).Plain()
		strip.Asides = slices.Concat(labelled(l[0].unmatched(p.There), string(lineup.NotPlayed)), labelled(lineup.Repeats(p.There), string(lineup.RepeatLeftOut)))
		for _, pin := range p.Pins {
			strip.Pins = append(strip.Pins, pin.First)
		}
	} else {
		if p.IsScore {
			strip.Notes, strip.Bars = p.Scored, p.Bars
		} else {
			strip.Swings, err = p.Recording.Waveform.Swings(ctx, axis, width)
		}
		toOther, other := p.Back, 0
		if index == 0 {
			toOther, other = l[f.Compared].There, f.Compared
		}
		if len(toOther.Runs) > 0 && !l.Stretches(f, index) {
			lacks := fmt.Sprintf("not in %d", other+1)
			strip.Asides = slices.Concat(labelled(p.unmatched(toOther), lacks), labelled(lineup.Repeats(toOther), "repeat, "+lacks))
		}
		for _, pin := range p.Pins {
			strip.Pins = append(strip.Pins, pin.Here)
		}
	}
	if p.Status != "" {
		strip.Asides = labelled([]analysis.Span{{End: strip.End}}, p.Status)
	}
	remark := l.About(index)
	if p.Source != "" && f.Heard >= 0 { // a figure says so in its heading
		remark = strings.TrimPrefix(remark+"  ·  "+p.Source, "  ·  ")
	}
	return figure.Panel{Title: p.Name, Remark: remark, Time: axis, Body: strip}, p.Recording.Blame(err)
}

// stretchedSwings returns the performer's waveform at the first's times.
func (p Performer) stretchedSwings(ctx context.Context, axis analysis.Span, width int) ([]analysis.Swing, error) {
	const finer = 3 // than the pixels, since the tempo varies
	swings, step := slices.Repeat([]analysis.Swing{{Low: 1}}, width), (axis.End-axis.Start)/float64(width)
	for _, run := range p.There.Runs {
		from, to := max(0, int(math.Ceil((run[0].Time-axis.Start)/step))), min(width, int((run[len(run)-1].Time-axis.Start)/step))
		own := func(x int) float64 {
			time, _ := analysis.Alignment{Runs: [][]analysis.Correspondence{run}}.At(axis.Start + float64(x)*step)
			return time
		}
		span := analysis.Span{Start: own(from), End: own(to)}
		if to <= from || span.End <= span.Start {
			continue
		}
		fine, err := p.Recording.Waveform.Swings(ctx, span, finer*(to-from))
		if err != nil {
			return nil, err
		}
		index := func(x int) int { return min(int(figure.Share(span, own(x))*float64(len(fine))), len(fine)-1) }
		for x := from; x < to; x++ {
			parts, all := fine[index(x):max(index(x)+1, index(x+1))], analysis.Swing{}
			for _, s := range parts {
				all = analysis.Swing{Low: min(all.Low, s.Low), High: max(all.High, s.High), RMS: all.RMS + s.RMS/float32(len(parts))}
			}
			swings[x] = all
		}
	}
	return swings, nil
}

// Matrix returns the cross-similarity of the first performance and the compared one, with their path.
func (l Lineup) Matrix(f Framing, width, height int) (figure.Panel, error) {
	first, p := l[0], l[f.Compared]
	content := figure.Panel{Title: "Cross-similarity", Time: f.Ranges[0], Up: f.Ranges[f.Compared]}
	path := figure.Path{Index: f.Compared, Runs: p.Path(), Pins: p.Pins, Note: p.Status}
	if p.IsScore {
		path.Bars = p.Bars
	}
	if p.Aligning {
		path.Note = "Lining up…"
	}
	content.Body = path
	if first.Performance == nil || p.Performance == nil {
		return content, nil
	}
	picture, err := first.CrossMatrix(p.Performance, p.There.Semitones, content.Time, content.Up, width, height)
	path.Under.Picture = &picture
	content.Body = path
	return content, err
}

// Measure is what a curve tells of a performance.
type Measure int

// The measures.
const (
	RelativeTempo Measure = iota
	RelativeLoudness
	BeatsAMinute
)

// At returns a measure of a performance around a time of the first, or NaN.
func (l Lineup) At(m Measure, index int, time, window float64) float64 {
	switch p := l[index]; m {
	case BeatsAMinute:
		return p.BeatsAMinute(p.Bars, time, window)
	case RelativeTempo:
		return p.Tempo(time, window)
	default:
		return p.Louder(l[0].Performance, time, window)
	}
}

// Shown returns the measure that stands for one in the curves: with a score, tempo is in its beats.
func (l Lineup) Shown(m Measure) Measure {
	if m == RelativeTempo && l.InBeats() {
		return BeatsAMinute
	}
	return m
}

// From returns the index of the first performance that has a curve of the measure.
func (m Measure) From() int {
	if m == BeatsAMinute {
		return 0
	}
	return 1
}

// Unit returns that of the measure's values.
func (m Measure) Unit() figure.Unit {
	return map[Measure]figure.Unit{RelativeTempo: figure.Percent, RelativeLoudness: figure.Decibels, BeatsAMinute: figure.PerMinute}[m]
}

// Curves returns a measure of all performances, for so many pixels across.
func (l Lineup) Curves(f Framing, m Measure, width int) figure.Panel {
	const pixelsApart = 2
	axis, window := l.Axis(f, 0), lineup.Window(f.Ranges[0])
	l, m = l.Recordings(), l.Shown(m)
	traces := figure.Traces{Curves: make([]analysis.Curve, len(l)), Unit: m.Unit(), Heard: max(0, f.Heard)}
	for _, s := range l[0].Sections.Sections {
		traces.Boundaries = append(traces.Boundaries, s.Start)
	}
	points := max(2, min(width/pixelsApart, 600))
	for index := m.From(); index < len(l); index++ {
		curve := analysis.Curve{Start: axis.Start, Step: (axis.End - axis.Start) / float64(points)}
		for i := range points + 1 {
			curve.Values = append(curve.Values, l.At(m, index, curve.Start+float64(i)*curve.Step, window))
		}
		for _, run := range l[index].There.Runs { // no line joins two runs
			if i := int(math.Floor((run[0].Time - curve.Start) / curve.Step)); i >= 0 && i <= points {
				curve.Values[i] = math.NaN()
			}
		}
		traces.Curves[index] = curve
	}
	p := figure.Panel{Title: "Loudness against the first", Remark: "overall levels matched", Time: axis, Body: traces}
	switch m {
	case RelativeTempo:
		p.Title, p.Remark = "Tempo against the first", fmt.Sprintf("higher is faster; over %g s", window)
	case BeatsAMinute:
		p.Title, p.Remark = "Tempo, in the score's beats a minute", fmt.Sprintf("over %g s", window)
	}
	if f.Heard < 0 { // a figure says all that in its heading
		p.Remark = ""
	} else if !f.Stretched && len(l) > 1 { // the strips above have their own
		p.Remark += "; at the first's times"
	}
	return p
}
