package speaker

import (
	"math"

	"reprise/audio"
)

// SetTrim sets a gain, from 0 to 1, for all that Play and Switch start from
// now on. It is for matching the loudness of recordings, and starts at 1.
func (s *Speaker) SetTrim(gain float64) {
	if math.IsNaN(gain) {
		gain = 1
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.trim = max(0, min(gain, 1))
}

// Switch goes over to another recording without a gap. The time from in it is
// taken for the moment that is being heard, and the old sound goes on until the
// new one has caught up. It plays to the end of the part, and a loop then starts
// again at the part's start. If nothing is playing, it starts at from.
func (s *Speaker) Switch(r *audio.Recording, part audio.Span, from float64) {
	playable := r != nil && s.device.err() == nil
	s.Position()
	s.mu.Lock()
	defer s.mu.Unlock()
	if !playable {
		s.stop()
		return
	}
	next := newVoice(r, []audio.Span{{Start: from, End: part.End}}, []audio.Span{part}, s.trim)
	if s.sounding() {
		old := s.voice
		if old.relieves != nil { // it has not been heard
			old.cancel()
			old = old.relieves
		}
		next.relieves, next.behind = old, int64(s.clock.frames)
	}
	s.voice, s.failure, s.position, s.lastSound = next, nil, next.start, s.output
	s.setAwake(true)
}

// catchUp passes over what a new voice would have played since its moment was
// heard. Once that is done, the voice that it relieves fades out.
func (m mixer) catchUp() {
	v := m.voice
	for v.behind < m.output && v.end == 0 {
		r, err := v.take(int(m.output-v.behind), v.behind, m.loop, m.speed)
		if err != nil {
			m.failure = err
		}
		if len(r.Samples) == 0 && v.end == 0 {
			return // the decoder is late
		}
		v.behind += int64(len(r.Samples) / 2)
	}
	// It needs something in hand, or it would run dry as soon as it is heard.
	const inHand = 3 // chunks
	if len(v.chunks) >= inHand || v.decoded.Load() || v.end != 0 {
		m.fadeOut(v.relieves)
		v.relieves, v.fadeIn, m.metronome.placed = nil, frames(edgeFade), false
	}
}

// fadeOut stops a voice gently.
func (s *Speaker) fadeOut(v *voice) {
	v.cancel()
	if len(v.marks) > 0 && v.end == 0 {
		v.fadeLeft = frames(edgeFade)
		s.fading = append(s.fading, v)
	}
}
