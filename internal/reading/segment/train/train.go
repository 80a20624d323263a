package train

import (
	"context"
	"errors"
	"slices"
	"strings"
	"sync"

	"nirukta/internal/base/span"
	"nirukta/internal/reading/segment/chart"
	"nirukta/internal/reading/segment/counts"
	"nirukta/internal/reading/segment/crf"
	"nirukta/internal/reading/segment/grid"
	"nirukta/internal/reading/segment/model"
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
	epochs         = 4       // of the second pass
	lexicalSlots   = 4_000_000
	networkWidth   = 64
	unspacedShare  = 20 // one sentence in so many is learnt with its spaces taken out

	firstRate, linearRate, rowRate = 0.1, 0.04, 0.018
	linearDropout, rowDropout      = 0.25, 0.12
)

// A trainer holds what the passes learn from.
type trainer struct {
	corpus   *Corpus
	model    *model.Model
	tally    *tally
	examples []int32        // the aligned sentences
	drafts   []crf.Sentence // of every sentence, by the first pass
	digests  []*crf.Digest
	letters  [][]byte
	progress func(stage string, done, total int)
}

// Train learns a model from a corpus, which it uses up, and returns the two parts of its file.
func Train(ctx context.Context, c *Corpus, o Options) (learnt, forms []byte, err error) {
	t := newTrainer(c, o)
	if err := t.run(ctx, t.prepare, t.trainFirst, t.draftAll, t.trainSecond); err != nil {
		return nil, nil, err
	}
	return t.encode(o.Credit)
}

func newTrainer(c *Corpus, o Options) *trainer {
	t := &trainer{corpus: c, progress: o.Progress}
	if t.progress == nil {
		t.progress = func(string, int, int) {}
	}
	return t
}

func (t *trainer) run(ctx context.Context, stages ...func(context.Context) error) error {
	for _, stage := range stages {
		if err := stage(ctx); err != nil {
			return err
		}
	}
	return nil
}

func (t *trainer) encode(credit string) (learnt, forms []byte, err error) {
	m := t.model
	m.Credit, m.Aligned = credit, len(t.examples)
	if m.Counts.StoredTable, err = t.tally.table(); err != nil {
		return nil, nil, err
	}
	if learnt, err = m.EncodeLearnt(); err != nil {
		return nil, nil, err
	}
	forms, err = m.EncodeForms()
	return learnt, forms, err
}

// prepare aligns the corpus, and makes the lexicon and the counts.
func (t *trainer) prepare(ctx context.Context) (err error) {
	c := t.corpus
	c.rankLemmas()
	a := &aligner{generator: newGenerator(c.classes, grid.AllTails()), corpus: c, bySlot: map[slot][]int32{}}
	t.progress("aligning words with their text", 0, 0)
	if err := a.proposeAll(ctx); err != nil {
		return err
	}
	if err := a.alignAll(ctx); err != nil {
		return err
	}
	a.dropSlips()
	for i, s := range c.sentences {
		if s.aligned {
			t.examples = append(t.examples, int32(i))
		}
	}
	if len(t.examples) == 0 {
		return errors.New("there is nothing to learn from: no sentence has lemmas and features that agree with its text")
	}
	t.progress("making the lexicon", 0, 0)
	if t.model, err = a.lexicon(); err != nil {
		return err
	}
	t.progress("counting", 0, 0)
	t.tally = a.tally(t.model)
	t.progress("making the forms", 0, 0)
	return MakeForms(ctx, t.model)
}

// shuffled returns the examples in an order that depends only on the round.
func (t *trainer) shuffled(round int) []int32 {
	order := slices.Clone(t.examples)
	for i := range order {
		j := counts.Mix(1, uint64(round), uint64(i), 0) % uint64(i+1)
		order[i], order[j] = order[j], order[i]
	}
	return order
}

// A worker reads sentences of the corpus, each with its own part left out of the counts.
type worker struct {
	*trainer
	held    *heldOut
	chart   chart.Chart
	decoder *crf.Decoder
}

func (t *trainer) newWorker() *worker {
	held := &heldOut{tally: t.tally}
	return &worker{t, held, chart.Chart{Model: t.model, Counts: held, Effort: chart.Usual}, crf.NewDecoder(t.model, held)}
}

// buildChart fills the worker's chart for a sentence.
func (w *worker) buildChart(id int32) {
	s := &w.corpus.sentences[id]
	text := s.text
	if s.joined && counts.Mix(4, uint64(id), 0, 0)%unspacedShare == 0 {
		text = strings.ReplaceAll(text, " ", "")
	}
	w.held.leaveOut(w.corpus, s)
	w.chart.Build(text)
}

// An example is a field, and the memory of its graph.
type example struct {
	field crf.Field
	graph crf.Graph
}

// fit extracts the features of some sentences on every core, and hands them to a learner one by one.
// Before each, pace is told how much of the work is done.
func (t *trainer) fit(ctx context.Context, stage string, order []int32, l *learner,
	extract func(w *worker, step int, e *example), pace func(done float32)) error {
	pool := sync.Pool{New: func() any { return &example{} }}
	newWorker := func() func(int) *example {
		w := t.newWorker()
		return func(step int) *example {
			e := pool.Get().(*example)
			extract(w, step, e)
			return e
		}
	}
	return inOrder(ctx, len(order), newWorker, func(step int, e *example) {
		if step%4096 == 0 {
			t.progress(stage, step, len(order))
		}
		pace(float32(step) / float32(len(order)))
		l.learn(&e.field)
		pool.Put(e)
	})
}

