package neural

import (
	"math"
	"math/rand/v2"
	"slices"

	"nirukta/internal/base/vec"
)

// A Tensor is the output of a layer, a row for each item. In training it has the gradient of the loss as well.
type Tensor struct{ Value, Gradient vec.Matrix }

// Columns returns a part of x that shares its memory.
func (x Tensor) Columns(from, n int) Tensor {
	return Tensor{x.Value.Columns(from, n), x.Gradient.Columns(from, n)}
}

// Slice returns some rows of x that share its memory.
func (x Tensor) Slice(from, n int) Tensor {
	if x.Gradient.Data == nil {
		return Tensor{Value: x.Value.Slice(from, n)}
	}
	return Tensor{x.Value.Slice(from, n), x.Gradient.Slice(from, n)}
}

// A Tape runs layers. The zero value is for prediction; an [Optimizer] has those for training.
// What a tape returns lives until [Tape.Reset].
type Tape struct {
	// Random is nil unless the tape is for training.
	Random *rand.Rand

	matrices  []vec.Matrix
	used      int
	undo      []func()
	gradients map[*Parameter]*gradient
	masks     map[float32][]float32
	scratch   vec.Matrix
	factor    vec.Factor
}

type gradient struct {
	vec.Matrix
	met  []bool // of a Table's rows
	rows []int  // those that were met
}

// Training reports whether the tape keeps gradients.
func (t *Tape) Training() bool { return t.Random != nil }

// Reset frees the tape's tensors for the next use.
func (t *Tape) Reset() { t.used, t.undo = 0, t.undo[:0] }

// Matrix returns a matrix of zeros.
func (t *Tape) Matrix(rows, cols int) vec.Matrix {
	m := t.blankMatrix(rows, cols)
	clear(m.Data)
	return m
}

// blankMatrix returns a matrix for a caller that will write every element.
func (t *Tape) blankMatrix(rows, cols int) vec.Matrix {
	if t.used == len(t.matrices) {
		t.matrices = append(t.matrices, vec.Matrix{})
	}
	t.used++
	t.matrices[t.used-1].Resize(rows, cols)
	return t.matrices[t.used-1]
}

// Tensor returns a tensor of zeros.
func (t *Tape) Tensor(rows, cols int) Tensor {
	x := t.blank(rows, cols)
	clear(x.Value.Data)
	return x
}

// blank returns a tensor for a caller that will write every value.
func (t *Tape) blank(rows, cols int) Tensor {
	if !t.Training() {
		return Tensor{Value: t.blankMatrix(rows, cols)}
	}
	return Tensor{t.blankMatrix(rows, cols), t.Matrix(rows, cols)}
}

// OnBackward adds a step to the backward pass, which runs the steps last first.
func (t *Tape) OnBackward(step func()) {
	if t.Training() {
		t.undo = append(t.undo, step)
	}
}

func (t *Tape) backward() {
	for _, step := range slices.Backward(t.undo) {
		step()
	}
}

func (t *Tape) gradient(p *Parameter) *gradient {
	g := t.gradients[p]
	if g == nil {
		g = &gradient{Matrix: vec.NewMatrix(p.Rows, p.Cols), met: make([]bool, p.Rows)}
		t.gradients[p] = g
	}
	return g
}

func (g *gradient) meet(row int) []float32 {
	if !g.met[row] {
		g.met[row], g.rows = true, append(g.rows, row)
	}
	return g.Row(row)
}

// GradientRow returns the gradient of one row of a parameter, for a loss to add to.
func (t *Tape) GradientRow(p *Parameter, row int) []float32 { return t.gradient(p).meet(row) }

// A Lookup adds a row of a table, times a weight, to a row of a tensor.
type Lookup struct {
	Into, Row int32
	Weight    float32
}

// Embed adds rows of a table to y.
func (t *Tape) Embed(y Tensor, table *Parameter, lookups []Lookup) {
	for _, l := range lookups {
		table.AddRow(y.Value.Row(int(l.Into)), int(l.Row), l.Weight)
	}
	if !table.trained {
		return
	}
	t.OnBackward(func() {
		g := t.gradient(table)
		for _, l := range lookups {
			vec.AddScaled(g.meet(int(l.Row)), y.Gradient.Row(int(l.Into)), l.Weight)
		}
	})
}

// Apply runs a dense layer.
func (t *Tape) Apply(d Dense, x Tensor) Tensor {
	y := t.blank(x.Value.Rows, d.weights.Rows)
	for i := range y.Value.Rows {
		copy(y.Value.Row(i), d.bias.Value.Data)
	}
	d.weights.apply(y.Value, x.Value, &t.scratch)
	t.OnBackward(func() {
		d.weights.backward.AddProduct(x.Gradient, y.Gradient, &t.scratch)
		t.addOuterProducts(t.gradient(d.weights).Matrix, y.Gradient, x.Value)
		bias := t.gradient(d.bias).Data
		for i := range y.Value.Rows {
			vec.Add(bias, y.Gradient.Row(i))
		}
	})
	return y
}

