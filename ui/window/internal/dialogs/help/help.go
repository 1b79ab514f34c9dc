// Package help shows how to read the pictures, and what Reprise is.
package help

import (
	_ "embed" // for the help page
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"reprise/assets"
	"reprise/ui/window/internal/dialogs"
	"reprise/ui/window/internal/shell/menu"
	"reprise/ui/window/internal/widgets"
)

//go:embed help.md
var helpPage string

// Actions returns the Help menu. view gives the title of the view that is shown.
func Actions(a fyne.App, d *dialogs.Dialogs, view func() string) []menu.Action {
	return []menu.Action{
		{Label: "How to read the pictures", Key: fyne.KeyF1, Do: (&reader{app: a, view: view}).show},
		{Label: "About Reprise", Do: func() { showAbout(d) }},
	}
}

// reader is the window with the help page, of which there is one at most.
type reader struct {
	app    fyne.App
	view   func() string
	window fyne.Window
}

// pageFor returns the help page with the part about a view first.
func pageFor(view string) string {
	start := strings.Index(helpPage, "## The "+view+" view")
	if start < 0 {
		return helpPage
	}
	length := strings.Index(helpPage[start:], "\n## ") + 1
	return helpPage[start:start+length] + helpPage[:start] + helpPage[start+length:]
}

func (r *reader) show() {
	if r.window != nil {
		r.window.RequestFocus()
		return
	}
	text := widget.NewRichTextFromMarkdown(pageFor(r.view()))
	text.Wrapping = fyne.TextWrapWord
	help := r.app.NewWindow("How to read the pictures")
	help.SetContent(container.NewVScroll(widgets.Inset(text, 8, 20, 16, 20)))
	help.Canvas().SetOnTypedKey(func(key *fyne.KeyEvent) {
		if key.Name == fyne.KeyEscape {
			help.Close()
		}
	})
	help.SetOnClosed(func() { r.window = nil })
	help.Resize(fyne.NewSize(640, 620))
	r.window = help
	help.Show()
}

func showAbout(d *dialogs.Dialogs) {
	d.Warn("Reprise "+assets.Version(),
		"Reprise shows a recording's form and finds the excerpt that best stands for it, with the methods of "+
			"Cooper and Foote; Scholler; Chu and Logan; Kim, Ji and Kim; and Shao, Xu, Wang and Kankanhalli.\n\n"+
			"It is free software under the MIT licence, and uses no network. "+
			"The licences of the libraries in it come with it, in the file THIRD-PARTY-LICENSES.")
}
