package form

import (
	"context"
	"sync"

	"reprise/analysis/internal/beat"
	"reprise/analysis/internal/dsp"
	"reprise/analysis/internal/feature"
	"reprise/analysis/internal/lattice"
	"reprise/analysis/internal/returns"
)

const (
	// faintestTypical keeps chance from passing for repetition in a piece that has none.
	faintestTypical = 0.35
	// A silence of restFrames inside a movement is a section. A shorter one is a rest.
	restFrames = 4 * feature.FrameRate
)

// movement is a song or a movement. Its times count from its origin.
type movement struct {
	origin float64
	grid
	views
	silences map[int]Span // by the edge at which the music goes on
	// freedom is 0 for a steady beat and 1 for free tempo.
	freedom float64
	band    float64 // dB
	bar     int     // ticks
	phrase  int     // phraseSeconds in cells

	// Straight returns, from cell to cell.
	repeats repeats
	lags    [2][]int  // of the two best returns of the four bars from each edge
	typical float64   // the median similarity of four bars to their best return
	exact   float64   // the upper quartile of the same
	chance  float64   // the similarity that unrelated bars seldom exceed
	period  []float64 // how much the piece repeats itself at each lag, in standard deviations
	hook    hook

	// Returns that bend.
	paths, whole, principal []returns.Path

	signs       signs
	phraseCues  dsp.Rows // for each edge
	sectionCues dsp.Rows // likewise

	// These follow from the weights.
	weights    weights
	boundary   []float64 // what a boundary at each edge adds to the score of the phrases
	phrases    lattice.Scores
	phrasing   []float64 // the chance that a phrase starts at each edge
	candidates []int     // the edges at which a coarse section may start
	sections   lattice.Scores
	plan       plan
	hooks      []float64 // how refrain-like the hookCells from each edge are
}

func newMovement(ctx context.Context, in Input, paths []returns.Path) (*movement, error) {
	ticks, steady, err := beat.Ticks(ctx, in.Onsets)
	if err != nil {
		return nil, err
	}
	m := &movement{origin: in.Origin, grid: newGrid(ticks, seconds(len(in.Silent))), silences: map[int]Span{}}
	m.freedom, m.band = freedom(ticks, steady), band(in)
	for _, r := range runs(in.Silent, restFrames) {
		if edge := m.nearest(seconds(r.To)); edge > 0 && edge < m.len() {
			m.silences[edge] = Span{seconds(r.From), seconds(r.To)}
		}
	}
	var texture textureSigns
	var working sync.WaitGroup
	working.Go(func() {
		m.paths = returns.Apart(paths)
		m.whole = returns.Whole(m.paths)
		m.principal = returns.Principal(m.whole)
		texture = newTextureSigns(in, m.grid)
	})
	m.views = newViews(m.grid, in)
	m.repeats = newRepeats(ctx, m.events)
	if ctx.Err() == nil {
		// Verses share their tune too, so the refrain is sought before that is mixed in.
		m.hook = newHook(m.grid, m.views, m.repeats)
		m.repeats.addTune(ctx, m.tune, m.cells(keySeconds/2))
	}
	if working.Wait(); ctx.Err() != nil {
		return nil, ctx.Err()
	}
	m.freedom = min(m.freedom, wavering(m.principal))
	m.measureLags()
	accents := accents(m.views)
	m.signs, m.bar = m.newSigns(accents), barTicks(accents, m.pool)
	m.phraseCues, m.sectionCues = m.newPhraseCues(), m.newSectionCues(texture, paths)
	return m, ctx.Err()
}

func (m *movement) measureLags() {
	phrase, nearest := m.cells(phraseSeconds), m.cells(nearestSeconds)
	m.phrase = phrase
	var best []float64
	best, m.lags[0] = m.repeats.best(phrase, nearest, nil)
	_, m.lags[1] = m.repeats.best(phrase, nearest, m.lags[0])
	m.typical, m.exact = max(faintestTypical, quantile(best, 0.5)), quantile(best, 0.75)
	m.chance = m.repeats.ordinary(phrase, nearest)

	period := make([]float64, m.cells(longestPhrase)+1)
	for lag := 1; lag < min(len(period), m.len()); lag++ {
		period[lag] = m.repeats.mean(0, m.len()-lag, lag)
	}
	m.period = standardized(period, 0.01)
}

// weigh does what depends on the weights.
func (m *movement) weigh(w weights) {
	m.weights = w
	m.weighPhrases()
	m.sections = m.sectionLattice().Scores(w.Section.of(sectionCueNames()))
	m.plan = m.newPlan()
	m.hooks = m.newHooks()
}

// span returns the times of some cells in the recording.
func (m *movement) span(r dsp.Range) Span {
	return Span{m.origin + m.edges[r.From], m.origin + m.edges[r.To]}
}
