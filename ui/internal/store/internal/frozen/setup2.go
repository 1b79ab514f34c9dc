package frozen

import (
	"reprise/analysis"
	"reprise/ui/internal/study"
)

// Settings2 are Settings1 with four more, whose zero values do as version 1 did.
type Settings2 struct {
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

	Gate             float64 `json:"gate,omitzero"`
	NaturalEnd       bool    `json:"natural_end,omitzero"`
	ClusterThreshold float64 `json:"cluster_threshold,omitzero"`
	MedleyAbove      float64 `json:"medley_above,omitzero"`
}

// Setup2 is the setup in projects and preferences of version 2.
type Setup2 struct {
	Settings Settings2 `json:"settings"`
	Matrix   Matrix1   `json:"matrix"`
	Level    string    `json:"level"`
	Detail   float64   `json:"detail"`
	Noise    float64   `json:"noise"`
}

// Migrate returns the same setup in version 2.
func (s Setup1) Migrate() Setup2 {
	old := s.Settings
	return Setup2{Matrix: s.Matrix, Level: s.Level, Detail: s.Detail, Noise: s.Noise, Settings: Settings2{
		Method: old.Method, Features: old.Features, Length: old.Length, Loudness: old.Loudness, Decay: old.Decay, Weighting: old.Weighting,
		Similarity: old.Similarity, Window: old.Window, KeepSilence: old.KeepSilence, Snap: old.Snap,
		States: old.States, BaseFrom: old.BaseFrom, BaseTo: old.BaseTo, SearchLength: old.SearchLength,
	}}
}

// DefaultSetup2 returns the values of the fields that a file leaves out.
func DefaultSetup2() Setup2 { return DefaultSetup1().Migrate() }

// NewSetup2 returns a setup as it is stored.
func NewSetup2(s study.Setup) Setup2 {
	return Setup2{Settings2(s.Settings), Matrix1(s.Matrix), s.Level, s.Detail, s.Noise}
}

// Live returns the setup that was stored.
func (s Setup2) Live() study.Setup {
	return study.Setup{Settings: analysis.Settings(s.Settings), Matrix: analysis.Enhancement(s.Matrix), Level: s.Level, Detail: s.Detail, Noise: s.Noise}
}
