package workspace

import (
	"context"

	"reprise/analysis"
	"reprise/ui/internal/study/corpus"
	"reprise/ui/internal/study/recording"
)

// Turns is what is played of one piece after another.
type Turns int

// The kinds of Turns.
const (
	NoTurns    Turns = iota
	Thumbnails       // each one's thumbnail
	Firsts           // the first section of each that has the Table's name
)

// corpusPlayer plays from a piece that need not be open.
type corpusPlayer struct {
	path   string // empty while nothing is played
	turns  Turns
	cancel context.CancelFunc
	source *recording.Recording // nil while it is being opened
}

// Playing returns the path of the piece that is being played, or nothing, and whether others will follow.
func (c *Corpus) Playing() (path string, turns Turns) { return c.player.path, c.player.turns }

// Playhead returns the time that is being heard in that piece.
func (c *Corpus) Playhead() (seconds float64, ok bool) {
	if c.player.source == nil {
		return 0, false
	}
	return c.w.Transport.Player.Position()
}

// Play selects a piece, and plays some stretches of it.
func (c *Corpus) Play(p *corpus.Piece, spans ...analysis.Span) { c.play(p, NoTurns, spans) }

func (c *Corpus) play(p *corpus.Piece, turns Turns, spans []analysis.Span) {
	c.w.Transport.silence()
	c.Selected = p.Path
	defer c.w.changed()
	if c.w.Transport.Player.Err() != nil {
		return
	}
	ctx, cancel := context.WithCancel(context.Background())
	c.player = corpusPlayer{path: p.Path, turns: turns, cancel: cancel}
	go func() {
		source, err := recording.Open(ctx, p.Path, false)
		c.w.host.Post(func() {
			switch {
			case ctx.Err() != nil && err == nil:
				source.Close()
			case ctx.Err() != nil:
			case err != nil:
				c.silence()
				c.w.host.Failed(err)
			default:
				c.player.source = source
				c.w.Transport.Player.SetTrim(1)
				c.w.Transport.Player.Play(source.Audio, recording.Parts(spans), false)
			}
			c.w.changed()
		})
	}()
}

func (c *Corpus) silence() {
	if c.player.source != nil {
		c.w.Transport.Player.Stop()
		c.player.source.Close()
	}
	if c.player.cancel != nil {
		c.player.cancel()
	}
	c.player = corpusPlayer{}
}

// ToggleTurns plays a passage of each piece from the selected one on, or else from the top. If that is under way, it stops.
func (c *Corpus) ToggleTurns(turns Turns) {
	if c.player.turns == turns {
		c.w.Transport.Stop()
	} else if !c.takeTurn(turns, max(0, c.Row(c.Selected))) {
		c.takeTurn(turns, 0)
	}
}

// takeTurn plays the first piece from a row on that has such a passage, and reports whether one has.
func (c *Corpus) takeTurn(turns Turns, from int) bool {
	for _, p := range c.Table.Rows[from:] {
		spans := p.Thumbnail
		if s, ok := p.First(c.Table.Name); turns == Firsts && ok {
			spans = []analysis.Span{s.Span}
		} else if turns == Firsts {
			continue
		}
		if len(spans) > 0 {
			c.play(p, turns, spans)
			return true
		}
	}
	return false
}

// Skip goes to the next row, or with -1 to the one before. What is being played in turn goes on from there.
func (c *Corpus) Skip(by int) {
	c.Select(c.Row(c.Selected) + by)
	if turns := c.player.turns; turns != NoTurns && !c.takeTurn(turns, c.Row(c.Selected)) {
		c.w.Transport.Stop()
	}
}

// tick notices the end of what is being played.
func (c *Corpus) tick() {
	if _, playing := c.Playhead(); playing || c.player.source == nil {
		return
	}
	ended, err := c.player, c.w.Transport.Player.Err()
	c.silence()
	if err != nil && c.w.Transport.Player.Err() == nil { // the recording failed, not the card
		c.w.host.Failed(ended.source.Blame(err))
	} else if ended.turns != NoTurns && !c.takeTurn(ended.turns, c.Row(ended.path)+1) {
		c.Selected = "" // so that the next round starts at the top
	}
	c.w.changed()
}
