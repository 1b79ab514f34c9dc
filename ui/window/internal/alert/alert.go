// Package alert tells the user of an error when there is no window to show it in.
package alert

import (
	"fmt"
	"os"
)

// Show prints an error. On Windows, where the program has no console, it also waits for a message box to be closed.
func Show(err error) {
	fmt.Fprintln(os.Stderr, "reprise:", err)
	showBox(err)
}
