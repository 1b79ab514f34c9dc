package assets

const (
	eighth = 0.25 // seconds, at 120 beats a minute
	bar    = 8 * eighth
	hold   = -1 // in a tune, the note before goes on
)

var (
	flute = instrument{[]float64{1, 0.25, 0.1, 0.03}, 0.04, 0.6, 0.5}
	reed  = instrument{[]float64{1, 0.7, 0.55, 0.35, 0.3, 0.18, 0.12, 0.08, 0.05}, 0.02, 0.5, 0.5}
	bell  = instrument{[]float64{1, 0, 0, 0.35, 0, 0, 0.1}, 0.003, 2.5, 0.62}
	harp  = instrument{[]float64{1, 0.45, 0.25, 0.12, 0.06}, 0.004, 3.5, 0.3}
	pad   = instrument{[]float64{1, 0.4, 0.3, 0.15, 0.1}, 0.2, 0.2, 0.68}
	bass  = instrument{[]float64{1, 0.5, 0.2}, 0.008, 1.8, 0.5}
)

// chord is a bass note and a triad, as MIDI pitches.
type chord [4]int

var (
	cMajor = chord{36, 55, 60, 64}
	dMinor = chord{38, 57, 62, 65}
	eMinor = chord{40, 55, 59, 64}
	eMajor = chord{40, 56, 59, 64}
	fMajor = chord{41, 57, 60, 65}
	gMajor = chord{43, 55, 59, 62}
	aMinor = chord{45, 57, 60, 64}
	bFlat  = chord{46, 58, 62, 65}
)

// part is a section of the song: a chord and eight eighths of tune for each bar.
type part struct {
	chords []chord
	tune   [][8]int // MIDI pitches; 0 is a rest
	lead   instrument
	backer func(t track, c chord, start float64)
}

var (
	intro = part{chords: []chord{cMajor, fMajor, cMajor, gMajor}, backer: arpeggio}
	verse = part{
		[]chord{aMinor, eMinor, fMajor, cMajor, aMinor, eMinor, dMinor, gMajor},
		[][8]int{
			{64, hold, 69, hold, 69, 71, 72, hold}, {71, hold, 67, hold, 64, hold, hold, 0},
			{65, hold, 69, hold, 72, hold, 71, 69}, {67, hold, hold, hold, 64, hold, 0, 0},
			{64, hold, 69, 71, 72, hold, 76, hold}, {74, hold, 71, hold, 67, hold, hold, 0},
			{69, hold, 65, hold, 69, hold, 72, hold}, {71, hold, hold, hold, 74, hold, hold, 0},
		},
		flute, func(t track, c chord, start float64) {
			for _, pitch := range c[1:] {
				t.note(bell, pitch+12, start, bar, 0.08)
			}
			t.note(bass, c[0], start, bar, 0.4)
		},
	}
	chorus = part{
		[]chord{cMajor, gMajor, aMinor, fMajor, cMajor, fMajor, gMajor, cMajor},
		[][8]int{
			{76, hold, hold, 79, 79, hold, 76, hold}, {74, hold, hold, 71, 74, hold, hold, 0},
			{72, hold, hold, 76, 76, hold, 74, 72}, {69, hold, hold, hold, 72, hold, 74, hold},
			{76, hold, hold, 79, 79, hold, 76, hold}, {81, hold, hold, 79, 77, hold, 76, hold},
			{74, hold, 76, hold, 74, hold, 71, hold}, {72, hold, hold, hold, hold, hold, 0, 0},
		},
		reed, band,
	}
	bridge = part{
		[]chord{dMinor, bFlat, dMinor, eMajor, bFlat, gMajor},
		[][8]int{
			{81, hold, hold, hold, 77, hold, 74, hold}, {77, hold, hold, hold, 82, hold, hold, hold},
			{81, hold, 86, hold, 84, hold, 81, hold}, {80, hold, hold, hold, 83, hold, hold, hold},
			{82, hold, 77, hold, 74, hold, 77, hold}, {79, hold, hold, hold, 83, hold, 86, hold},
		},
		bell, sustain,
	}
	ending = part{chords: []chord{fMajor, cMajor}, backer: arpeggio}
)

func arpeggio(t track, c chord, start float64) {
	for i, voice := range []int{1, 2, 3, 2, 1, 2, 3, 2} {
		t.note(harp, c[voice], start+float64(i)*eighth, 3*eighth, 0.22)
	}
}

func sustain(t track, c chord, start float64) {
	for _, pitch := range c[1:] {
		t.note(pad, pitch, start, bar, 0.11)
	}
}

func band(t track, c chord, start float64) {
	sustain(t, c, start)
	arpeggio(t, c, start)
	for beat := range 4 {
		at := start + float64(2*beat)*eighth
		t.note(bass, c[0], at, 1.6*eighth, 0.5)
		t.brush(at+eighth, 0.1, 6)
		if beat%2 == 0 {
			t.kick(at, 0.6)
		} else {
			t.brush(at, 0.45, 16)
		}
	}
}

// littleSong is intro, verse, chorus, verse, chorus, bridge, the chorus twice, and an ending.
func littleSong() []byte {
	parts, bars := []part{intro, verse, chorus, verse, chorus, bridge, chorus, chorus, ending}, 0
	for _, p := range parts {
		bars += len(p.chords)
	}
	t, start := make(track, 2*int((float64(bars)*bar+1)*rate)), 0.0
	for _, p := range parts {
		for i, c := range p.chords {
			p.backer(t, c, start)
			if p.tune != nil {
				t.tune(p.lead, p.tune[i], start)
			}
			start += bar
		}
	}
	t.finish()
	return wav(t, 2)
}

// held returns how many places the first note of a tune lasts.
func held(tune []int) int {
	length := 1
	for length < len(tune) && tune[length] == hold {
		length++
	}
	return length
}

func (t track) tune(lead instrument, eighths [8]int, start float64) {
	for i, pitch := range eighths {
		if pitch > 0 {
			t.note(lead, pitch, start+float64(i)*eighth, float64(held(eighths[i:]))*eighth-release/2, 0.36)
		}
	}
}
