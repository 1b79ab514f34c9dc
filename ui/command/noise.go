package command

import (
	"context"
	"encoding/csv"
	"math"
	"slices"

	"github.com/spf13/pflag"

	"reprise/analysis"
	"reprise/ui/internal/export"
	"reprise/ui/internal/study"
)

// noiseReport is the JSON of noise.
type noiseReport struct {
	File   string       `json:"file"`
	Levels []noiseLevel `json:"levels"`
	analysis.Settings
}

type noiseLevel struct {
	Sigma float64 `json:"sigma"`
	Error float64 `json:"error"`
	Start float64 `json:"start"`
	Shift float64 `json:"shift"`
}

func noise(flags *pflag.FlagSet) action {
	setup := study.Defaults()
	sigmas := flags.Float64Slice("sigmas", study.NoiseSigmas(), "a `list` of the noise's standard deviations over the recording's peak, up to 1")
	flags.Lookup("sigmas").DefValue = "eight from 0 to 0.2"
	tuningFlags(flags, &setup.Settings)
	asJSON := flags.Bool("json", false, "print JSON")
	out := outputFlag(flags, "write the table or its chart to this .csv, .png, .svg or .pdf `file`", export.ChartExtensions...)
	return func(ctx context.Context, c *console, files []string) error {
		if slices.ContainsFunc(*sigmas, func(sigma float64) bool { return !(sigma >= 0 && sigma <= 1) }) {
			return usagef("--sigmas must be from 0 to 1")
		}
		if err := out.check(setup, files[0]); err != nil {
			return err
		}
		return c.withSong(ctx, files[0], false, func(from export.From) error {
			effects, err := study.NoiseEffects(ctx, from.Piece, setup.Settings, slices.Sorted(slices.Values(*sigmas)))
			if err != nil {
				return from.Blame(err)
			}
			chart := export.NoiseChart(from.Title(), study.Conditions(setup.Settings), effects)
			if out.path != "" {
				if err := chart.Write(out.path, files[0]); err != nil || !*asJSON {
					return err
				}
			}
			if !*asJSON {
				return csv.NewWriter(c.out).WriteAll(chart.Rows)
			}
			r := noiseReport{File: from.Path, Settings: setup.Settings}
			for _, e := range effects {
				r.Levels = append(r.Levels, noiseLevel{e.Sigma, math.Round(e.Error*1e8) / 1e8, millis(e.Start), millis(e.Shift)})
			}
			return writeJSON(c.out, r)
		})
	}
}
