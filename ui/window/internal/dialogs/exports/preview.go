package exports

import (
	"context"
	"fmt"
	"image"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"
	"golang.org/x/image/draw"
	"gonum.org/v1/plot/vg"

	"reprise/ui/internal/export"
	"reprise/ui/internal/printable"
	"reprise/ui/internal/store/figurefile"
	"reprise/ui/internal/timecode"
	"reprise/ui/window/internal/dialogs"
	"reprise/ui/window/internal/widgets"
)

var figureFormats = widgets.Options(".pdf", "PDF, for print (.pdf)", ".svg", "SVG, to edit (.svg)", ".png", "PNG picture (.png)")

// proof is a figure as its preview shows it.
type proof struct {
	image   image.Image
	caption string
}

// layout lays a figure out on a page. It may be called on any goroutine.
type layout func(context.Context, figurefile.Page) (export.Sheet, error)

// figureForm is what the forms of all figures have: the page, and a preview that follows each change.
type figureForm struct {
	x *Exports
	// choose returns the layout of what is ticked now, or says why there is none.
	choose func() (layout, error)
	page   figurefile.Page // as of the last check

	kept       *figurefile.Page // gets the page once the form is accepted
	unmarkable bool             // the figure has no marks to leave out
	untitled   string           // the title unless the user gives one

	title, width, height, dpi *dialogs.Entry
	heading, marks, grey      bool
	picture                   *canvas.Image
	caption                   *widget.Label
}

func (x *Exports) newFigureForm(page *figurefile.Page, untitled string) *figureForm {
	f := &figureForm{x: x, kept: page, untitled: untitled, heading: !page.Bare, marks: !page.Unmarked, grey: page.Grey, caption: widgets.Paragraph("")}
	f.picture = &canvas.Image{FillMode: canvas.ImageFillContain}
	f.picture.SetMinSize(fyne.NewSize(0, 420))
	f.caption.Alignment = fyne.TextAlignCenter
	entry := func(value float64) *dialogs.Entry {
		e := x.Dialogs.NewEntry("")
		if value != 0 {
			e.SetText(fmt.Sprint(value))
		}
		e.OnChanged = func(string) { f.preview() }
		return e
	}
	f.width, f.height, f.dpi = entry(page.Width), entry(page.Height), entry(page.DPI)
	f.title = x.Dialogs.NewEntry(x.titles[untitled])
	f.title.OnChanged, f.title.PlaceHolder, f.height.PlaceHolder = f.width.OnChanged, printable.Short(untitled, 55), "to fit"
	return f
}

// tick returns a switch that the preview follows.
func (f *figureForm) tick(text string, value *bool) fyne.CanvasObject {
	check := widgets.TickBox(text, value)
	check.OnChanged = func(on bool) {
		*value = on
		f.preview()
	}
	return check
}

// group sets switches in columns, after a name that stands by their first row.
func group(name string, columns int, boxes ...fyne.CanvasObject) fyne.CanvasObject {
	title := widgets.NewText(name)
	above := (boxes[0].MinSize().Height - title.MinSize().Height) / 2
	return container.NewBorder(nil, nil, container.NewVBox(widgets.Inset(widgets.Sized(title, widgets.NameWidth), above, 0, 0, 0)), nil, container.NewGridWithColumns(columns, boxes...))
}

// check reads the page, and returns the layout.
func (f *figureForm) check() (layout, error) {
	page := figurefile.Page{Title: strings.TrimSpace(f.title.Text), Bare: !f.heading, Unmarked: !f.marks, Grey: f.grey}
	for entry, value := range map[*dialogs.Entry]*float64{f.width: &page.Width, f.height: &page.Height, f.dpi: &page.DPI} {
		var err error
		*value, err = timecode.Parse("0" + strings.TrimSpace(entry.Text))
		if err != nil {
			return nil, fmt.Errorf("%q is not a number", entry.Text)
		}
	}
	if err := page.Validate(); err != nil {
		return nil, err
	}
	f.page = page
	return f.choose()
}

// preview draws the figure in the background. The last picture stays until the next is ready.
func (f *figureForm) preview() {
	show := func(p proof, err error) {
		if err != nil {
			p = proof{image.NewRGBA(image.Rect(0, 0, 1, 1)), printable.Sentence(err)}
		}
		f.picture.Image = p.image
		f.picture.Refresh()
		f.caption.SetText(p.caption)
	}
	f.x.proofs.Reset()
	lay, err := f.check()
	if err != nil {
		show(proof{}, err)
		return
	}
	// A picture's greys depend on its resolution, so that is lowered only for a large figure.
	const mostPixels, mmPerInch = 2400, 25.4
	page := f.page
	page.DPI = min(page.DPI, mostPixels*mmPerInch/page.Width)
	f.caption.SetText("Drawing…")
	f.x.proofs.Want(struct{}{}, func(ctx context.Context) (proof, error) {
		sheet, err := lay(ctx, page)
		if err != nil {
			return proof{}, err
		}
		caption := fmt.Sprintf("%.0f × %.0f mm", sheet.Size.X/vg.Millimeter, sheet.Size.Y/vg.Millimeter)
		if sheet.Pages > 1 {
			caption += fmt.Sprintf(", the first of %d pages", sheet.Pages)
		}
		if sheet.Warning != "" {
			caption += ": " + sheet.Warning + "."
		}
		return proof{shrunk(sheet.Image()), caption}, nil
	}, show)
}

// shrunk returns a figure with about twice the pixels that are shown, so that small text stays legible.
func shrunk(full *image.RGBA) *image.RGBA {
	const mostPixels = 1000
	size := full.Bounds().Size()
	by := (max(size.X, size.Y) + mostPixels/2) / mostPixels
	if by < 2 {
		return full
	}
	small := image.NewRGBA(image.Rectangle{Max: size.Div(by)})
	draw.BiLinear.Scale(small, small.Bounds(), full, full.Bounds(), draw.Src, nil)
	return small
}

// form returns the form with some rows of its own, and starts the preview.
func (f *figureForm) form(title, name string, withHeight bool, rows ...fyne.CanvasObject) dialogs.SaveForm {
	const entryWidth = 64
	sizeName, size := "Width", []fyne.CanvasObject{widgets.Sized(f.width, entryWidth)}
	if withHeight {
		sizeName, size = "Size", append(size, widgets.NewText("×"), widgets.Sized(f.height, entryWidth))
	} else {
		f.height.Text = ""
	}
	size = append(size, widgets.NewText("mm, at"), widgets.Sized(f.dpi, entryWidth), widgets.NewText("dots per inch"))
	marks := f.tick("Marks", &f.marks)
	widgets.Reveal(marks, !f.unmarkable)
	f.preview()
	return dialogs.SaveForm{
		Title: title, Name: name, Formats: figureFormats, Entries: []*dialogs.Entry{f.title, f.width, f.height, f.dpi},
		Check: func() error {
			_, err := f.check()
			if err == nil {
				*f.kept, f.x.titles[f.untitled] = f.page, f.page.Title
			}
			return err
		},
		More: append([]fyne.CanvasObject{
			widgets.Named("Title", f.title),
			widgets.Named(sizeName, widgets.Row(size...)),
			group("Look", 3, f.tick("Heading", &f.heading), f.tick("Greyscale", &f.grey), marks),
		}, rows...),
		Preview: container.NewBorder(nil, f.caption, nil, nil, f.picture),
	}
}
