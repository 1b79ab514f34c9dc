package form

import (
	_ "embed"
	"encoding/json"
)

// weights says how much each cue counts. `make fit` finds them from labelled music.
type weights struct {
	Phrase, Section, SameSection, SamePhrase, Chorus cueWeights
}

// cueWeights holds a weight under the name of each cue.
type cueWeights map[string]float32

// of returns the weights of some cues.
func (w cueWeights) of(names []string) []float32 {
	ordered := make([]float32, len(names))
	for k, name := range names {
		ordered[k] = w[name]
	}
	return ordered
}

//go:embed weights.json
var weightsJSON []byte

func fitted() (w weights, err error) {
	err = json.Unmarshal(weightsJSON, &w)
	return w, err
}