// addOuterProducts adds aᵀ × b to c.
func (t *Tape) addOuterProducts(c, a, b vec.Matrix) {
	const block = 256 // rows whose panel stays in the nearest cache
	for from := 0; from < a.Rows; from += block {
		n := min(block, a.Rows-from)
		t.factor.Set(b.Slice(from, n))
		t.factor.AddTransposedProduct(c, a.Slice(from, n), &t.scratch)
	}
}

// Similarities returns the dot product of each row of x with each row of keys. The number of keys and their width
// are multiples of [vec.Panel].
func (t *Tape) Similarities(x, keys Tensor) Tensor {
	y := t.Tensor(x.Value.Rows, keys.Value.Rows)
	t.factor.SetTransposed(&keys.Value, &t.scratch)
	t.factor.AddProduct(y.Value, x.Value, &t.scratch)
	t.OnBackward(func() {
		t.factor.Set(keys.Value)
		t.factor.AddProduct(x.Gradient, y.Gradient, &t.scratch)
		t.addOuterProducts(keys.Gradient, y.Gradient, x.Value)
	})
	return y
}

// Gather returns some rows of x. A negative number gives a row of zeros.
func (t *Tape) Gather(x Tensor, rows []int) Tensor {
	y := t.Tensor(len(rows), x.Value.Cols)
	for i, row := range rows {
		if row >= 0 {
			copy(y.Value.Row(i), x.Value.Row(row))
		}
	}
	t.OnBackward(func() {
		for i, row := range rows {
			if row >= 0 {
				vec.Add(x.Gradient.Row(row), y.Gradient.Row(i))
			}
		}
	})
	return y
}

// Mix adds rows of x to y.
func (t *Tape) Mix(y, x Tensor, lookups []Lookup) {
	for _, l := range lookups {
		vec.AddScaled(y.Value.Row(int(l.Into)), x.Value.Row(int(l.Row)), l.Weight)
	}
	t.OnBackward(func() {
		for _, l := range lookups {
			vec.AddScaled(x.Gradient.Row(int(l.Row)), y.Gradient.Row(int(l.Into)), l.Weight)
		}
	})
}

// Sum returns a + b.
func (t *Tape) Sum(a, b Tensor) Tensor {
	y := t.blank(a.Value.Rows, a.Value.Cols)
	for i := range y.Value.Rows {
		copy(y.Value.Row(i), a.Value.Row(i))
	}
	y.Value.Add(b.Value)
	t.OnBackward(func() {
		a.Gradient.Add(y.Gradient)
		b.Gradient.Add(y.Gradient)
	})
	return y
}

// Rectify replaces the negative values of a new tensor by zero, in place.
func (t *Tape) Rectify(x Tensor) Tensor {
	for i := range x.Value.Rows {
		vec.Rectify(x.Value.Row(i))
	}
	t.OnBackward(func() {
		for i := range x.Value.Rows {
			vec.RectifyGradient(x.Gradient.Row(i), x.Value.Row(i))
		}
	})
	return x
}

// Dropout zeroes a share of the values of x in training, and scales the others up. Rows of one group lose the same
// columns; if groups is nil each row is its own.
func (t *Tape) Dropout(x Tensor, share float32, groups []int) Tensor {
	if !t.Training() || share == 0 {
		return x
	}
	y, masks := t.blank(x.Value.Rows, x.Value.Cols), make([][]float32, x.Value.Rows)
	for i := range masks {
		if groups != nil && groups[i] < i {
			masks[i] = masks[groups[i]]
		} else {
			masks[i] = t.mask(share)
		}
		vec.Mul(y.Value.Row(i), x.Value.Row(i), masks[i])
	}
	t.OnBackward(func() {
		for i, mask := range masks {
			vec.AddProduct(x.Gradient.Row(i), y.Gradient.Row(i), mask)
		}
	})
	return y
}

// mask returns a random stretch of one long mask, which is far cheaper than a random number for each value.
func (t *Tape) mask(share float32) []float32 {
	const starts, widest = 1 << 15, 2048
	if t.masks[share] == nil {
		long := make([]float32, starts+widest)
		for i := range long {
			if t.Random.Float32() >= share {
				long[i] = 1 / (1 - share)
			}
		}
		t.masks[share] = long
	}
	return t.masks[share][t.Random.IntN(starts):]
}

// CrossEntropy turns one row of scores into probabilities, in place, and returns the loss for the right choice.
// In training it adds the loss's gradient, times a weight.
func (t *Tape) CrossEntropy(scores Tensor, row, right int, weight float32) float64 {
	p := scores.Value.Row(row)
	vec.Softmax(p)
	if t.Training() {
		vec.AddScaled(scores.Gradient.Row(row), p, weight)
		scores.Gradient.Row(row)[right] -= weight
	}
	return -math.Log(float64(p[right]) + 1e-12)
}
