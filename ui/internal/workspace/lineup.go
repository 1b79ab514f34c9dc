package workspace

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"reprise/analysis"
	"reprise/ui/internal/draw/panel"
	"reprise/ui/internal/export"
	"reprise/ui/internal/store/scorefile"
	"reprise/ui/internal/study/layer"
	"reprise/ui/internal/study/lineup"
	"reprise/ui/internal/study/recording"
	"reprise/ui/internal/worker"
)

// Lineup treats the documents and the score, as soon as they are two, as performances of one piece.
type Lineup struct {
	LineupView
	// Performers has one for each of the Members, or none if there is only one. Revision changes whenever it does.
	Performers panel.Lineup
	Revision   int
	InTurn     bool // the selection is being played in one performance after another

	w        *Workspace
	compared *Document
	source   string           // of the first's sections, in words
	states   []performerState // that Performers was made from
}

// LineupView is how the performances are shown and heard.
type LineupView struct {
	Shown     bool // the Performances view is on the screen
	Stretched bool // to the first's times
	Unmatched bool // each is heard at its own loudness
	// Level is that of the sections that are shown, from 1 for the largest. With 0, it is the largest that has several.
	Level int
}

// Adjust changes how the performances are shown and heard.
func (l *Lineup) Adjust(change func(*LineupView)) {
	change(&l.LineupView)
	l.w.changed()
}

// part is a document's share in the Lineup.
type part struct {
	player    lineup.Player
	problem   error       // why it is not aligned
	suggested layer.Layer // of the first: its computed form
	answers   int         // from the workers

	reader   worker.Latest[struct{}, *analysis.Performance]
	aligner  worker.Latest[string, joined]
	follower worker.Latest[*analysis.Score, *layer.Scored]
	outliner worker.Latest[analysis.Grain, analysis.Outline]

	// The viewport's range and selection when the others last followed them.
	linkedRange     analysis.Span
	linkedSelection *analysis.Span
}

// joined is a member once it is aligned, and for the score what it tells of the first.
type joined struct {
	lineup.Player
	scored *layer.Scored
}

// Members returns the documents, and after them the score.
func (l *Lineup) Members() []*Document {
	if score := l.w.Score.member; score != nil {
		return append(slices.Clip(l.w.Documents), score)
	}
	return l.w.Documents
}

// Busy reports whether any alignment, or the sections to compare, are still to come.
func (l *Lineup) Busy() bool {
	return l.w.Score.offer != nil || slices.ContainsFunc(l.Members(), func(d *Document) bool {
		return d.part.reader.Busy() || d.part.aligner.Busy() || d.part.outliner.Busy() || d.part.follower.Busy()
	})
}

func (p *part) abandon() {
	p.reader.Reset()
	p.aligner.Reset()
	p.outliner.Reset()
	p.follower.Reset()
}

// follow starts the work that the documents need, and keeps them at the same place in the music.
func (l *Lineup) follow() {
	w := l.w
	w.Score.follow()
	if !slices.Contains(l.Members(), l.compared) {
		l.compared = nil
	}
	l.InTurn = l.InTurn && w.Transport.Playing == Passage
	if len(l.Members()) < 2 {
		l.Performers, l.states = nil, nil
		w.Transport.Player.SetTrim(1)
		return
	}
	if w.Current != w.Documents[0] {
		l.compared = w.Current
	}
	for _, d := range l.Members() {
		l.align(d)
	}
	l.outline()
	l.linkViewports()
	l.linkPlayheads()
	l.describe()
	w.Transport.Player.SetTrim(l.trim(w.Current))
}

func (l *Lineup) align(d *Document) {
	p, first := &d.part, l.w.Documents[0]
	answered := func(err error) {
		p.problem, p.answers = err, p.answers+1
		if err != nil && !errors.Is(err, analysis.ErrUnrelated) && !d.IsScore() {
			l.w.host.Failed(d.Blame(err))
		}
		l.w.changed()
	}
	if !d.IsScore() {
		p.reader.Want(struct{}{}, func(ctx context.Context) (*analysis.Performance, error) {
			return analysis.ReadPerformance(ctx, d.Audio)
		}, func(read *analysis.Performance, err error) {
			p.player.Performance = read
			if d == first && err == nil {
				p.player = lineup.NewPlayer(read, read, lineup.Same(read.Duration()))
			}
			answered(err)
		})
	}
	reference, own, pins := first.part.player.Performance, p.player.Performance, l.Pins(d)
	if d == first || reference == nil || own == nil {
		return
	}
	p.aligner.Want(fmt.Sprint(first.serial, pins), func(ctx context.Context) (j joined, err error) {
		link, err := lineup.Join(ctx, reference, own, pins)
		if err == nil && d.IsScore() {
			j.scored = layer.NewScored(d.music, link.There)
		}
		j.Player = lineup.NewPlayer(reference, own, link)
		return j, err
	}, func(j joined, err error) {
		if !p.player.Made() { // it joins the others where they are; a new pin leaves the view alone
			first.part.linkedRange, first.part.linkedSelection = analysis.Span{}, nil
		}
		p.player = j.Player
		p.player.Performance = own // even after an internal error
		if d.IsScore() {
			l.w.Score.aligned(d, j.scored, err)
		}
		answered(err)
	})
}

