// Package mp3 reads MP3 files: it finds their frames among tags and damage,
// trims the encoder's delay and padding if a LAME or ffmpeg header gives them,
// as mpg123 does, and seeks to the sample. A damaged file keeps its times if
// the encoder counted its frames or the bit rate is constant.
//
// Analysis always goes through package layer3. For listening and export,
// go-mp3 decodes the streams in which every frame is one that it gets right,
// and layer3 decodes all others: go-mp3 refuses or misreads MPEG-2 and 2.5 and
// free format, and is kept from frames that are not Ordinary, a changing number
// of channels and lost frames. Both take their frames from one index.
package mp3
