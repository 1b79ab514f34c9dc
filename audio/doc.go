// Package audio opens recordings, and gives their sound in the forms that
// analysis, export and playback need, all on one time axis.
//
// The format is told by content. MP3, WAV, AIFF and FLAC are built in; all
// others go through ffmpeg, if it is installed. Nothing is decoded until it
// is asked for, and memory does not grow with the length of a recording.
// So a container that does not state its length is refused only when decoding
// passes the limit of 6 hours.
//
// Of joined files that differ in rate or channels, the MP3 parts at the first
// rate are read; WAV, AIFF and FLAC up to the first other part; and of M4A only
// the first.
package audio
