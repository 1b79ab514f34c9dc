package analysis

import (
	"fmt"
	"math"
	"slices"
	"strings"
)

// Settings say how to compare frames and choose a summary.
type Settings struct {
	Method   string  `json:"method"`   // one of Methods
	Features string  `json:"features"` // one of FeatureSets
	Length   float64 `json:"length"`   // of the summary

	Loudness float64 `json:"loudness"` // 0 to 4: exponent of a frame's relative RMS in its weight
	Decay    float64 `json:"decay"`    // 0 to 10: the weight falls by exp(−Decay) over the piece
	// Weighting is "reference" to weight what an excerpt is compared with
	// (Cooper and Foote, eq. 6), or "score" to weight its score (Scholler).
	Weighting string `json:"weighting"`

	Similarity  string `json:"similarity"`   // "cosine" or "euclidean"
	Window      string `json:"window"`       // for the spectrum features: "hamming", "hann" or "blackman"
	KeepSilence bool   `json:"keep_silence"` // treat silent frames like any other
	Snap        bool   `json:"snap"`         // move the ends of excerpts to natural boundaries

	States       int     `json:"states"`        // hmm: 2 to 12
	BaseFrom     float64 `json:"base_from"`     // block-search: earliest start of the base block, as a share of the piece
	BaseTo       float64 `json:"base_to"`       // block-search: its latest start
	SearchLength bool    `json:"search_length"` // block-search: also search for the best length

	// Gate, up to 60 dB, gives the score 0 to excerpts whose energy is that far
	// below the loudest excerpt's (Scholler, section 2.2). 0 is no gate.
	Gate float64 `json:"gate,omitzero"`
	// NaturalEnd lets the music end the excerpt: for cooper-foote where Q falls
	// fastest (Scholler), and for key-phrase and hmm with its run (Chu and Logan).
	NaturalEnd bool `json:"natural_end,omitzero"`
	// ClusterThreshold, up to 1000, is the distortion at which key-phrase stops merging. 0 stands for 10.
	ClusterThreshold float64 `json:"cluster_threshold,omitzero"`
	// MedleyAbove is Θ_th, the duration above which by-duration makes a medley. 0 stands for 240.
	MedleyAbove float64 `json:"medley_above,omitzero"`
}

// Defaults returns Cooper and Foote's method as published, for 20 seconds.
func Defaults() Settings {
	return Settings{
		Method: "cooper-foote", Features: "mfcc", Length: 20,
		Weighting: "reference", Similarity: "cosine", Window: "hamming",
		States: 3, BaseFrom: 0.24, BaseTo: 0.31,
	}
}

// Validate returns an error that names the first setting that is out of range.
func (s Settings) Validate() error {
	if !(s.Length > 0) || math.IsInf(s.Length, 0) {
		return fmt.Errorf("length must be a number of seconds above 0, not %g", s.Length)
	}
	return firstError(
		oneOf("method", s.Method, names(Methods())...),
		oneOf("features", s.Features, names(FeatureSets())...),
		within("loudness", s.Loudness, 0, 4),
		within("decay", s.Decay, 0, 10),
		oneOf("weighting", s.Weighting, "reference", "score"),
		oneOf("similarity", s.Similarity, "cosine", "euclidean"),
		oneOf("window", s.Window, "hamming", "hann", "blackman"),
		within("states", float64(s.States), 2, 12),
		within("base-from", s.BaseFrom, 0, 1),
		within("base-to", s.BaseTo, s.BaseFrom, 1),
		within("gate", s.Gate, 0, 60),
		within("cluster-threshold", s.ClusterThreshold, 0, 1000),
		within("medley-above", s.MedleyAbove, 0, 24*3600),
	)
}

func firstError(errs ...error) error {
	for _, err := range errs {
		if err != nil {
			return err
		}
	}
	return nil
}

func within(name string, value, low, high float64) error {
	if value >= low && value <= high {
		return nil
	}
	return fmt.Errorf("%s must be from %g to %g, not %g", name, low, high, value)
}

func oneOf(name, value string, allowed ...string) error {
	if slices.Contains(allowed, value) {
		return nil
	}
	return fmt.Errorf("%s must be one of %s, not %q", name, strings.Join(allowed, ", "), value)
}

// Choice describes a method or a feature set.
type Choice struct {
	Name  string // in Settings and on the command line
	Title string // in a menu
	About string // one sentence, with the source
}

func names(choices []Choice) []string {
	list := make([]string, len(choices))
	for i, c := range choices {
		list[i] = c.Name
	}
	return list
}

// row is a line of the table of methods or of feature sets.
type row[F any] struct {
	Choice
	run F
}

func choices[F any](table []row[F]) []Choice {
	list := make([]Choice, len(table))
	for i, r := range table {
		list[i] = r.Choice
	}
	return list
}

// lookUp returns the function of the row with a name that Validate has accepted.
func lookUp[F any](table []row[F], name string) F {
	return table[slices.IndexFunc(table, func(r row[F]) bool { return r.Name == name })].run
}
