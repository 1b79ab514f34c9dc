package canvas

import (
	"bytes"
	"image"
	"image/png"
	"io"
	"strconv"
	"strings"

	"codeberg.org/go-pdf/fpdf"
	"golang.org/x/image/font/sfnt"
	"gonum.org/v1/plot/font"
	"gonum.org/v1/plot/vg"
)

// pdfPage is a vg.Canvas on the library that gonum/plot's vgpdf uses too.
// vgpdf itself knows only Windows-1252, in which Dvořák cannot be spelled.
type pdfPage struct {
	pen
	doc    *fpdf.Fpdf
	size   vg.Point
	fonts  map[*sfnt.Font]string
	images int
}

func newPDF(size vg.Point, about About) *pdfPage {
	doc := fpdf.NewCustom(&fpdf.InitType{UnitStr: "pt", Size: fpdf.SizeType{Wd: size.X.Points(), Ht: size.Y.Points()}})
	doc.SetTitle(strings.Map(basicPlane, about.Title), true)
	doc.SetKeywords(about.Recipe, false)
	doc.SetCreator("Reprise", false)
	doc.SetLineJoinStyle("round")
	return &pdfPage{pen: newPen(), doc: doc, size: size, fonts: map[*sfnt.Font]string{}}
}

// basicPlane replaces the characters that fpdf cannot encode.
func basicPlane(r rune) rune {
	if r > 0xffff {
		return '\ufffd'
	}
	return r
}

func (p *pdfPage) Size() (w, h vg.Length) { return p.size.X, p.size.Y }

func (p *pdfPage) finish(w io.Writer) error { return p.doc.Output(w) }

func (p *pdfPage) xy(at vg.Point) (x, y float64) {
	at = p.place(at)
	return at.X.Points(), (p.size.Y - at.Y).Points()
}

func (p *pdfPage) ink() {
	r, g, b := int(p.color.R), int(p.color.G), int(p.color.B)
	p.doc.SetDrawColor(r, g, b)
	p.doc.SetFillColor(r, g, b)
	p.doc.SetTextColor(r, g, b)
	p.doc.SetAlpha(float64(p.color.A)/255, "Normal")
}

func (p *pdfPage) trace(path vg.Path, operator string) {
	lines := flatten(path)
	if len(lines) == 0 {
		return
	}
	p.ink()
	for _, line := range lines {
		p.doc.MoveTo(p.xy(line[0]))
		for _, at := range line[1:] {
			p.doc.LineTo(p.xy(at))
		}
	}
	p.doc.DrawPath(operator)
}

func (p *pdfPage) Fill(path vg.Path) { p.trace(path, "F") }

func (p *pdfPage) Stroke(path vg.Path) {
	if p.width <= 0 {
		return
	}
	dashes := make([]float64, len(p.dashes))
	for i, d := range p.dashes {
		dashes[i] = d.Points()
	}
	p.doc.SetDashPattern(dashes, 0)
	p.doc.SetLineWidth(p.width.Points())
	p.trace(path, "D")
}

// FillString sets text in the embedded font, and as outlines what needs another font or shaping.
func (p *pdfPage) FillString(face font.Face, at vg.Point, text string) {
	l := shape(face.Face, text)
	p.lacking = append(p.lacking, l.lacking...)
	for _, run := range l.runs {
		if run.plain != "" {
			p.set(face, at.Add(vg.Point{X: vg.Length(run.x) * face.Font.Size}), run.plain)
		} else {
			p.Fill(run.outline(face.Font.Size, at))
		}
	}
}

func (p *pdfPage) set(face font.Face, at vg.Point, text string) {
	if p.fonts[face.Face] == "" {
		var source bytes.Buffer
		_, err := face.Face.WriteSourceTo(nil, &source)
		p.doc.SetError(err)
		p.fonts[face.Face] = face.Name()
		p.doc.AddUTF8FontFromBytes(face.Name(), "", source.Bytes())
	}
	p.doc.SetFont(p.fonts[face.Face], "", face.Font.Size.Points())
	p.ink()
	x, y := p.xy(at)
	p.doc.Text(x, y, text)
}

func (p *pdfPage) DrawImage(rect vg.Rectangle, img image.Image) {
	var encoded bytes.Buffer
	p.doc.SetError(png.Encode(&encoded, img))
	p.images++
	name, options := strconv.Itoa(p.images), fpdf.ImageOptions{ImageType: "png"}
	p.doc.RegisterImageOptionsReader(name, options, &encoded)
	p.doc.SetAlpha(1, "Normal")
	left, bottom := p.xy(rect.Min)
	right, top := p.xy(rect.Max)
	p.doc.ImageOptions(name, left, top, right-left, bottom-top, false, options, 0, "")
}
