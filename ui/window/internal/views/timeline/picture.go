package timeline

import (
	"context"
	"fmt"
	"sync"

	"reprise/analysis"
	"reprise/ui/internal/draw/figure"
	"reprise/ui/internal/draw/panel"
	"reprise/ui/internal/study"
	"reprise/ui/internal/study/evaluate"
	"reprise/ui/internal/study/layer"
	"reprise/ui/internal/workspace"
	"reprise/ui/window/internal/views"
	"reprise/ui/window/internal/widgets"
)

// pictureKey is all that a panel's image depends on, besides its document, size and style.
type pictureKey struct {
	id    panel.ID
	title string
	view  panel.View
	// A layer's lane also depends on the layers, and on the sections that it is compared with.
	revision int
	computed *analysis.Section
}

// Picture shows one panel of a document.
type Picture struct {
	*widgets.Panel[pictureKey]
	Spec panel.Spec

	c       views.Context
	source  Source
	shown   *workspace.Document
	topic   study.Topic
	marks   figure.Marks
	pointed bool // the marks are those of what the pointer is on
	// remark says how a layer agrees with the computed sections. It is worked out once for each remarked.
	remark   func() string
	remarked pictureKey
}

func newPicture(c views.Context, source Source, square bool, redraw func()) *Picture {
	p := &Picture{Panel: widgets.NewPanel[pictureKey](square, c.Post, c.Animate), c: c, source: source}
	p.OnResize, p.Gestures = redraw, p.gestures()
	return p
}

// NewSquare returns a picture of the square panel that is chosen, for the source's document.
func NewSquare(c views.Context, source Source) *Picture {
	p := newPicture(c, source.shownIn(c), true, c.Redrawer())
	c.Follow(func() {
		d := p.source()
		if d != nil {
			next, _ := c.Work.Layout()
			if next.Kind != p.Spec.Kind {
				p.Cancel()
			}
			p.Spec = next
		}
		p.show(d, figure.NarrowGutter)
	})
	c.Move(p.move)
	c.Await(p.Busy)
	return p
}

// show asks for the image of a document, or with none lets go of the last.
func (p *Picture) show(d *workspace.Document, gutter float64) {
	if d == nil {
		p.Cancel()
		p.shown = nil
		return
	}
	spec, style := p.Spec, widgets.Style(p.c.Canvas(), gutter)
	key := pictureKey{id: spec.ID(), view: spec.Needs(d.View())}
	var remark func() string
	if spec.Own() {
		if spec.Kind == panel.OwnLayer && key.id.Layer == d.Editor.Active && len(d.Editor.Layers) > 1 {
			spec.Title += " (editing)"
		}
		key.title, key.revision = spec.Title, d.Editor.Revision
	}
	if spec.Kind == panel.OwnLayer && p.c.Work.Form.Agreement {
		if len(d.Sections) > 0 {
			key.computed = &d.Sections[0]
		}
		if of := (pictureKey{revision: key.revision, computed: key.computed}); of != p.remarked || p.shown != d {
			own, computed, level := d.Editor.Layers[key.id.Layer], d.Sections, p.c.Work.Setup.Level
			p.remarked, p.remark = of, sync.OnceValue(func() string { return agreement(own, computed, level) })
		}
		remark = p.remark
	}
	if p.shown != d {
		p.Clear(spec.Title, d.Viewport.Range, style)
	} else if p.topic != key.view.Topic() {
		p.Cancel()
	}
	p.shown, p.topic, p.pointed = d, key.view.Topic(), false
	p.marks = p.marksOf(d)
	p.Aim(key.view.Range, key.view.Up)
	if spec.Kind == panel.Sections && !spec.Own() && d.Fresh() {
		return
	}
	p.Draw(key, style, func(ctx context.Context, width, height int) (figure.Panel, error) {
		content, err := spec.Build(ctx, d.Recording, key.view, width, height)
		if remark != nil {
			content.Remark = remark()
		}
		return content, err
	})
	p.Mark(p.marks)
}

func (p *Picture) marksOf(d *workspace.Document) figure.Marks {
	if !p.c.Work.Form.Shown {
		return d.Marks()
	}
	marks, id := d.FormMarks(), p.Spec.ID()
	if id.Kind == panel.Form {
		id.Layer = workspace.Suggested
	}
	if in, _, ok := d.Chosen(); ok && in != id.Layer { // another diagram may have the same section
		marks.Chosen = nil
	}
	return marks
}

// point highlights what the pointer is on, or with no spans nothing.
func (p *Picture) point(spans ...analysis.Span) {
	if len(spans) > 0 {
		p.Mark(figure.Marks{Kin: spans})
	} else if p.pointed {
		p.Mark(p.marks)
	}
	p.pointed = len(spans) > 0
}

// agreement compares the computed sections of a level with that level of a layer whose boundaries are most like theirs.
func agreement(own layer.Layer, computed []analysis.Section, level string) (text string) {
	best := -1.0
	for i := range own.Levels() {
		if sections := own.Level(i).Plain(); len(sections) > 0 && len(computed) > 0 {
			if a := evaluate.Agree(sections, computed); a.Boundary3 > best {
				best = a.Boundary3
				text = fmt.Sprintf("agreement with the %s suggestion: boundaries %.0f%% within 3 s, %.0f%% within 0.5 s; letters %.0f%%",
					level, 100*a.Boundary3, 100*a.Boundary05, 100*a.Pairwise)
			}
		}
	}
	return text
}

func (p *Picture) move() {
	if p.shown == nil {
		return
	}
	playhead := p.shown.Playhead()
	if playhead == 0 && (p.c.Work.Transport.Playing == workspace.Silence || p.shown != p.c.Current()) {
		playhead = -1 // at rest on the frame, it would only be clutter
	}
	p.Playhead(playhead)
	p.Wait()
}
