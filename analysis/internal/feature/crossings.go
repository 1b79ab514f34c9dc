package feature

import (
	"context"

	"reprise/analysis/internal/dsp"
)

// LevelsAndCrossings returns, for as long as Shao et al.'s window around each
// frame, the RMS of the samples and half their zero crossings in a second.
func LevelsAndCrossings(ctx context.Context, src dsp.Source) (dsp.Rows, error) {
	const size = WindowGranules * Lines * Rate / shaoRate
	framing := dsp.Framing{Rate: Rate, Size: size, Hop: Hop, Lead: (size - FrameSize) / 2}
	rows, _, err := dsp.Scan(ctx, src, framing, 2, func() dsp.Measure {
		return func(dst, samples []float32) {
			crossings := 0
			for i, v := range samples[1:] {
				if (v < 0) != (samples[i] < 0) {
					crossings++
				}
			}
			dst[0], dst[1] = dsp.RMS(samples), float32(crossings)*Rate/(2*size)
		}
	})
	if err == nil && len(rows) == 0 {
		err = ErrChanged
	}
	return rows, err
}
