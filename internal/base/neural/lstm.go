package neural

import (
	"cmp"
	"math"
	"slices"

	"nirukta/internal/base/vec"
)

// A Batch lays sequences out as the rows of one tensor: the first items of all, then the second items, and so on,
// with longer sequences before shorter ones. One step of a recurrent layer is then a run of rows.
type Batch struct {
	Rows   int
	Groups []int // for each row, the row of its sequence's first item
	rank   []int // of each sequence, by length
	starts []int // the first row of each step, and then Rows
}

// NewBatch lays out sequences of the given lengths.
func NewBatch(lengths ...int) *Batch {
	order := make([]int, len(lengths))
	for i := range order {
		order[i] = i
	}
	slices.SortStableFunc(order, func(a, b int) int { return cmp.Compare(lengths[b], lengths[a]) })
	b := &Batch{rank: make([]int, len(lengths)), starts: []int{0}}
	for rank, sequence := range order {
		b.rank[sequence] = rank
	}
	for step := 0; len(order) > 0 && step < lengths[order[0]]; step++ {
		for lengths[order[len(order)-1]] <= step {
			order = order[:len(order)-1]
		}
		for rank := range order {
			b.Groups = append(b.Groups, rank)
		}
		b.Rows += len(order)
		b.starts = append(b.starts, b.Rows)
	}
	return b
}

// Row returns the row of an item of a sequence.
func (b *Batch) Row(sequence, item int) int { return b.starts[item] + b.rank[sequence] }

// A step is a run of rows. The first few of them go on from the rows at before, and the others begin a sequence.
type step struct{ from, rows, before, continued int }

func (b *Batch) steps(backward bool) []step {
	steps := make([]step, len(b.starts)-1)
	for i := range steps {
		steps[i] = step{from: b.starts[i], rows: b.starts[i+1] - b.starts[i]}
	}
	if backward {
		slices.Reverse(steps)
	}
	for i := 1; i < len(steps); i++ {
		steps[i].before, steps[i].continued = steps[i-1].from, min(steps[i-1].rows, steps[i].rows)
	}
	return steps
}

// An LSTM is a bidirectional layer of long short-term memory. Its output is the state after reading up to an
// item from the left, and then the state after reading down to it from the right.
type LSTM struct {
	input     Dense // to the gates of both directions: input, forget, output, and the candidate
	recurrent [2]*Parameter
	width     int
}

// LSTM returns a layer whose state in each direction has the given width.
func (b *Builder) LSTM(name string, in, width int) LSTM {
	l := LSTM{input: b.Dense(name+".input", in, 8*width), width: width}
	for d, direction := range [...]string{".forward", ".backward"} {
		l.recurrent[d] = b.Parameter(name+direction, Weights, 4*width, width, math.Sqrt(0.3/float64(width)))
	}
	return l
}

// Recur runs an LSTM.
func (t *Tape) Recur(l LSTM, x Tensor, b *Batch) Tensor {
	gates, y := t.Apply(l.input, x), t.blank(b.Rows, 2*l.width)
	for d, weights := range l.recurrent {
		pass := lstmPass{
			tape: t, weights: weights, steps: b.steps(d == 1),
			gates: gates.Columns(d*4*l.width, 4*l.width), state: y.Columns(d*l.width, l.width),
			cell: t.blank(b.Rows, l.width), squashed: t.blankMatrix(b.Rows, l.width),
		}
		pass.forward()
		t.OnBackward(pass.backward)
	}
	return y
}

// An lstmPass is one direction of one layer over one batch.
type lstmPass struct {
	tape               *Tape
	weights            *Parameter
	steps              []step
	gates, state, cell Tensor
	squashed           vec.Matrix // tanh of the cell
}

func quarters(row []float32) (in, forget, out, candidate []float32) {
	w := len(row) / 4
	return row[:w], row[w : 2*w], row[2*w : 3*w], row[3*w:]
}

func (p lstmPass) forward() {
	for _, s := range p.steps {
		p.weights.apply(p.gates.Value.Slice(s.from, s.continued), p.state.Value.Slice(s.before, s.continued),
			&p.tape.scratch)
		for i := range s.rows {
			row := s.from + i
			gates, cell := p.gates.Value.Row(row), p.cell.Value.Row(row)
			in, forget, out, candidate := quarters(gates)
			vec.Sigmoid(gates[:3*len(in)])
			vec.Tanh(candidate, candidate)
			vec.Mul(cell, in, candidate)
			if i < s.continued {
				vec.AddProduct(cell, forget, p.cell.Value.Row(s.before+i))
			}
			vec.Tanh(p.squashed.Row(row), cell)
			vec.Mul(p.state.Value.Row(row), out, p.squashed.Row(row))
		}
	}
}

func (p lstmPass) backward() {
	t := p.tape
	earlier := t.Matrix(p.squashed.Rows, p.squashed.Cols) // the state that each row went on from
	for _, s := range slices.Backward(p.steps) {
		for i := range s.rows {
			row := s.from + i
			in, forget, out, candidate := quarters(p.gates.Value.Row(row))
			dIn, dForget, dOut, dCandidate := quarters(p.gates.Gradient.Row(row))
			dState, dCell := p.state.Gradient.Row(row), p.cell.Gradient.Row(row)
			vec.Mul(dOut, dState, p.squashed.Row(row))
			vec.TanhGradient(dState, p.squashed.Row(row))
			vec.AddProduct(dCell, dState, out)
			vec.Mul(dIn, dCell, candidate)
			vec.Mul(dCandidate, dCell, in)
			if i < s.continued {
				vec.Mul(dForget, dCell, p.cell.Value.Row(s.before+i))
				vec.Mul(p.cell.Gradient.Row(s.before+i), dCell, forget)
				copy(earlier.Row(row), p.state.Value.Row(s.before+i))
			}
			vec.SigmoidGradient(p.gates.Gradient.Row(row)[:3*len(in)], p.gates.Value.Row(row))
			vec.TanhGradient(dCandidate, candidate)
		}
		dBefore := p.state.Gradient.Slice(s.before, s.continued)
		p.weights.backward.AddProduct(dBefore, p.gates.Gradient.Slice(s.from, s.continued), &t.scratch)
	}
	t.addOuterProducts(t.gradient(p.weights).Matrix, p.gates.Gradient, earlier)
}
