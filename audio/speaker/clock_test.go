package speaker

import (
	"testing"
	"time"
)

func TestTheClockNeverRunsBackwards(t *testing.T) {
	c := clock{frames: rate}
	if got := c.read(c.at.Add(time.Millisecond), rate/2); got != rate {
		t.Errorf("when the card's count fell back, the clock went from %d to %g", rate, got)
	}
}
