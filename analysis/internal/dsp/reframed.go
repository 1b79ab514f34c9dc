package dsp

import "context"

// Reframed is a source without its first Skip samples, and followed by Pad samples of silence.
type Reframed struct {
	Source
	Skip, Pad int
}

// Mono implements Source.
func (r Reframed) Mono(ctx context.Context, rate int, yield func([]float32) error) error {
	err := r.Source.Mono(ctx, rate, func(block []float32) error {
		skip := min(r.Skip, len(block))
		r.Skip -= skip
		return yield(block[skip:])
	})
	if err != nil {
		return err
	}
	return yield(make([]float32, r.Pad))
}
