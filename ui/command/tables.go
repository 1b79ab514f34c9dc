package command

import (
	"context"

	"github.com/spf13/pflag"

	"reprise/ui/internal/export"
	"reprise/ui/internal/store/table"
	"reprise/ui/internal/study"
)

// tableAction writes a table to standard output as CSV, or to the file that -o names.
func tableAction(flags *pflag.FlagSet, setup *study.Setup, compute func(context.Context, export.From) (table.Table, error)) action {
	out := outputFlag(flags, "write to this .csv or .npy `file`", table.Extensions...)
	return func(ctx context.Context, c *console, files []string) error {
		if err := out.check(*setup, files[0]); err != nil {
			return err
		}
		return c.withSong(ctx, files[0], false, func(from export.From) error {
			t, err := compute(ctx, from)
			if err != nil {
				return err
			}
			c.note(from.Path, t.Note)
			if out.path == "" {
				return t.WriteCSV(c.out)
			}
			return from.Table(out.path, t)
		})
	}
}

func curves(flags *pflag.FlagSet) action {
	setup := study.Defaults()
	settingsFlags(flags, &setup.Settings)
	return tableAction(flags, &setup, func(ctx context.Context, from export.From) (table.Table, error) {
		return from.Curves(ctx, setup.Settings)
	})
}

func features(flags *pflag.FlagSet) action {
	setup := study.Defaults()
	comparisonFlags(flags, &setup.Settings)
	return tableAction(flags, &setup, func(ctx context.Context, from export.From) (table.Table, error) {
		return from.Features(ctx, setup.Settings)
	})
}

func contours(flags *pflag.FlagSet) action {
	setup := study.Defaults()
	return tableAction(flags, &setup, func(ctx context.Context, from export.From) (table.Table, error) { return from.Contours(ctx) })
}

func matrix(flags *pflag.FlagSet) action {
	setup := study.Defaults()
	comparisonFlags(flags, &setup.Settings)
	enhancementFlags(flags, &setup.Matrix)
	side := flags.Int("size", export.MatrixSide, "pool frames to keep to so many `rows`, up to 12000")
	return tableAction(flags, &setup, func(ctx context.Context, from export.From) (table.Table, error) {
		if *side < 1 || *side > 12000 {
			return table.Table{}, usagef("--size must be from 1 to 12000")
		}
		return from.Matrix(ctx, setup.Settings, setup.Matrix, *side)
	})
}
