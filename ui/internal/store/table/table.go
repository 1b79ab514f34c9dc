// Package table writes rows of numbers over time, as CSV or as a NumPy array.
package table

import (
	"bufio"
	"encoding/binary"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
)

// Extensions are those of the formats that a Table is written in.
var Extensions = []string{".csv", ".npy"}

// Table is a row of numbers for each of a series of times.
type Table struct {
	Step  float64 // seconds between rows
	Names []string
	Rows  [][]float32 // NaN where there is no value
	Note  string      // for the user, or ""
}

// WriteCSV writes the table with a header, and the time as its first column.
func (t Table) WriteCSV(w io.Writer) error {
	out := bufio.NewWriter(w)
	fmt.Fprintf(out, "time,%s\n", strings.Join(t.Names, ","))
	var line []byte
	for i, row := range t.Rows {
		line = strconv.AppendFloat(line[:0], float64(i)*t.Step, 'f', 1, 64)
		for _, v := range row {
			line = append(line, ',')
			if !math.IsNaN(float64(v)) {
				line = strconv.AppendFloat(line, float64(v), 'g', -1, 32)
			}
		}
		if _, err := out.Write(append(line, '\n')); err != nil {
			return err
		}
	}
	return out.Flush()
}

// WriteNPY writes NumPy's format 1.0: the rows as float32, without the time.
func (t Table) WriteNPY(w io.Writer) error {
	const magic, alignment = "\x93NUMPY\x01\x00", 64
	header := fmt.Sprintf("{'descr': '<f4', 'fortran_order': False, 'shape': (%d, %d), }", len(t.Rows), len(t.Names))
	header += strings.Repeat(" ", alignment-1-(len(magic)+2+len(header))%alignment) + "\n"
	if _, err := w.Write(append(binary.LittleEndian.AppendUint16([]byte(magic), uint16(len(header))), header...)); err != nil {
		return err
	}
	for _, row := range t.Rows {
		if err := binary.Write(w, binary.LittleEndian, row); err != nil {
			return err
		}
	}
	return nil
}
