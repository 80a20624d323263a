package vec

import (
	"math"
	"unsafe"
)

// MaxQuantizedRows is the most rows of a [Quantized] matrix. Up to it, sums of products of bytes are exact in a
// float32.
const MaxQuantizedRows = 512

// A Quantized is the right side of products in which both sides are rounded to bytes: each column of it, and each
// row of the left side, in its own unit. With VNNI that is four times as fast as float32, in a quarter of the
// memory. Other processors multiply the same whole numbers as floats, so all give the same bits.
type Quantized struct {
	rows int
	unit []float32

	// With VNNI: panels in which each word holds the bytes of four rows. VNNI takes the left side unsigned, so a
	// panel ends with a row of what adding 128 to that side adds to each column, and then a row of their units.
	panels Matrix

	// Without:
	whole Factor
}

// Quantize rounds a vector to bytes, and returns the value of 1.
func Quantize(dst []int8, v []float32) (unit float32) {
	unit = unitOf(v)
	for i, x := range v {
		dst[i] = int8(math.RoundToEven(float64(x / unit)))
	}
	return unit
}

// NewQuantized takes a matrix column by column, with the unit of each. The number of columns must be a multiple
// of [Panel], and that of rows a multiple of eight.
func NewQuantized(columns []int8, unit []float32) *Quantized {
	rows, cols := len(columns)/len(unit), len(unit)
	if rows%8 != 0 || cols%Panel != 0 || rows > MaxQuantizedRows {
		panic("vec: a quantized matrix cannot have this shape")
	}
	q := &Quantized{rows: rows, unit: unit}
	if available >= avx512VNNI {
		q.packBytes(columns)
		return q
	}
	q.whole.shape(rows, cols)
	for col := range cols {
		for k, x := range columns[col*rows:][:rows] {
			q.whole.panels.Row(col/Panel*rows + k)[col%Panel] = float32(x)
		}
	}
	return q
}

func (q *Quantized) packBytes(columns []int8) {
	depth := q.rows / 4
	q.panels = NewMatrix(len(q.unit)/Panel*(depth+2), Panel)
	for col, unit := range q.unit {
		column, sum := columns[col*q.rows:][:q.rows], 0
		words := q.panels.Data[col/Panel*(depth+2)*Panel+col%Panel:]
		for k := range depth {
			four := [4]int8(column[4*k:])
			*(*[4]int8)(unsafe.Pointer(&words[k*Panel])) = four
			sum += int(four[0]) + int(four[1]) + int(four[2]) + int(four[3])
		}
		words[depth*Panel], words[(depth+1)*Panel] = float32(128*sum), unit
	}
}

func unitOf(v []float32) float32 { return max(Largest(v), 1e-20) / 127 }

// AddProduct adds a × q to c.
func (q *Quantized) AddProduct(c, a Matrix, scratch *Matrix) {
	const block = 8 * tileRows // rows that stay in the nearer caches while the panels pass
	a.check(c.Rows, q.rows)
	c.check(a.Rows, len(q.unit))
	for from := 0; from < a.Rows; from += block {
		if n := min(block, a.Rows-from); q.panels.Data != nil {
			q.addBytesProduct(c.Slice(from, n), a.Slice(from, n), scratch)
		} else {
			q.addFloatsProduct(c.Slice(from, n), a.Slice(from, n), scratch)
		}
	}
}

func (q *Quantized) addBytesProduct(c, a Matrix, left *Matrix) {
	depth := q.rows / 4
	left.Resize(a.Rows, depth+16) // each row is the rounded one of a, and its unit
	for i := range a.Rows {
		row, unit := left.Row(i), unitOf(a.Row(i))
		toBytesKernel(q.rows, &row[0], &a.Row(i)[0], 1/unit)
		row[depth] = unit
	}
	for col := 0; col < c.Cols; col += Panel {
		panel := &q.panels.Data[col*(depth+2)]
		for i := 0; i < c.Rows; i += tileRows {
			rows := min(tileRows, c.Rows-i)
			tileVNNI(rows, depth, &left.Data[i*left.Stride], left.Stride, 1, panel, &c.Data[i*c.Stride+col], c.Stride)
		}
	}
}

func (q *Quantized) addFloatsProduct(c, a Matrix, scratch *Matrix) {
	// A row of the scratch holds the sums, the rounded row of a, and its unit.
	scratch.Reset(a.Rows, c.Cols+q.rows+16)
	sums, left, units := scratch.Columns(0, c.Cols), scratch.Columns(c.Cols, q.rows), scratch.Columns(c.Cols+q.rows, 1)
	for i := range a.Rows {
		units.Row(i)[0] = unitOf(a.Row(i))
		round(left.Row(i), a.Row(i), 1/units.Row(i)[0])
	}
	q.whole.multiply(sums, left.Data, left.Stride, 1)
	for i := range a.Rows {
		addRescaled(c.Row(i), sums.Row(i), q.unit, units.Row(i)[0])
	}
}
