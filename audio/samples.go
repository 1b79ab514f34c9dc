package audio

import (
	"context"

	"reprise/audio/internal/codec"
	"reprise/audio/internal/mono"
)

// Rate returns the recording's own rate in Hz, at which Samples counts.
func (r *Recording) Rate() int { return r.decoder.Format().Rate }

// Samples yields, for each start in turn, the length samples from there, mixed
// as Mono mixes them, at the recording's own rate. Before the recording lie
// zeros, and at its end the samples fall short. It decodes only what is asked
// for, and where ascending runs overlap, only once. yield is called as by Mono.
func (r *Recording) Samples(ctx context.Context, starts []int64, length int, yield func(samples []float32) error) error {
	return pass(ctx, r, yield, func(ctx context.Context, emit func([]float32) error) error {
		plan := r.plan.Load()
		if plan == nil {
			surveyed, err := mono.Survey(ctx, r.decoder, codec.Listen, &r.warnings)
			if err != nil {
				return err
			}
			plan = &surveyed
			r.plan.Store(plan)
		}
		return mono.Runs(ctx, r.decoder, *plan, starts, max(0, length), emit)
	})
}
