package study

import (
	"math"
	"math/rand/v2"
	"strings"

	"reprise/analysis"
)

// The baselines against which methods are compared.
const (
	FirstSeconds = "first seconds"
	Random       = "random"
)

// Title returns what a method is called in the window. A baseline's name is its title.
func Title(name string) string {
	for _, method := range analysis.Methods() {
		if method.Name == name {
			return method.Title
		}
	}
	return name
}

// ShortTitle returns what a method or a baseline is called beside a row: its title without its authors.
func ShortTitle(name string) string {
	name, _, _ = strings.Cut(Title(name), " (")
	return strings.ToUpper(name[:1]) + name[1:]
}

// RandomExcerpt returns an excerpt whose start is drawn evenly from all that fit.
func RandomExcerpt(r *rand.Rand, duration, length float64) analysis.Span {
	start := math.Floor(r.Float64()*max(0, duration-length)*10) / 10
	return analysis.Span{Start: start, End: min(start+length, duration)}
}
