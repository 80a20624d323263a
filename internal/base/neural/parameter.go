// Package neural builds, trains and stores small networks: embeddings, dense layers and bidirectional LSTMs.
//
// A [Parameter] is in one of two states. In training it holds floats, and an [Optimizer] moves them. Read from a
// file it holds bytes, which are multiplied as they are; [Parameter.Thaw] makes it trainable again. A [Tape] runs
// layers forward and, in training, remembers how to run them backward. One tape serves one goroutine, and any
// number of tapes may share parameters.
//
// The widths of dense and recurrent layers are multiples of [vec.Panel], and at most [vec.MaxQuantizedRows] wide on
// the input side. file.go describes the stored form.
package neural

import (
	"math"
	"math/rand/v2"
	"sync"

	"nirukta/internal/base/vec"
)

// A Kind says how a parameter is used, and so how it is stored and updated.
type Kind uint8

// The kinds of parameter.
const (
	Weights Kind = iota // a row for each output; stored as bytes
	Table               // a row for each feature, of which a step updates only those it met; stored as bytes
	Exact               // biases and other small things; stored as floats
)

// A Parameter is a named matrix of a network.
type Parameter struct {
	Name       string
	Kind       Kind
	Rows, Cols int
	// Value is empty in Weights and Tables that were read from a file and not thawed.
	Value vec.Matrix

	bytes     []int8
	unit      []float32 // of each row of bytes
	quantize  sync.Once
	quantized *vec.Quantized

	trained           bool
	forward, backward vec.Factor // of trained Weights: the transpose of Value, and Value
}

// Thaw makes a parameter trainable. It must not be in use.
func (p *Parameter) Thaw() {
	if p.Value.Data == nil {
		value := vec.NewMatrix(p.Rows, p.Cols)
		for i := range p.Rows {
			p.AddRow(value.Row(i), i, 1)
		}
		p.Value, p.bytes, p.unit = value, nil, nil
	}
	p.trained = true
	p.pack(&vec.Matrix{})
}

// AddRow adds a row, times a weight, to dst.
func (p *Parameter) AddRow(dst []float32, row int, weight float32) {
	if p.bytes == nil {
		vec.AddScaled(dst, p.Value.Row(row), weight)
		return
	}
	vec.AddBytes(dst, p.bytes[row*p.Cols:][:p.Cols], weight*p.unit[row])
}

// rough lets training multiply in bfloat16. Only tests change it.
var rough = true

func (p *Parameter) pack(scratch *vec.Matrix) {
	if p.Kind == Weights {
		p.forward.Rough, p.backward.Rough = rough, rough
		p.forward.SetTransposed(&p.Value, scratch)
		p.backward.Set(p.Value)
	}
}

// apply adds x × Valueᵀ to y.
func (p *Parameter) apply(y, x vec.Matrix, scratch *vec.Matrix) {
	if p.trained {
		p.forward.AddProduct(y, x, scratch)
		return
	}
	p.quantize.Do(func() { p.quantized = vec.NewQuantized(p.bytes, p.unit) })
	p.quantized.AddProduct(y, x, scratch)
}

// A Builder gives a network its parameters: from a file if it has them, and otherwise new. The same code thus
// describes a network for training and for loading.
type Builder struct {
	File   *File      // may be nil
	Random *rand.Rand // if nil, a parameter that the file lacks is an error
	Thaw   bool       // make the file's parameters trainable

	Parameters []*Parameter // all that were asked for
	Err        error        // the first that was missing or had another shape
}

// Parameter returns a parameter. A new one has normally distributed values.
func (b *Builder) Parameter(name string, kind Kind, rows, cols int, deviation float64) *Parameter {
	p := &Parameter{Name: name, Kind: kind, Rows: rows, Cols: cols}
	b.Parameters = append(b.Parameters, p)
	if b.Random == nil || b.File != nil && b.File.Has(name) {
		err := b.File.fill(p)
		if b.Err == nil {
			b.Err = err
		}
		if err == nil && b.Thaw {
			p.Thaw()
		}
		return p
	}
	p.Value = vec.NewMatrix(rows, cols)
	for i := range p.Value.Data {
		p.Value.Data[i] = float32(b.Random.NormFloat64() * deviation)
	}
	p.Thaw()
	return p
}

// A Dense layer is an affine map.
type Dense struct{ weights, bias *Parameter }

// Dense returns a layer with so many inputs and outputs.
func (b *Builder) Dense(name string, in, out int) Dense {
	return Dense{
		weights: b.Parameter(name+".weights", Weights, out, in, math.Sqrt(1/float64(in+out))),
		bias:    b.Parameter(name+".bias", Exact, 1, out, 0),
	}
}
