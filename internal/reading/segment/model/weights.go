package model

import (
	"encoding/binary"
	"math"
	"slices"
	"unsafe"

	"nirukta/internal/base/vec"
)

// Weights are those of one pass, a byte each. They are read where they lie.
type Weights struct {
	// Linear has the weights by slot: BaseSlots for the base features, and in the second pass more for
	// the lexical ones.
	Linear string
	// Rows has the second pass's network: NetworkRows of equal width. Units has a float32 for each
	// row, which its signed bytes are multiplied by.
	Rows, Units string
}

// The sizes of the weights.
const (
	BaseSlots   = 1 << 19
	NetworkRows = 36864
)

// WeightScale makes a linear weight's signed byte b stand for b·|b|/WeightScale: fine steps near
// zero, and a reach of about 6.
const WeightScale = 2560

var weightValues = func() (values [256]float32) {
	for i := range values {
		b := float32(int8(i))
		values[i] = b * max(b, -b) / WeightScale
	}
	return values
}()

// At returns the weight of a feature.
func (w *Weights) At(slot uint32) float32 { return weightValues[w.Linear[slot]] }

// Width returns the size of the network's hidden layer.
func (w *Weights) Width() int { return len(w.Rows) / NetworkRows }

// kernelWidth is that of the networks that training makes.
const kernelWidth = 64

// AddRows adds some rows of the network, each under NetworkRows, to sum, which is as long as a row.
func (w *Weights) AddRows(sum []float32, rows []uint32) {
	if !hasRowKernel || w.Width() != kernelWidth || len(rows) == 0 || slices.Max(rows) >= NetworkRows {
		w.addEachRow(sum, rows)
		return
	}
	table, units := unsafe.StringData(w.Rows), unsafe.StringData(w.Units)
	addRowsKernel((*[kernelWidth]float32)(sum), table, units, &rows[0], len(rows))
}

func (w *Weights) addEachRow(sum []float32, rows []uint32) {
	all := unsafe.Slice((*int8)(unsafe.Pointer(unsafe.StringData(w.Rows))), len(w.Rows))
	for _, r := range rows {
		u := w.Units[4*r : 4*r+4]
		unit := math.Float32frombits(uint32(u[0]) | uint32(u[1])<<8 | uint32(u[2])<<16 | uint32(u[3])<<24)
		vec.AddBytes(sum, all[int(r)*len(sum):][:len(sum)], unit)
	}
}

// SetLinear rounds each linear weight to a byte.
func (w *Weights) SetLinear(weights []float32) {
	out := make([]byte, len(weights))
	for i, v := range weights {
		b := min(127, int(math.Sqrt(float64(math.Abs(float64(v))*WeightScale))+0.5))
		if v < 0 {
			b = -b
		}
		out[i] = byte(b)
	}
	w.Linear = string(out)
}

// SetRows rounds the rows of the network, which lie end to end.
func (w *Weights) SetRows(rows []float32) {
	width, rounded := len(rows)/NetworkRows, make([]int8, len(rows))
	var units []byte
	for from := 0; from < len(rows); from += width {
		unit := vec.Quantize(rounded[from:from+width], rows[from:from+width])
		units = binary.LittleEndian.AppendUint32(units, math.Float32bits(unit))
	}
	w.Rows, w.Units = unsafe.String((*byte)(unsafe.Pointer(unsafe.SliceData(rounded))), len(rounded)), string(units)
}

// convertRows reads the rows of format 1, whose bytes are like those of linear weights.
func (w *Weights) convertRows() {
	rows := make([]float32, len(w.Rows))
	for i := range rows {
		rows[i] = weightValues[w.Rows[i]]
	}
	w.SetRows(rows)
}
