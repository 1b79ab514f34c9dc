// Package beatfile reads and writes beats with their bars, in the forms that
// Audacity, Sonic Visualiser and JAMS use. docs/formats.md describes each.
package beatfile
