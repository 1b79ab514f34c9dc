package timeline

import (
	"context"
	"fmt"

	"reprise/analysis"
	"reprise/ui/internal/draw/figure"
	"reprise/ui/internal/draw/panel"
	"reprise/ui/internal/study"
	"reprise/ui/internal/study/evaluate"
	"reprise/ui/internal/study/layer"
	"reprise/ui/internal/workspace"
	"reprise/ui/window/internal/view"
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

	c      view.Context
	source Source
	shown  *workspace.Document
	topic  study.Topic
}

func newPicture(c view.Context, source Source, square bool, redraw func()) *Picture {
	p := &Picture{Panel: widgets.NewPanel[pictureKey](square, c.Post, c.Animate), c: c, source: source}
	p.OnResize, p.Gestures = redraw, p.gestures()
	return p
}

// NewSquare returns a picture of the square panel that spec gives for the source's document.
func NewSquare(c view.Context, source Source, spec func(*workspace.Document) panel.Spec) *Picture {
	p := newPicture(c, source.shownIn(c), true, redrawer(c))
	c.Follow(func() {
		d := p.source()
		if d != nil {
			next := spec(d)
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

// redrawer returns a function that has resized pictures drawn again, once the layout that Fyne is in the middle of is over.
func redrawer(c view.Context) func() {
	pending := false
	c.Await(func() bool { return pending })
	return func() {
		if !pending {
			pending = true
			go c.Post(func() {
				pending = false
				c.Changed()
			})
		}
	}
}

// show asks for the image of a document, or with none lets go of the last.
func (p *Picture) show(d *workspace.Document, gutter float64) {
	if d == nil {
		p.Cancel()
		p.shown = nil
		return
	}
	spec, style, marks := p.Spec, widgets.Style(p.c.Canvas(), gutter), d.Marks()
	key := pictureKey{id: spec.ID(), view: spec.Needs(d.View())}
	var own layer.Layer
	if key.id.Kind == panel.OwnLayer {
		if key.id.Layer == d.Editor.Active && len(d.Editor.Layers) > 1 {
			spec.Title += " (editing)"
		}
		own, key.title, key.revision = d.Editor.Layers[key.id.Layer], spec.Title, d.Editor.Revision
		if len(marks.Outlines) > 0 {
			key.computed = &marks.Outlines[0]
		}
	}
	if p.shown != d {
		p.Clear(spec.Title, d.Viewport.Range, style)
	} else if p.topic != key.view.Topic() {
		p.Cancel()
	}
	p.shown, p.topic = d, key.view.Topic()
	p.Draw(key, style, func(ctx context.Context, width, height int) (figure.Panel, error) {
		content, err := spec.Build(ctx, d.Recording, key.view, width, height)
		if len(own.Sections) > 0 && own.Levels() == 1 && len(marks.Outlines) > 0 {
			a := evaluate.Agree(own.Plain(), marks.Outlines)
			content.Remark = fmt.Sprintf("agreement: boundaries %.2f (0.5 s), %.2f (3 s); labels %.2f", a.Boundary05, a.Boundary3, a.Pairwise)
		}
		return content, err
	})
	p.Mark(marks)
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
