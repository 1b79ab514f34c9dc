// Package project reads and writes project files, which docs/formats.md describes.
// Each version of the format has a file with structs of its own.
package project

import (
	"fmt"
	"slices"

	"reprise/analysis"
	"reprise/ui/internal/study"
	"reprise/ui/internal/study/layer"
)

// Project is a user's work on one piece.
type Project struct {
	study.Setup
	Panels []string // the names of those that are switched on
	// First is the recording to which the Others are aligned.
	First  Recording
	Others []Recording
	Score  Score
}

// Score identifies the piece's score. Without one it is zero.
type Score struct {
	Path   string // as a Recording's
	SHA256 string
	Size   int64
}

// Recording identifies a recording, and holds the work on it.
type Recording struct {
	// Path can be opened from the working folder. In the file it is relative to the file.
	Path   string
	SHA256 string
	Track  int           // the sound track, from 1; 0 is the file's default one
	Size   int64         // in bytes, or 0 if not known
	Range  analysis.Span // in view; empty means all of it
	Up     analysis.Span // on the matrix's vertical axis; empty means that it follows Range
	layer.Annotations
	Scored *layer.Scored // nil unless the score was found in it
}

// Bars returns the user's beats, or else the score's, or nil.
func (r Recording) Bars() *layer.Bars {
	if len(r.Beats.List) > 0 {
		return layer.NewBars(r.Beats, layer.Own)
	} else if r.Scored != nil {
		return r.Scored.Bars
	}
	return nil
}

// Form returns the first layer that has sections, or else an empty one.
func (r Recording) Form() layer.Layer {
	if i := slices.IndexFunc(r.Layers, layer.Layer.HasSections); i >= 0 {
		return r.Layers[i]
	}
	return layer.Layer{}
}

// Recordings returns a new list of all the recordings.
func (p Project) Recordings() []Recording { return append([]Recording{p.First}, p.Others...) }

// With returns the project with other recordings, of which there is at least one.
func (p Project) With(recordings []Recording) Project {
	p.First, p.Others = recordings[0], append([]Recording(nil), recordings[1:]...)
	return p
}

func (p Project) validate() error {
	for i, r := range p.Recordings() {
		if err := r.validate(); err != nil && i > 0 {
			return fmt.Errorf("recording %d: %w", i+1, err)
		} else if err != nil {
			return err
		}
	}
	return p.Validate()
}

func (r Recording) validate() error {
	if r.Path == "" {
		return errNoRecording
	}
	keys := []analysis.Key{r.HomeKey}
	for _, l := range r.Layers {
		for i, s := range l.Sections {
			keys = append(keys, s.Key)
			if s.Start < 0 || s.End < s.Start {
				return fmt.Errorf("section %d of layer %q runs from %g to %g s", i+1, l.Name, s.Start, s.End)
			}
			if s.Level < 0 || s.Level >= layer.MostLevels {
				return fmt.Errorf("section %d of layer %q has level %d; levels run from 0 to %d", i+1, l.Name, s.Level, layer.MostLevels-1)
			}
		}
	}
	if r.Scored != nil {
		if err := validateBeats(r.Scored.Bars.Beats); err != nil {
			return fmt.Errorf("from the score: %w", err)
		}
		for _, k := range r.Scored.Keys.Local {
			keys = append(keys, k.Key, k.Home)
		}
	}
	for _, key := range keys {
		if _, err := layer.ParseKey(string(key)); err != nil {
			return err
		}
	}
	for i, pin := range slices.Concat(r.Pins, r.ScorePins) {
		if pin.First < 0 || pin.Here < 0 {
			return fmt.Errorf("pin %d lies before the start", i+1)
		}
	}
	return validateBeats(r.Beats)
}

func validateBeats(b layer.Beats) error {
	for i, beat := range b.List {
		if beat.Time < 0 || i > 0 && beat.Time < b.List[i-1].Time {
			return fmt.Errorf("beat %d, at %g s, is out of order", i+1, beat.Time)
		}
	}
	for _, n := range b.Numbers {
		if n.Beat < 1 {
			return fmt.Errorf("the number at %g s has the beat %d; beats count from 1", n.Time, n.Beat)
		}
	}
	if m := b.Metre; m.Beats < 0 || m.Unit < 0 {
		return fmt.Errorf("%d/%d is not a metre", m.Beats, m.Unit)
	}
	return nil
}
