package main

// The players, after the kick, the snare, the hi-hat and other percussion.
const bassPlayer, chordPlayer = 4, 5

// The channels.
const bass, chords, pad, melody = 0, 1, 2, 3

// A tune is what the band has agreed on, and where it has got to.
type tune struct {
	*band
	steps, perBeat int
	key            int
	drumKeys       [bassPlayer]int
	broken         bool    // whether chords are played a note at a time
	hold           float64 // the share of the time to its next that a chord sounds
	swing          float64 // by how much of a step every second sixteenth is late

	rhythms      [chordPlayer + 1][]int
	silent       [chordPlayer + 1]bool
	padded, sung bool
	pushed       bool // whether a bar's harmony comes just before it

	next        int // the next bar's root
	voice, rest int // the melody's degree, and its steps until the next note
}

// pitch returns a degree of the scale, from a note that is C.
func (t *tune) pitch(c, degree int) int {
	return c + t.key + 12*(degree/7) + [...]int{0, 2, 4, 5, 7, 9, 11}[degree%7]
}

// bar plays the nth bar, whose steps last so many seconds.
func (t *tune) bar(n int, step float64) {
	root, change := t.next, t.steps
	if n%2 == 1 || t.IntN(4) > 0 {
		t.next = t.IntN(6)
	}
	if t.steps/t.perBeat == 4 && t.IntN(4) == 0 {
		change = t.steps / 2
	}
	filling := n%4 == 3 && t.IntN(2) == 0
	for i := range t.steps {
		at, time := n%2*t.steps+i, t.now+float64(i)*step
		if t.perBeat == 4 && i%2 == 1 {
			time += t.swing * step
		}
		push := t.pushed && i == t.steps-t.perBeat/2
		if push {
			root = t.next
		} else if i == change {
			root = t.IntN(6)
		}
		for k := 0; t.padded && (i == 0 || i == change) && k < 3; k++ {
			t.note(pad, t.pitch(48, root+2*k), 80, time, 0.97*step*float64(change))
		}
		for player, rhythm := range t.rhythms {
			velocity, length := rhythm[at], 1
			for length < t.steps-i && rhythm[at+length] == 0 {
				length++
			}
			if push && player >= bassPlayer {
				velocity, length = 100, t.perBeat
			}
			switch seconds := step * float64(length); {
			case t.silent[player] || t.pushed && i == 0 && player >= bassPlayer && n%4 > 0:
			case player == 1 && filling && i >= t.steps-t.perBeat:
				t.note(drums, pick(t.band, 38, 38, 43, 45, 48), 90, time, step)
			case player == 0 && i == 0 && n%4 == 0 && t.IntN(2) == 0:
				t.note(drums, 49, 95, time, step)
				t.note(drums, t.drumKeys[0], 100, time, step)
			case velocity == 0:
			case player < bassPlayer:
				t.note(drums, t.drumKeys[player], velocity, time, step)
			case player == bassPlayer:
				t.note(bass, t.pitch(24, root+min(1, i)*pick(t.band, 0, 0, 0, 2, 4, 4, 7)), velocity, time, 0.85*seconds)
			case t.broken:
				t.note(chords, t.pitch(48, root+[...]int{0, 4, 7, 9, 11, 9, 7, 4}[(i/2+i%2*3)%8]), velocity, time, 1.9*seconds)
			default:
				for k := range 3 {
					t.note(chords, t.pitch(48, (root+2*k+4)%7+3), velocity-10, time, t.hold*seconds)
				}
			}
		}
		if t.rest--; t.rest <= 0 {
			t.rest = max(1, t.perBeat*pick(t.band, 1, 2, 2, 2, 2, 3, 4, 4, 4, 6, 8, 12)/4)
			if (i+t.rest)%t.perBeat%2 == 1 && t.IntN(4) > 0 {
				t.rest++ // the weakest steps are rare
			}
			t.voice = max(2, min(16, t.voice+t.IntN(5)-2))
			if t.sung && t.IntN(6) > 0 {
				t.note(melody, t.pitch(48, t.voice), 95, time+t.loose, 0.92*step*float64(t.rest))
			}
		}
	}
}
