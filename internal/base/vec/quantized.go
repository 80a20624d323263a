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
	whole  Factor // with VNNI, each word holds the bytes of four rows
	unit   []float32
	offset []float32 // VNNI takes the left side unsigned: this is what adding 128 to it adds to each column
}

// Quantize rounds a vector to bytes, and returns the value of 1.
func Quantize(dst []int8, v []float32) (unit float32) {
	unit = max(Largest(v), 1e-20) / 127
	for i, x := range v {
		dst[i] = int8(math.RoundToEven(float64(x / unit)))
	}
	return unit
}

// NewQuantized takes a matrix column by column, with the unit of each. The number of columns must be a multiple
// of [Panel], and that of rows a multiple of eight.
func NewQuantized(columns []int8, unit []float32) *Quantized {
	rows, cols := len(columns)/len(unit), len(unit)
	if rows%8 != 0 || rows > MaxQuantizedRows {
		panic("vec: a quantized matrix cannot have this many rows")
	}
	q := &Quantized{unit: unit, offset: make([]float32, cols)}
	if available < avx512VNNI {
		q.whole.shape(rows, cols)
		for col := range cols {
			for k, x := range columns[col*rows:][:rows] {
				q.whole.panels.Row(col/Panel*rows + k)[col%Panel] = float32(x)
			}
		}
		return q
	}
	q.whole.shape(rows/4, cols)
	for col := range cols {
		column, sum := columns[col*rows:][:rows], 0
		for k := range rows / 4 {
			word := &q.whole.panels.Row(col/Panel*rows/4 + k)[col%Panel]
			four := [4]int8(column[4*k:])
			*(*[4]int8)(unsafe.Pointer(word)) = four
			sum += int(four[0]) + int(four[1]) + int(four[2]) + int(four[3])
		}
		q.offset[col] = float32(128 * sum)
	}
	return q
}

// AddProduct adds a × q to c.
func (q *Quantized) AddProduct(c, a Matrix, scratch *Matrix) {
	depth, cols, bytes := q.whole.depth, q.whole.cols, available >= avx512VNNI
	c.check(a.Rows, cols)
	// A row of the scratch holds the sums, the rounded row of a, and its unit.
	scratch.Resize(a.Rows, cols+depth+16)
	sums, left := scratch.Columns(0, cols), scratch.Columns(cols, depth)
	for i := range a.Rows {
		unit := max(Largest(a.Row(i)), 1e-20) / 127
		scratch.Row(i)[cols+depth] = unit
		if bytes {
			toBytesKernel(4*depth, &left.Row(i)[0], first(a.Row(i), 4*depth), 1/unit)
		} else {
			round(left.Row(i), a.Row(i), 1/unit)
			clear(sums.Row(i))
		}
	}
	if bytes {
		q.whole.eachTile(tileVNNI, sums, left.Data, left.Stride, 1)
	} else {
		q.whole.multiply(sums, left.Data, left.Stride, 1)
	}
	for i := range a.Rows {
		addRescaled(c.Row(i), sums.Row(i), q.offset, q.unit, scratch.Row(i)[cols+depth])
	}
}
