// Package study is the musicologist's work, with the packages below it. It
// knows no drawing and no file format.
package study

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"reprise/analysis"
	"reprise/ui/internal/study/layer"
)

// Setup is all that the user has chosen about how recordings are analysed.
type Setup struct {
	Settings analysis.Settings
	Matrix   analysis.Enhancement
	Level    string  // of the sections
	Detail   float64 // -1 to 1: fewer or more sections
	Noise    float64 // sigma in the noise experiment; 0 is off
	// Count is a number of sections that was asked for at CountLevel, or 0.
	Count      int
	CountLevel string
	Closeup    Closeup
	Numerals   bool // keys are told as Roman numerals
}

// Grain returns how finely the form is divided.
func (s Setup) Grain() analysis.Grain {
	return analysis.Grain{Detail: s.Detail, Count: s.Count, Level: s.CountLevel}
}

// ForAnother returns the setup without what was meant for one recording alone.
func (s Setup) ForAnother() Setup {
	s.Noise, s.Count, s.CountLevel = 0, 0, ""
	return s
}

// ForReturns returns the setup with a matrix in which what comes back, in any key, shows as
// clear stripes. The more seconds are in view, the longer a stripe must be to stand out.
func (s Setup) ForReturns(seconds float64) Setup {
	const toAView, least, most = 20, 2, 16 // the smoothing as a share of the view, and its bounds in seconds
	s.Settings.Features, s.Settings.Similarity = "chroma", analysis.Defaults().Similarity
	s.Matrix = analysis.Enhancement{Smoothing: max(least, min(math.Round(seconds/toAView), most)), Tempo: 0.1, Threshold: 0.8, Transposition: true, Lag: s.Matrix.Lag}
	return s
}

// MostSections is the most that Count can be.
const MostSections = 10000

func isLevel(name string) bool { return slices.Contains(layer.LevelNames, name) }

// Defaults returns the setup of a first start.
func Defaults() Setup { return Setup{Settings: analysis.Defaults(), Level: "coarse"} }

// Validate returns an error that names the first value that is out of range.
func (s Setup) Validate() error {
	switch {
	case !isLevel(s.Level):
		return fmt.Errorf("level must be large, coarse or fine, not %q", s.Level)
	case !(s.Detail >= -1 && s.Detail <= 1):
		return fmt.Errorf("detail must be from -1 to 1, not %g", s.Detail)
	case s.Count < 0 || s.Count > MostSections || s.Count > 0 && !isLevel(s.CountLevel):
		return fmt.Errorf("%d sections cannot be asked for at the level %q", s.Count, s.CountLevel)
	case !(s.Noise >= 0 && s.Noise <= 1):
		return fmt.Errorf("noise must be from 0 to 1, not %g", s.Noise)
	}
	return cmp.Or(s.Settings.Validate(), s.Matrix.Validate(), s.Closeup.Validate())
}

// Topic is the part of a setup whose change makes work under way worthless.
// After any other change, such work fills caches that the next request needs.
type Topic struct{ method, features string }

// Topic returns the setup's topic.
func (s Setup) Topic() Topic { return Topic{s.Settings.Method, s.Settings.Features} }
