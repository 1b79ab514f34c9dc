package speaker

import (
	"cmp"
	"math"
	"sync"
	"time"

	"reprise/audio"
	"reprise/audio/internal/ffmpeg"
)

// openWait is how long Open waits to learn whether there is a sound card.
const openWait = 300 * time.Millisecond

// A Speaker plays one thing at a time. Its methods are safe for concurrent use
// and return at once. While it is idle the sound card is suspended.
type Speaker struct {
	device  device
	now     func() time.Time
	running sync.Mutex // orders the calls of device.run

	mu           sync.Mutex
	voice        *voice   // nil when stopped
	fading       []*voice // stopped, but not yet silent
	loop         bool
	speed, trim  float64
	metronome    metronome
	volume, gain float32 // the gain follows the volume gradually
	awake        bool
	output       int64 // frames given to the device
	lastSound    int64 // the last of them at which anything was playing
	clock        clock
	position     float64 // seconds, as last reported
	failure      error   // of the last Play
	watcher      func()
}

func newSpeaker() *Speaker { return &Speaker{now: time.Now, speed: 1, trim: 1, volume: 1, gain: 1} }

var process struct {
	once    sync.Once
	speaker *Speaker
	ready   <-chan struct{}
}

// Open returns the speaker of the process, the same at every call. It never
// fails: without a sound card nothing plays until there is one, and Err says why.
//
// From the first call on, a recording that needs ffmpeg is kept in a temporary
// file as it is analysed, so that playback can start anywhere at once.
func Open() *Speaker {
	s := OpenAfter(0)
	select {
	case <-process.ready:
	case <-time.After(openWait):
	}
	return s
}

// OpenAfter is Open for a program that is busy starting. It returns at once, and looks for the
// sound card after a delay or at the first Play. Until then Err is nil; see Watch.
func OpenAfter(delay time.Duration) *Speaker {
	process.once.Do(func() {
		ffmpeg.SpoolEarly()
		s := newSpeaker()
		c := newCard(mixer{s}, openChild, s.cardChanged)
		s.device, process.speaker, process.ready = c, s, c.ready
		go c.serve(delay)
	})
	return process.speaker
}

// Err returns why there is no sound, or nil. Either the sound card is missing,
// or the recording of the last Play could not be read, which Stop clears.
func (s *Speaker) Err() error {
	if err := s.device.err(); err != nil {
		return err
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	return s.failure
}

// Watch has changed called, on another goroutine, whenever the sound card goes
// or comes back, and so Err changes. It replaces the function of an earlier call.
func (s *Speaker) Watch(changed func()) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.watcher = changed
}

func (s *Speaker) cardChanged() {
	s.mu.Lock()
	changed := s.watcher
	s.mu.Unlock()
	if changed != nil {
		changed()
	}
}

// Play plays the parts in order, in place of what is playing, with short fades
// at the start and the end and longer cross-fades between the parts. With loop
// it starts again at the end. Closing the recording ends the playback.
func (s *Speaker) Play(r *audio.Recording, parts []audio.Span, loop bool) {
	playable := r != nil && len(parts) > 0 && s.device.err() == nil
	s.mu.Lock()
	defer s.mu.Unlock()
	s.stop()
	s.loop, s.failure = loop, nil
	if playable {
		s.voice = newVoice(r, parts, parts, s.trim)
		s.metronome.placed = false
		s.position, s.lastSound = s.voice.start, s.output
		s.setAwake(true)
	}
}

// Stop fades out what is playing.
func (s *Speaker) Stop() {
	s.Position()
	s.mu.Lock()
	defer s.mu.Unlock()
	s.stop()
	s.failure = nil
}

// SetLoop sets whether what is playing starts again at its end.
func (s *Speaker) SetLoop(loop bool) {
	s.mu.Lock()
	defer s.mu.Unlock()
	s.loop = loop
}

// SetSpeed sets the speed of what is playing and of all that follows, as a
// share of the recording's own. The pitch stays. It is held between
// audio.MinSpeed and audio.MaxSpeed, and starts at 1.
func (s *Speaker) SetSpeed(speed float64) {
	if math.IsNaN(speed) {
		speed = 1
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	s.speed = max(audio.MinSpeed, min(speed, audio.MaxSpeed))
}

// SetVolume sets the gain, from 0 for silence to 1 for the recording's own
// level, which is where it starts.
func (s *Speaker) SetVolume(v float64) {
	if !(v > 0) {
		v = 0
	}
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.volume = float32(min(v, 1)); !s.sounding() && len(s.fading) == 0 {
		s.gain = s.volume
	}
}

// Position returns the time in the recording that is being heard, and whether
// anything is playing, which is true from Play until the end has been heard or
// Stop is called. After that the time stays where it was.
func (s *Speaker) Position() (seconds float64, playing bool) {
	unheard, broken := s.device.unheard(), s.device.err() != nil
	s.mu.Lock()
	defer s.mu.Unlock()
	if s.voice == nil {
		return s.position, false
	}
	heard := s.clock.read(s.now(), float64(s.output-int64(unheard)))
	s.position = s.voice.locate(heard)
	if broken || !s.sounding() && heard >= float64(s.voice.end) {
		s.stop()
	}
	return s.position, s.voice != nil
}

// sounding reports whether the voice has more to give.
func (s *Speaker) sounding() bool { return s.voice != nil && s.voice.end == 0 }

func (s *Speaker) stop() {
	if s.sounding() {
		s.voice.cancel()
		s.fadeOut(cmp.Or(s.voice.relieves, s.voice))
	}
	s.voice = nil
}

// setAwake starts or suspends the device on another goroutine, since that
// waits for the card.
func (s *Speaker) setAwake(awake bool) {
	if s.awake == awake {
		return
	}
	s.awake = awake
	go func() {
		s.running.Lock()
		defer s.running.Unlock()
		s.mu.Lock()
		on := s.awake
		s.mu.Unlock()
		s.device.run(on)
	}()
}
