package segment

import (
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync"
)

// Options are what [Train] needs beside a corpus.
type Options struct {
	Credit string // whose annotations the corpus holds, and under what licence
	// Progress, if set, is told now and then how much of a stage is done.
	Progress func(stage string, done, total int)
}

// The schedule of training.
const (
	firstSentences = 100_000 // the first pass has few weights, and needs no more
	epochs         = 2       // of the second pass
	richSlots      = 5_000_000
	unspacedShare  = 20 // one sentence in so many is learnt with its spaces taken out

	firstRate, linearRate, rowRate = 0.1, 0.04, 0.018
)

// A trainer holds what the passes learn from.
type trainer struct {
	corpus   *Corpus
	model    *Model
	tally    *tally
	examples []int32 // the aligned sentences
	progress func(stage string, done, total int)
}

// Train learns a model from a corpus, which it uses up, and returns the file that [Load] reads. The
// same sentences in the same order give the same bytes, on any number of cores.
func Train(ctx context.Context, c *Corpus, o Options) ([]byte, error) {
	if o.Progress == nil {
		o.Progress = func(string, int, int) {}
	}
	t, err := prepare(ctx, c, o.Progress)
	if err != nil {
		return nil, err
	}
	if err := t.trainFirst(ctx); err != nil {
		return nil, err
	}
	if err := t.trainSecond(ctx); err != nil {
		return nil, err
	}
	table, err := t.tally.table()
	if err != nil {
		return nil, err
	}
	t.model.Credit, t.model.Grammar, t.model.Aligned = o.Credit, GrammarDigest(), len(t.examples)
	return t.model.encode(table)
}

// prepare aligns the corpus, and makes the lexicon and the counts.
func prepare(ctx context.Context, c *Corpus, progress func(string, int, int)) (*trainer, error) {
	c.rankLemmas()
	a := &aligner{generator: generator{c, newJoinery(allTails())}, bySlot: map[slot][]int32{}}
	progress("aligning words with their text", 0, 0)
	if err := a.proposeAll(ctx); err != nil {
		return nil, err
	}
	if err := a.alignAll(ctx); err != nil {
		return nil, err
	}
	a.dropSlips()
	t := &trainer{corpus: c, progress: progress}
	for i, s := range c.sentences {
		if s.aligned {
			t.examples = append(t.examples, int32(i))
		}
	}
	if len(t.examples) == 0 {
		return nil, errors.New("there is nothing to learn from: no sentence has lemmas and features that agree with its text")
	}
	progress("making the lexicon", 0, 0)
	var err error
	if t.model, err = a.lexicon(ctx); err != nil {
		return nil, err
	}
	progress("counting", 0, 0)
	t.tally = a.tally(t.model)
	return t, ctx.Err()
}

// shuffled returns the examples in an order that depends only on the round.
func (t *trainer) shuffled(round int) []int32 {
	order := slices.Clone(t.examples)
	for i := range order {
		j := mix(1, uint64(round), uint64(i), 0) % uint64(i+1)
		order[i], order[j] = order[j], order[i]
	}
	return order
}

func (t *trainer) trainFirst(ctx context.Context) error {
	l := newLearner(weights{linear: make([]float32, baseSlots)})
	for from := range fromNowhere + 1 {
		l.linear[priorSlot+from] = 2
	}
	l.linear[penaltySlot], l.linear[expectationSlot] = 2, 1
	order := t.shuffled(0)
	order = order[:min(len(order), firstSentences)]
	err := t.run(ctx, "learning the first pass", order, (*reader).describeFirst, func(g *graph, done float32) {
		l.linearRate = firstRate * (1 - done)
		l.learn(g)
	})
	t.model.first = decodeWeights(string(appendWeights(nil, l.linear)), "") // as it will be read
	return err
}

// startSecond returns the first pass's weights, with room for the rich features, and a network
// whose hashed rows are random.
func (t *trainer) startSecond() weights {
	slots := min(richSlots, 64*len(t.corpus.tokens))
	w := weights{append(slices.Clone(t.model.first.linear), make([]float32, slots)...), make([]row, numberRows)}
	for i := range hashedRows {
		for j := range width {
			w.rows[i][j] = float32(int(mix(2, uint64(i), uint64(j), 0)%201)-100) / 1000
		}
	}
	return w
}

