// Package beat finds a recording's pulse, in two ways. Ticks is quick and always
// gives a grid, even where there is no pulse: the sections rest on it. Track
// finds the beats and bars that a listener would count: a network judges each
// frame from its Cues, and dynamic programming finds the path that fits best.
package beat
