package export

import (
	"bufio"
	"fmt"
	"io"

	"reprise/analysis"
)

// PathStep is the time between two rows of an alignment, in seconds.
const PathStep = 0.02

// WritePath writes an alignment as CSV: a row for each PathStep of a duration,
// with the other time, or an empty cell where there is none.
func WritePath(w io.Writer, a analysis.Alignment, duration float64) error {
	out := bufio.NewWriter(w)
	fmt.Fprintln(out, "time,other")
	for i := 0; float64(i)*PathStep <= duration; i++ {
		time := float64(i) * PathStep
		if other, ok := a.At(time); ok {
			fmt.Fprintf(out, "%.2f,%.3f\n", time, other)
		} else {
			fmt.Fprintf(out, "%.2f,\n", time)
		}
	}
	return out.Flush()
}
