package plaintext

import "fmt"

// mostWarnings is as many as anyone reads.
const mostWarnings = 8

// Few returns the first of the warnings about a file, and how many more there are.
func Few(warnings []string) []string {
	if len(warnings) <= mostWarnings+1 {
		return warnings
	}
	return append(warnings[:mostWarnings:mostWarnings], fmt.Sprintf("there are %d more warnings", len(warnings)-mostWarnings))
}
