package workspace

import (
	"context"
	"errors"

	"reprise/analysis"
	"reprise/ui/internal/draw/panel"
	"reprise/ui/internal/store/beatfile"
	"reprise/ui/internal/study/layer"
)

// findBeats runs the tracker for the Form view, after the sections, unless the user or a score has given beats.
func (d *Document) findBeats() {
	f := d.w.Form
	if !f.Shown || !d.w.ShowsBars() && !f.Snap && !f.Clicks || len(d.Editor.Beats.List) > 0 || d.scored != nil || d.w.Score.Coming() || d.sectioner.Busy() {
		return
	}
	d.tracker.Want(struct{}{}, d.Piece.Beats, func(found []analysis.Beat, err error) {
		d.tracked = layer.NewBars(layer.BeatsOf(found), layer.Tracker)
		if err != nil && !errors.Is(err, context.Canceled) {
			d.w.host.Failed(d.Blame(err))
		}
		d.w.changed()
	})
}

// Bars returns the user's beats, or else the score's, or else the tracker's, or nil while there are
// none. It returns the same pointer for as long as they are the same.
func (d *Document) Bars() *layer.Bars {
	own := d.Editor.Beats
	if len(own.List) == 0 && d.scored != nil {
		return d.scored.Bars
	} else if len(own.List) == 0 {
		return d.tracked
	}
	if !d.counted.Counts(own) {
		d.counted = layer.NewBars(own, layer.Own)
	}
	return d.counted
}

// ShowsBars reports whether the time axis has bars.
func (w *Workspace) ShowsBars() bool { return w.Form.Shown && w.Shows(panel.Bars) }

// ShownBars is Bars while the Form view shows them, and else nil.
func (d *Document) ShownBars() *layer.Bars {
	if !d.w.ShowsBars() {
		return nil
	}
	return d.Bars()
}

// Beats returns those of Bars, or none.
func (d *Document) Beats() layer.Beats {
	if bars := d.Bars(); bars != nil {
		return bars.Beats
	}
	return layer.Beats{FirstBar: 1}
}

// EditBeats changes the beats, which makes the tracker's or the score's the user's own.
func (d *Document) EditBeats(change func(layer.Beats) layer.Beats) {
	d.Edit(false, func(e *layer.Editor) { e.SetBeats(change(d.Beats())) })
}

// hinted are beats that the tracker found under a hint.
type hinted struct {
	analysis.BeatHint
	beats layer.Beats
}

// Hint reports whether the beats are as the tracker left them, and returns what it was told for the whole recording.
func (d *Document) Hint() (hint analysis.BeatHint, tracked bool) {
	if bars := d.Bars(); len(d.hinted.beats.List) > 0 && bars.Counts(d.hinted.beats) {
		return d.hinted.BeatHint, true
	} else if bars != nil {
		tracked = bars.Source == layer.Tracker
	}
	return hint, tracked
}

// Retrack replaces the beats in a span by those that were found under a hint.
func (d *Document) Retrack(span analysis.Span, hint analysis.BeatHint, metre layer.Metre, found []analysis.Beat) {
	before, tracked := d.Hint()
	beats := d.Beats().Replaced(span, layer.BeatsOf(found))
	if whole := span.Start <= 0 && span.End >= d.Whole().End; whole {
		beats.Metre, before, tracked = metre, hint, true
	}
	if tracked {
		d.hinted = hinted{before, beats}
	}
	d.EditBeats(func(layer.Beats) layer.Beats { return beats })
}

// Snapped returns the beat nearest to a time if snapping is on and there is one, and else the time.
func (d *Document) Snapped(seconds float64) float64 {
	beats := d.Beats()
	if i := beats.Nearest(seconds, layer.LongestBeat/2); i >= 0 && d.w.Form.Shown && d.w.Form.Snap {
		return beats.List[i].Time
	}
	return seconds
}

// tapping is a run of taps, which is one edit.
type tapping struct {
	draft layer.Draft
	taps  []layer.Beat
}

// Tap puts a beat at the playhead. Taps that follow each other replace the beats that they span.
func (d *Document) Tap(downbeat bool) {
	t, at := &d.tapping, d.Playhead()
	if n := len(t.taps); n > 0 && t.draft.Open(&d.Editor) {
		const repeat = 0.1 // seconds; sooner is a key that is held, or has bounced
		if since := at - t.taps[n-1].Time; since >= 0 && since < repeat {
			return
		} else if since < 0 || since > layer.LongestBeat {
			*t = tapping{}
		}
	} else {
		*t = tapping{}
	}
	t.taps = append(t.taps, layer.Beat{Time: at, Downbeat: downbeat})
	d.Edit(false, func(e *layer.Editor) {
		t.draft.Try(e, func() { e.SetBeats(d.Beats().Tapped(t.taps)) })
	})
}

// ImportBeats replaces the beats by those of a file.
func (d *Document) ImportBeats(path string) { d.importColumn(path, "") }

func (d *Document) importColumn(path, column string) {
	var content beatfile.Content
	d.w.imports.Add(func() (err error) {
		content, err = beatfile.ReadColumn(path, column)
		return err
	}, func(err error) {
		if choice, several := errors.AsType[beatfile.Choice](err); several && column == "" {
			d.w.host.Choose("Whose beats are these?", choice.Columns, func(column string) { d.importColumn(path, column) })
			return
		} else if err != nil {
			d.w.host.Failed(err)
			return
		}
		beats, warnings := layer.BeatsAt(content.Places), content.Warnings
		if beats.List[len(beats.List)-1].Time > d.Piece.Duration()+slack {
			warnings = append(warnings, "Some beats lie beyond the end of this recording. They may belong to another.")
		}
		d.takeIn(path, "Beats imported", warnings, func(e *layer.Editor) { e.SetBeats(beats) })
	})
	d.w.changed()
}
