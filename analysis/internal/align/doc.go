// Package align finds, for each moment of one performance, the same place in
// the music of another.
//
// It works in two steps. A route through cells of a fifth of a second or more
// settles the key, and which passage is which: it may jump, as at a repeat or
// a cut, and may rest where there is no counterpart. Then each of its runs is
// warped frame by frame, within a narrow band, on the notes and their onsets.
package align