func (t *trainer) trainFirst(ctx context.Context) error {
	l := &learner{linear: make([]weight, model.BaseSlots)}
	for origin := range chart.FromNowhere + 1 {
		l.linear[crf.PriorSlot+origin].value = 2
	}
	l.linear[crf.PenaltySlot].value, l.linear[crf.ExpectationSlot].value = 2, 1
	order := t.shuffled(0)
	order = order[:min(len(order), firstSentences)]
	extract := func(w *worker, step int, e *example) {
		w.buildChart(order[step])
		w.decoder.ExtractFirst(&e.field, &e.graph, &w.chart)
		w.setCosts(&e.graph, order[step])
	}
	err := t.fit(ctx, "learning the first pass", order, l, extract, func(done float32) {
		l.linearRate = firstRate * (1 - done)
	})
	t.model.First = l.weights()
	return err
}

// draftAll runs the first pass over every sentence, once for all the epochs of the second.
func (t *trainer) draftAll(ctx context.Context) error {
	sentences := t.corpus.sentences
	t.drafts, t.digests = make([]crf.Sentence, len(sentences)), make([]*crf.Digest, len(sentences))
	t.letters = make([][]byte, len(sentences))
	newWorker := func() func(int) crf.Sentence {
		w := t.newWorker()
		return func(i int) crf.Sentence {
			w.buildChart(int32(i))
			draft := w.decoder.FirstPass(&w.chart, true)
			t.letters[i] = slices.Clone(w.chart.Letters)
			if sentences[i].aligned {
				w.setCosts(&draft.Graph, int32(i))
			}
			return draft
		}
	}
	return inOrder(ctx, len(sentences), newWorker, func(i int, draft crf.Sentence) {
		if i%4096 == 0 {
			t.progress("running the first pass", i, len(sentences))
		}
		t.drafts[i], t.digests[i] = draft, draft.Digest
	})
}

func (t *trainer) trainSecond(ctx context.Context) error {
	l := &learner{linear: make([]weight, model.BaseSlots+min(lexicalSlots, 64*len(t.corpus.tokens)))}
	for slot := range uint32(model.BaseSlots) {
		l.linear[slot].value = t.model.First.At(slot)
	}
	l.addNetwork(networkWidth)
	t.model.Second = l.weights() // so that the features know their number of slots
	var order []int32
	for round := range epochs {
		order = append(order, t.shuffled(round+1)...)
	}
	extract := func(w *worker, step int, e *example) {
		id := order[step]
		w.held.leaveOut(t.corpus, &t.corpus.sentences[id])
		draft := t.drafts[id]
		draft.Graph = draft.CopyTo(&e.graph) // learning writes to it, and another epoch may be reading it
		w.decoder.ExtractSecond(&e.field, &draft, t.surroundings(int(id), step))
		dropOut(&e.field, uint64(step))
	}
	err := t.fit(ctx, "learning the second pass", order, l, extract, func(done float32) {
		pace := min(1, 2*(1-done))
		l.linearRate, l.rowRate = linearRate*pace, rowRate*pace
	})
	t.model.Second = l.weights()
	return err
}

// surroundings returns the digests around a sentence at a step of learning. As in use, some sentences
// stand alone, some are in a short text, and a few are among those of another.
func (t *trainer) surroundings(id, step int) crf.Surroundings {
	before, after := crf.Window, crf.Window
	chance := counts.Mix(3, uint64(step), 0, 0) >> 8
	switch kind, rest := chance%40, chance/40; {
	case kind < 6:
		return crf.Surroundings{}
	case kind < 10:
		before, after = int(rest%8), int(rest/8%8)
	case kind < 11:
		id = int(rest % uint64(len(t.digests)))
	}
	end := min(len(t.digests), id+1+after)
	return crf.Surroundings{Before: t.digests[max(0, id-before):id], After: t.digests[id+1 : end]}
}

// setCosts gives each node of the chart's graph its cost. Costs are finite, and a wrong word's is in
// proportion to its length, so a sentence still teaches where the graph lacks one of its words.
func (w *worker) setCosts(g *crf.Graph, id int32) {
	const wrongClass, wrongLetter = 8, 5
	tokens := span.Part(w.corpus.tokens, w.corpus.sentences[id].tokens)
	for i := int32(1); int(i) < len(g.Words)-1; i++ {
		word := &g.Words[i]
		for len(tokens) > 0 && int32(tokens[0].start) < word.Start {
			tokens = tokens[1:]
		}
		right, nodes := w.findToken(word, tokens), g.NodesOf(i)
		for k := range nodes {
			if right == nil {
				nodes[k].Cost = float32(wrongLetter * max(2, word.End-word.Start+1))
			} else {
				nodes[k].Cost = float32(wrongClass * bit(nodes[k].Class.ID != right.class))
			}
		}
	}
}

// findToken returns the one of the first tokens that has a word's place and lemma, or nil.
func (w *worker) findToken(word *crf.Word, tokens []token) (right *token) {
	for i := 0; i < len(tokens) && int32(tokens[i].start) == word.Start; i++ {
		t := &tokens[i]
		if int32(t.end) != word.End {
			continue
		}
		if t.lemma == word.Lemma {
			return t
		}
		name := word.Name
		if name == "" {
			name = w.chart.LemmaName(&w.chart.Words[word.Index])
		}
		if grid.Fold(w.model.LemmaName(t.lemma)) == grid.Fold(name) {
			right = t
		}
	}
	return right
}
