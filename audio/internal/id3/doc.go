// Package id3 reads the title and the artist from ID3 tags of versions 1 to
// 2.4. It reads no other frame, so cover art costs neither time nor memory.
// It takes version 2.4 with the frame sizes of 2.3, as some programs write it.
package id3
