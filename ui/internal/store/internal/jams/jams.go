// Package jams has what the readers and writers of all JAMS files share.
package jams

import (
	"bytes"
	"encoding/json"
	"io"
)

// version is that of the JAMS schema that exports follow.
const version = "0.3.4"

// An Observation is a value at a time.
type Observation[V any] struct {
	Time       float64  `json:"time"`
	Duration   float64  `json:"duration"`
	Value      V        `json:"value"`
	Confidence *float64 `json:"confidence"` // required, and null when unknown
}

// An Annotation has values of type V, and a sandbox of type S for what its namespace has no place for.
type Annotation[V, S any] struct {
	Namespace string
	Sandbox   S
	Data      []Observation[V]
}

// Write writes a file about a recording of so many seconds.
func Write[V, S any](w io.Writer, title, artist string, duration float64, annotations ...Annotation[V, S]) error {
	type complete struct {
		Namespace string            `json:"namespace"`
		Metadata  map[string]string `json:"annotation_metadata"`
		Sandbox   S                 `json:"sandbox"`
		Time      float64           `json:"time"`
		Duration  float64           `json:"duration"`
		Data      []Observation[V]  `json:"data"`
	}
	type metadata struct {
		Title    string  `json:"title"`
		Artist   string  `json:"artist"`
		Duration float64 `json:"duration"`
		Version  string  `json:"jams_version"`
	}
	file := struct {
		Metadata    metadata   `json:"file_metadata"`
		Annotations []complete `json:"annotations"`
		Sandbox     struct{}   `json:"sandbox"`
	}{Metadata: metadata{title, artist, duration, version}}
	for _, a := range annotations {
		if a.Data == nil {
			a.Data = []Observation[V]{}
		}
		file.Annotations = append(file.Annotations, complete{a.Namespace, map[string]string{"annotation_tools": "Reprise"}, a.Sandbox, 0, duration, a.Data})
	}
	encoder := json.NewEncoder(w)
	encoder.SetIndent("", "  ")
	encoder.SetEscapeHTML(false)
	return encoder.Encode(file)
}

// Marshal is json.Marshal for a value's MarshalJSON: it leaves <, > and & as they are, as Write does.
func Marshal[V any](value V) ([]byte, error) {
	var text bytes.Buffer
	encoder := json.NewEncoder(&text)
	encoder.SetEscapeHTML(false)
	err := encoder.Encode(value)
	return text.Bytes(), err
}
