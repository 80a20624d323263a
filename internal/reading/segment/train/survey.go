package train

import (
	"context"

	"nirukta/internal/base/span"
	"nirukta/internal/reading/segment/crf"
	"nirukta/internal/reading/segment/model"
)

// A Surveyed sentence is one of a corpus as the first pass leaves it, with its own part left out of the counts.
type Surveyed struct {
	*crf.Sentence
	Letters []byte
	Survey  crf.Survey
	Chapter int
	// UPOS is nil if the annotation does not fit the text. Otherwise the nodes have their costs, and it has the part
	// of speech of each word that is the corpus's, and 0 for the others.
	UPOS []model.UPOS
}

// Survey runs the first pass over a corpus, which it uses up, as [Train] does. It visits the sentences in order, with
// a model that has the corpus's lexicon.
func Survey(ctx context.Context, c *Corpus, o Options, visit func(*model.Model, *Surveyed)) error {
	t := newTrainer(c, o)
	if err := t.run(ctx, t.prepare, t.trainFirst, t.draftAll); err != nil {
		return err
	}
	newWorker := func() func(int) *Surveyed {
		w := t.newWorker()
		return w.survey
	}
	return inOrder(ctx, len(c.sentences), newWorker, func(i int, s *Surveyed) {
		if i%4096 == 0 {
			t.progress("surveying the first pass", i, len(c.sentences))
		}
		visit(t.model, s)
		t.drafts[i] = crf.Sentence{}
	})
}

func (w *worker) survey(id int) *Surveyed {
	const run = 8 // sentences in a row that have surroundings of one kind
	s := &w.corpus.sentences[id]
	made := &Surveyed{Sentence: &w.drafts[id], Letters: w.letters[id], Chapter: int(s.chapter)}
	w.held.leaveOut(w.corpus, s)
	w.decoder.Survey(&made.Survey, made.Sentence, w.surroundings(id, id/run))
	if !s.aligned {
		return made
	}
	made.UPOS = make([]model.UPOS, len(made.Words))
	tokens := span.Part(w.corpus.tokens, s.tokens)
	for i := 1; i < len(made.Words)-1; i++ {
		for len(tokens) > 0 && int32(tokens[0].start) < made.Words[i].Start {
			tokens = tokens[1:]
		}
		if right := w.findToken(&made.Words[i], tokens); right != nil {
			made.UPOS[i] = right.upos
		}
	}
	return made
}
