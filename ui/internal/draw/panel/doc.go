// Package panel turns a recording and a view of it into the panels that package figure draws.
package panel
