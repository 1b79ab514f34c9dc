// Package tcn is a small temporal convolutional network: a stack of residual
// blocks, each of which compares a frame with one before and one after it, at
// distances that grow from block to block. It runs forwards, and backwards for fitting.
package tcn
