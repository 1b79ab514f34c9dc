// Package figure draws panels with gonum/plot: pictures, curves and labelled
// rows over a time axis. The window and exported figures share it, so what is
// printed is what was seen.
package figure
