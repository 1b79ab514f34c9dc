package analysis

import (
	"context"
	"errors"
	"fmt"
	"math"

	"gonum.org/v1/gonum/floats"

	"reprise/analysis/internal/dsp"
	"reprise/analysis/internal/feature"
	"reprise/analysis/internal/similarity"
)

// Enhancement brings out repetition in a picture of the matrix (Müller,
// Fundamentals of Music Processing, chapter 4). The zero value is the plain
// matrix. It changes no summary.
type Enhancement struct {
	Smoothing     float64 `json:"smoothing"`     // seconds to average along diagonals, 0 to 30
	Tempo         float64 `json:"tempo"`         // relative tempo change to tolerate when smoothing, 0 to 0.5
	Transposition bool    `json:"transposition"` // compare the cosine of chroma in the best of the twelve keys
	Threshold     float64 `json:"threshold"`     // share of the cells to draw black, lowest first, 0 to 0.99
	Lag           bool    `json:"lag"`           // the vertical axis is how much later, from 0 to the span's length
}

// Validate returns an error that names the first value that is out of range.
func (e Enhancement) Validate() error {
	return firstError(within("smoothing", e.Smoothing, 0, 30), within("tempo", e.Tempo, 0, 0.5), within("threshold", e.Threshold, 0, 0.99))
}

// Matrix returns the similarity matrix over a span, as size by size cells.
// Each cell is the mean over the frames that it covers.
func (p *Piece) Matrix(ctx context.Context, s Settings, e Enhancement, span Span, size int) (Picture, error) {
	if err := firstError(e.Validate(), checkGrid(span, size)); err != nil {
		return Picture{}, err
	}
	cells, err := p.rectangle(ctx, s, e, span, span, size, size)
	if err != nil {
		return Picture{}, err
	}
	if e.Lag {
		cells = similarity.TimeLag(cells)
	}
	return e.picture(cells), nil
}

// MatrixBetween returns any rectangle of the matrix, as width by height cells:
// the span across against the span up. With Lag, up is a range of lags, and
// cells that reach beyond the recording have no value.
func (p *Piece) MatrixBetween(ctx context.Context, s Settings, e Enhancement, across, up Span, width, height int) (Picture, error) {
	if err := firstError(e.Validate(), checkView(across, width), checkView(up, height)); err != nil {
		return Picture{}, err
	}
	rows, span := height, up
	if e.Lag { // the parallelogram is cut from a rectangle around it
		rows, span = width+height, Span{across.Start + up.Start, across.End + up.End}
	}
	cells, err := p.rectangle(ctx, s, e, across, span, width, rows)
	if err != nil {
		return Picture{}, err
	}
	if !e.Lag {
		return e.picture(cells), nil
	}
	middle := func(span Span, i, count int) float64 {
		return span.Start + (span.End-span.Start)*(float64(i)+0.5)/float64(count)
	}
	lagged := dsp.NewRows(height, width)
	for y, row := range lagged {
		lag := middle(up, y, height)
		for x := range row {
			row[x] = float32(math.NaN())
			if later := middle(across, x, width) + lag; later < p.duration {
				row[x] = cells[min(rows-1, int((later-span.Start)/(span.End-span.Start)*float64(rows)))][x]
			}
		}
	}
	return e.picture(lagged), nil
}

func (e Enhancement) picture(cells dsp.Rows) Picture {
	low := max(0.02, e.Threshold)
	return newPicture(cells, low, max(0.995, (1+low)/2))
}

// rectangle returns a part of the matrix, smoothed and transposed as e says.
func (p *Piece) rectangle(ctx context.Context, s Settings, e Enhancement, across, up Span, width, height int) (dsp.Rows, error) {
	if e.Transposition {
		s.Features, s.Similarity = "chroma", "cosine"
	}
	measure, err := p.measure(ctx, s)
	if err != nil {
		return nil, err
	}
	x, y := newSide(across, width), newSide(up, height)
	length, aspect := int(e.Smoothing*feature.FrameRate/x.cell), x.cell/y.cell
	reach := float64(length/2) * (1 + e.Tempo)
	xs, ys := x.ranges(reach, p.frames()), y.ranges(reach*aspect, p.frames())
	slopes := similarity.Slopes(e.Tempo)
	floats.Scale(aspect, slopes)
	smooth := func(cells dsp.Rows) dsp.Rows {
		if length < 2 {
			return cells
		}
		return similarity.SmoothDiagonals(cells, length, slopes)
	}
	var cells dsp.Rows
	if cosine, ok := measure.(similarity.Cosine); ok && e.Transposition {
		cells = similarity.AnyKey(similarity.Means(cosine.Units, xs), similarity.Means(cosine.Units, ys), smooth)
	} else {
		cells = smooth(measure.Blocks(xs, ys))
	}
	if reach == 0 && x.step >= 1 && y.step >= 1 {
		return cells, nil
	}
	picked, columns := dsp.NewRows(height, width), x.picks(width)
	for i, row := range y.picks(height) {
		for j, column := range columns {
			picked[i][j] = cells[row][column]
		}
	}
	return picked, nil
}

// A side is one axis of a picture of the matrix, in frames. The work is done
// on cells no smaller than a frame, which may be fewer than the pixels.
type side struct {
	from, step  float64 // of the pixels
	first, cell float64 // of the cells
	count       int
}

func newSide(span Span, pixels int) *side {
	from, to := span.Start*feature.FrameRate, span.End*feature.FrameRate
	step := (to - from) / float64(pixels)
	if step < 1 {
		return &side{from, step, math.Floor(from), 1, max(1, int(math.Ceil(to)-math.Floor(from)))}
	}
	return &side{from, step, from, step, pixels}
}

// ranges adds a margin of cells for smoothing to reach into, and returns the frames, of n, in each cell.
func (s *side) ranges(margin float64, n int) []dsp.Range {
	s.first -= math.Ceil(margin) * s.cell
	s.count += 2 * int(math.Ceil(margin))
	return similarity.Ranges(s.first, s.first+float64(s.count)*s.cell, s.count, n)
}

// picks returns the cell that each pixel shows.
func (s *side) picks(pixels int) []int {
	picks := make([]int, pixels)
	for i := range picks {
		picks[i] = min(int((s.from+(float64(i)+0.5)*s.step-s.first)/s.cell), s.count-1)
	}
	return picks
}

func checkGrid(span Span, size int) error {
	if size < 1 {
		return errors.New("a picture needs at least one cell")
	}
	if !(span.Start >= 0 && span.End > span.Start) || math.IsInf(span.End, 0) {
		return fmt.Errorf("%g to %g s is no stretch of time", span.Start, span.End)
	}
	return nil
}
