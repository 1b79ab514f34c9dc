// Package audio opens recordings, and gives their sound in the forms that
// analysis, export and playback need, all on one time axis.
//
// The format is told by content. MP3, WAV, AIFF and FLAC are built in; all
// others go through ffmpeg, if it is installed. Nothing is decoded until it
// is asked for, and memory does not grow with the length of a recording.
package audio
