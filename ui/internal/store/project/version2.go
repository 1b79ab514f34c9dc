package project

import (
	"reprise/analysis"
	"reprise/ui/internal/store/internal/frozen"
	"reprise/ui/internal/study"
	"reprise/ui/internal/study/layer"
)

// file2 is version 2: several recordings, each with nested layers, comments, beats and an alignment.
type file2 struct {
	header
	frozen.Setup2
	Count      count2       `json:"count,omitzero"`
	Closeup    closeup2     `json:"closeup,omitzero"`
	Panels     []string     `json:"panels"`
	Recordings []recording2 `json:"recordings"`
}

type count2 struct {
	Sections int    `json:"sections"`
	Level    string `json:"level"`
}

type closeup2 struct {
	Window float64 `json:"window,omitzero"`
	Low    float64 `json:"low,omitzero"`
	High   float64 `json:"high,omitzero"`
	Hertz  bool    `json:"hertz,omitzero"`
}

type recording2 struct {
	Path      string      `json:"path"`
	SHA256    string      `json:"sha256"`
	Size      int64       `json:"size,omitzero"`
	Track     int         `json:"track,omitzero"`
	Range     frozen.Span `json:"range"`
	Up        frozen.Span `json:"range_up,omitzero"`
	Layers    []layer2    `json:"layers,omitempty"`
	Beats     beats2      `json:"beats,omitzero"`
	Alignment alignment2  `json:"alignment,omitzero"`
}

type layer2 struct {
	Name     string     `json:"name"`
	Sections []section2 `json:"sections,omitempty"`
}

type section2 struct {
	frozen.Span
	Label   string `json:"label"`
	Level   int    `json:"level,omitzero"`
	Name    string `json:"name,omitzero"`
	Comment string `json:"comment,omitzero"`
	Color   int    `json:"color,omitzero"`
}

type beats2 struct {
	Metre    metre2  `json:"metre,omitzero"`
	FirstBar *int    `json:"first_bar,omitzero"` // 1 if it is left out
	List     []beat2 `json:"list,omitempty"`
}

type metre2 struct {
	Beats int `json:"beats"`
	Unit  int `json:"unit"`
}

type beat2 struct {
	Time     float64 `json:"time"`
	Downbeat bool    `json:"downbeat,omitzero"`
}

type alignment2 struct {
	Pins []pin2 `json:"pins"`
}

type pin2 struct {
	First float64 `json:"first"`
	Here  float64 `json:"here"`
}

func decode2(text string) (file2, error) {
	f := file2{Setup2: frozen.DefaultSetup2(), Panels: frozen.DefaultPanels1()}
	err := decodeStrictly(text, &f)
	return f, err
}

// each converts the items of a list. An empty list gives nil.
func each[From, To any](list []From, convert func(From) To) (converted []To) {
	for _, item := range list {
		converted = append(converted, convert(item))
	}
	return converted
}

func newFile2(p Project) file2 {
	return file2{
		header{format, 2}, frozen.NewSetup2(p.Setup), count2{p.Count, p.CountLevel}, closeup2(p.Closeup),
		append([]string{}, p.Panels...), each(p.Recordings(), newRecording2),
	}
}

func (f file2) live() Project {
	setup := f.Live()
	setup.Count, setup.CountLevel, setup.Closeup = f.Count.Sections, f.Count.Level, study.Closeup(f.Closeup)
	return Project{Setup: setup, Panels: f.Panels}.With(each(f.Recordings, recording2.live))
}

func newRecording2(r Recording) recording2 {
	return recording2{
		Path: r.Path, SHA256: r.SHA256, Size: r.Size, Track: r.Track, Range: frozen.Span(r.Range), Up: frozen.Span(r.Up), Layers: each(r.Layers, newLayer2),
		Beats:     newBeats2(r.Beats),
		Alignment: alignment2{each(r.Pins, func(p layer.Pin) pin2 { return pin2(p) })},
	}
}

func (r recording2) live() Recording {
	return Recording{Path: r.Path, SHA256: r.SHA256, Size: r.Size, Track: r.Track, Range: analysis.Span(r.Range), Up: analysis.Span(r.Up), Annotations: layer.Annotations{
		Layers: each(r.Layers, layer2.live),
		Beats:  r.Beats.live(),
		Pins:   each(r.Alignment.Pins, func(p pin2) layer.Pin { return layer.Pin(p) }),
	}}
}

func newBeats2(b layer.Beats) beats2 {
	stored := beats2{Metre: metre2(b.Metre), List: each(b.List, func(b layer.Beat) beat2 { return beat2(b) })}
	if len(b.List) > 0 || b.FirstBar != 0 {
		stored.FirstBar = &b.FirstBar
	}
	return stored
}

func (b beats2) live() layer.Beats {
	live := layer.Beats{Metre: layer.Metre(b.Metre), List: each(b.List, func(b beat2) layer.Beat { return layer.Beat(b) })}
	if b.FirstBar != nil {
		live.FirstBar = *b.FirstBar
	} else if len(b.List) > 0 {
		live.FirstBar = 1
	}
	return live
}

func newLayer2(l layer.Layer) layer2 {
	return layer2{l.Name, each(l.Sections, func(s layer.Section) section2 {
		return section2{frozen.Span(s.Span), s.Label, s.Level, s.Name, s.Comment, s.Color}
	})}
}

func (l layer2) live() layer.Layer {
	return layer.Layer{Name: l.Name, Sections: each(l.Sections, func(s section2) layer.Section {
		return layer.Section{Section: analysis.Section{Span: analysis.Span(s.Span), Label: s.Label}, Level: s.Level, Name: s.Name, Comment: s.Comment, Color: s.Color}
	})}
}
