package workspace

import (
	"context"
	"slices"
	"sync"

	"reprise/ui/internal/export"
	"reprise/ui/internal/store/survey"
	"reprise/ui/internal/study/corpus"
)

// Corpus is an open folder. It stays open beside any of its recordings.
type Corpus struct {
	Folder string // empty if none is open
	Cache  survey.Cache
	// Table is nil without a folder, and is replaced whenever a piece or the view changes.
	Table *corpus.Table
	// Selected is the path of the piece that was last clicked, played or opened.
	Selected string
	Shown    bool // the Corpus view is on the screen
	// Openings counts the folders that have been opened.
	Openings int

	w      *Workspace
	pieces []*corpus.Piece // in the order of their files
	view   corpus.View
	cancel context.CancelFunc // nil unless pieces are being read
	stale  bool               // a project has been saved since they were
	player corpusPlayer
}

func (c *Corpus) open(folder string, pieces []*corpus.Piece) {
	c.close()
	c.Folder, c.pieces, c.Openings = folder, pieces, c.Openings+1
	c.view = corpus.View{Level: "coarse", Stretched: c.view.Stretched}
	c.Resume()
}

func (c *Corpus) close() {
	c.stopReading()
	c.silence()
	c.Folder, c.pieces, c.Table, c.Selected, c.stale = "", nil, nil, "", false
}

func (c *Corpus) stopReading() {
	if c.cancel != nil {
		c.cancel()
		c.cancel = nil
	}
}

// Reading reports whether pieces are still coming.
func (c *Corpus) Reading() bool { return c.cancel != nil }

// Progress returns how many of the pieces have been read or refused.
func (c *Corpus) Progress() (done, all int) {
	for _, p := range c.pieces {
		if !p.Waiting() {
			done++
		}
	}
	return done, len(c.pieces)
}

// Cancel stops the reading. What has been read stays.
func (c *Corpus) Cancel() {
	c.stopReading()
	c.tabulate()
}

// Resume reads what is still waiting, and looks at the projects again.
func (c *Corpus) Resume() { c.read(func(p *corpus.Piece) bool { return p.Problem == nil }) }

// read reads some of the pieces in the background. Those that come while the window is busy are taken in together.
func (c *Corpus) read(wanted func(*corpus.Piece) bool) {
	c.stopReading()
	ctx, cancel := context.WithCancel(context.Background())
	c.cancel, c.stale = cancel, false
	var indices []int
	var pieces []*corpus.Piece
	for i, p := range c.pieces {
		if wanted(p) {
			indices, pieces = append(indices, i), append(pieces, p)
		}
	}
	var mu sync.Mutex
	arrived := map[int]*corpus.Piece{}
	post := func(f func()) {
		c.w.host.Post(func() {
			if ctx.Err() == nil {
				f()
			}
		})
	}
	takeIn := func() {
		mu.Lock()
		for i, p := range arrived {
			c.pieces[indices[i]] = p
		}
		clear(arrived)
		mu.Unlock()
		c.tabulate()
	}
	go func(cache survey.Cache) {
		cache.Read(ctx, pieces, func(i int, p *corpus.Piece) {
			mu.Lock()
			arrived[i] = p
			first := len(arrived) == 1
			mu.Unlock()
			if first {
				post(takeIn)
			}
		})
		post(func() {
			c.stopReading()
			takeIn()
		})
	}(c.Cache)
	c.tabulate()
}

func (c *Corpus) tabulate() {
	c.Table = corpus.NewTable(c.pieces, c.view)
	c.w.changed()
}

// Adjust changes how the corpus is looked at.
func (c *Corpus) Adjust(change func(*corpus.View)) {
	change(&c.view)
	c.tabulate()
}

// SortBy sorts by a column, or the other way round if it is sorted so already.
func (c *Corpus) SortBy(column corpus.Column) {
	c.Adjust(func(v *corpus.View) { v.Sort, v.Descending = column, v.Sort == column && !v.Descending })
}

// Show notes whether the view is on the screen. Coming back, it has what was saved meanwhile.
func (c *Corpus) Show(shown bool) {
	c.Shown = shown
	c.silence()
	if shown {
		c.w.Transport.silence()
	}
	if shown && c.stale && c.Reading() {
		c.Resume()
	} else if shown && c.stale {
		c.read((*corpus.Piece).Ready)
	}
	c.w.changed()
}

// Row returns the index in the Table of the piece with a path, or -1.
func (c *Corpus) Row(path string) int {
	if c.Table == nil {
		return -1
	}
	return slices.IndexFunc(c.Table.Rows, func(p *corpus.Piece) bool { return p.Path == path })
}

// Select selects a row, or the nearest that there is.
func (c *Corpus) Select(row int) {
	c.Selected = c.Table.Rows[max(0, min(row, len(c.Table.Rows)-1))].Path
	c.w.changed()
}

// Neighbour returns the first usable piece after the selected one, or with -1 before it, or nil.
func (c *Corpus) Neighbour(by int) *corpus.Piece {
	for row := c.Row(c.Selected) + by; c.Table != nil && row >= 0 && row < len(c.Table.Rows); row += by {
		if p := c.Table.Rows[row]; p.Problem == nil {
			return p
		}
	}
	return nil
}

// follow selects the piece that has been opened, or closes the folder if that is none of its own.
func (c *Corpus) follow(documents []*Document) {
	for _, d := range documents {
		if i := slices.IndexFunc(c.pieces, func(p *corpus.Piece) bool { return p.Path == d.Path || p.SHA256 == d.sha256 && p.Path == c.Selected }); i >= 0 {
			c.Selected = c.pieces[i].Path
			return
		}
	}
	if len(documents) > 0 {
		c.close()
	}
}

// Exporter returns the corpus as it is shown.
func (c *Corpus) Exporter() export.Corpus { return export.Corpus{Table: c.Table, Folder: c.Folder} }
