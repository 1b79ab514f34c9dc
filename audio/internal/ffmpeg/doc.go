// Package ffmpeg decodes every format that is not built in, through the ffmpeg
// program on the PATH.
//
// ffmpeg's own seeking is not exact to the sample in most formats, so it is
// never used: every process decodes from the start. A scan reads a process's
// output as it comes and stores nothing. Listening reads from a spool, a
// nameless temporary file that one process fills as fast as it can. Without
// room for it, each jump decodes from the start.
//
// ffmpeg may read only the one local file: no network, playlist or concat script.
package ffmpeg
