package export

import (
	"context"
	"fmt"
	"math"

	"reprise/analysis"
	"reprise/ui/internal/store/table"
)

// Curves returns the column sums, weights and scores.
func (f From) Curves(ctx context.Context, s analysis.Settings) (table.Table, error) {
	curves, err := f.Piece.Curves(ctx, s)
	if err != nil {
		return table.Table{}, f.Blame(err)
	}
	t, scores := table.Table{Step: curves.Weights.Step, Names: []string{"column_sum", "weight", "score"}}, curves.Scores(s.Length).Values
	for i, sum := range curves.ColumnSums.Values {
		score := math.NaN()
		if i < len(scores) {
			score = scores[i]
		}
		t.Rows = append(t.Rows, []float32{float32(sum), float32(curves.Weights.Values[i]), float32(score)})
	}
	return t, nil
}

// Features returns the features of each frame.
func (f From) Features(ctx context.Context, s analysis.Settings) (table.Table, error) {
	names, rows, err := f.Piece.Features(ctx, s)
	return table.Table{Step: 0.1, Names: names, Rows: rows}, f.Blame(err)
}

// Contours returns Shao et al.'s envelope and centroid, and their counterparts on samples.
func (f From) Contours(ctx context.Context) (table.Table, error) {
	c, err := f.Piece.Contours(ctx)
	t := table.Table{Step: c.Envelope.Step, Names: []string{"envelope", "rms", "centroid_hz", "zero_crossings_hz"}}
	for i := range c.Envelope.Values {
		var row []float32
		for _, curve := range []analysis.Curve{c.Envelope, c.RMS, c.Centroid, c.ZeroCrossings} {
			value := math.NaN()
			if i < len(curve.Values) {
				value = curve.Values[i]
			}
			row = append(row, float32(value))
		}
		t.Rows = append(t.Rows, row)
	}
	return t, f.Blame(err)
}

// MatrixSide is the usual limit to a matrix's rows: five minutes of frames.
const MatrixSide = 3000

// Matrix returns the similarity matrix of the whole song, with frames pooled
// so that it has no more than side rows.
func (f From) Matrix(ctx context.Context, s analysis.Settings, e analysis.Enhancement, side int) (table.Table, error) {
	curves, err := f.Piece.Curves(ctx, s)
	if err != nil {
		return table.Table{}, f.Blame(err)
	}
	frames := len(curves.Weights.Values)
	pool := (frames + side - 1) / side
	side = (frames + pool - 1) / pool
	t := table.Table{Step: float64(pool) * curves.Weights.Step}
	if pool > 1 {
		t.Note = fmt.Sprintf("Each cell of the matrix is the mean over %.1f s, to keep it to %d rows.", t.Step, side)
	}
	for i := range side {
		t.Names = append(t.Names, fmt.Sprintf("at_%.1f", float64(i)*t.Step))
	}
	picture, err := f.Piece.Matrix(ctx, s, e, analysis.Span{End: float64(side) * t.Step}, side)
	t.Rows = picture.Rows
	if e.Lag { // the picture's rows are lags, and the table's are times
		for i, row := range t.Rows {
			t.Names[i] = fmt.Sprintf("lag_%.1f", float64(i)*t.Step)
			for j := range i {
				row[j], t.Rows[j][i] = t.Rows[j][i], row[j]
			}
		}
	}
	return t, f.Blame(err)
}

// Table writes a table in the format that the path's extension names.
func (f From) Table(path string, t table.Table) error {
	extension, err := Extension(path, table.Extensions...)
	if err != nil {
		return err
	}
	if extension == ".npy" {
		return f.write(path, t.WriteNPY)
	}
	return f.write(path, t.WriteCSV)
}
