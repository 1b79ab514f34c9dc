// Band makes up short pieces for a band, as MIDI with a .beats file beside each:
//
//	go run ./analysis/internal/beat/fit/band FOLDER
//
// They teach the tracker what the labelled sets have too little of: accents off
// the beat, swing, and triple time.
package main

import (
	"cmp"
	"encoding/binary"
	"errors"
	"fmt"
	"log"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strings"
)

const (
	files        = 45
	tunesPerFile = 9
	tuneSeconds  = 22
	drums        = 9 // the channel
)

func main() {
	if len(os.Args) != 2 {
		log.Fatal("name the folder to write to")
	}
	for i := range files {
		b := band{Rand: rand.New(rand.NewPCG(uint64(i), 1)), now: 0.5}
		for k := range tunesPerFile {
			b.play(styles[(i*tunesPerFile+k)%len(styles)])
		}
		name := filepath.Join(os.Args[1], fmt.Sprintf("band%02d", i))
		if i%3 == 0 {
			name += ".b" // is rendered with other instruments, in a hall
		}
		if err := errors.Join(os.WriteFile(name+".mid", b.midi(), 0o644), os.WriteFile(name+".beats", b.beats, 0o644)); err != nil {
			log.Fatal(err)
		}
	}
}

type event struct {
	time    float64
	message []byte
}

type band struct {
	*rand.Rand
	now    float64 // seconds at the start of the bar
	loose  float64 // the deviation of a note from its time
	events []event
	beats  []byte
}

func pick[T any](b *band, choices ...T) T { return choices[b.IntN(len(choices))] }

func (b *band) note(channel, key, velocity int, time, length float64) {
	time = max(0, time+b.loose*b.NormFloat64())
	b.events = append(b.events,
		event{time, []byte{byte(0x90 + channel), byte(key), byte(max(20, min(127, velocity+b.IntN(17)-8)))}},
		event{time + length, []byte{byte(0x80 + channel), byte(key), 0}})
}

// rhythm draws two bars of velocities, 0 for a rest, from a style's odds.
func (b *band) rhythm(odds string) (velocities []int) {
	for _, digit := range strings.Repeat(strings.ReplaceAll(odds, " ", ""), 2) {
		velocity := 0
		if b.IntN(9) < int(digit-'0') {
			velocity = 60 + 3*int(digit-'0') + b.IntN(25)
		}
		velocities = append(velocities, velocity)
	}
	return velocities
}

// play adds a tune, in phrases of four bars, each with its own rhythms and players.
func (b *band) play(s style) {
	metre := len(strings.Fields(s.kick[0]))
	steps := len(s.kick[0]) - metre + 1 // in a bar
	beat := 60 / (s.slowest + (s.fastest-s.slowest)*(b.Float64()+b.Float64())/2)
	b.loose = pick(b, 0, 0.004, 0.008, 0.014)
	for channel, programs := range [][]int{bassPrograms, chordPrograms, padPrograms, melodyPrograms} {
		b.events = append(b.events, event{b.now - 0.1, []byte{byte(0xc0 + channel), byte(pick(b, programs...))}},
			event{b.now - 0.1, []byte{byte(0xb0 + channel), 7, byte([...]int{65, 55, 35, 60}[channel] + b.IntN(55))}})
	}
	b.events = append(b.events, event{b.now - 0.1, []byte{0xc0 + drums, pick[byte](b, 0, 8, 16, 24, 25, 32, 40)}},
		event{b.now - 0.1, []byte{0xb0 + drums, 7, byte(65 + b.IntN(62))}})
	t := tune{
		band: b, steps: steps, perBeat: steps / metre, key: b.IntN(12), voice: 9,
		drumKeys: [...]int{pick(b, 35, 36), pick(b, 37, 38, 38, 39, 40), pick(b, 42, 42, 46, 51, 54, 69, 70), pick(b, 54, 56, 60, 62, 63, 64, 75)},
		broken:   b.IntN(4) == 0, hold: pick(b, 0.3, 0.95, 0.95), swing: pick(b, 0, 0, 0, 0.3),
	}
	odds := []string{pick(b, s.kick...), pick(b, s.snare...), pick(b, s.hat...), strings.Repeat("3", steps), pick(b, s.bass...), pick(b, s.chords...)}
	drummer, drift := b.IntN(5) > 0, pick(b, 0, 0, 0.01, 0.02)
	for end, bar := b.now+tuneSeconds, 0; b.now < end; bar++ {
		if bar%4 == 0 {
			drumming := drummer && b.IntN(7) > 0
			for i, presence := range [...]float64{0.9, 0.85, 0.9, 0.3, 0.88, 0.92} {
				if t.rhythms[i] == nil || b.IntN(3) == 0 {
					t.rhythms[i] = b.rhythm(odds[i])
				}
				t.silent[i] = b.Float64() > presence && (i != chordPlayer || drumming) || i < bassPlayer && !drumming
			}
			t.padded, t.sung, t.pushed = b.IntN(3) == 0, b.IntN(4) > 0, b.IntN(5) == 0
		}
		beat *= math.Exp(drift * b.NormFloat64())
		for i := range metre {
			b.beats = fmt.Appendf(b.beats, "%.3f\t%d\n", b.now+float64(i)*beat, 1-min(1, i))
		}
		t.bar(bar, beat/float64(t.perBeat))
		b.now += float64(metre) * beat
	}
}

// midi returns the events as a file with a tick to the millisecond.
func (b *band) midi() []byte {
	slices.SortStableFunc(b.events, func(x, y event) int { return cmp.Compare(x.time, y.time) })
	var track []byte
	last := 0
	for _, e := range append(b.events, event{b.events[len(b.events)-1].time, []byte{0xff, 0x2f, 0}}) {
		wait := int(1000*e.time) - last
		track = append(append(track, byte(0x80|wait>>7), byte(wait&0x7f)), e.message...)
		last += wait
	}
	header := []byte("MThd\x00\x00\x00\x06\x00\x00\x00\x01\x01\xf4MTrk") // 500 ticks to a beat of half a second
	return append(binary.BigEndian.AppendUint32(header, uint32(len(track))), track...)
}