func (t *trainer) trainSecond(ctx context.Context) error {
	t.model.second = t.startSecond()
	var order []int32
	for round := range epochs {
		order = append(order, t.shuffled(round+1)...)
	}
	l := newLearner(t.model.second)
	return t.run(ctx, fmt.Sprintf("learning the second pass, %d times over", epochs), order, (*reader).describeSecond, func(g *graph, done float32) {
		pace := min(1, 2*(1-done))
		l.linearRate, l.rowRate = linearRate*pace, rowRate*pace
		l.learn(g)
	})
}

// run makes the graphs of some sentences on every core, and hands them to learn one by one.
func (t *trainer) run(ctx context.Context, stage string, order []int32, describe func(*reader, *graph), learn func(g *graph, done float32)) error {
	graphs := sync.Pool{New: func() any { return &graph{} }}
	return inOrder(ctx, len(order), func() func(int) *graph {
		held := &heldOut{tally: t.tally}
		r := &reader{chart: chart{model: t.model, counts: held}}
		return func(i int) *graph {
			s, g := &t.corpus.sentences[order[i]], graphs.Get().(*graph)
			text := s.text
			if s.joined && i%unspacedShare == 0 {
				text = strings.ReplaceAll(text, " ", "")
			}
			held.leaveOut(t.corpus, s)
			r.build(text)
			r.turn = t.turn(&r.chart, order[i], i)
			describe(r, g)
			t.judge(&r.chart, g, part(t.corpus.tokens, s.tokens))
			return g
		}
	}, func(i int, g *graph) {
		if i%4096 == 0 {
			t.progress(stage, i, len(order))
		}
		learn(g, float32(i)/float32(len(order)))
		graphs.Put(g)
	})
}

// turn returns a sentence's place in its chapter, from the corpus's own lemmas. As in use, some
// sentences stand alone, and a few follow another text.
func (t *trainer) turn(c *chart, id int32, step int) (turn Turn) {
	switch chance := mix(3, uint64(step), 0, 0); {
	case chance%6 == 0 || t.model.second.linear == nil: // the first pass has no use for it
		return turn
	case chance%30 == 1:
		id = int32(chance / 30 % uint64(len(t.corpus.sentences)))
	}
	var evidence []profile
	for k := max(0, id-remembered); k < id; k++ {
		s := &t.corpus.sentences[k]
		if s.chapter != t.corpus.sentences[id].chapter {
			continue
		}
		tokens := part(t.corpus.tokens, s.tokens)
		evidence = resize(evidence, len(tokens))
		for i, w := range tokens {
			c.evidence(&evidence[i], &word{lemma: w.lemma, lemmaCount: c.counts.Lemma(w.lemma)})
		}
		earlier := new(Thread).Next()
		turn.before = append(turn.before, earlier.own)
		earlier.leave(evidence)
	}
	return turn
}

// judge gives each node its fault. Faults are finite, and a wrong word's is in proportion to its
// length, so a sentence still teaches where the graph lacks one of its words.
func (t *trainer) judge(c *chart, g *graph, tokens []token) {
	const wrongClass, wrongLetter = 8, 5
	for id := 1; id < len(g.vertices)-1; id++ {
		w := &g.vertices[id].word
		start, end := c.start(w), c.end(w)
		for len(tokens) > 0 && int(tokens[0].start) < start {
			tokens = tokens[1:]
		}
		var right *token
		for i := 0; i < len(tokens) && int(tokens[i].start) == start; i++ {
			if int(tokens[i].end) == end && (tokens[i].lemma == w.lemma || fold(t.model.lemmaName(tokens[i].lemma)) == fold(c.lemmaName(w))) {
				right = &tokens[i]
			}
		}
		nodes := g.nodesOf(int32(id))
		for i := range nodes {
			if nodes[i].fault = float32(wrongLetter * max(2, end-start+1)); right != nil {
				nodes[i].fault = float32(wrongClass * flag(nodes[i].class.id != right.class))
			}
		}
	}
}
