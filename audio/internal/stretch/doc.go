// Package stretch changes the speed of sound and keeps its pitch.
//
// It is a phase vocoder whose bins turn with their peak, and whose channels
// turn together, so that a tone stays whole and in its place. Around each
// attack it runs at the recording's own speed and makes up the time in between:
// the attack sounds once, as sharp as it was, and when it is due.
package stretch
