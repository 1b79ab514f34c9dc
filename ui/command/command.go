// Package command is reprise-cli. It needs no screen, sound card or C compiler.
package command

import (
	"context"
	"errors"
	"fmt"
	"io"
	"runtime"
	"slices"
	"strings"

	"github.com/spf13/pflag"

	"reprise/analysis"
	"reprise/assets"
	"reprise/ui/internal/printable"
)

// Exit codes.
const (
	success     = 0
	unusable    = 1 // a file cannot be used
	wrongCall   = 2
	interrupted = 130
)

// A verb defines its flags, and returns what to run once they are parsed.
type verb struct {
	name, operands, about string
	define                func(flags *pflag.FlagSet) action
}

type action func(ctx context.Context, c *console, operands []string) error

var verbs = []verb{
	{"summarize", "FILE", "Find the excerpt that best stands for a recording", withTrack(summarize)},
	{"sections", "FILE", "Find its form: boundaries, letters and names", withTrack(sections)},
	{"returns", "FILE", "Find what comes back, or where else a passage occurs", withTrack(returns)},
	{"beats", "FILE...", "Find its beats and bars", withTrack(beats)},
	{"keys", "FILE...", "Find its home key and its local keys", withTrack(keys)},
	{"align", "FILE...", "Line up two performances, or carry labels from one to the other", align},
	{"compare", "FILE...", "Draw performances of one piece against each other, or write their sections' durations", compare},
	{"contours", "FILE", "Write its envelope and spectral centroid", withTrack(contours)},
	{"noise", "FILE", "Measure how added noise changes its score and its summary", withTrack(noise)},
	{"clip", "FILE", "Write a stretch of it as WAV, at any speed", withTrack(clip)},
	{"figure", "FILE", "Draw it, or a project, as PNG, SVG or PDF", withTrack(drawFigure)},
	{"curves", "FILE", "Write its column sums, weights and scores", withTrack(curves)},
	{"features", "FILE", "Write its features", withTrack(features)},
	{"matrix", "FILE", "Write its similarity matrix", withTrack(matrix)},
	{"labels", "FILE", "Convert a label file, or a project's layer", convertLabels},
	{"batch", "FOLDER|FILE|-...", "Summarize many recordings; - reads their names from standard input", batch},
	{"corpus", "FOLDER", "Compare the forms of many recordings, as a table or a figure", surveyCorpus},
	{"evaluate", "FOLDER", "Score the methods, sections and names against the .lab files beside the recordings", evaluateFolder},
	{"ratings", "FILE|FOLDER...", "Pool the ratings of blind listening tests across listeners", poolRatings},
}

// usageError is a wrong call.
type usageError struct{ error }

func usagef(message string) error { return usageError{errors.New(message)} }

// usage marks an error, which may be nil, as a wrong call.
func usage(err error) error {
	if err == nil {
		return nil
	}
	return usageError{err}
}

// Run runs reprise-cli with the arguments after the program's name, and returns its exit code.
func Run(ctx context.Context, args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	c := &console{in: stdin, out: &checkedWriter{Writer: stdout}, errors: stderr}
	err := dispatch(ctx, c, args)
	c.clearProgress()
	if err == nil && c.out.err != nil {
		err = fmt.Errorf("standard output: %w", c.out.err)
	}
	if err == nil {
		return success
	}
	if ctx.Err() != nil {
		fmt.Fprintln(stderr, "reprise-cli: interrupted")
		return interrupted
	}
	fmt.Fprintln(stderr, "reprise-cli:", oneLine(err.Error()))
	if errors.As(err, new(usageError)) {
		return wrongCall
	}
	return unusable
}

// oneLine keeps control characters in a file's name or tags from reaching a terminal.
func oneLine(text string) string {
	if strings.ContainsFunc(text, func(r rune) bool { return r < ' ' || r >= 0x7f && r < 0xa0 }) {
		return printable.Text(text)
	}
	return text
}

func dispatch(ctx context.Context, c *console, args []string) error {
	if len(args) == 0 {
		overview(c.errors)
		return usagef("name a command")
	}
	switch args[0] {
	case "--version", "-version", "version":
		fmt.Fprintln(c.out, "reprise-cli", assets.Version())
		return nil
	case "help", "--help", "-help", "-h":
		if len(args) == 1 {
			overview(c.out)
			return nil
		}
		args = []string{args[1], "--help"}
	}
	i := slices.IndexFunc(verbs, func(v verb) bool { return v.name == args[0] })
	if i < 0 {
		return usage(fmt.Errorf("there is no command %q; see reprise-cli --help", args[0]))
	}
	v := verbs[i]
	flags := pflag.NewFlagSet(v.name, pflag.ContinueOnError)
	flags.SortFlags, flags.Usage = false, func() {}
	run := v.define(flags)
	acceptClockTimes(flags)
	if err := flags.Parse(args[1:]); errors.Is(err, pflag.ErrHelp) {
		fmt.Fprintf(c.out, "%s.\n\nUsage: reprise-cli %s %s [flags]\n\n%s", v.about, v.name, v.operands, flags.FlagUsagesWrapped(100))
		if flags.Lookup("method") != nil {
			list(c.out, "Methods", analysis.Methods())
		}
		if flags.Lookup("features") != nil {
			list(c.out, "Features", analysis.FeatureSets())
		}
		return nil
	} else if err != nil {
		return usage(fmt.Errorf("%w; see reprise-cli %s --help (a file whose name starts with - goes after --)", err, v.name))
	}
	operands := flags.Args()
	if runtime.GOOS == "windows" {
		operands = expandWildcards(operands)
	}
	if len(operands) == 0 || len(operands) > 1 && !strings.HasSuffix(v.operands, "...") {
		return usage(fmt.Errorf("usage: reprise-cli %s %s [flags]", v.name, v.operands))
	}
	return run(ctx, c, operands)
}

func overview(w io.Writer) {
	fmt.Fprint(w, "Reprise finds a recording's form and the excerpt that best stands for it.\n\nUsage: reprise-cli COMMAND FILE [flags]\n\n")
	for _, v := range verbs {
		fmt.Fprintf(w, "  %-10s %s\n", v.name, v.about)
	}
	list(w, "Methods", analysis.Methods())
	list(w, "Features", analysis.FeatureSets())
	fmt.Fprint(w, "\nTimes are seconds, or m:ss in flags. reprise-cli COMMAND --help lists a command's flags.\n"+
		"To try it without a file: reprise-cli summarize example:little-song\n")
}

func list(w io.Writer, title string, choices []analysis.Choice) {
	fmt.Fprintf(w, "\n%s:\n", title)
	for _, choice := range choices {
		fmt.Fprintf(w, "  %-13s %s\n", choice.Name, choice.About)
	}
}
