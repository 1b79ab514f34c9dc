package main

import (
	"math"
	"math/rand/v2"

	"reprise/analysis/internal/beat"
)

const (
	excerptFrames = 20 * beat.Rate
	tempoRange    = 0.25 // the natural logarithm of the most that an excerpt is faster or slower
	// The shares of the excerpts that get rubato, and that lose a beat from each bar of four.
	rubatoShare, tripleShare = 0.25, 0.2
)

func between(random *rand.Rand, low, high float64) float64 { return low + (high-low)*random.Float64() }

// excerpt returns a stretch of a piece at another tempo, and sometimes with rubato or in triple time.
func excerpt(whole piece, random *rand.Rand) piece {
	speed, swell, swing := between(random, -1, 1)*between(random, 0.3, 1)*tempoRange, 0.0, between(random, 0.01, 0.05)
	if random.Float64() < rubatoShare {
		swell = between(random, 0, 0.15)
	}
	triple := random.Float64() < tripleShare
	labels := whole.beats
	at := between(random, labels[0].at-3*beat.Rate, max(labels[0].at, labels[len(labels)-1].at-0.7*excerptFrames))

	p := piece{frames: make([]beat.Frame, excerptFrames), loudest: whole.loudest, hasBars: whole.hasBars}
	next := 0
	for next < len(labels)-2 && labels[next+1].at < at {
		next++
	}
	const lead = 4 // frames before a beat at which it is cut out, to take its attack along
	step := 1.0
	for t := range p.frames {
		step = math.Exp(speed + swell*math.Sin(swing*float64(t)))
		if triple && isFourth(labels, next) && at >= labels[next].at-lead {
			at, next = at+labels[next+1].at-labels[next].at, next+1
		}
		for ; next < len(labels) && labels[next].at <= at; next++ {
			p.beats = append(p.beats, label{float64(t) - (at-labels[next].at)/step, labels[next].downbeat})
		}
		if i := int(math.Round(at)); i >= 0 && i < len(whole.frames) {
			p.frames[t] = whole.frames[i]
		}
		at += step
	}
	for _, l := range labels[next:min(len(labels), next+2)] {
		p.beats = append(p.beats, label{excerptFrames + (l.at-at)/step, l.downbeat})
	}
	return p
}

// isFourth reports whether beat i is the last of a bar of four.
func isFourth(beats []label, i int) bool {
	return i >= 3 && i+1 < len(beats) && beats[i+1].downbeat && beats[i-3].downbeat &&
		!beats[i].downbeat && !beats[i-1].downbeat && !beats[i-2].downbeat
}

// disguise gives an excerpt what sets a real recording apart from a
// synthesizer's: another key and balance, a hall, soft attacks, a singer who
// keeps no time, noise, and a compressor.
func disguise(p *piece, random *rand.Rand) {
	const size = len(beat.Frame{})
	sometimes := func(share, low, high, otherwise float64) int {
		if random.Float64() < share {
			return int(between(random, low, high))
		}
		return int(otherwise)
	}
	shift := random.IntN(9) - 4
	fall := sometimes(0.5, 1, 5, 255)  // the most that a level falls in a frame: a hall of 0.6 to 2.4 s
	echo := sometimes(1, 2, 12, 0)     // how far below the sound the hall begins
	rise := sometimes(0.2, 4, 16, 255) // the most that a level rises in a frame
	noise := p.loudest - sometimes(0.5, 25*beat.DB, 65*beat.DB, 255)
	jitter := sometimes(0.6, 2, 8, 1)
	squeeze := sometimes(0.3, 20, 60, 0) // per cent
	singing := sometimes(0.4, 1, 2, 0) > 0

	var balance, hall, last [size]int
	tilt, ripple, phase := between(random, -8, 12), between(random, 0, 6), between(random, 0, 2*math.Pi)
	for i := range balance {
		height := float64(i) / beat.Bands
		if i >= beat.Bands {
			height = noteBand(i-beat.Bands) / beat.Bands
		}
		balance[i] = int(beat.DB * (tilt*(2*height-0.3) + ripple*math.Sin(phase+9*height)))
	}
	var voice singer
	held := p.loudest
	for t := range p.frames {
		f := &p.frames[t]
		notes := [beat.Notes]uint8(f[beat.Bands:])
		for n := range notes {
			f[beat.Bands+n] = notes[max(0, min(beat.Notes-1, n-shift))]
		}
		held = max(f.Peak(), held-1, p.loudest-40*beat.DB)
		if singing {
			voice.sing(f, held, random)
		}
		gain, dice := (p.loudest-held)*squeeze/100, uint64(0)
		for i := range f {
			if i%8 == 0 {
				dice = random.Uint64()
			}
			level := int(f[i]) + balance[i]
			if t > 0 {
				level = min(level, max(last[i], level-20*beat.DB)+rise)
			}
			last[i], hall[i] = level, max(hall[i]-fall, level-echo)
			level = max(level, hall[i], noise-10*beat.DB*min(1, i/beat.Bands)) + gain + int(dice&255)*jitter>>8
			f[i], dice = uint8(max(0, min(level, 255))), dice>>8
		}
	}
}

// noteBand returns about where among the bands a note lies.
func noteBand(note int) float64 {
	return beat.Bands * math.Log(1+440*math.Exp2(float64(beat.LowestNote+note-69)/12)/700) / math.Log(1+10000.0/700)
}

// A singer holds notes of any length, with vibrato.
type singer struct {
	note, level, age, length int
}

// sing adds a frame of song to a frame of music whose recent peak is given.
func (s *singer) sing(f *beat.Frame, peak int, random *rand.Rand) {
	if s.age++; s.age > s.length {
		*s = singer{note: 24 + random.IntN(24), level: peak - random.IntN(16*beat.DB), length: 6 + random.IntN(40)}
		if random.IntN(4) == 0 {
			s.level = 0 // a breath
		}
	}
	level := s.level - 4*beat.DB*max(0, 4-s.age)
	vibrato := [...]int{0, 0, 1, 1, 0, 0, 0, -1, 0}[s.age%9]
	for k, interval := range [...]int{0, 12, 19, 24, 28, 31, 34} {
		note, partial := s.note+interval+vibrato*min(1, k/2), uint8(max(0, level-3*beat.DB*k))
		f[beat.Bands+note] = max(f[beat.Bands+note], partial)
		band := int(noteBand(note))
		f[band] = max(f[band], partial)
	}
}
