package analysis

import (
	"context"
	"errors"
	"sync"

	"reprise/analysis/internal/dsp"
)

// Seeker is a recording that can be read anywhere, also at once. *audio.Recording is one.
type Seeker interface {
	// Rate returns the number of samples in a second.
	Rate() int
	// Samples passes to yield, for each start in turn, the length samples of one
	// channel from there. Before the recording lie zeros, and at its end the
	// samples fall short. They are valid only during the call. It stops with the
	// first error from yield or ctx.
	Samples(ctx context.Context, starts []int64, length int, yield func(samples []float32) error) error
}

// visit reads the length samples from each start, on all cores. Each worker
// calls newVisitor once, and gives what that returns the runs with their indices.
func visit(ctx context.Context, src Seeker, starts []int64, length int, newVisitor func() func(i int, samples []float32)) error {
	var mu sync.Mutex
	var failure error
	dsp.Parallel(len(starts), func(from, to int) {
		visitor, i := newVisitor(), from
		err := src.Samples(ctx, starts[from:to], length, func(samples []float32) error {
			visitor(i, samples)
			i++
			return ctx.Err()
		})
		mu.Lock()
		defer mu.Unlock()
		failure = firstError(failure, err)
	})
	return failure
}

// checkView is checkGrid for a span whose samples are to be counted.
func checkView(span Span, size int) error {
	const week = 7 * 24 * 3600
	if span.End > week {
		return errors.New("a picture cannot reach beyond a week")
	}
	return checkGrid(span, size)
}
