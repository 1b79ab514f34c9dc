package worker

import (
	"context"
	"sync"
)

// Each does work on each of so many things, some at once, and passes each outcome to done on the caller's
// goroutine. A panic in work is that thing's error. Once ctx ends, nothing more is begun or passed on.
func Each[V any](ctx context.Context, count, atOnce int, work func(ctx context.Context, index int) (V, error), done func(index int, value V, err error)) {
	queue, outcomes := make(chan int, count), make(chan func())
	for i := range count {
		queue <- i
	}
	close(queue)
	var working sync.WaitGroup
	for range min(atOnce, count) {
		working.Go(func() {
			for i := range queue {
				if ctx.Err() != nil {
					return
				}
				value, err := guarded(ctx, func(ctx context.Context) (V, error) { return work(ctx, i) })
				outcomes <- func() { done(i, value, err) }
			}
		})
	}
	go func() {
		working.Wait()
		close(outcomes)
	}()
	for pass := range outcomes {
		if ctx.Err() == nil {
			pass()
		}
	}
}
