package rescorer

import (
	"nirukta/internal/base/neural"
	"nirukta/internal/base/vec"
	"nirukta/internal/reading/encoder"
	"nirukta/internal/reading/segment/model"
)

// A word's verdict is a vector in four parts: one to multiply by each of its nodes, one each for the bigrams that
// leave it and enter it, and the scores of the parts of speech.
const (
	hiddenWidth  = 256
	nodeWidth    = 112
	pairWidth    = 32
	leavingPart  = nodeWidth
	enteringPart = leavingPart + pairWidth
	uposPart     = enteringPart + pairWidth
	verdictWidth = uposPart + len(model.UPOSNames)

	// pairScale keeps the first steps of training from upsetting the bigrams.
	pairScale = 0.3
)

// A network is the rescorer's own parameters. The encoder's tables stay as they were pretrained.
type network struct {
	encoder *encoder.Model
	classes []class

	inputs, outputs, pairs *neural.Parameter
	stack                  encoder.Stack
	context, own, verdict  neural.Dense
}

func newNetwork(b *neural.Builder, e *encoder.Model, classes []model.Class) *network {
	return &network{
		encoder: e,
		classes: describeClasses(e, classes),
		inputs:  b.Parameter(prefix+"inputs", neural.Table, inputRows, encoder.InputWidth, 0),
		outputs: b.Parameter(prefix+"outputs", neural.Table, outputRows, nodeWidth, 0.03),
		pairs:   b.Parameter(prefix+"pairs", neural.Exact, pairRows, pairWidth, 0.03),
		stack:   encoder.NewStack(b, stackPrefix),
		context: b.Dense(prefix+"context", encoder.Width, 2*hiddenWidth),
		own:     b.Dense(prefix+"own", encoder.InputWidth, hiddenWidth),
		verdict: b.Dense(prefix+"verdict", hiddenWidth, verdictWidth),
	}
}

// A pass is the network's work on some passages, each of lines that follow one another in a text. Its memory can
// serve again.
type pass struct {
	*network
	tape  *neural.Tape
	noise noise

	lines    []placedLine
	verdicts neural.Tensor // of each word
	nodes    neural.Tensor
	bigrams  neural.Tensor

	// What is added to each row:
	bag           encoder.Bag     // of a word, from the encoder's tables
	words         []neural.Lookup // and from the network's own
	mixes         []neural.Lookup // of the reading, from the words
	firsts, lasts []neural.Lookup // of a word's hidden layer, from the reading
	outs, through []neural.Lookup // of a node, and of a bigram
}

// The noise of training.
type noise struct{ rareWords, dropout float32 }

// A placedLine is a line with the rows at which its words, nodes and bigrams begin.
type placedLine struct {
	*line
	word, node, bigram int32
}

// run reads the first pass's words in both directions, and gives each candidate a verdict from its own embedding and
// the vectors of the words that it begins and ends in.
func (p *pass) run(passages [][]line) {
	t, lengths := p.tape, make([]int, len(passages))
	for i, passage := range passages {
		lengths[i] = places(passage)
	}
	batch := neural.NewBatch(lengths...)
	end := p.gather(passages, batch)

	x := p.encoder.Sum(t, &p.bag, int(end.word))
	t.Embed(x, p.inputs, p.words)
	reading := t.Tensor(batch.Rows, encoder.InputWidth)
	t.Mix(reading, x, p.mixes)
	_, top := p.stack.Run(t, reading, batch, p.noise.dropout)
	context := t.Apply(p.context, t.Dropout(top, p.noise.dropout, nil))
	hidden := t.Apply(p.own, t.Dropout(x, p.noise.dropout, nil))
	t.Mix(hidden, context.Columns(0, hiddenWidth), p.firsts)
	t.Mix(hidden, context.Columns(hiddenWidth, hiddenWidth), p.lasts)
	p.verdicts = t.Apply(p.verdict, t.Rectify(hidden))

	p.nodes, p.bigrams = t.Tensor(int(end.node), nodeWidth), t.Tensor(int(end.bigram), pairWidth)
	t.Embed(p.nodes, p.outputs, p.outs)
	t.Embed(p.bigrams, p.pairs, p.through)
}

// score appends the score of each node of a line, and then of each bigram. Those of the first pass are part of them.
func (p *pass) score(scores []float32, l placedLine) []float32 {
	first := len(scores)
	scores = append(scores, make([]float32, len(l.Nodes)+len(l.Bigrams))...)
	nodes, bigrams := scores[first:], scores[first+len(l.Nodes):]
	for id := range int32(len(l.Words)) {
		w, verdict := &l.Words[id], p.verdicts.Value.Row(int(l.word+id))
		for n := w.Nodes.From; n < w.Nodes.To && !settled(w); n++ {
			nodes[n] = logOf(l.Nodes[n].P) + vec.Dot(p.nodes.Value.Row(int(l.node+n)), verdict)
		}
		for k := w.Bigrams.From; k < w.Bigrams.To && !sure(w); k++ {
			b, pair := &l.Bigrams[k], p.bigrams.Value.Row(int(l.bigram+k))
			entering, leaving := verdict[enteringPart:][:pairWidth], p.verdicts.Value.Row(int(l.word + b.First))[leavingPart:]
			bigrams[k] = b.LogP + float32(pairScale*(vec.Dot(pair, leaving)+vec.Dot(entering, leaving)))
		}
	}
	return scores
}

// learn takes the gradients of a line's scores back to the verdicts and the tables.
func (p *pass) learn(slopes []float32, l placedLine) {
	const negligible = 1e-4
	matters := func(slope float32) bool { return max(slope, -slope) > negligible }
	values, gradients := p.verdicts.Value, p.verdicts.Gradient
	for id := range int32(len(l.Words)) {
		w, row := &l.Words[id], int(l.word+id)
		for n := w.Nodes.From; n < w.Nodes.To && !settled(w); n++ {
			if slope, node := slopes[n], int(l.node+n); matters(slope) {
				vec.AddScaled(p.nodes.Gradient.Row(node), values.Row(row), slope)
				vec.AddScaled(gradients.Row(row)[:nodeWidth], p.nodes.Value.Row(node), slope)
			}
		}
		for k := w.Bigrams.From; k < w.Bigrams.To && !sure(w); k++ {
			b, slope := &l.Bigrams[k], pairScale*slopes[len(l.Nodes)+int(k)]
			if !matters(slope) {
				continue
			}
			before, pair := int(l.word+b.First), int(l.bigram+k)
			leaving, dLeaving := values.Row(before)[leavingPart:], gradients.Row(before)[leavingPart:][:pairWidth]
			vec.AddScaled(p.bigrams.Gradient.Row(pair), leaving, slope)
			vec.AddScaled(gradients.Row(row)[enteringPart:][:pairWidth], leaving, slope)
			vec.AddScaled(dLeaving, p.bigrams.Value.Row(pair), slope)
			vec.AddScaled(dLeaving, values.Row(row)[enteringPart:], slope)
		}
	}
}
