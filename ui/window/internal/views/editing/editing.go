// Package editing has the commands that change the current document's layers and beats.
package editing

import (
	"fmt"

	"fyne.io/fyne/v2"

	"reprise/analysis"
	"reprise/ui/internal/printable"
	"reprise/ui/internal/study/layer"
	"reprise/ui/internal/workspace"
	"reprise/ui/window/internal/dialogs"
	"reprise/ui/window/internal/shell"
	"reprise/ui/window/internal/shell/menu"
	"reprise/ui/window/internal/widgets"
)

// Commands edit the active layer, and the beats.
type Commands struct {
	*shell.Shell
	Dialogs *dialogs.Dialogs
	// OnComment is called when a moment has been chosen for a comment to be typed.
	OnComment func()
	// OnOwnForm is called when the user asks for a form of their own, whether or not that is an edit.
	OnOwnForm func()
}

// Actions returns the Edit menu.
func (c *Commands) Actions() []menu.Action {
	return []menu.Action{
		c.Undo(), c.Redo(),
		{},
		c.MakeOwn(),
		{Label: "New layer from scratch", Key: fyne.KeyN, With: menu.Command, When: c.HasRecording, Do: c.OnCurrent((*workspace.Document).NewLayer)},
		{Label: "Rename layer…", When: c.HasLayer, Do: c.renameLayer},
		{Label: "Delete layer", When: c.HasLayer, Do: c.Edit((*layer.Editor).DeleteLayer)},
		{},
		c.Alike(), c.Split(), c.AddSection(),
		{Label: "Rename section…", Key: fyne.KeyF2, When: c.HasLayer, Do: c.onTarget(c.RenameSection)},
		c.Merge(), c.Group(), c.Ungroup(), c.Delete(), c.Comment(),
		{},
		{Label: "Clear selection", Key: fyne.KeyEscape, When: c.HasRecording, Do: c.OnCurrent((*workspace.Document).Deselect)},
	}
}

// Undo takes back the last edit.
func (c *Commands) Undo() menu.Action {
	return menu.Action{Label: "Undo", Key: fyne.KeyZ, With: menu.Command, Do: c.retrace((*layer.Editor).Undo),
		When: func() bool { return c.HasRecording() && c.Work.Current.Editor.CanUndo() }}
}

// Redo makes it again.
func (c *Commands) Redo() menu.Action {
	return menu.Action{Label: "Redo", Key: fyne.KeyZ, With: menu.Command | menu.Shift, Do: c.retrace((*layer.Editor).Redo),
		When: func() bool { return c.HasRecording() && c.Work.Current.Editor.CanRedo() }}
}

// retrace is Edit, but leaves a section chosen if it is still there.
func (c *Commands) retrace(step func(*layer.Editor)) func() {
	return c.OnCurrent(func(d *workspace.Document) {
		_, _, was := d.Chosen()
		d.Edit(false, step)
		if _, _, is := d.Chosen(); was && !is {
			d.Deselect()
		}
	})
}

// MakeOwn copies the suggested form into a layer.
func (c *Commands) MakeOwn() menu.Action {
	return menu.Action{Label: "Make the suggested form my own", Key: fyne.KeyD, With: menu.Command, When: c.HasSections, Do: c.OnCurrent(func(d *workspace.Document) {
		if added := d.CopySections(); !added {
			c.SetHint(fmt.Sprintf("“%s” is this form already. Click one of its sections to change it.", printable.Short(d.Layer(d.Editor.Active).Name, 30)))
		} else if len(d.Editor.Layers) > 1 {
			c.SetHint("The suggestion is copied into a further layer. Undo takes that back.")
		}
		c.OnOwnForm()
	})}
}

// Alike chooses whether edits go to a passage's returns too.
func (c *Commands) Alike() menu.Action {
	return menu.Action{Label: "Edit all returns alike", Key: fyne.KeyA, When: c.HasRecording, Checked: func() bool { return !c.Work.Form.HereOnly }, Do: func() {
		c.Work.AdjustForm(func(f *workspace.FormView) { f.HereOnly = !f.HereOnly })
		if c.Work.Form.HereOnly {
			c.SetHint("An edit now stays where you make it.")
		} else {
			c.SetHint("A split, a merge, a moved boundary or a name now goes to all returns of its passage.")
		}
	}}
}

