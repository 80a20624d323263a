package train

import (
	"math"
	"slices"

	"nirukta/internal/base/span"
	"nirukta/internal/base/vec"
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

	terms           []float32 // for each feature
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
	var w model.Weights
	w.SetLinear(linear)
	w.SetRows(l.rows)
	return w
}

// row returns one of a list of vectors.
func (l *learner) row(all []float32, i int32) []float32 { return all[int(i)*l.width:][:l.width] }

func (l *learner) addRows(sum []float32, rows []uint32) {
	for _, r := range rows {
		vec.Add(sum, l.row(l.rows, int32(r)))
	}
}

func (l *learner) score(f *crf.Field) {
	l.terms = span.Resize(l.terms, len(f.Features))
	for i, x := range f.Features {
		l.terms[i] = l.linear[x.Slot].value * x.Value
	}
	f.Score(l.terms)
	if len(f.Rows) == 0 {
		return
	}
	l.hidden, l.outputs = span.Resize(l.hidden, len(f.Nodes)*l.width), span.Resize(l.outputs, len(f.Nodes)*l.width)
	for id := range f.Words {
		if f.Inputs[id].Len() == 0 {
			continue
		}
		clear(l.shared)
		l.addRows(l.shared, span.Part(f.Rows, f.Inputs[id]))
		for n := f.Words[id].Nodes.From; n < f.Words[id].Nodes.To; n++ {
			hidden, output := l.row(l.hidden, n), l.row(l.outputs, n)
			copy(hidden, l.shared)
			l.addRows(hidden, span.Part(f.Rows, f.Inputs[f.NodeFactor(n)]))
			l.addRows(output, span.Part(f.Rows, f.Outputs[n]))
			vec.Rectify(hidden)
			vec.RectifyGradient(output, hidden)
			f.Factors[f.NodeFactor(n)].Score += vec.Dot(hidden, output)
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
		vec.AddScaled(l.shared, output, gradient)
		moved = true
	}
	if moved {
		l.step(span.Part(f.Rows, f.Inputs[word]), l.shared, 1)
	}
}

// step moves rows by a gradient, which is a direction times a size.
func (l *learner) step(rows []uint32, direction []float32, size float32) {
	square := float32(float32(float32(vec.Dot(direction, direction)*size)*size) / float32(l.width))
	for _, r := range rows {
		l.rowSquares[r] += square
		vec.AddScaled(l.row(l.rows, int32(r)), direction, float32(l.rowRate*size)/root(l.rowSquares[r]+rowDamping))
	}
}

// dropOut hides from one step some of the lexical features, and some inputs of the network,
// so that the weights do not lean on any one of them.
func dropOut(f *crf.Field, step uint64) {
	dropped := func(id uint32, share float32) bool {
		return float32(counts.Mix(5, step, uint64(id), 0)>>40) < share*(1<<24)
	}
	for i := range f.Features {
		switch x := &f.Features[i]; {
		case x.Slot < model.BaseSlots:
		case dropped(x.Slot, linearDropout):
			*x = crf.Feature{}
		default:
			x.Value /= 1 - linearDropout
		}
	}
	for id := range f.Words {
		inputs := &f.Inputs[id]
		kept := slices.DeleteFunc(span.Part(f.Rows, *inputs), func(row uint32) bool { return dropped(row, rowDropout) })
		inputs.To = inputs.From + int32(len(kept))
	}
}
