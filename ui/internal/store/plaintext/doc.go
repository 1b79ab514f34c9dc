// Package plaintext reads text as people and spreadsheets save it: in any
// common encoding and with any line ends.
// It also keeps text from being run as a formula when it is written to CSV.
package plaintext
