package command

import (
	"context"
	"errors"
	"fmt"
	"runtime"

	"github.com/spf13/pflag"

	"reprise/ui/internal/worker"
)

func jobsFlag(f *pflag.FlagSet) *int {
	jobs := f.Int("jobs", runtime.GOMAXPROCS(0), "work on so many recordings at once")
	f.Lookup("jobs").DefValue = "one for each core"
	return jobs
}

// outcome is what work made of one file.
type outcome[T any] struct {
	path   string
	result T
	err    error
}

// forEach does work on each file, so many at once, and passes each outcome to
// done on the caller's goroutine. It stops when done fails or ctx ends; work
// that was cut short has no outcome.
func forEach[T any](ctx context.Context, c *console, paths []string, jobs int, work func(context.Context, string) (T, error), done func(outcome[T]) error) error {
	if jobs < 1 {
		return usagef("--jobs must be 1 or more")
	}
	ctx, stop := context.WithCancelCause(ctx)
	defer stop(nil)
	count := 0
	c.showProgress(count, len(paths))
	worker.Each(ctx, len(paths), jobs, func(ctx context.Context, i int) (T, error) { return work(ctx, paths[i]) }, func(i int, result T, err error) {
		c.clearProgress()
		if errors.Is(err, worker.ErrInternal) {
			err = fmt.Errorf("%s: %w", paths[i], err)
		}
		if err := done(outcome[T]{paths[i], result, err}); err != nil {
			stop(err)
		}
		count++
		c.showProgress(count, len(paths))
	})
	c.clearProgress()
	return context.Cause(ctx)
}

// failures returns the error with which a command over many files ends, or nil.
func failures(failed, total int) error {
	if failed == 0 {
		return nil
	}
	return fmt.Errorf("%d of %d files could not be used", failed, total)
}
