package speaker

import (
	"errors"
	"sync/atomic"
	"testing"
	"time"
)

// server is a sound server that refuses the next so many connections.
type server struct {
	refusals, open, taken, changes atomic.Int32
}

func (s *server) connect() (output, error) {
	if s.refusals.Load() > 0 {
		s.refusals.Add(-1)
		return nil, errors.New("ALSA error")
	}
	s.open.Add(1)
	return s, nil
}

func (s *server) write(*block) (time.Time, error) {
	if s.refusals.Load() > 0 {
		return time.Time{}, errors.New("ALSA error")
	}
	s.taken.Add(1)
	return time.Now(), nil
}

func (s *server) close()                     { s.open.Add(-1) }
func (s *server) Read(p []byte) (int, error) { return len(p), nil }

func TestTheCardOutlivesItsServer(t *testing.T) {
	const forGood = 1 << 30
	s, r := new(server), newRig(t)
	c := newCard(s, s.connect, func() { s.changes.Add(1) })
	c.sleep = func(time.Duration) { time.Sleep(time.Millisecond) }
	sounds := func(when string, changes int32) {
		t.Helper()
		r.await("the server "+when, func() bool { return s.refusals.Load() <= 0 })
		before := s.taken.Load()
		r.await("sound "+when, func() bool { return s.taken.Load() > before })
		if c.err() != nil || s.changes.Load() != changes {
			t.Fatalf("%s: %v after %d changes, want %d", when, c.err(), s.changes.Load(), changes)
		}
	}
	s.refusals.Store(forGood)
	go c.serve(0)
	defer close(c.wake)
	<-c.ready
	if !errors.Is(c.err(), errNoCard) {
		t.Errorf("without a server: %v", c.err())
	}
	s.refusals.Store(0)
	c.run(true)
	sounds("that starts late", 2)

	s.refusals.Store(retries / 2)
	sounds("after a restart", 2)

	s.refusals.Store(forGood)
	r.await("the loss to be told", func() bool { return errors.Is(c.err(), errNoCard) })
	s.refusals.Store(0)
	sounds("after a long absence", 4)

	c.run(false)
	r.await("the output to be given back", func() bool { return s.open.Load() == 0 })
}
