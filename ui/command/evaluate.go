package command

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"github.com/spf13/pflag"

	"reprise/ui/internal/study"
	"reprise/ui/internal/study/evaluate"
	"reprise/ui/internal/study/recording"
)

type evaluationReport struct {
	Length       float64         `json:"length"`
	RefrainFiles int             `json:"refrain_files"`
	SectionFiles int             `json:"section_files"`
	Mean         evaluate.Scores `json:"mean"`
	Files        []fileScores    `json:"files"`
}

type fileScores struct {
	File string `json:"file"`
	evaluate.Scores
	Error string `json:"error,omitempty"`

	warnings []string
}

func evaluateFolder(flags *pflag.FlagSet) action {
	options := evaluate.Options{Setup: study.Defaults()}
	options.Settings.Length = 15
	asJSON := flags.Bool("json", false, "print JSON, with each recording's scores")
	flags.BoolVar(&options.IgnoreCase, "ignore-case", false, "take the labels A and a for the same")
	jobs := jobsFlag(flags)
	detailFlag(flags, &options.Setup)
	tuningFlags(flags, &options.Settings)
	return func(ctx context.Context, c *console, operands []string) error {
		if err := options.Validate(); err != nil {
			return usage(err)
		}
		paths, err := labelled(ctx, c, operands[0])
		if err != nil {
			return err
		}
		r, failed := evaluationReport{Length: options.Settings.Length}, 0
		err = forEach(ctx, c, paths, *jobs, func(ctx context.Context, path string) (f fileScores, err error) {
			f.Scores, f.warnings, err = evaluate.Song(ctx, path, evaluate.LabelFiles(path), options)
			return f, err
		}, func(o outcome[fileScores]) error {
			if c.warn(o.path, o.result.warnings...); o.err != nil {
				failed, o.result.Error = failed+1, o.err.Error()
				c.fail(o.err)
			}
			o.result.File = o.path
			r.Files = append(r.Files, o.result)
			return nil
		})
		if err != nil {
			return err
		}
		slices.SortFunc(r.Files, func(a, b fileScores) int { return cmp.Compare(a.File, b.File) })
		var all []evaluate.Scores
		for _, f := range r.Files {
			all = append(all, f.Scores)
		}
		if r.Mean, r.RefrainFiles, r.SectionFiles = evaluate.Mean(all); *asJSON {
			err = writeJSON(c.out, r)
		} else {
			r.print(c)
		}
		return cmp.Or(err, failures(failed, len(paths)))
	}
}

// labelled returns a folder's recordings that have label files.
func labelled(ctx context.Context, c *console, folder string) ([]string, error) {
	if !recording.IsFolder(folder) {
		return nil, fmt.Errorf("%s: there is no such folder", folder)
	}
	paths, unreadable := recording.Find(ctx, folder, "")
	for _, err := range unreadable {
		c.fail(err)
	}
	all := len(paths)
	if paths = slices.DeleteFunc(paths, func(path string) bool { return len(evaluate.LabelFiles(path)) == 0 }); len(paths) == 0 {
		return nil, fmt.Errorf("%s: no recording has a .lab file of the same name beside it", folder)
	}
	if len(paths) < all {
		c.warn(folder, fmt.Sprintf("%d of %d recordings have no .lab file and are left out", all-len(paths), all))
	}
	return paths, nil
}

func (r evaluationReport) print(c *console) {
	if r.RefrainFiles > 0 {
		fmt.Fprintf(c.out, "Share of a %g s summary inside the refrain, over %d recordings\n", r.Length, r.RefrainFiles)
		for _, name := range evaluate.Rows() {
			fmt.Fprintf(c.out, "  %-14s %.3f\n", name, r.Mean.Refrain[name])
		}
	}
	if r.SectionFiles > 0 {
		fmt.Fprintf(c.out, "Sections, over %d recordings\n  level   boundary F, 0.5 s   boundary F, 3 s   pairwise F\n", r.SectionFiles)
		for _, level := range evaluate.Levels {
			a := r.Mean.Sections[level]
			fmt.Fprintf(c.out, "  %-7s %-19.3f %-17.3f %.3f\n", level, a.Boundary05, a.Boundary3, a.Pairwise)
		}
	}
}
