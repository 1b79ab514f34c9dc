package workspace

import (
	"cmp"
	"math"
	"slices"

	"reprise/ui/internal/study/layer"
	"reprise/ui/internal/study/lineup"
)

// Pin says that a time in a document is the same place in the music as one in
// the first. It replaces some pins, and any that are too close to hold beside
// it. The document becomes the current one, so that Undo takes the pin out.
func (l *Lineup) Pin(d *Document, pin layer.Pin, replaced ...layer.Pin) {
	const closest = 0.5 // seconds
	first := l.w.Documents[0]
	if d == first {
		return
	}
	inside := func(time float64, of *Document) float64 { // to the millisecond below, as the end may be rounded
		return math.Floor(1000*max(0, min(time, of.Whole().End-0.01))) / 1000
	}
	pin = layer.Pin{First: inside(pin.First, first), Here: inside(pin.Here, d)}
	pins := slices.DeleteFunc(slices.Clone(l.Pins(d)), func(old layer.Pin) bool {
		return slices.Contains(replaced, old) || math.Abs(old.First-pin.First) < closest || math.Abs(old.Here-pin.Here) < closest
	})
	pins = append(pins, pin)
	slices.SortFunc(pins, func(a, b layer.Pin) int { return cmp.Compare(a.First, b.First) })
	l.setPins(d, pins)
}

// Unpin takes some of a document's pins out.
func (l *Lineup) Unpin(d *Document, pins ...layer.Pin) {
	l.setPins(d, slices.DeleteFunc(slices.Clone(l.Pins(d)), func(old layer.Pin) bool { return slices.Contains(pins, old) }))
}

func (l *Lineup) setPins(d *Document, pins []layer.Pin) {
	l.Switch(d)
	if d.IsScore() {
		l.w.Current.Edit(false, func(e *layer.Editor) { e.SetScorePins(pins) })
	} else {
		d.Edit(false, func(e *layer.Editor) { e.SetPins(pins) })
	}
}

// Pins returns those between the first document and another member. The first holds the score's, so that Undo reaches them.
func (l *Lineup) Pins(d *Document) []layer.Pin {
	if !d.IsScore() {
		return d.Editor.Pins
	} else if l.w.Score.isKnown(d) {
		return l.w.Documents[0].Editor.ScorePins
	}
	return nil
}

// A Delivery is one document's layers and beats, at the times of another.
type Delivery struct {
	To *Document
	layer.Annotations
}

// Carrier returns the current document, or if nothing is marked on that the first on which something is.
func (l *Lineup) Carrier() *Document {
	for _, d := range append([]*Document{l.w.Current}, l.w.Documents...) {
		if len(d.Editor.Layers)+len(d.Editor.Beats.List) > 0 {
			return d
		}
	}
	return l.w.Current
}

// Deliveries returns what can be carried from the Carrier, for each other document that plays any of it.
func (l *Lineup) Deliveries() (list []Delivery) {
	from := l.Carrier()
	for _, to := range l.w.Documents {
		way, ok := l.hops(from, to)
		if !ok || to == from {
			continue
		}
		a := layer.Annotations{Layers: from.Editor.Layers, Beats: from.Editor.Beats}
		if len(a.Beats.List) == 0 && from.scored != nil && (to.scored == nil || len(from.Editor.ScorePins) > 0) { // else it has as good from the score
			a.Beats = from.scored.Bars.Beats
		}
		for _, h := range way {
			a = lineup.Target{Back: h.Back, Duration: h.to.Whole().End}.Annotations(a)
		}
		if len(a.Layers)+len(a.Beats.List) > 0 {
			list = append(list, Delivery{to, a})
		}
	}
	return list
}

// Clashes reports whether its document has beats too, or a layer of the same name.
func (d Delivery) Clashes() bool { return d.To.Editor.Clashes(d.Annotations) }

// Deliver adds it to its document, in place of what it clashes with or beside it.
func (d Delivery) Deliver(replace bool) {
	d.To.Edit(false, func(e *layer.Editor) { e.Receive(d.Annotations, replace) })
}
