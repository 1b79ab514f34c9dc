package command

import (
	"cmp"
	"context"
	"crypto/sha256"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"unicode/utf8"

	"github.com/spf13/pflag"

	"reprise/analysis"
	"reprise/ui/internal/draw/canvas"
	"reprise/ui/internal/export"
	"reprise/ui/internal/store/figurefile"
	"reprise/ui/internal/store/labelfile"
	"reprise/ui/internal/store/plaintext"
	"reprise/ui/internal/store/safefile"
	"reprise/ui/internal/study/recording"
)

// batchJob is what is done to each recording.
type batchJob struct {
	recipe          figurefile.Recipe
	folder          string
	clips           bool
	labels, figures string // extensions without the dot, or ""
	inputs          []string
}

func batch(flags *pflag.FlagSet) action {
	job := batchJob{recipe: defaultRecipe()}
	asJSON := flags.Bool("json", false, "write JSON lines instead of CSV")
	out := outputFlag(flags, "add the rows to this .csv or .jsonl `file`, skipping the recordings that it has", ".csv", ".jsonl", ".json")
	noHeader := flags.Bool("no-header", false, "leave the CSV header out of standard output")
	jobs := jobsFlag(flags)
	flags.StringVar(&job.folder, "into", "", "the `folder` for clips, labels and figures")
	flags.BoolVar(&job.clips, "clips", false, "write each summary as WAV")
	flags.StringVar(&job.labels, "labels", "", "write each recording's sections in this `format`: lab, txt, jams, csv or svl")
	flags.StringVar(&job.figures, "figures", "", "draw each recording in this `format`: png, svg or pdf")
	recipeFlags(flags, &job.recipe)
	return func(ctx context.Context, c *console, operands []string) error {
		if err := cmp.Or(job.check(), out.check(job.recipe.Project.Setup, operands...)); err != nil {
			return err
		}
		paths, unreadable, err := gather(ctx, c, operands, job.folder)
		if err != nil {
			return err
		}
		rows, err := openLedger(c, out.path, *asJSON, *noHeader, job.recipe.Project.Settings, paths)
		if err != nil {
			return err
		}
		defer rows.close()
		if job.folder != "" {
			if err := os.MkdirAll(job.folder, 0o777); err != nil {
				return fmt.Errorf("%s: %w", job.folder, safefile.Cause(err))
			}
			if len(rows.done) > 0 {
				c.note(job.folder, "The files that are there stay as they are. For other sections or figures, name another folder.")
			}
		}
		job.inputs = append(slices.Clone(paths), out.path)
		todo := slices.DeleteFunc(slices.Clone(paths), func(path string) bool { return rows.has(path) && job.hasOutputs(path) })
		failed := 0
		err = forEach(ctx, c, todo, *jobs, func(ctx context.Context, path string) (summaryReport, error) {
			if err := unreadable[path]; err != nil {
				return summaryReport{}, err
			}
			return job.run(ctx, path)
		}, func(o outcome[summaryReport]) error {
			c.warn(o.path, o.result.Warnings...)
			if o.err != nil {
				failed++
				c.fail(o.err)
			}
			return rows.add(o)
		})
		return cmp.Or(err, failures(failed, len(paths)))
	}
}

func (j batchJob) check() error {
	switch wanted := j.clips || j.labels != "" || j.figures != ""; {
	case wanted && j.folder == "":
		return usagef("name the folder for clips, labels and figures with --into")
	case !wanted && j.folder != "":
		return usagef("say what goes into the folder: --clips, --labels or --figures")
	case j.labels != "" && !slices.Contains(labelfile.Extensions(), "."+j.labels):
		return usagef("--labels must be lab, txt, jams, csv or svl")
	case j.figures != "" && !slices.Contains(canvas.Extensions, "."+j.figures):
		return usagef("--figures must be png, svg or pdf")
	}
	return usage(j.recipe.Page.Validate())
}

