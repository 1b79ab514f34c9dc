// Package labelfile reads and writes labelled stretches of time. docs/formats.md
// describes each format and what import accepts.
//
// A format that says what it holds has a parser in the table parsers, and one
// that can be written has a row in writers. All else is read as a table: rows.go
// and typed.go split it into cells, table.go finds its header and its body,
// readings.go lists the ways to read its columns, and weigh.go chooses one.
package labelfile
