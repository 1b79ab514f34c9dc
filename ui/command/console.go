package command

import (
	"context"
	"encoding/json"
	"fmt"
	"io"
	"math"
	"os"
	"strings"

	"golang.org/x/term"

	"reprise/analysis"
	"reprise/ui/internal/export"
	"reprise/ui/internal/store/project"
	"reprise/ui/internal/study/recording"
)

// console is the three standard streams, and the sound track that a call is about.
type console struct {
	in       io.Reader
	out      *checkedWriter
	errors   io.Writer
	track    int  // from 1; 0 is the default one
	progress bool // a line of progress is showing
}

// checkedWriter remembers its first error, so that a full disk behind standard output is not a success.
type checkedWriter struct {
	io.Writer
	err error
}

func (w *checkedWriter) Write(p []byte) (int, error) {
	n, err := w.Writer.Write(p)
	if w.err == nil {
		w.err = err
	}
	return n, err
}

// note says things about a result.
func (c *console) note(path string, notes ...string) { c.remark("", path, notes) }

// warn reports things about a file that do not stop the work.
func (c *console) warn(path string, warnings ...string) { c.remark("warning: ", path, warnings) }

func (c *console) remark(kind, path string, lines []string) {
	for _, line := range lines {
		if line != "" {
			c.clearProgress()
			fmt.Fprintln(c.errors, oneLine(fmt.Sprintf("reprise-cli: %s%s: %s", kind, path, strings.TrimPrefix(line, path+": "))))
		}
	}
}

// fail reports an error that does not end the command.
func (c *console) fail(err error) {
	c.clearProgress()
	fmt.Fprintln(c.errors, "reprise-cli:", oneLine(err.Error()))
}

// showProgress rewrites one line of a terminal, and does nothing elsewhere.
func (c *console) showProgress(done, total int) {
	if f, ok := c.errors.(*os.File); ok && term.IsTerminal(int(f.Fd())) {
		fmt.Fprintf(f, "\r%d of %d recordings done", done, total)
		c.progress = true
	}
}

func (c *console) clearProgress() {
	if c.progress {
		fmt.Fprintf(c.errors, "\r%40s\r", "")
		c.progress = false
	}
}

// withSong analyses a recording, reports its warnings, and passes it to use.
func (c *console) withSong(ctx context.Context, path string, withSpectrogram bool, use func(export.From) error) error {
	if project.Is(path) {
		return fmt.Errorf("%s: this is a project; name its recording instead", path)
	}
	s, err := recording.LoadTrack(ctx, path, c.track, withSpectrogram)
	if err != nil {
		return err
	}
	defer s.Close()
	c.describe(s)
	return use(export.From{Recording: s})
}

// describe reports a recording's warnings, and a sound track that was taken without being asked for.
func (c *console) describe(s *recording.Recording) {
	c.warn(s.Path, s.Audio.Warnings()...)
	if names, open := s.Audio.Tracks(); names != nil && s.Track == 0 {
		for i, name := range names {
			names[i] = fmt.Sprintf("%d (%s)", i+1, name)
		}
		c.note(s.Path, fmt.Sprintf("This is sound track %d. --track chooses among %s.", open, strings.Join(names, ", ")))
	}
}

// writeJSON writes a result as one line.
func writeJSON[T any](w io.Writer, result T) error {
	encoder := json.NewEncoder(w)
	encoder.SetEscapeHTML(false)
	return encoder.Encode(result)
}

func millis(seconds float64) float64 { return math.Round(seconds*1000) / 1000 }

func inMillis(s analysis.Span) analysis.Span {
	return analysis.Span{Start: millis(s.Start), End: millis(s.End)}
}
