//go:build !linux

package speaker

import (
	"errors"
	"io"
	"sync/atomic"
	"time"

	"github.com/ebitengine/oto/v3"
)

const (
	// Both buffers are short, so that a key is answered at once, yet outlast a
	// few turns of the scheduler while an analysis fills the cores.
	cardBuffer   = 60 * time.Millisecond
	playerBuffer = 80 * time.Millisecond
	// cardDelay is the mean time from leaving the player to being heard: the
	// card's buffer, and half of the period that is waiting to enter it.
	cardDelay = cardBuffer * 5 / 4
)

var errBroken = errors.New("the system's sound stopped working; start the program again")

// card is the device of oto, which on Windows and macOS follows the system's
// default output by itself. Its one player lives as long as the process and
// never seeks, so that no stale read can land in it.
type card struct {
	ready   chan struct{} // closed when the fields below are set
	context *oto.Context  // nil if there can be none
	player  *oto.Player
	missing atomic.Bool
}

func openCard(source io.Reader, changed func()) *card {
	c := &card{ready: make(chan struct{})}
	look := func() (found bool) {
		found = hasOutput()
		if c.missing.Swap(!found) == found {
			changed()
		}
		return found
	}
	go func() {
		for !look() { // a context that starts without an output plays into nothing for good
			time.Sleep(searchPause)
		}
		c.start(source)
		changed()
		for outputsComeAndGo {
			time.Sleep(searchPause)
			look()
		}
	}()
	return c
}

func (c *card) start(source io.Reader) {
	defer close(c.ready)
	context, ready, err := oto.NewContext(&oto.NewContextOptions{
		SampleRate: rate, ChannelCount: 2, Format: oto.FormatFloat32LE, BufferSize: cardBuffer,
	})
	if err != nil {
		return
	}
	<-ready
	c.context, c.player = context, context.NewPlayer(source)
	c.player.SetBufferSize(frames(playerBuffer) * frameBytes)
	_ = context.Suspend() // its error stays in the context, for err
}

func (c *card) isReady() bool {
	select {
	case <-c.ready:
		return true
	default:
		return false
	}
}

func (c *card) run(on bool) {
	<-c.ready
	switch {
	case c.context == nil:
	case on:
		c.player.Play()
		_ = c.context.Resume()
	default:
		c.player.Pause()
		_ = c.context.Suspend()
	}
}

func (c *card) unheard() int {
	if !c.isReady() || c.context == nil {
		return 0
	}
	return c.player.BufferedSize()/frameBytes + frames(cardDelay)
}

func (c *card) err() error {
	switch {
	case c.missing.Load():
		return errNoCard
	case c.isReady() && (c.context == nil || c.context.Err() != nil):
		return errBroken
	}
	return nil
}
