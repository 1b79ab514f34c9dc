package command

import (
	"cmp"
	"context"
	"fmt"
	"math"

	"github.com/spf13/pflag"

	"reprise/analysis"
	"reprise/audio"
	"reprise/ui/internal/export"
	"reprise/ui/internal/study"
	"reprise/ui/internal/study/recording"
)

// spanFlags are --start and --end, for the whole recording by default.
func spanFlags(f *pflag.FlagSet) *analysis.Span {
	span := new(analysis.Span)
	f.Float64Var(&span.Start, "start", 0, "from so many `seconds`")
	f.Float64Var(&span.End, "end", math.Inf(1), "to so many `seconds`")
	f.Lookup("end").DefValue = "the end"
	return span
}

func checkSpan(span analysis.Span) error {
	if span.Start >= 0 && span.End > span.Start {
		return nil
	}
	return usage(fmt.Errorf("--start must be 0 or more and --end later, not %g and %g", span.Start, span.End))
}

// within cuts a span at the end of a recording.
func within(span analysis.Span, path string, duration float64) (analysis.Span, error) {
	if span.Start >= duration {
		return span, fmt.Errorf("%s: it ends at %.2f s, before the start at %g s", path, duration, span.Start)
	}
	return analysis.Span{Start: span.Start, End: min(span.End, duration)}, nil
}

func clip(flags *pflag.FlagSet) action {
	span := spanFlags(flags)
	fade := flags.Float64("fade", export.Fade, "fade in and out over so many `seconds`")
	speed := flags.Float64("speed", 1, "as a `share` of the recording's speed, from 0.25 to 2, at the same pitch")
	out := outputFlag(flags, "the .wav `file` to write", ".wav")
	return func(ctx context.Context, c *console, files []string) error {
		if out.path == "" {
			return usagef("name the clip with -o clip.wav")
		}
		if !(*fade >= 0) || math.IsInf(*fade, 0) {
			return usage(fmt.Errorf("--fade must be 0 seconds or more, not %g", *fade))
		}
		if !(*speed >= audio.MinSpeed && *speed <= audio.MaxSpeed) {
			return usage(fmt.Errorf("--speed must be from %g to %g, where 0.5 is half speed, not %g", audio.MinSpeed, audio.MaxSpeed, *speed))
		}
		if err := cmp.Or(checkSpan(*span), out.check(study.Defaults(), files[0])); err != nil {
			return err
		}
		s, err := recording.OpenTrack(ctx, files[0], c.track, false)
		if err != nil {
			return err
		}
		defer s.Close()
		// One quick pass finds damage, and the true length where the header only guesses it.
		const cheapRate = 11025
		if err := s.Audio.Mono(ctx, cheapRate, func([]float32) error { return nil }); err != nil {
			return s.Blame(err)
		}
		c.describe(s)
		if _, err := within(*span, s.Path, s.Audio.Info().Duration); err != nil {
			return err
		}
		return export.From{Recording: s}.ClipAtSpeed(ctx, out.path, []analysis.Span{*span}, *fade, *speed)
	}
}
