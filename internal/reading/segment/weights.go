package segment

import "math"

// weights score the factors of a graph: a sum of hashed features for each factor, and in the second
// pass a network with one hidden layer for each node.
//
// The hidden layer is the sum of the rows of the node's atoms and its vertex's, cut off at zero.
// The network's score is its product with the sum of the rows of the node's outputs.
//
// Products are rounded by explicit conversions, so that every processor gives the same bits.
type weights struct {
	linear []float32
	rows   []row
}

const width = 64

type row [width]float32

func (r *row) add(other *row) {
	for i := 0; i < width; i += 4 {
		r[i] += other[i]
		r[i+1] += other[i+1]
		r[i+2] += other[i+2]
		r[i+3] += other[i+3]
	}
}

func (r *row) addScaled(other *row, by float32) {
	for i := 0; i < width; i += 4 {
		r[i] += float32(other[i] * by)
		r[i+1] += float32(other[i+1] * by)
		r[i+2] += float32(other[i+2] * by)
		r[i+3] += float32(other[i+3] * by)
	}
}

func (r *row) dot(other *row) float32 {
	var a, b float32
	for i := 0; i < width; i += 2 {
		a += float32(r[i] * other[i])
		b += float32(r[i+1] * other[i+1])
	}
	return a + b
}

func (w *weights) addRows(sum *row, atoms []uint32) {
	for _, atom := range atoms {
		sum.add(&w.rows[atom])
	}
}

// hyphenBonus favours dividing a compound where the writer has. The corpus has no hyphens to learn from.
const hyphenBonus = 4

// score sets the score of every factor.
func (w *weights) score(g *graph) {
	for i := range g.factors {
		f := &g.factors[i]
		f.score = 0
		for _, x := range part(g.features, f.features) {
			f.score += float32(w.linear[x.slot] * x.value)
		}
	}
	for i := range g.vertices {
		g.factors[g.vertices[i].factor].score += float32(bonus[g.vertices[i].origin])
	}
	for _, p := range g.pairs {
		g.factors[p.factor].score += float32(hyphenBonus * flag(p.hyphenated))
	}
	if len(g.atoms) == 0 {
		return
	}
	g.hidden = resize(g.hidden, len(g.nodes))
	for _, v := range g.vertices {
		var shared row
		w.addRows(&shared, part(g.atoms, v.atoms))
		for i := v.nodes.from; i < v.nodes.to && v.atoms.to > v.atoms.from; i++ {
			n, hidden := &g.nodes[i], &g.hidden[i]
			*hidden = shared
			w.addRows(hidden, part(g.atoms, n.atoms))
			for j, x := range hidden {
				bits := math.Float32bits(x)
				hidden[j] = math.Float32frombits(bits &^ uint32(int32(bits)>>31)) // 0 if negative, with no branch
			}
			var output row
			w.addRows(&output, part(g.atoms, n.outputs))
			g.factors[n.factor].score += hidden.dot(&output)
		}
	}
}

// A learner moves weights up the gradient of the corpus's likelihood, by AdaGrad.
type learner struct {
	weights
	linearSquares, rowSquares []float32 // the sums of the squared gradients so far
	linearRate, rowRate       float32
}

func newLearner(w weights) *learner {
	return &learner{weights: w, linearSquares: make([]float32, len(w.linear)), rowSquares: make([]float32, len(w.rows))}
}

const (
	negligible = 0.004 // a gradient too small to be worth a step
	// The dampings are added to the sums of squares, and keep the first steps short.
	linearDamping, rowDamping = 1, 0.01
)

// learn takes one step for a graph whose nodes have their faults.
func (l *learner) learn(g *graph) {
	l.score(g)
	g.infer(true)
	for i := range g.factors {
		g.factors[i].gradient = g.factors[i].p
	}
	g.infer(false)
	for i := range g.factors {
		f := &g.factors[i]
		if f.gradient -= f.p; -negligible < f.gradient && f.gradient < negligible {
			f.gradient = 0
			continue
		}
		for _, x := range part(g.features, f.features) {
			gradient := float32(f.gradient * x.value)
			l.linearSquares[x.slot] += float32(gradient * gradient)
			l.linear[x.slot] += float32(l.linearRate*gradient) / root(l.linearSquares[x.slot]+linearDamping)
		}
	}
	if len(g.atoms) > 0 {
		for i := range g.vertices {
			l.learnRows(g, &g.vertices[i])
		}
	}
}

func root(x float32) float32 { return float32(math.Sqrt(float64(x))) }

func (l *learner) learnRows(g *graph, v *vertex) {
	var shared row
	moved := false
	for i := v.nodes.from; i < v.nodes.to && v.atoms.to > v.atoms.from; i++ {
		n, hidden := &g.nodes[i], &g.hidden[i]
		gradient := g.factors[n.factor].gradient
		if gradient == 0 {
			continue
		}
		var inner row
		l.addRows(&inner, part(g.atoms, n.outputs))
		for j, x := range hidden {
			active := uint32(-int32(math.Float32bits(x)) >> 31)
			inner[j] = math.Float32frombits(math.Float32bits(inner[j]) & active)
		}
		l.step(part(g.atoms, n.outputs), hidden, gradient)
		l.step(part(g.atoms, n.atoms), &inner, gradient)
		shared.addScaled(&inner, gradient)
		moved = true
	}
	if moved {
		l.step(part(g.atoms, v.atoms), &shared, 1)
	}
}

// step moves rows by a gradient, which is a direction times a size.
func (l *learner) step(atoms []uint32, direction *row, size float32) {
	square := float32(float32(float32(direction.dot(direction)*size)*size) / width)
	for _, atom := range atoms {
		l.rowSquares[atom] += square
		l.rows[atom].addScaled(direction, float32(l.rowRate*size)/root(l.rowSquares[atom]+rowDamping))
	}
}
