package speaker

import (
	"cmp"
	"math"
	"slices"
)

// A Click marks a time in the recording by ear.
type Click struct {
	Time   float64 // seconds
	Accent bool    // higher and louder, as for a downbeat
}

// SetClicks sets the clicks that sound over what is playing and all that
// follows, in any order. They keep their length at every speed. Nil is none.
func (s *Speaker) SetClicks(clicks []Click) {
	clicks = slices.DeleteFunc(slices.Clone(clicks), func(c Click) bool { return math.IsNaN(c.Time) })
	slices.SortFunc(clicks, func(a, b Click) int { return compareClick(a, b.Time) })
	s.mu.Lock()
	defer s.mu.Unlock()
	m := &s.metronome
	m.clicks = clicks
	m.seek(math.Nextafter(m.time, math.Inf(1)))
}

func compareClick(c Click, time float64) int { return cmp.Compare(c.Time, time) }

const (
	clickFrames = rate / 25
	clickDecay  = 0.006 * rate // frames in which a click falls to 1/e
	// leap is the step in seconds from one frame to the next that is a jump. A
	// click so near before the place of landing sounds, as at a loop's start.
	leap = 0.001
)

// A metronome sounds a click whenever the music passes its time.
type metronome struct {
	clicks []Click
	next   int     // the first that lies ahead
	time   float64 // in the recording, of the last frame
	placed bool    // whether that belongs to what is playing

	hz, level float64 // of the click that is sounding
	left      int     // its frames
}

func (m *metronome) seek(time float64) {
	m.next, _ = slices.BinarySearchFunc(m.clicks, time, compareClick)
}

// follow adds the clicks to out, which holds a run.
func (m *metronome) follow(out []float64, r run) {
	for i := 0; i < len(out); i += 2 {
		time := r.time(float64(i / 2))
		if !m.placed || time < m.time || time > m.time+leap {
			m.seek(time - leap)
		}
		m.time, m.placed = time, true
		for ; m.next < len(m.clicks) && m.clicks[m.next].Time <= time; m.next++ {
			m.hz, m.level, m.left = 1320, 0.45, clickFrames
			if m.clicks[m.next].Accent {
				m.hz, m.level = 1980, 0.75
			}
		}
		m.ring(out[i : i+2])
	}
}

// ring adds what is left of the last click to out. The music gives way to it,
// so that the two together cannot clip.
func (m *metronome) ring(out []float64) {
	for i := 0; i < len(out) && m.left > 0; i, m.left = i+2, m.left-1 {
		age := float64(clickFrames - m.left)
		level := m.level * math.Exp(-age/clickDecay)
		click := level * math.Sin(2*math.Pi*m.hz*age/rate)
		out[i], out[i+1] = (1-level)*out[i]+click, (1-level)*out[i+1]+click
	}
}
