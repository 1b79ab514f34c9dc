package workspace

import (
	"context"
	"time"

	"reprise/analysis"
	"reprise/ui/internal/draw/panel"
	"reprise/ui/internal/study/layer"
	"reprise/ui/internal/worker"
)

// Results are what has been computed for the current document, under the setup as it stands.
type Results struct {
	Summary   analysis.Summary
	Problem   error              // why there is no summary
	Sections  []analysis.Section // at the setup's level
	Suggested layer.Layer        // all three levels
	Search    *Search            // nil unless the user asked where a passage occurs

	curves     analysis.Curves
	summarizer worker.Latest[analysis.Settings, summarized]
	sectioner  worker.Latest[sectioning, sectioned]
	returns    []analysis.Return
	searcher   worker.Latest[analysis.Span, []analysis.Match]
	tracker    worker.Latest[struct{}, []analysis.Beat]
	tracked    *layer.Bars // nil until the tracker has answered
	keyFinder  worker.Latest[struct{}, analysis.Keys]
	heardKeys  analysis.Keys
	headStart  worker.Latest[struct{}, struct{}]
}

func (r *Results) busy() bool {
	return r.summarizer.Busy() || r.sectioner.Busy() || r.searcher.Busy() || r.tracker.Busy() || r.keyFinder.Busy() || r.headStart.Busy()
}

// forget gives up the results and the work on them.
func (r *Results) forget() {
	r.summarizer.Reset()
	r.sectioner.Reset()
	r.searcher.Reset()
	r.tracker.Reset()
	r.keyFinder.Reset()
	r.headStart.Reset()
	r.Suggested, r.tracked, r.heardKeys = layer.Layer{}, nil, analysis.Keys{}
	r.Summary, r.Problem, r.Sections, r.Search, r.curves = analysis.Summary{}, nil, nil, nil, analysis.Curves{}
}

// analyse asks for the results that the setup needs. Asking again costs nothing.
func (d *Document) analyse() {
	d.summarize()
	d.giveHeadStart()
	d.findSections()
	d.findBeats()
	d.findKeys()
}

// giveHeadStart lets the thumbnail reach the screen before the search for sections takes every core.
func (d *Document) giveHeadStart() {
	const drawing = 150 * time.Millisecond
	d.headStart.Want(struct{}{}, func(context.Context) (struct{}, error) {
		time.Sleep(drawing)
		return struct{}{}, nil
	}, func(struct{}, error) { d.w.changed() })
}

// Fresh reports whether the first screen's sections still wait for its other pictures.
func (d *Document) Fresh() bool { return d.headStart.Busy() }

func (d *Document) findKeys() {
	if d.w.Form.Shown && d.w.Shows(panel.Keys) && d.scored == nil {
		d.keyFinder.Want(struct{}{}, d.Piece.Keys, func(keys analysis.Keys, _ error) { // the lane shows the error
			d.heardKeys = keys
			d.w.changed()
		})
	}
}

// Keys returns the score's keys, or else those of the sound once they are found.
func (d *Document) Keys() analysis.Keys {
	if d.scored != nil {
		return d.scored.Keys
	}
	return d.heardKeys
}

type summarized struct {
	analysis.Summary
	curves analysis.Curves
}

func (d *Document) summarize() {
	piece, s := d.Piece, d.w.Thumbnailing()
	d.summarizer.Want(s, func(ctx context.Context) (r summarized, err error) {
		r.curves, err = piece.Curves(ctx, s)
		if err == nil {
			r.Summary, err = piece.Summarize(ctx, s)
		}
		return r, err
	}, func(r summarized, err error) {
		d.Summary, d.curves, d.Problem = r.Summary, r.curves, err
		d.w.changed()
	})
}

// SummaryIsLate reports whether Summary has been that of earlier settings for long.
func (d *Document) SummaryIsLate() bool { return d.summarizer.Slow() }

type sectioning struct {
	level string
	grain analysis.Grain
}

type sectioned struct {
	analysis.Outline
	returns []analysis.Return
}

func (d *Document) findSections() {
	if (!d.w.Shows(panel.Sections) || d.Fresh()) && !d.w.Form.Shown {
		return
	}
	piece, key := d.Piece, sectioning{d.w.Setup.Level, d.w.Setup.Grain()}
	d.sectioner.Want(key, func(ctx context.Context) (s sectioned, err error) {
		s.Outline, err = piece.Outline(ctx, key.grain)
		if err == nil {
			s.returns, err = piece.AllReturns(ctx)
		}
		return s, err
	}, func(s sectioned, _ error) { // the lane shows the error
		d.Sections, d.Suggested, d.returns = layer.Lettered(s.Outline, key.level), layer.FromOutline(firstLayerName, s.Outline), s.returns
		d.w.changed()
	})
}

// Deselect clears the selection, its kin and the search.
func (d *Document) Deselect() {
	d.searcher.Reset()
	d.Viewport.Selection, d.Viewport.Kin, d.Search, d.Viewport.chosen = nil, nil, nil, nil
	d.w.changed()
}

// Score returns Q for a stretch, with the settings of Summary.
func (d *Document) Score(span analysis.Span) float64 { return d.curves.Score(span) }

// Search is the answer to "where else does this occur?".
type Search struct {
	Passage analysis.Span
	Matches []analysis.Match
	Done    bool
	Problem error
}

// Passage returns the selection, or else the summary's first part.
func (d *Document) Passage() (span analysis.Span, ok bool) {
	if d.Viewport.Selection != nil {
		return *d.Viewport.Selection, true
	}
	if len(d.Summary.Excerpts) > 0 {
		return d.Summary.Excerpts[0].Span, true
	}
	return span, false
}

// FindReturns looks for the other places where Passage occurs.
func (d *Document) FindReturns() {
	passage, ok := d.Passage()
	if !ok {
		return
	}
	piece, search := d.Piece, &Search{Passage: passage}
	d.Search, d.Viewport.Selection, d.Viewport.Kin = search, &passage, nil
	d.searcher.Reset()
	d.searcher.Want(passage, func(ctx context.Context) ([]analysis.Match, error) {
		return piece.Returns(ctx, passage)
	}, func(matches []analysis.Match, err error) {
		search.Matches, search.Done, search.Problem, d.Viewport.Kin = matches, true, err, nil
		for _, m := range matches {
			d.Viewport.Kin = append(d.Viewport.Kin, m.Span)
		}
		d.w.changed()
	})
	d.w.changed()
}

// ShowPassage zooms to Passage, with a little room on either side.
func (d *Document) ShowPassage() {
	if span, ok := d.Passage(); ok {
		room := (span.End - span.Start) / 8
		d.Viewport.Show(analysis.Span{Start: span.Start - room, End: span.End + room})
	}
}
