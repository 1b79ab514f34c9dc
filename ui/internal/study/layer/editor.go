package layer

import (
	"fmt"
	"slices"
)

// Editor holds the annotations of one recording. An edit never changes a slice that was handed out.
type Editor struct {
	state
	undo, redo []state
	edits      int
}

type state struct {
	// Annotations are to be read only.
	Annotations
	// Active is the index of the layer that edits go to, if there is a layer.
	Active int
	// Revision is equal for two states only if their annotations are.
	Revision int
}

// Reset starts again from the given annotations, with nothing to undo.
func (e *Editor) Reset(a Annotations) {
	*e = Editor{state: state{Annotations: a, Revision: e.edits + 1}, edits: e.edits + 1}
}

// Sections returns the active layer's sections.
func (e *Editor) Sections() []Section {
	if len(e.Layers) == 0 {
		return nil
	}
	return e.Layers[e.Active].Sections
}

// begin records the state for Undo, and makes the list of layers safe to change.
func (e *Editor) begin() {
	e.undo, e.redo = append(e.undo, e.state), nil
	e.edits++
	e.Layers, e.Revision = slices.Clone(e.Layers), e.edits
}

func (e *Editor) setSections(sections []Section) {
	e.setColored(sections, Colors(e.Sections()))
}

func (e *Editor) setColored(sections []Section, colors map[string]int) {
	e.begin()
	Sort(sections)
	holdColors(sections, colors)
	e.Layers[e.Active].Sections = sections
}

// A Draft is an edit that is tried again and again, as during a drag or while
// a text is typed, and is undone as one. The zero value is ready.
type Draft struct{ revision int }

// Open reports whether the draft's last try is still the last edit.
func (d *Draft) Open(e *Editor) bool { return d.revision != 0 && d.revision == e.Revision }

// Try takes back the last try, unless another edit has followed it, and makes an edit in its place.
func (d *Draft) Try(e *Editor, edit func()) {
	if d.Open(e) {
		active := e.Active
		e.Undo()
		e.redo, e.Active = nil, max(0, min(active, len(e.Layers)-1))
	}
	before := e.Revision
	edit()
	d.revision = 0
	if e.Revision != before {
		d.revision = e.Revision
	}
}

// SetBeats replaces the beats.
func (e *Editor) SetBeats(beats Beats) {
	e.begin()
	e.Beats = beats
}

// SetPins replaces the pins.
func (e *Editor) SetPins(pins []Pin) {
	e.begin()
	e.Pins = pins
}

// SetScorePins replaces the pins to the score.
func (e *Editor) SetScorePins(pins []Pin) {
	e.begin()
	e.ScorePins = pins
}

// CanUndo reports whether there is an edit to take back.
func (e *Editor) CanUndo() bool { return len(e.undo) > 0 }

// CanRedo reports whether there is an edit to make again.
func (e *Editor) CanRedo() bool { return len(e.redo) > 0 }

// Undo takes back the last edit.
func (e *Editor) Undo() { e.step(&e.undo, &e.redo) }

// Redo makes again the edit that was last taken back.
func (e *Editor) Redo() { e.step(&e.redo, &e.undo) }

func (e *Editor) step(from, to *[]state) {
	if last := len(*from) - 1; last >= 0 {
		*to = append(*to, e.state)
		e.state, *from = (*from)[last], (*from)[:last]
	}
}

// Add adds layers, numbering names that are taken, and makes the last one active.
func (e *Editor) Add(layers ...Layer) {
	if len(layers) == 0 {
		return
	}
	e.begin()
	for _, layer := range layers {
		name := layer.Name
		for n := 2; slices.ContainsFunc(e.Layers, func(l Layer) bool { return l.Name == name }); n++ {
			name = fmt.Sprintf("%s %d", layer.Name, n)
		}
		e.Layers = append(e.Layers, Layer{Name: name, Sections: slices.Clone(layer.Sections)})
	}
	e.Active = len(e.Layers) - 1
}

// RenameLayer names the active layer.
func (e *Editor) RenameLayer(name string) {
	if len(e.Layers) > 0 && name != "" && name != e.Layers[e.Active].Name {
		e.begin()
		e.Layers[e.Active].Name = name
	}
}

// DeleteLayer removes the active layer.
func (e *Editor) DeleteLayer() {
	if len(e.Layers) > 0 {
		e.begin()
		e.Layers = slices.Delete(e.Layers, e.Active, e.Active+1)
		e.Active = max(0, e.Active-1)
	}
}