// outline finds the first's form, unless the user has a layer that stands for it.
func (l *Lineup) outline() {
	first, grain := l.w.Documents[0], l.w.Setup.Grain()
	if !l.Shown || first.HasOwnForm() {
		return
	}
	first.part.outliner.Want(grain, func(ctx context.Context) (analysis.Outline, error) {
		return first.Piece.Outline(ctx, grain)
	}, func(outline analysis.Outline, _ error) { // without sections, the rest still serves
		first.part.suggested, first.part.answers = layer.FromOutline(firstLayerName, outline), first.part.answers+1
		l.w.changed()
	})
}

// performerState is all that a panel.Performer depends on.
type performerState struct {
	document, answers, revision, active, level int
	aligning                                   bool
	scored                                     *layer.Scored
}

func (l *Lineup) describe() {
	var states []performerState
	for _, d := range l.Members() {
		states = append(states, performerState{d.serial, d.part.answers, d.Editor.Revision, d.Editor.Active, l.Level, d.part.aligner.Busy(), d.scored})
	}
	if slices.Equal(states, l.states) {
		return
	}
	l.Performers, l.states, l.Revision = nil, states, l.Revision+1
	var own []layer.Layer
	for i, d := range l.Members() {
		p := panel.Performer{Recording: d.Recording, Name: l.Name(d), Player: d.part.player, Pins: l.Pins(d), Aligning: d.part.aligner.Busy(), Whole: d.Whole()}
		if d.scored != nil || len(d.Editor.Beats.List) > 0 {
			p.Bars, p.Scored, p.IsScore = d.Bars(), d.scored, d.IsScore()
		}
		switch {
		case errors.Is(d.part.problem, analysis.ErrUnrelated):
			p.Status = "This does not seem to be the same piece"
		case d.part.problem != nil || l.w.Documents[0].part.problem != nil:
			p.Status = "This could not be lined up"
		case i > 0 && !p.Made():
			p.Status = "Lining up…"
		}
		l.Performers, own = append(l.Performers, p), append(own, d.ownForm())
	}
	l.source = l.Performers.Label(own, l.w.Documents[0].part.suggested, l.Level)
}

// HasOwnForm reports whether the active layer has sections, and not only moments.
func (d *Document) HasOwnForm() bool { return len(d.ownForm().Sections) > 0 }

func (d *Document) ownForm() layer.Layer {
	if own := d.Layer(d.Editor.Active); own.HasSections() {
		return own
	}
	return layer.Layer{}
}

// Name returns what tells a document from the others.
func (l *Lineup) Name(d *Document) string {
	if d.Path == scorefile.Example {
		return "Score"
	} else if d.IsScore() {
		return "Score: " + cmp.Or(d.music.Title(), recording.Stem(d.Path))
	}
	var all []*recording.Recording
	for _, other := range l.w.Documents {
		all = append(all, other.Recording)
	}
	return d.NameAmong(all)
}

// Numbered returns a document's Name, and before it its number if there are several.
func (l *Lineup) Numbered(d *Document) string {
	if len(l.w.Documents) < 2 {
		return d.Title()
	}
	return fmt.Sprintf("%d  ·  %s", slices.Index(l.w.Documents, d)+1, l.Name(d))
}

// Compared returns the document that the matrix has against the first: the last other one that was current.
func (l *Lineup) Compared() *Document {
	if l.compared == nil && len(l.Members()) > 1 {
		return l.Members()[1]
	}
	return l.compared
}

// Framing returns how the Performers are looked at.
func (l *Lineup) Framing() panel.Framing {
	f := panel.Framing{Stretched: l.Stretched, Heard: slices.Index(l.w.Documents, l.w.Current), Compared: slices.Index(l.Members(), l.Compared())}
	for _, d := range l.Members() {
		f.Ranges = append(f.Ranges, d.Viewport.Range)
	}
	return f
}

// Exporter returns the performances with the files that exports must not replace.
func (l *Lineup) Exporter() export.Comparison {
	work := l.w.Saving.Project()
	recordings := work.Recordings()[:len(l.w.Documents)]
	for i, d := range l.w.Documents {
		recordings[i].Layers = nil
		if d.HasOwnForm() {
			recordings[i].Layers = []layer.Layer{d.ownForm()}
		}
	}
	return export.Comparison{
		Lineup: l.Performers, Framing: l.Framing(), From: l.w.Documents[0].Exporter(), Sections: l.source, Project: work.With(recordings), Level: l.Level,
	}
}
