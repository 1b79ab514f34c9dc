package canvas

import (
	"bytes"
	"encoding/binary"
	"fmt"
	"hash/crc32"
	"html"
	"image/color"
	"image/png"
	"io"
	"math"
	"slices"

	"gonum.org/v1/plot/vg"
	"gonum.org/v1/plot/vg/draw"
	"gonum.org/v1/plot/vg/vgsvg"

	"reprise/ui/internal/printable"
)

// Extensions are those of the formats that Write knows.
var Extensions = []string{".pdf", ".svg", ".png"}

// About is stored in a page's metadata.
type About struct {
	Title  string
	Recipe string // plain ASCII without <>&()\, which every format then holds unchanged
	// Warn, if set, is told of letters that no font has. An SVG leaves its text to the program that shows it.
	Warn func(warning string)
}

func (a About) warn(lacking []rune) {
	if a.Warn != nil && len(lacking) > 0 {
		a.Warn(warning(lacking))
	}
}

// Write draws a white page and writes it in the format of one of Extensions.
// dpi matters only to PNG, and only a PDF takes further pages.
func Write(w io.Writer, extension string, size vg.Point, dpi float64, about About, pages ...func(draw.Canvas)) error {
	paint := pages[0]
	about.Title = printable.Text(about.Title)
	switch extension {
	case ".pdf":
		page := newPDF(size, about)
		for _, paint := range pages {
			page.doc.AddPage()
			paint(draw.New(page))
		}
		about.warn(page.lacking)
		return page.finish(w)
	case ".svg":
		page := vgsvg.New(size.X, size.Y)
		page.SetColor(color.White)
		page.Fill(vg.Rectangle{Max: size}.Path())
		paint(draw.New(page))
		return writeSVG(w, page, about)
	case ".png":
		page := NewRaster(int(math.Round(size.X.Dots(dpi))), int(math.Round(size.Y.Dots(dpi))), dpi/float64(vg.Inch), color.White)
		paint(draw.New(page))
		about.warn(page.lacking)
		return writePNG(w, page, dpi, about)
	}
	return fmt.Errorf("a figure's name ends in .pdf, .svg or .png, not %q", extension)
}

func writeSVG(w io.Writer, page *vgsvg.Canvas, about About) error {
	var b bytes.Buffer
	if _, err := page.WriteTo(&b); err != nil {
		return err
	}
	// vgsvg calls its PNG images JPEG, and names no font for systems without its own.
	svg := bytes.ReplaceAll(b.Bytes(), []byte(`href="data:image/jpg;`), []byte(`href="data:image/png;`))
	svg = bytes.ReplaceAll(svg, []byte(`style="font-family:Liberation Sans;`), []byte(`style="font-family:Liberation Sans,Arial,Helvetica,sans-serif;`))
	first := bytes.Index(svg, []byte("<g "))
	_, err := fmt.Fprintf(w, "%s<title>%s</title>\n<metadata>%s</metadata>\n%s", svg[:first], html.EscapeString(about.Title), about.Recipe, svg[first:])
	return err
}

func writePNG(w io.Writer, page *Raster, dpi float64, about About) error {
	var b bytes.Buffer
	if err := png.Encode(&b, page.Image); err != nil {
		return err
	}
	const headerSize, metresPerInch = 33, 0.0254
	perMetre := binary.BigEndian.AppendUint32(nil, uint32(math.Round(dpi/metresPerInch)))
	_, err := w.Write(slices.Concat(
		b.Bytes()[:headerSize],
		pngChunk("pHYs", slices.Concat(perMetre, perMetre, []byte{1})),
		pngChunk("iTXt", []byte("Title\x00\x00\x00\x00\x00"+about.Title)),
		pngChunk("tEXt", []byte("Comment\x00"+about.Recipe)),
		b.Bytes()[headerSize:],
	))
	return err
}

func pngChunk(name string, data []byte) []byte {
	chunk := append(append(binary.BigEndian.AppendUint32(nil, uint32(len(data))), name...), data...)
	return binary.BigEndian.AppendUint32(chunk, crc32.ChecksumIEEE(chunk[4:]))
}
