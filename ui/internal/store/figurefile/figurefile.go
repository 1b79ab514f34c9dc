// Package figurefile reads and writes the recipe that each exported figure holds.
package figurefile

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"net/url"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"reprise/ui/internal/store/project"
	"reprise/ui/internal/store/safefile"
)

// Page is the size of a figure.
type Page struct {
	Width  float64
	Height float64 // 0 lets the panels decide
	DPI    float64 // of a PNG, and of the pictures inside a PDF or SVG
	// Bare leaves out the song's title and the settings, for a figure that gets a caption.
	Bare bool
	// Unmarked leaves out what is laid over the panels: the thumbnail's box and the sections' outlines.
	Unmarked bool
	Grey     bool   // without colour
	Title    string // in place of the recording's
}

// DefaultPage is as wide as the text of most journals.
func DefaultPage() Page { return Page{Width: 170, DPI: 300} }

// Validate returns an error that names the first value that is out of range.
func (p Page) Validate() error {
	switch {
	case !(p.Width >= 50 && p.Width <= 1200):
		return fmt.Errorf("width must be from 50 to 1200 mm, not %g", p.Width)
	case p.Height != 0 && !(p.Height >= 20 && p.Height <= 1200):
		return fmt.Errorf("height must be from 20 to 1200 mm, not %g", p.Height)
	case !(p.DPI >= 50 && p.DPI <= 1200):
		return fmt.Errorf("dpi must be from 50 to 1200, not %g", p.DPI)
	}
	return nil
}

// Recipe is all that a figure is made from, besides the sound. Each figure holds its own.
type Recipe struct {
	Page       Page
	Project    project.Project
	Comparison *Comparison // nil for a figure of the first recording alone
}

// storedRecipe leaves the project to its own decoder, which knows its versions.
type storedRecipe struct {
	Page       storedPage        `json:"page"`
	Project    json.RawMessage   `json:"project"`
	Comparison *storedComparison `json:"comparison,omitzero"`
}

type storedPage struct {
	Width    float64 `json:"width_mm"`
	Height   float64 `json:"height_mm"`
	DPI      float64 `json:"dpi"`
	Bare     bool    `json:"bare"`
	Unmarked bool    `json:"no_marks,omitzero"`
	Grey     bool    `json:"greyscale,omitzero"`
	Title    string  `json:"title,omitzero"`
}

const recipeStart, recipeEnd = "reprise-figure-1:", "~"

// Published returns what a figure may tell of a project: not its author's folders, nor comments that it does not show.
func Published(p project.Project) project.Project {
	p.Others = nil
	return published(p)
}

func published(p project.Project) project.Project {
	if p.Score.Path != "" {
		p.Score.Path = filepath.Base(p.Score.Path)
	}
	recordings, printsComments := p.Recordings(), slices.Contains(p.Panels, "table")
	for i := range recordings {
		r := &recordings[i]
		r.Path, r.Layers = filepath.Base(r.Path), slices.Clone(r.Layers)
		for j := 0; j < len(r.Layers) && !printsComments; j++ {
			r.Layers[j].Sections = slices.Clone(r.Layers[j].Sections)
			for k := range r.Layers[j].Sections {
				r.Layers[j].Sections[k].Comment = ""
			}
		}
	}
	return p.With(recordings)
}

// Encode returns JSON in which all that a format might take for its own is percent-encoded.
func (r Recipe) Encode() (string, error) {
	if r.Comparison == nil {
		r.Project.Others = nil
	}
	work, err := published(r.Project).Encode()
	if err != nil {
		return "", err
	}
	content, err := json.Marshal(storedRecipe{storedPage(r.Page), work, r.Comparison.stored()})
	var b strings.Builder
	for _, c := range content {
		if c < ' ' || c > '}' || strings.IndexByte(`<>&()\%]`, c) >= 0 {
			fmt.Fprintf(&b, "%%%02X", c)
		} else {
			b.WriteByte(c)
		}
	}
	return recipeStart + b.String() + recipeEnd, err
}

// Read returns the recipe that a figure holds.
func Read(path string) (Recipe, error) {
	if info, err := os.Stat(path); err == nil && (!info.Mode().IsRegular() || info.Size() > 1<<30) {
		return Recipe{}, fmt.Errorf("%s: this is not a figure", path)
	}
	content, err := os.ReadFile(path)
	if err != nil {
		return Recipe{}, fmt.Errorf("%s: %w", path, safefile.Cause(err))
	}
	_, rest, found := bytes.Cut(content, []byte(recipeStart+`{"page"`))
	escaped, _, whole := bytes.Cut(rest, []byte(recipeEnd))
	if !found || !whole {
		return Recipe{}, fmt.Errorf("%s: it holds no settings; only a figure as Reprise wrote it does", path)
	}
	var stored storedRecipe
	text, unescapeErr := url.PathUnescape(`{"page"` + string(escaped))
	unmarshalErr := json.Unmarshal([]byte(text), &stored)
	work, err := project.Decode(stored.Project)
	if err := cmp.Or(unescapeErr, unmarshalErr, err, Page(stored.Page).Validate()); err != nil {
		return Recipe{}, fmt.Errorf("%s: its settings cannot be read: %w", path, err)
	}
	return Recipe{Page(stored.Page), work, stored.Comparison.live()}, nil
}