// Went says that an edit went to so many returns too.
func (c *Commands) Went(done string, others int) {
	if others == 0 {
		c.SetHint("")
	} else {
		c.SetHint(fmt.Sprintf("%s in %d places. For one place only, undo and switch off All returns.", done, others+1))
	}
}

// Split adds a boundary at the playhead.
func (c *Commands) Split() menu.Action {
	return menu.Action{Label: "Split at playhead", Key: fyne.KeyM, When: c.HasRecording, Do: c.OnCurrent(func(d *workspace.Document) {
		before := d.Editor.Revision
		_, _, chosen := d.Chosen()
		c.Went("Split", d.AddBoundary())
		if d.Editor.Revision == before {
			c.SetHint("There is a boundary at the playhead already. Play or click to where the new one belongs.")
		} else if _, _, still := d.Chosen(); chosen && !still {
			_, level := d.Guide()
			d.Choose(d.Editor.Active, d.Editor.At(d.Snapped(d.Playhead())+0.001, level))
		}
	})}
}

// AddSection adds one over the selection.
func (c *Commands) AddSection() menu.Action {
	return menu.Action{Label: "Add section over selection", When: c.HasSelection, Do: c.OnCurrent(func(d *workspace.Document) {
		span := *d.Viewport.Selection
		d.Edit(false, func(e *layer.Editor) {
			if len(e.Layers) == 0 {
				e.Add(layer.Layer{Name: "My sections"})
			}
			e.Insert(span)
		})
		d.Choose(d.Editor.Active, d.Editor.At((span.Start+span.End)/2, layer.AnyLevel))
	})}
}

// Merge joins a section with the next.
func (c *Commands) Merge() menu.Action {
	return menu.Action{Label: "Merge section with next", Key: fyne.KeyJ, When: c.HasLayer, Do: c.onTarget(c.merge)}
}

func (c *Commands) merge(index int) {
	d := c.Work.Current
	if d.Editor.Next(index) < 0 {
		c.SetHint("No section follows in the same larger part. Merge the larger parts first.")
		return
	}
	s := d.Editor.Sections()[index]
	d.Edit(false, func(e *layer.Editor) { c.Went("Merged", e.MergeAlike(d.Returns(), index)) })
	d.Choose(d.Editor.Active, d.Editor.At(s.Start, s.Level))
}

// Group makes a larger part of the selected sections.
func (c *Commands) Group() menu.Action {
	return menu.Action{Label: "Group selected sections", Key: fyne.KeyG, When: c.HasLayer, Do: c.OnCurrent(func(d *workspace.Document) {
		var span analysis.Span
		if c.HasSelection() {
			span = *d.Viewport.Selection
		}
		index, err := -1, error(nil)
		d.Edit(false, func(e *layer.Editor) { index, err = e.Group(span) })
		if err != nil {
			c.Dialogs.Failed(err)
			return
		}
		d.Choose(d.Editor.Active, index)
	})}
}

// Ungroup removes a section and leaves its parts.
func (c *Commands) Ungroup() menu.Action {
	return menu.Action{Label: "Ungroup section", Key: fyne.KeyU, Do: c.onTarget(c.ungroup),
		When: func() bool { return c.ownChosen() && c.Work.Current.Editor.IsGroup(c.Work.Current.Target()) }}
}

func (c *Commands) ungroup(index int) { c.Edit(func(e *layer.Editor) { e.Ungroup(index) })() }

// Delete removes the chosen section or moment.
func (c *Commands) Delete() menu.Action {
	return menu.Action{Label: "Delete section", Key: fyne.KeyDelete, When: c.ownChosen, Do: c.onTarget(c.remove)}
}

func (c *Commands) remove(index int) { c.Edit(func(e *layer.Editor) { e.Delete(index) })() }

func (c *Commands) ownChosen() bool {
	if !c.HasLayer() {
		return false
	}
	in, _, ok := c.Work.Current.Chosen()
	return ok && in != workspace.Suggested
}

