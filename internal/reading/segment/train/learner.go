package train

import (
	"math"

	"nirukta/internal/base/span"
	"nirukta/internal/reading/segment/counts"
	"nirukta/internal/reading/segment/crf"
	"nirukta/internal/reading/segment/model"
)

// A learner moves weights up the gradient of the corpus's likelihood, by AdaGrad.
type learner struct {
	linear              []weight
	rows                []float32 // width for each
	rowSquares          []float32 // for each row, the sum of its mean squared gradients so far
	width               int
	linearRate, rowRate float32

	gradients       []float32 // for each factor
	hidden, outputs []float32 // width for each node
	shared          []float32
}

// A weight lies beside the sum of its squared gradients, so that a step waits for memory once.
type weight struct{ value, squares float32 }

const (
	negligible = 0.004 // a gradient too small to be worth a step
	// The dampings are added to the sums of squares, and keep the first steps short.
	linearDamping, rowDamping = 1, 0.01
)

// addNetwork gives the learner a network whose hashed rows are random.
func (l *learner) addNetwork(width int) {
	l.width, l.shared = width, make([]float32, width)
	l.rows, l.rowSquares = make([]float32, model.NetworkRows*width), make([]float32, model.NetworkRows)
	for i := range crf.HashedRows * width {
		l.rows[i] = float32(int(counts.Mix(2, uint64(i/width), uint64(i%width), 0)%201)-100) / 1000
	}
}

// weights returns the weights as a model keeps them.
func (l *learner) weights() model.Weights {
	linear := make([]float32, len(l.linear))
	for i, w := range l.linear {
		linear[i] = w.value
	}
	return model.Weights{Linear: model.Quantise(linear), Rows: model.Quantise(l.rows)}
}

// row returns one of a list of vectors.
func (l *learner) row(all []float32, i int32) []float32 { return all[int(i)*l.width:][:l.width] }

func (l *learner) score(f *crf.Field) {
	for i := range f.Factors {
		factor, sum := &f.Factors[i], float32(0)
		for _, x := range span.Part(f.Features, factor.Features) {
			sum += float32(l.linear[x.Slot].value * x.Value)
		}
		factor.Score = sum
	}
	if len(f.Rows) == 0 {
		return
	}
	l.hidden, l.outputs = span.Resize(l.hidden, len(f.Nodes)*l.width), span.Resize(l.outputs, len(f.Nodes)*l.width)
	for id := range f.Words {
		if f.Inputs[id].Len() == 0 {
			continue
		}
		clear(l.shared)
		addRows(l.shared, l.rows, span.Part(f.Rows, f.Inputs[id]))
		for n := f.Words[id].Nodes.From; n < f.Words[id].Nodes.To; n++ {
			hidden, output := l.row(l.hidden, n), l.row(l.outputs, n)
			copy(hidden, l.shared)
			addRows(hidden, l.rows, span.Part(f.Rows, f.Inputs[f.NodeFactor(n)]))
			addRows(output, l.rows, span.Part(f.Rows, f.Outputs[n]))
			rectify(hidden, output)
			f.Factors[f.NodeFactor(n)].Score += dot(hidden, output)
		}
	}
}

// learn takes one step for a field whose nodes have their costs. The gradient of a factor is its
// probability among the readings that agree with the corpus, less that among all.
func (l *learner) learn(f *crf.Field) {
	l.score(f)
	f.Infer(true)
	l.gradients = span.Resize(l.gradients, len(f.Factors))
	for i := range f.Factors {
		l.gradients[i] = f.Factors[i].P
	}
	f.Infer(false)
	for i := range f.Factors {
		l.gradients[i] -= f.Factors[i].P
		if -negligible < l.gradients[i] && l.gradients[i] < negligible {
			l.gradients[i] = 0
			continue
		}
		for _, x := range span.Part(f.Features, f.Factors[i].Features) {
			w, gradient := &l.linear[x.Slot], float32(l.gradients[i]*x.Value)
			w.squares += float32(gradient * gradient)
			w.value += float32(l.linearRate*gradient) / root(w.squares+linearDamping)
		}
	}
	for id := 0; id < len(f.Words) && len(f.Rows) > 0; id++ {
		if f.Inputs[id].Len() > 0 {
			l.learnRows(f, id)
		}
	}
}

func root(x float32) float32 { return float32(math.Sqrt(float64(x))) }

func (l *learner) learnRows(f *crf.Field, word int) {
	clear(l.shared)
	moved := false
	for n := f.Words[word].Nodes.From; n < f.Words[word].Nodes.To; n++ {
		gradient := l.gradients[f.NodeFactor(n)]
		if gradient == 0 {
			continue
		}
		output := l.row(l.outputs, n) // zero where the hidden layer is cut off
		l.step(span.Part(f.Rows, f.Outputs[n]), l.row(l.hidden, n), gradient)
		l.step(span.Part(f.Rows, f.Inputs[f.NodeFactor(n)]), output, gradient)
		addScaled(l.shared, output, gradient)
		moved = true
	}
	if moved {
		l.step(span.Part(f.Rows, f.Inputs[word]), l.shared, 1)
	}
}

// step moves rows by a gradient, which is a direction times a size.
func (l *learner) step(rows []uint32, direction []float32, size float32) {
	square := float32(float32(float32(dot(direction, direction)*size)*size) / float32(l.width))
	for _, r := range rows {
		l.rowSquares[r] += square
		addScaled(l.row(l.rows, int32(r)), direction, float32(l.rowRate*size)/root(l.rowSquares[r]+rowDamping))
	}
}