// gather returns the recordings that the operands name, each once. A folder
// that cannot be read is among them, with its error.
func gather(ctx context.Context, c *console, operands []string, skip string) (paths []string, unreadable map[string]error, err error) {
	if i := slices.Index(operands, "-"); i >= 0 {
		listed, err := readList(c)
		if err != nil {
			return nil, nil, fmt.Errorf("standard input: %w", err)
		}
		operands = slices.Concat(operands[:i], listed, operands[i+1:])
	}
	unreadable = map[string]error{}
	for _, operand := range operands {
		if !recording.IsFolder(operand) {
			paths = append(paths, operand)
			continue
		}
		found, failed := recording.Find(ctx, operand, skip)
		if len(found)+len(failed) == 0 {
			failed[operand] = fmt.Errorf("%s: the folder holds no recordings", operand)
		}
		maps.Copy(unreadable, failed)
		paths = slices.Concat(paths, found, slices.Sorted(maps.Keys(failed)))
	}
	seen := map[string]bool{}
	return slices.DeleteFunc(paths, func(path string) bool {
		again := seen[identity(path)]
		seen[identity(path)] = true
		return again
	}), unreadable, nil
}

// readList reads names from standard input: one to a line, or ended by NUL as find -print0 writes them.
func readList(c *console) (names []string, err error) {
	content, err := io.ReadAll(c.in)
	if err != nil {
		return nil, err
	}
	text, separator := string(content), "\x00"
	if !strings.HasSuffix(text, "\x00") || strings.HasSuffix(text, "\n\x00") || strings.HasPrefix(text, "\xff\xfe") || strings.Count(text, "\x00") > len(text)/3 {
		var warning string
		text, warning, err = plaintext.Decode(content)
		if err != nil {
			return nil, err
		}
		c.warn("standard input", warning)
		separator = "\n"
	}
	for name := range strings.SplitSeq(text, separator) {
		if _, err := os.Lstat(name); err != nil { // Windows copies paths with quotes around them
			name = strings.Trim(strings.TrimSpace(name), `"`)
		}
		if name != "" {
			names = append(names, name)
		}
	}
	if len(names) == 0 {
		return nil, errors.New("it names no recordings")
	}
	return names, nil
}

// identity is the same for two spellings of one path.
func identity(path string) string {
	if absolute, err := filepath.Abs(path); err == nil {
		path = absolute
	}
	return path
}

// output returns the path of one of a recording's files. A hash of the
// recording's own path keeps names apart, even between processes that know
// nothing of each other.
func (j batchJob) output(path, extension string) string {
	const longestStem = 180 // bytes; most systems allow 255 in all
	stem := recording.Stem(path)
	for len(stem) > longestStem {
		_, size := utf8.DecodeLastRuneInString(stem)
		stem = stem[:len(stem)-size]
	}
	hash := sha256.Sum256([]byte(identity(path)))
	return filepath.Join(j.folder, fmt.Sprintf("%s-%x.%s", stem, hash[:5], extension))
}

func (j batchJob) clipPath(path string) string {
	if !j.clips {
		return ""
	}
	return j.output(path, "wav")
}

func (j batchJob) hasOutputs(path string) bool {
	for extension, wanted := range map[string]bool{"wav": j.clips, j.labels: j.labels != "", j.figures: j.figures != ""} {
		if _, err := os.Stat(j.output(path, extension)); wanted && err != nil {
			return false
		}
	}
	return true
}

func (j batchJob) run(ctx context.Context, path string) (summaryReport, error) {
	s, err := recording.Load(ctx, path, j.figures != "")
	if err != nil {
		return summaryReport{}, err
	}
	defer s.Close()
	from := export.From{Recording: s, Inputs: j.inputs}
	r, err := report(ctx, from, j.recipe.Project.Settings, j.clipPath(path))
	if err == nil && j.labels != "" {
		setup := j.recipe.Project.Setup
		_, err = findSections(ctx, from, analysis.Grain{Level: setup.Level, Detail: setup.Detail}, j.output(path, j.labels), false)
	}
	if err == nil && j.figures != "" {
		j.recipe.Project.First.SHA256, err = recording.Hash(ctx, path)
		if err == nil {
			err = from.Figure(ctx, j.output(path, j.figures), j.recipe)
		}
	}
	return r, err
}
