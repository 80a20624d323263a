package neural

import (
	"errors"
	"math"
	"math/rand/v2"
	"testing"

	"nirukta/internal/base/vec"
)

// A toy network uses every layer. Its task is to give each item the symbol at the mirrored place of its sequence.
type toy struct {
	table *Parameter
	lstm  LSTM
	out   Dense
}

func newToy(b *Builder) toy {
	return toy{b.Parameter("table", Table, 64, 64, 0.5), b.LSTM("lstm", 64, 64), b.Dense("out", 128, 64)}
}

func (n toy) loss(t *Tape, sequences [][]int) (loss float64) {
	var lengths, rows, answers []int
	for _, s := range sequences {
		lengths = append(lengths, len(s))
	}
	batch := NewBatch(lengths...)
	var lookups, all []Lookup
	for i, s := range sequences {
		for j, symbol := range s {
			lookups = append(lookups, Lookup{int32(batch.Row(i, j)), int32(symbol), 1})
			rows, answers = append(rows, batch.Row(i, j)), append(answers, s[len(s)-1-j])
		}
	}
	for i := range int32(64) {
		all = append(all, Lookup{i, i, 1})
	}
	x, keys := t.Tensor(batch.Rows, 64), t.Tensor(64, 64)
	t.Embed(x, n.table, lookups)
	t.Embed(keys, n.table, all)
	y := t.Sum(x, t.Apply(n.out, t.Recur(n.lstm, x, batch)))
	scores := t.Similarities(t.Gather(y, rows), keys)
	for i, answer := range answers {
		loss += t.CrossEntropy(scores, i, answer, 1)
	}
	return loss
}

var toySequences = [][]int{{1, 2}, {3, 4, 5, 1}, {2}, {}, {5, 3, 2}}

func TestGradientsAreTheSlopesOfTheLoss(t *testing.T) {
	rough = false
	defer func() { rough = true }()
	b := &Builder{Random: rand.New(rand.NewPCG(1, 1))}
	network := newToy(b)
	for _, p := range b.Parameters { // small enough that no probability is cut off
		vec.Scale(p.Value.Data, 0.5)
		p.Thaw()
	}
	tape := NewOptimizer(b.Parameters, 1).tapes[0]
	network.loss(tape, toySequences)
	tape.backward()
	for _, p := range b.Parameters {
		// Along the gradient itself, the slope is its norm.
		g := tape.gradients[p].Data
		norm := float32(math.Sqrt(float64(vec.Dot(g, g))))
		at := func(step float32) float64 {
			vec.AddScaled(p.Value.Data, g, step/norm)
			p.Thaw()
			return network.loss(&Tape{}, toySequences)
		}
		slope := (at(0.01) - at(-0.02)) / 0.02
		at(0.01)
		if !(math.Abs(slope/float64(norm)-1) < 0.02) {
			t.Errorf("%s: the slope is %v, and the gradient %v", p.Name, slope, norm)
		}
	}
}

func TestANetworkLearnsAndSurvivesItsFile(t *testing.T) {
	b := &Builder{Random: rand.New(rand.NewPCG(1, 1))}
	network, optimizer := newToy(b), NewOptimizer(b.Parameters, 1)
	before := network.loss(&Tape{}, toySequences)
	for range 60 {
		optimizer.Step(0.01, func(shard int, t *Tape) { network.loss(t, toySequences[2*shard:2+3*shard]) })
	}
	f := NewFile()
	f.Put(b.Parameters...)
	data := f.Bytes()
	f, err := ReadFile(string(data))
	if err != nil {
		t.Fatal(err)
	}
	b = &Builder{File: f}
	after := newToy(b).loss(&Tape{}, toySequences)
	if b.Err != nil || before < 20 || !(after < 0.5) {
		t.Errorf("the loss went from %v to %v (%v)", before, after, b.Err)
	}
	if b.Dense("out", 64, 64); b.Err == nil {
		t.Error("a parameter of another shape was accepted")
	}
	for _, size := range []int{0, len(magic), len(magic) + 5, len(data) - 1} {
		if _, err := ReadFile(string(data[:size])); err == nil {
			t.Errorf("a file cut to %d bytes was accepted", size)
		}
	}
	data[len(data)/2] ^= 1
	if _, err := ReadFile(string(data)); !errors.Is(err, ErrDamaged) {
		t.Errorf("a flipped bit gave %v", err)
	}
}
