package dsp

// Lanes is the width of the matrices that MulAdd writes.
const Lanes = 32

// MulAdd adds the matrix product a·b to dst. b and dst have Lanes columns, row
// after row. Element (i, k) of a is a[i·rowStep + k·columnStep], so a may be
// a transposed matrix.
func MulAdd(dst, a []float32, rowStep, columnStep int, b []float32) {
	rows, inner := len(dst)/Lanes, len(b)/Lanes
	if rows == 0 || inner == 0 {
		return
	}
	_ = a[(rows-1)*rowStep+(inner-1)*columnStep]
	pairs := 0
	if vectorPart(Lanes) > 0 && rows > 1 {
		pairs = rows &^ 1
		mulAddVector(dst[:pairs*Lanes], a, rowStep, columnStep, b[:inner*Lanes])
	}
	if pairs < rows {
		mulAddPlain(dst[pairs*Lanes:], a[pairs*rowStep:], rowStep, columnStep, b)
	}
}

func mulAddPlain(dst, a []float32, rowStep, columnStep int, b []float32) {
	for i := range len(dst) / Lanes {
		row := (*[Lanes]float32)(dst[i*Lanes:])
		for k := range len(b) / Lanes {
			scale := a[i*rowStep+k*columnStep]
			for j, v := range (*[Lanes]float32)(b[k*Lanes:]) {
				row[j] += scale * v
			}
		}
	}
}

// Gate sets dst[i] to 0 wherever gate[i] is not positive.
func Gate(dst, gate []float32) {
	gate = gate[:len(dst)]
	n := vectorPart(len(dst))
	if n > 0 {
		gateVector(dst[:n], gate)
	}
	gatePlain(dst[n:], gate[n:])
}

func gatePlain(dst, gate []float32) {
	for i := range dst {
		if !(gate[i] > 0) {
			dst[i] = 0
		}
	}
}
