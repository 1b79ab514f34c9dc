// Package canvas has the surfaces that gonum/plot draws on: pixels, for the
// window and for PNG, and PDF and SVG pages. It also sets their text.
package canvas
