// Package inspector is the column on the right that holds all that is one step away.
package inspector

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"reprise/ui/internal/workspace"
	"reprise/ui/window/internal/shell"
	"reprise/ui/window/internal/shell/settings"
	"reprise/ui/window/internal/widgets"
)

// Width is the inspector's, while it is open.
const Width = 316

// Page is the title of what the inspector shows.
type Page string

// The pages.
const (
	shut     Page = ""
	Settings Page = "Settings"
	returns  Page = "Where else does this occur?"
)

// Inspector shows one page at a time, or none.
type Inspector struct {
	*shell.Shell
	Box *fyne.Container

	page Page
}

// New returns an inspector that is shut.
func New(s *shell.Shell) *Inspector {
	n := &Inspector{Shell: s}
	pages := map[Page]fyne.CanvasObject{Settings: settings.Page(s), returns: n.returnList()}
	stack := container.NewStack(pages[Settings], pages[returns])
	title := widgets.NewText("").Bold().Elastic()
	head := widgets.Row(widgets.Stretch(title), widgets.NewButton("", theme.CancelIcon(), func() { n.open(shut) }).Flat())
	n.Box = container.NewBorder(nil, nil, widget.NewSeparator(), nil,
		container.NewBorder(widgets.Inset(head, 0, theme.Padding(), 0, 8), nil, nil, nil, stack))
	s.Follow(func() {
		if s.Work.Corpus.Shown || n.page == returns && n.search() == nil {
			n.page = shut
		}
		title.Set(string(n.page))
		widgets.Reveal(n.Box, n.page != shut)
		for name, page := range pages {
			if widgets.Reveal(page, name == n.page) {
				widgets.Relayout(stack)
			}
		}
	})
	return n
}

func (n *Inspector) open(page Page) {
	n.page = page
	n.Changed()
}

// Shows reports whether a page is open.
func (n *Inspector) Shows(page Page) bool { return n.page == page }

// Toggle opens a page, or shuts it.
func (n *Inspector) Toggle(page Page) {
	if n.page == page {
		page = shut
	}
	n.open(page)
}

// Room returns the width that the inspector takes from the view beside it.
func (n *Inspector) Room() float32 {
	if n.page == shut {
		return 0
	}
	return Width
}

// FindReturns lists where else the selection or the thumbnail occurs.
func (n *Inspector) FindReturns() {
	n.Work.Current.FindReturns()
	n.open(returns)
}

func (n *Inspector) search() *workspace.Search {
	if !n.HasRecording() {
		return nil
	}
	return n.Work.Current.Search
}
