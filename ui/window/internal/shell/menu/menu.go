// Package menu turns lists of actions into menus and keys.
package menu

import (
	"runtime"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/driver/desktop"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"reprise/ui/window/internal/widgets"
)

// Action is a menu, an entry of one, or with no label a separator.
type Action struct {
	Label   string
	Key     fyne.KeyName
	With    fyne.KeyModifier
	When    func() bool // nil means always
	Checked func() bool
	Do      func()
	Items   []Action
}

// The modifiers of keys.
const (
	Command = fyne.KeyModifierShortcutDefault
	Shift   = fyne.KeyModifierShift
)

// Quit is the label of the entry that ends the program.
const Quit = "Quit"

// Enabled reports whether the action can be done now.
func (a Action) Enabled() bool { return a.When == nil || a.When() }

func (a Action) shortcut() fyne.Shortcut {
	switch {
	case a.Key == "", a.With == 0 && runtime.GOOS == "darwin": // its menus would take bare keys from text fields
		return nil
	case a.Key == fyne.KeyZ && a.With == Command:
		return new(fyne.ShortcutUndo) // the only name under which Fyne reports it
	}
	return &desktop.CustomShortcut{KeyName: a.Key, Modifier: a.With}
}

// Bar is a main menu.
type Bar struct {
	Main *fyne.MainMenu
	// Items are the entries at all depths, each showing the action with its index.
	Items []*fyne.MenuItem

	actions []Action
	blocked func() bool
}

// NewBar returns a bar of menus whose actions are not done while blocked holds.
func NewBar(menus []Action, blocked func() bool) *Bar {
	b := &Bar{Main: fyne.NewMainMenu(), blocked: blocked}
	for _, menu := range menus {
		b.Main.Items = append(b.Main.Items, b.build(menu))
	}
	b.Update()
	return b
}

func (b *Bar) build(parent Action) *fyne.Menu {
	menu := fyne.NewMenu(parent.Label)
	for _, a := range parent.Items {
		item := &fyne.MenuItem{Label: a.Label, IsSeparator: a.Label == "", IsQuit: a.Label == Quit, Shortcut: a.shortcut()}
		if len(a.Items) > 0 {
			item.ChildMenu = b.build(a)
		} else if a.Do != nil {
			item.Action = func() { b.perform(a) }
		}
		menu.Items, b.Items, b.actions = append(menu.Items, item), append(b.Items, item), append(b.actions, a)
	}
	return menu
}

// Update sets which items are enabled and ticked, and reports whether any changed.
func (b *Bar) Update() (changed bool) {
	for i, a := range b.actions {
		item, disabled, checked := b.Items[i], !a.Enabled(), a.Checked != nil && a.Checked()
		changed = changed || item.Disabled != disabled || item.Checked != checked
		item.Disabled, item.Checked = disabled, checked
	}
	return changed
}

func (b *Bar) perform(a Action) {
	if a.Enabled() && !b.blocked() {
		a.Do()
	}
}

// Press does the action of a key without modifiers, which Fyne's menus show but do not act on.
func (b *Bar) Press(key fyne.KeyName) {
	if i := slices.IndexFunc(b.actions, func(a Action) bool { return a.Key == key && a.With == 0 }); i >= 0 && key != "" {
		b.perform(b.actions[i])
	}
}

// PopUp shows actions as a context menu.
func PopUp(actions []Action, on fyne.Canvas, at fyne.Position) {
	b := NewBar([]Action{{Items: actions}}, func() bool { return false })
	widget.ShowPopUpMenuAtPosition(b.Main.Items[0], on, at)
}

// Button returns one that opens a menu above itself, for the bottom of the window.
func Button(text string, on fyne.Canvas, actions func() []Action) *widgets.Button {
	b := widgets.NewButton(text, theme.MenuDropUpIcon(), nil).Flat()
	b.IconPlacement, b.OnTapped = widget.ButtonIconTrailingText, func() {
		popUp := widget.NewPopUpMenu(NewBar([]Action{{Items: actions()}}, func() bool { return false }).Main.Items[0], on)
		at := fyne.CurrentApp().Driver().AbsolutePositionForObject(b)
		popUp.ShowAtPosition(fyne.NewPos(at.X, max(0, at.Y-popUp.MinSize().Height)))
	}
	return b
}
