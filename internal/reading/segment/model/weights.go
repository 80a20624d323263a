package model

import "math"

// Weights are those of one pass, a byte each, as [Quantise] rounds them.
type Weights struct {
	Linear string // by slot: BaseSlots for the base features, and in the second pass more for the lexical ones
	Rows   string // NetworkRows of equal width; only the second pass has them
}

// The sizes of the weights.
const (
	BaseSlots   = 1 << 19
	NetworkRows = 36864
	// WidthUnit is what the width of the network is a multiple of.
	WidthUnit = 64
)

// WeightScale makes a stored weight, a signed byte b, stand for b·|b|/WeightScale: fine steps near
// zero, and a reach of about 6.
const WeightScale = 2560

var weightValues = func() (values [256]float32) {
	for i := range values {
		b := float32(int8(i))
		values[i] = b * max(b, -b) / WeightScale
	}
	return values
}()

// WeightOf returns the weight that a byte stands for.
func WeightOf(b byte) float32 { return weightValues[b] }

// At returns the weight of a feature.
func (w *Weights) At(slot uint32) float32 { return weightValues[w.Linear[slot]] }

// Width returns the size of the network's hidden layer.
func (w *Weights) Width() int { return len(w.Rows) / NetworkRows }

// Quantise rounds each weight to a byte.
func Quantise(weights []float32) string {
	out := make([]byte, len(weights))
	for i, v := range weights {
		b := min(127, int(math.Sqrt(float64(math.Abs(float64(v))*WeightScale))+0.5))
		if v < 0 {
			b = -b
		}
		out[i] = byte(b)
	}
	return string(out)
}
