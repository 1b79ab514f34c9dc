package speaker

import (
	"io"
	"sync"
	"time"
)

// Playback waits so many times for an output that has gone, which is long
// enough for a sound server to restart. Then it stops.
const retries, retryPause = 20, 200 * time.Millisecond

// An output is an open connection to a sound server or a sound card.
type output interface {
	// write blocks until there is room, and returns the time by which the block will have sounded.
	write(b *block) (heard time.Time, err error)
	close()
}

// card holds an output only while it runs, and opens another when that one fails.
type card struct {
	source  io.Reader
	open    func() (output, error)
	sleep   func(time.Duration)
	changed func()        // called when err changes
	ready   chan struct{} // closed when err first tells the truth
	wake    chan struct{} // closing it ends serve

	mu      sync.Mutex
	on      bool
	missing bool
	held    int       // frames read, but not yet written
	drained time.Time // when all that is written will have sounded
}

func newCard(source io.Reader, open func() (output, error), changed func()) *card {
	return &card{source: source, open: open, sleep: time.Sleep, changed: changed, ready: make(chan struct{}), wake: make(chan struct{}, 1)}
}

// serve first looks for an output after a delay, or as soon as it is to run.
func (c *card) serve(delay time.Duration) {
	select {
	case <-time.After(delay):
	case <-c.wake:
	}
	c.setMissing(!c.present())
	close(c.ready)
	for awake := true; awake; _, awake = <-c.wake {
		for c.err() != nil || c.running() {
			if c.err() != nil {
				c.search()
			} else {
				c.setMissing(!c.play())
			}
		}
	}
}

func (c *card) present() bool {
	out, err := c.open()
	if err == nil {
		out.close()
	}
	return err == nil
}

// search waits a while, drops what would have sounded meanwhile, and looks for an output.
func (c *card) search() {
	c.sleep(searchPause)
	if c.running() {
		_, _ = io.CopyN(io.Discard, c.source, int64(frames(searchPause))*frameBytes) // the mixer never fails
	}
	c.setMissing(!c.present())
}

// play feeds one output after another until the card is suspended, and reports whether it got that far.
func (c *card) play() bool {
	for failures := 0; failures < retries; failures++ {
		if out, err := c.open(); err == nil {
			written := c.feed(out)
			out.close()
			if written > rate { // it worked, unlike an output that opens only to fail
				failures = 0
			}
		}
		if !c.running() {
			return true
		}
		c.sleep(retryPause)
	}
	return false
}

// feed returns how many frames it wrote before the output failed or the card was suspended.
func (c *card) feed(out output) (written int) {
	for b := new(block); c.running(); written += readFrames {
		c.mu.Lock()
		c.held = readFrames
		c.mu.Unlock()
		_, _ = c.source.Read(b[:]) // the mixer never fails
		heard, err := out.write(b)
		c.mu.Lock()
		c.held, c.drained = 0, heard
		c.mu.Unlock()
		if err != nil {
			break
		}
	}
	return written
}

func (c *card) setMissing(missing bool) {
	c.mu.Lock()
	was := c.missing
	c.missing = missing
	c.mu.Unlock()
	if was != missing {
		c.changed()
	}
}

func (c *card) running() bool {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.on
}

func (c *card) run(on bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.on = on
	select {
	case c.wake <- struct{}{}:
	default:
	}
}

func (c *card) unheard() int {
	c.mu.Lock()
	defer c.mu.Unlock()
	return c.held + frames(max(0, time.Until(c.drained)))
}

func (c *card) err() error {
	c.mu.Lock()
	defer c.mu.Unlock()
	if c.missing {
		return errNoCard
	}
	return nil
}
