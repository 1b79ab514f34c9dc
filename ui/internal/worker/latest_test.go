package worker

import (
	"context"
	"slices"
	"testing"

	"reprise/ui/internal/uitest"
)

func TestOnlyTheFirstAndTheLastOfABurstRun(t *testing.T) {
	queue := uitest.NewQueue()
	w := Latest[int, int]{Post: queue.Post}
	var got []int
	for _, key := range []int{1, 2, 3, 4, 4} {
		w.Want(key, func(context.Context) (int, error) { return 10 * key, nil }, func(v int, _ error) { got = append(got, v) })
	}
	queue.RunWhile(t, w.Busy)
	if !slices.Equal(got, []int{10, 40}) {
		t.Errorf("delivered %v", got)
	}
}

func TestResetDropsTheResultAndAPanicIsAnError(t *testing.T) {
	queue := uitest.NewQueue()
	w := Latest[int, int]{Post: queue.Post}
	w.Want(1, func(ctx context.Context) (int, error) { <-ctx.Done(); return 1, nil }, func(int, error) { t.Error("a stale result was delivered") })
	w.Reset()
	(<-queue)()
	var got error
	w.Want(1, func(context.Context) (int, error) { panic("oh") }, func(_ int, err error) { got = err })
	queue.RunWhile(t, w.Busy)
	if got == nil {
		t.Error("the panic was not reported")
	}
}
