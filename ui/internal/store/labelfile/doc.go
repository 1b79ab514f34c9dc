// Package labelfile reads and writes labelled stretches of time as Audacity label
// tracks, MIREX .lab files, JAMS and CSV. docs/labels.md describes each format
// and what import accepts.
package labelfile
