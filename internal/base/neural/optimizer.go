package neural

import (
	"math"
	"math/rand/v2"
	"sync"

	"nirukta/internal/base/vec"
)

// Shards is the number of parts of a step, each of which has a goroutine. It is fixed, so that the result does not
// depend on the number of cores.
const Shards = 2

// An Optimizer trains parameters with AdamW. A row of a Table moves only in the steps that meet it.
type Optimizer struct {
	Decay float32 // of Weights and Tables in a step, as a multiple of the rate
	// Pace multiplies the rate of some parameters.
	Pace map[*Parameter]float32

	parameters   []*Parameter
	mean, square []vec.Matrix
	tapes        [Shards]*Tape
	steps        int
	usualNorm    float64
}

// NewOptimizer returns an optimizer of those of the parameters that are trainable.
func NewOptimizer(parameters []*Parameter, seed uint64) *Optimizer {
	o := &Optimizer{Pace: map[*Parameter]float32{}}
	for i := range o.tapes {
		o.tapes[i] = &Tape{
			Random: rand.New(rand.NewPCG(seed, uint64(i))), factor: vec.Factor{Rough: rough},
			gradients: map[*Parameter]*gradient{}, masks: map[float32][]float32{},
		}
	}
	for _, p := range parameters {
		if p.trained {
			o.parameters = append(o.parameters, p)
			o.mean = append(o.mean, vec.NewMatrix(p.Rows, p.Cols))
			o.square = append(o.square, vec.NewMatrix(p.Rows, p.Cols))
			for _, t := range o.tapes {
				t.gradient(p)
			}
		}
	}
	return o
}

// Rate returns the share of the peak learning rate at some share of the training: it rises briefly, holds, and then
// falls in a line to nothing.
func Rate(progress float64) float32 {
	return float32(min(0.02+progress/0.02, 1, (1-progress)/0.7))
}

func (o *Optimizer) eachShard(do func(shard int, t *Tape)) {
	var group sync.WaitGroup
	for shard, t := range o.tapes[1:] {
		group.Go(func() { do(shard+1, t) })
	}
	do(0, o.tapes[0])
	group.Wait()
}

// eachPart visits the parts of a parameter that a gradient covers.
func eachPart(p *Parameter, g *gradient, visit func(from, to int)) {
	if p.Kind != Table {
		visit(0, len(g.Data))
		return
	}
	for _, row := range g.rows {
		visit(row*p.Cols, (row+1)*p.Cols)
	}
}

func (g *gradient) reset(p *Parameter) {
	eachPart(p, g, func(from, to int) { clear(g.Data[from:to]) })
	for _, row := range g.rows {
		g.met[row] = false
	}
	g.rows = g.rows[:0]
}

// Step calls loss for each shard, at once, to run the network and set the gradients of its outputs. It then moves
// the parameters. A gradient far larger than those before it is scaled down.
func (o *Optimizer) Step(rate float32, loss func(shard int, t *Tape)) {
	o.eachShard(func(shard int, t *Tape) {
		t.Reset()
		loss(shard, t)
		t.backward()
	})
	norm := o.gather()
	if o.steps++; o.steps == 1 {
		o.usualNorm = norm
	}
	clip := min(1, 1.5*o.usualNorm/(norm+1e-9))
	o.usualNorm += 0.05 * (clip*norm - o.usualNorm)

	const beta1, beta2 = 0.9, 0.99
	unbias := float32(math.Sqrt(1-math.Pow(beta2, float64(o.steps))) / (1 - math.Pow(beta1, float64(o.steps))))
	o.eachShard(func(shard int, t *Tape) {
		for i := shard; i < len(o.parameters); i += Shards {
			p, rate := o.parameters[i], rate
			if pace, ok := o.Pace[p]; ok {
				rate *= pace
			}
			g, keep := o.tapes[0].gradients[p], 1-rate*o.Decay
			if p.Kind == Exact {
				keep = 1
			}
			eachPart(p, g, func(from, to int) {
				vec.Adam(p.Value.Data[from:to], g.Data[from:], o.mean[i].Data[from:], o.square[i].Data[from:],
					float32(clip), beta1, beta2, rate*unbias, keep)
			})
			g.reset(p)
			p.pack(&t.scratch)
		}
	})
}

// gather adds the gradients of all shards to those of the first, and returns the norm of the sum.
func (o *Optimizer) gather() float64 {
	sum := 0.0
	for _, p := range o.parameters {
		g := o.tapes[0].gradients[p]
		for _, t := range o.tapes[1:] {
			other := t.gradients[p]
			for _, row := range other.rows {
				g.meet(row)
			}
			eachPart(p, other, func(from, to int) { vec.Add(g.Data[from:to], other.Data[from:]) })
			other.reset(p)
		}
		eachPart(p, g, func(from, to int) { sum += float64(vec.Dot(g.Data[from:to], g.Data[from:])) })
	}
	return math.Sqrt(sum)
}
