// Package returns finds every passage of a piece that comes back, as a path
// through its self-similarity matrix that may bend: under rubato and fermatas,
// in another key, with bars added or cut. A quick search for short straight
// matches gives seeds, and each seed is then followed both ways by dynamic time
// warping for as long as the music agrees.
package returns