// Comment marks the moment at the playhead.
func (c *Commands) Comment() menu.Action {
	return menu.Action{Label: "Comment on this moment", Key: fyne.KeyK, With: menu.Command, When: c.HasRecording,
		Do: c.OnCurrent(func(d *workspace.Document) { c.comment(d.Snapped(d.Playhead())) })}
}

func (c *Commands) comment(seconds float64) {
	c.Work.Current.AddMoment(seconds)
	if c.OnComment != nil {
		c.OnComment()
	}
}

// ActionsAt returns the context menu of a time on a level of the active layer, and of the section there, which may be -1.
func (c *Commands) ActionsAt(seconds float64, level, index int) []menu.Action {
	d, exists := c.Work.Current, func() bool { return index >= 0 }
	group := c.Group()
	group.When = c.HasSelection
	split := func(r *layer.Returns) func() {
		return c.Edit(func(e *layer.Editor) {
			before := e.Revision
			if others := e.SplitAlike(r, seconds, level, d.Piece.Duration()); e.Revision == before {
				c.SetHint("There is a boundary here already. Zoom in to split close to it.")
			} else if others > 0 {
				c.SetHint(fmt.Sprintf("Split in %d places.", others+1))
			} else if r != nil {
				c.SetHint("No return of this place was found, so it is split here only.")
			}
		})
	}
	return []menu.Action{
		{Label: "Rename…", When: exists, Do: func() { c.RenameSection(index) }},
		{Label: "Split here and at the returns", When: exists, Do: split(d.AllReturns())},
		{Label: "Split here only", Do: split(nil)},
		{Label: "Merge with next", When: func() bool { return d.Editor.Next(index) >= 0 }, Do: func() { c.merge(index) }},
		group,
		{Label: "Ungroup", When: func() bool { return d.Editor.IsGroup(index) }, Do: func() { c.ungroup(index) }},
		{Label: "Delete", When: exists, Do: func() { c.remove(index) }},
	}
}

// CommentAt returns the entry of a context menu that marks a moment.
func (c *Commands) CommentAt(seconds float64) menu.Action {
	return menu.Action{Label: "Comment on this moment", Do: func() { c.comment(seconds) }}
}

// Edit returns the action of making one edit to the layers.
func (c *Commands) Edit(change func(*layer.Editor)) func() {
	return c.OnCurrent(func(d *workspace.Document) {
		d.Edit(false, change)
		d.Deselect() // its sections may be gone
	})
}

// onTarget returns the action of doing something to the section that is chosen or under the playhead.
func (c *Commands) onTarget(do func(index int)) func() {
	return func() {
		if index := c.Work.Current.Target(); index >= 0 {
			do(index)
		} else {
			c.SetHint("Click a section of your layer first.")
		}
	}
}

// RenameSection asks for the label and the name of a section of the active layer. It ignores the index -1.
func (c *Commands) RenameSection(index int) {
	if index < 0 {
		return
	}
	d := c.Work.Current
	old, all := d.Editor.Sections()[index], !c.Work.Form.HereOnly
	var more []fyne.CanvasObject
	if !old.IsMoment() {
		more = append(more, widgets.Named("", widgets.TickBox("Its returns too", &all)))
	}
	c.Dialogs.PromptFields("Rename the section", []dialogs.Field{
		{Name: "Name", Text: old.Name, Placeholder: "such as second theme"}, {Name: "Label", Text: old.Label},
	}, func(texts []string) {
		returns := d.AllReturns()
		if !all {
			returns = nil
		}
		d.Edit(false, func(e *layer.Editor) {
			if others := e.RetitleAlike(returns, index, texts[1], texts[0]); others > 0 {
				c.SetHint(fmt.Sprintf("Renamed in %d places.", others+1))
			}
		})
	}, more...)
}

func (c *Commands) renameLayer() {
	editor := &c.Work.Current.Editor
	c.Dialogs.Prompt("Rename the layer", editor.Layers[editor.Active].Name, func(name string) {
		c.Edit(func(e *layer.Editor) { e.RenameLayer(name) })()
	})
}
