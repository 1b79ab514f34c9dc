package labelfile

import (
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"

	"reprise/ui/internal/study/layer"
	"reprise/ui/internal/timecode"
)

// jamsAnnotation is what import needs. The schema leaves the names' types open.
type jamsAnnotation struct {
	Namespace string
	Metadata  struct{ Annotator json.RawMessage } `json:"annotation_metadata"`
	Sandbox   json.RawMessage
	Data      json.RawMessage
}

type jamsObservation struct{ Time, Duration, Value json.RawMessage }

// jams returns a layer for each segment annotation.
func (r *reader) jams(text string) ([]layer.Layer, error) {
	var file struct{ Annotations []jamsAnnotation }
	if err := json.Unmarshal([]byte(text), &file); err != nil {
		return nil, jsonError(text, err)
	}
	var layers []layer.Layer
	var others []string
	for _, a := range file.Annotations {
		if !strings.HasPrefix(a.Namespace, "segment") && a.Namespace != "multi_segment" {
			others = append(others, fmt.Sprintf("%.40q", a.Namespace))
			continue
		}
		found, offset, err := a.layers(r.name, len(file.Annotations) > 1)
		if err != nil {
			return nil, atLine(lineAt(text, strings.Index(text, string(a.Data))+offset), "%w", err)
		}
		layers = append(layers, found...)
	}
	slices.Sort(others)
	skipped := strings.Join(slices.Compact(others), ", ")
	switch {
	case len(layers) == 0 && skipped != "":
		return nil, fmt.Errorf("the JAMS file has no segments, only %s", skipped)
	case len(layers) == 0:
		return nil, errors.New("the file holds no labels: it has no JAMS annotation with segments")
	case skipped != "":
		r.warnings = append(r.warnings, "annotations other than segments were skipped: "+skipped)
	}
	return layers, nil
}

// layers returns with an error the offset of its cause in a.Data.
func (a jamsAnnotation) layers(fileName string, several bool) (layers []layer.Layer, offset int, err error) {
	observations, raw, err := a.observations()
	if err != nil {
		return nil, 0, err
	}
	name := cmp.Or(nameIn(a.Metadata.Annotator), fileName)
	if several {
		name += ", " + a.Namespace
	}
	name = cmp.Or(nameIn(a.Sandbox), name)
	l := layer.Layer{Name: name}
	for i, o := range observations {
		start, startErr := jamsTime("time", o.Time)
		duration, durationErr := jamsTime("duration", o.Duration)
		label, level, valueErr := jamsValue(o.Value)
		if err := cmp.Or(startErr, durationErr, valueErr); err != nil {
			if raw != nil {
				offset = strings.Index(string(a.Data), string(raw[i]))
			}
			return nil, offset, fmt.Errorf("observation %d: %w", i+1, err)
		}
		s := section(start, start+duration, label)
		s.Level = level
		l.Sections = append(l.Sections, s)
	}
	if len(l.Sections) == 0 {
		return nil, 0, nil
	}
	restoreNotes(l.Sections, a.Sandbox)
	return []layer.Layer{l}, 0, nil
}

// observations reads the sparse form, with each one's text, or the dense form.
func (a jamsAnnotation) observations() (list []jamsObservation, raw []json.RawMessage, err error) {
	if json.Unmarshal(a.Data, &list) == nil && json.Unmarshal(a.Data, &raw) == nil {
		return list, raw, nil
	}
	var dense struct{ Time, Duration, Value []json.RawMessage }
	if json.Unmarshal(a.Data, &dense) != nil || len(dense.Duration) != len(dense.Time) || len(dense.Value) != len(dense.Time) {
		return nil, nil, errors.New(`"data" must list observations, each with a time, a duration and a value`)
	}
	list = make([]jamsObservation, len(dense.Time))
	for i := range list {
		list[i] = jamsObservation{dense.Time[i], dense.Duration[i], dense.Value[i]}
	}
	return list, nil, nil
}

func jamsTime(field string, raw json.RawMessage) (float64, error) {
	if raw == nil || string(raw) == "null" {
		return 0, fmt.Errorf("%q is missing; give it in seconds", field)
	}
	return timecode.Parse(strings.Trim(string(raw), `"`))
}

// jamsValue returns a label, and for multi_segment its level.
func jamsValue(raw json.RawMessage) (label string, level int, err error) {
	var number json.Number
	var multi struct {
		Label *string
		Level int
	}
	switch {
	case json.Unmarshal(raw, &label) == nil:
		return label, 0, nil
	case json.Unmarshal(raw, &number) == nil:
		return number.String(), 0, nil
	case json.Unmarshal(raw, &multi) == nil && multi.Label != nil:
		return *multi.Label, multi.Level, nil
	}
	return "", 0, errors.New(`"value" must be the label, as text`)
}

// nameIn returns the name in a sandbox, or "" if it holds none as text.
func nameIn(sandbox json.RawMessage) string {
	var named struct{ Name string }
	if json.Unmarshal(sandbox, &named) != nil {
		return ""
	}
	return named.Name
}

func jsonError(text string, err error) error {
	if e, ok := errors.AsType[*json.SyntaxError](err); ok {
		return atLine(lineAt(text, int(e.Offset)-1), "the JSON is broken (%w); mend it or export it again", err)
	}
	if e, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return atLine(lineAt(text, int(e.Offset)-1), "JAMS does not allow a JSON %s as %q", e.Value, strings.ToLower(e.Field))
	}
	return err
}

func lineAt(text string, offset int) int {
	return 1 + strings.Count(text[:max(0, min(offset, len(text)))], "\n")
}
