// Package editing has the commands that change the current document's layers.
package editing

import (
	"fmt"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"reprise/ui/internal/printable"
	"reprise/ui/internal/study/layer"
	"reprise/ui/internal/workspace"
	"reprise/ui/window/internal/dialogs"
	"reprise/ui/window/internal/menu"
	"reprise/ui/window/internal/shell"
	"reprise/ui/window/internal/widgets"
)

// Commands edit the active layer.
type Commands struct {
	*shell.Shell
	Dialogs *dialogs.Dialogs
}

// Actions returns the Edit menu.
func (c *Commands) Actions() []menu.Action {
	selected := func() bool { return c.HasLayer() && c.HasSelection() }
	return []menu.Action{
		{Label: "Undo", Key: fyne.KeyZ, With: menu.Command, When: c.canUndo, Do: c.Edit((*layer.Editor).Undo)},
		{Label: "Redo", Key: fyne.KeyZ, With: menu.Command | menu.Shift, When: c.canRedo, Do: c.Edit((*layer.Editor).Redo)},
		{},
		{Label: "New layer from the sections", Key: fyne.KeyD, With: menu.Command, When: c.HasSections, Do: c.OnCurrent((*workspace.Document).CopySections)},
		{Label: "New layer from scratch", Key: fyne.KeyN, With: menu.Command, When: c.HasRecording, Do: c.OnCurrent((*workspace.Document).NewLayer)},
		{Label: "Rename layer…", When: c.HasLayer, Do: c.renameLayer},
		{Label: "Delete layer", When: c.HasLayer, Do: c.Edit((*layer.Editor).DeleteLayer)},
		{},
		{Label: "Add boundary at playhead", Key: fyne.KeyM, When: c.HasRecording, Do: c.OnCurrent((*workspace.Document).AddBoundary)},
		{Label: "Add section over selection", When: selected, Do: c.sectionFromSelection},
		{Label: "Rename section…", Key: fyne.KeyF2, When: c.HasLayer, Do: c.renameTarget},
		{Label: "Merge section with next", Key: fyne.KeyJ, When: c.HasLayer, Do: c.mergeTarget},
		{Label: "Delete section", Key: fyne.KeyDelete, When: selected, Do: c.deleteTarget},
		{},
		{Label: "Clear selection", Key: fyne.KeyEscape, When: c.HasRecording, Do: c.OnCurrent((*workspace.Document).Deselect)},
	}
}

// ActionsAt returns the context menu of a time in the active layer, and of the section there, which may be -1.
func (c *Commands) ActionsAt(seconds float64, index int) []menu.Action {
	d, exists := c.Work.Current, func() bool { return index >= 0 }
	return []menu.Action{
		{Label: "Rename…", When: exists, Do: func() { c.RenameSection(index) }},
		{Label: "Split here", Do: c.Edit(func(e *layer.Editor) { e.Split(seconds, d.Piece.Duration()) })},
		{Label: "Merge with next", When: func() bool { return d.Editor.Next(index) >= 0 }, Do: c.Edit(func(e *layer.Editor) { e.Merge(index) })},
		{Label: "Delete", When: exists, Do: c.Edit(func(e *layer.Editor) { e.Delete(index) })},
	}
}

// Row returns a row of tools, which shows while there is a layer.
func (c *Commands) Row() fyne.CanvasObject {
	undo := widgets.NewButton("", theme.ContentUndoIcon(), c.Edit((*layer.Editor).Undo)).Flat()
	redo := widgets.NewButton("", theme.ContentRedoIcon(), c.Edit((*layer.Editor).Redo)).Flat()
	remove := widgets.NewButton("Delete", nil, c.deleteTarget)
	row := widgets.Row(widgets.NewButton("Boundary (M)", theme.ContentAddIcon(), c.OnCurrent((*workspace.Document).AddBoundary)),
		widgets.NewButton("Rename", nil, c.renameTarget), widgets.NewButton("Merge", nil, c.mergeTarget), remove, undo, redo)
	c.Follow(func() {
		widgets.Reveal(row, c.HasLayer())
		widgets.Enable(remove, c.HasSelection())
		widgets.Enable(undo, c.canUndo())
		widgets.Enable(redo, c.canRedo())
	})
	return row
}

func (c *Commands) canUndo() bool { return c.HasRecording() && c.Work.Current.Editor.CanUndo() }
func (c *Commands) canRedo() bool { return c.HasRecording() && c.Work.Current.Editor.CanRedo() }

// Edit returns the action of making one edit to the layers.
func (c *Commands) Edit(change func(*layer.Editor)) func() {
	return c.OnCurrent(func(d *workspace.Document) {
		d.Edit(false, change)
		d.Deselect() // its sections may be gone
	})
}

// withTarget does something to the section that is selected or under the playhead.
func (c *Commands) withTarget(do func(index int)) {
	if index := c.Work.Current.Target(); index >= 0 {
		do(index)
	} else {
		c.SetHint("Click a section of your layer first.")
	}
}

func (c *Commands) renameTarget() { c.withTarget(c.RenameSection) }

func (c *Commands) mergeTarget() {
	c.withTarget(func(index int) { c.Edit(func(e *layer.Editor) { e.Merge(index) })() })
}

func (c *Commands) deleteTarget() {
	c.withTarget(func(index int) { c.Edit(func(e *layer.Editor) { e.Delete(index) })() })
}

// RenameSection asks for the label of a section of the active layer. It ignores the index -1.
func (c *Commands) RenameSection(index int) {
	if index < 0 {
		return
	}
	old, alike, all := c.Work.Current.Editor.Sections()[index].Label, 0, false
	for _, s := range c.Work.Current.Editor.Sections() {
		if s.Label == old {
			alike++
		}
	}
	var more []fyne.CanvasObject
	if alike > 1 {
		more = append(more, widgets.TickBox(fmt.Sprintf("Rename all %d sections called “%s”", alike, printable.Short(old, 30)), &all))
	}
	c.Dialogs.Prompt("Rename the section", old, func(label string) {
		c.Edit(func(e *layer.Editor) { e.Rename(index, label, all) })()
	}, more...)
}

func (c *Commands) renameLayer() {
	editor := &c.Work.Current.Editor
	c.Dialogs.Prompt("Rename the layer", editor.Layers[editor.Active].Name, func(name string) {
		c.Edit(func(e *layer.Editor) { e.RenameLayer(name) })()
	})
}

func (c *Commands) sectionFromSelection() {
	span := *c.Work.Current.Viewport.Selection
	c.Edit(func(e *layer.Editor) { e.Insert(span) })()
}
