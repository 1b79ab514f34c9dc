// Package worker runs slow work away from the goroutine of the interface,
// always for the newest request.
package worker

import (
	"context"
	"errors"
	"fmt"
	"time"
)

// Latest runs one job at a time. Requests that come while it is busy replace
// each other, so a dragged slider gets as many answers as there is time for,
// and always the last. Its methods must all be called on one goroutine.
type Latest[K comparable, V any] struct {
	// Post runs a function on that goroutine.
	Post func(func())

	asked   bool
	key     K
	waiting func()
	cancel  context.CancelFunc // of the running job; nil when idle
	started time.Time
}

// Want asks for the result for key, unless that was the last one asked for.
// deliver is called through Post. A panic in compute is delivered as an error.
func (w *Latest[K, V]) Want(key K, compute func(context.Context) (V, error), deliver func(V, error)) {
	if w.asked && w.key == key {
		return
	}
	w.asked, w.key = true, key
	w.waiting = func() {
		ctx, cancel := context.WithCancel(context.Background())
		w.cancel, w.started = cancel, time.Now()
		go func() {
			// The event that asked is finished first, so that the job takes no core from it.
			free := make(chan struct{})
			w.Post(func() { close(free) })
			select {
			case <-free:
			case <-ctx.Done():
				return
			}
			value, err := guarded(ctx, compute)
			w.Post(func() {
				if ctx.Err() != nil {
					return
				}
				cancel()
				w.cancel = nil
				w.next()
				deliver(value, err)
			})
		}()
	}
	w.next()
}

// ErrInternal is what a panic in a job becomes.
var ErrInternal = errors.New("an internal error stopped this step")

func guarded[V any](ctx context.Context, compute func(context.Context) (V, error)) (value V, err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = fmt.Errorf("%w: %v", ErrInternal, cause)
		}
	}()
	return compute(ctx)
}

func (w *Latest[K, V]) next() {
	if start := w.waiting; w.cancel == nil && start != nil {
		w.waiting = nil
		start()
	}
}

// Busy reports whether the last request has yet to be answered.
func (w *Latest[K, V]) Busy() bool { return w.cancel != nil }

// Slow reports whether the running job has taken long enough for a person to wonder.
func (w *Latest[K, V]) Slow() bool { return w.Busy() && time.Since(w.started) > 250*time.Millisecond }

// Reset cancels the running job and forgets all requests.
func (w *Latest[K, V]) Reset() {
	if w.cancel != nil {
		w.cancel()
	}
	var none K
	w.asked, w.key, w.waiting, w.cancel = false, none, nil, nil // Post stays untouched: a job may be reading it
}
