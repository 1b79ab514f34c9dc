package workspace

import (
	"runtime/debug"
	"time"

	"reprise/analysis"
	"reprise/ui/internal/draw/figure"
	"reprise/ui/internal/draw/panel"
	"reprise/ui/internal/export"
	"reprise/ui/internal/store/project"
	"reprise/ui/internal/study/layer"
	"reprise/ui/internal/study/recording"
)

// Document is one open recording, with the work on it and the way it is looked at.
type Document struct {
	*recording.Recording
	Viewport Viewport
	Editor   layer.Editor // changed through Edit
	Results

	w        *Workspace
	serial   int
	part     part
	sha256   string
	size     int64
	imported []string      // label files
	counted  *layer.Bars   // the user's beats when they were last asked for
	summed   analysis.Span // the columns of the score that the pointer is on
	tapping  tapping
	hinted   hinted
	guide    *Choice         // the section that was last chosen
	copied   []layer.Section // the suggestion that the user made their own
	scored   *layer.Scored   // nil unless the score was found in it
	music    *analysis.Score // if it stands for the score, and so has a Path but no sound

	closed    bool
	successor *Document // with another sound track
}

func (w *Workspace) newDocument(r loaded) *Document {
	return w.enrol(&Document{Recording: r.Recording, sha256: r.sha256, size: r.size}, r.Piece.Duration())
}

func (w *Workspace) enrol(d *Document, duration float64) *Document {
	w.serial++
	d.w, d.serial = w, w.serial
	whole := analysis.Span{End: duration}
	d.Viewport = Viewport{Range: whole, whole: whole, changed: w.changed, setup: &w.Setup}
	d.summarizer.Post, d.sectioner.Post, d.searcher.Post, d.tracker.Post = w.host.Post, w.host.Post, w.host.Post, w.host.Post
	d.part.reader.Post, d.part.aligner.Post, d.part.outliner.Post, d.part.follower.Post = w.host.Post, w.host.Post, w.host.Post, w.host.Post
	d.keyFinder.Post, d.headStart.Post = w.host.Post, w.host.Post
	d.part.linkedRange = d.Viewport.Range
	return d
}

// Whole returns the span of the whole recording, or of the score.
func (d *Document) Whole() analysis.Span { return d.Viewport.whole }

func (d *Document) close() {
	const long = 20 * 60 // seconds; such a recording's memory is worth handing back at once
	d.closed = true
	d.forget()
	d.part.abandon()
	d.Close()
	if d.Piece.Duration() > long {
		time.AfterFunc(time.Second, debug.FreeOSMemory) // by then the views have let go of it
	}
}

func (d *Document) stored() project.Recording {
	return project.Recording{Path: d.Path, SHA256: d.sha256, Size: d.size, Track: d.Track, Range: d.Viewport.Range, Up: d.Viewport.Up, Annotations: d.Editor.Annotations, Scored: d.scored}
}

// View returns all that the document's panels depend on.
func (d *Document) View() panel.View {
	return panel.View{
		Setup: d.w.ShownSetup(), Range: d.Viewport.Range, Up: d.Viewport.Up, Bars: d.ShownBars(),
		Scored: d.scored, Keyed: d.w.Form.Shown && d.w.Shows(panel.Keys), HomeKey: d.Editor.HomeKey,
	}
}

// Scored returns what the score tells of the recording, or nil.
func (d *Document) Scored() *layer.Scored { return d.scored }

// Marks returns what stands out on every panel.
func (d *Document) Marks() figure.Marks {
	marks := figure.Marks{Excerpts: recording.Spans(d.Summary.Excerpts), Occurrences: d.Summary.Occurrences, Kin: d.Viewport.Kin, Columns: d.summed}
	if d.Viewport.Selection != nil {
		marks.Selection = []analysis.Span{*d.Viewport.Selection}
	}
	if own := d.ownForm(); d.w.Shows(panel.Sections) && d.HasOwnForm() {
		marks.Outlines, marks.Colors = own.Named(d.w.Setup.Level).Plain(), layer.Colors(own.Sections)
	} else if d.w.Shows(panel.Sections) {
		marks.Outlines = d.Sections
	}
	return marks
}

// ThumbnailLanes returns the lanes of the first screen. Its sections are the user's once there are any.
func (d *Document) ThumbnailLanes() []panel.Spec {
	_, lanes := d.w.Layout()
	for i, lane := range lanes {
		if lane.Kind == panel.Sections && d.HasOwnForm() {
			lanes[i] = lane.Showing(d.Editor.Active, d.ownForm())
		}
	}
	return lanes
}

// Exporter returns the recording with the files that exports must not replace.
func (d *Document) Exporter() export.From {
	return export.From{Recording: d.Recording, Inputs: append(d.w.Saving.Inputs(), d.w.Saving.Path)}
}
