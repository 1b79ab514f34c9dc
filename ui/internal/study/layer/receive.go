package layer

import "slices"

// Clashes reports whether Receive has anything to replace.
func (a Annotations) Clashes(with Annotations) bool {
	return len(a.Beats.List) > 0 && len(with.Beats.List) > 0 ||
		slices.ContainsFunc(with.Layers, func(l Layer) bool { return a.indexOf(l.Name) >= 0 })
}

func (a Annotations) indexOf(name string) int {
	return slices.IndexFunc(a.Layers, func(l Layer) bool { return l.Name == name })
}

// Receive takes layers and beats from another recording, as one edit. With
// replace, they take the place of the beats, and of layers with their names.
// Otherwise such layers are added beside them, and the beats stay.
func (e *Editor) Receive(a Annotations, replace bool) {
	next := Editor{state: state{Annotations: e.Annotations, Active: e.Active}}
	next.Layers = slices.Clone(next.Layers)
	for _, l := range a.Layers {
		if i := next.indexOf(l.Name); i >= 0 && replace {
			next.Layers[i] = l
		} else {
			next.Add(l)
		}
	}
	if len(a.Beats.List) > 0 && (replace || len(e.Beats.List) == 0) {
		next.Beats = a.Beats
	}
	e.begin()
	e.Annotations, e.Active = next.Annotations, next.Active
}
