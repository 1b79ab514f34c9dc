// Package flac reads FLAC files as RFC 9639 defines them, from 4 to 32 bits.
//
// Every frame carries its sample number and a checksum. So seeking bisects the
// file, with no need of a seek table, and a damaged frame becomes silence while
// all after it keeps its time. A file is searched once when it is opened, for
// places where files were joined. mewkiz/flac, which does none of this, is the
// oracle in the tests.
package flac
