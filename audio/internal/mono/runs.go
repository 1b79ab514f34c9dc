package mono

import (
	"context"

	"reprise/audio/internal/codec"
)

// Runs yields the length samples from each start: zeros before the recording, and fewer at its end.
func Runs(ctx context.Context, d codec.Decoder, plan Plan, starts []int64, length int, yield func([]float32) error) error {
	source := clamped{ceiling: plan.Ceiling}
	if fast, ok := d.(codec.Downmixer); ok && fast.MonoStep(d.Format().Rate) > 0 {
		source.MonoReader = fast.NewMonoReader(plan.Channel, 1)
	} else {
		source.MonoReader = &downmix{Reader: d.NewReader(ctx, codec.Listen), channels: d.Format().Channels, channel: plan.Channel}
	}
	defer source.Close()
	run, first := make([]float32, 0, length), int64(0)
	for _, start := range starts {
		have := 0
		if skip := start - first; skip >= 0 && skip < int64(len(run)) {
			have = copy(run, run[skip:])
		}
		run, first = run[:length], start
		for ; have < length && start+int64(have) < 0; have++ {
			run[have] = 0
		}
		if have < length {
			n, err := source.Read(run[have:], min(start, codec.MaxFrames(d.Format().Rate))+int64(have))
			if err != nil {
				return err
			}
			run = run[:have+n]
		}
		if err := yield(run); err != nil {
			return err
		}
	}
	return nil
}
