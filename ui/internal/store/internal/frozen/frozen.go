// Package frozen has the parts that several stored formats share. A released
// struct never changes, and neither do its defaults: a new format gets a new one.
package frozen

// Span is a stretch in seconds.
type Span struct {
	Start float64 `json:"start"`
	End   float64 `json:"end"`
}

// Settings1 are the settings of a summary.
type Settings1 struct {
	Method       string  `json:"method"`
	Features     string  `json:"features"`
	Length       float64 `json:"length"`
	Loudness     float64 `json:"loudness"`
	Decay        float64 `json:"decay"`
	Weighting    string  `json:"weighting"`
	Similarity   string  `json:"similarity"`
	Window       string  `json:"window"`
	KeepSilence  bool    `json:"keep_silence"`
	Snap         bool    `json:"snap"`
	States       int     `json:"states"`
	BaseFrom     float64 `json:"base_from"`
	BaseTo       float64 `json:"base_to"`
	SearchLength bool    `json:"search_length"`
}

// Matrix1 are the controls of the matrix's picture.
type Matrix1 struct {
	Smoothing     float64 `json:"smoothing"`
	Tempo         float64 `json:"tempo"`
	Transposition bool    `json:"transposition"`
	Threshold     float64 `json:"threshold"`
	Lag           bool    `json:"lag"`
}

// Setup1 is the setup in projects and preferences of version 1.
type Setup1 struct {
	Settings Settings1 `json:"settings"`
	Matrix   Matrix1   `json:"matrix"`
	Level    string    `json:"level"`
	Detail   float64   `json:"detail"`
	Noise    float64   `json:"noise"`
}

// DefaultSetup1 returns the values of the fields that a file leaves out.
func DefaultSetup1() Setup1 {
	return Setup1{Level: "coarse", Settings: Settings1{
		Method: "cooper-foote", Features: "mfcc", Length: 20, Weighting: "reference", Similarity: "cosine", Window: "hamming",
		States: 3, BaseFrom: 0.24, BaseTo: 0.31,
	}}
}

// DefaultPanels1 returns the panels of a file that names none.
func DefaultPanels1() []string {
	return []string{"matrix", "spectrogram", "sections", "evidence", "sums", "scores"}
}
