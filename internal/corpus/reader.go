package corpus

import (
	"context"
	"fmt"

	"nirukta/internal/base/varint"
	"nirukta/treebank"
)

// A Reader returns whole sentences. It keeps the last block, so it is quickest when they are asked
// for in order, and it is not safe for concurrent use. The caller owns each sentence.
type Reader struct {
	corpus *Corpus
	block  *Block
}

// Reader returns a new reader.
func (c *Corpus) Reader() *Reader { return &Reader{corpus: c} }

func (r *Reader) blockOf(sentence int) (*Block, error) {
	if sentence < 0 || sentence >= r.corpus.sentences {
		return nil, fmt.Errorf("there is no sentence %d in a corpus of %d", sentence+1, r.corpus.sentences)
	}
	if r.block == nil || r.block.n != sentence/BlockSize {
		r.block = r.corpus.Block(sentence / BlockSize)
	}
	return r.block, nil
}

// Outline returns sentence n without its words, and its record.
func (r *Reader) Outline(n int) (*treebank.Sentence, string, error) {
	b, err := r.blockOf(n)
	if err != nil {
		return nil, "", err
	}
	in, err := b.text(n)
	if err != nil {
		return nil, "", err
	}
	s := &treebank.Sentence{}
	record := readText(in, s)
	if in.Err() != nil {
		return nil, "", damaged(textKey(b.n))
	}
	return s, string(record), nil
}

// Record returns the constituency record that sentence n was made from, or "".
func (r *Reader) Record(n int) (string, error) {
	_, record, err := r.Outline(n)
	return record, err
}

// Plain returns sentence n without the DEPS and MISC of its words.
func (r *Reader) Plain(n int) (*treebank.Sentence, error) {
	s, _, err := r.Outline(n)
	if err != nil {
		return nil, err
	}
	return s, r.block.addWords(s, n)
}

// Sentence returns sentence n as it was added.
func (r *Reader) Sentence(n int) (*treebank.Sentence, error) {
	s, _, err := r.whole(n)
	return s, err
}

func (r *Reader) whole(n int) (*treebank.Sentence, string, error) {
	s, record, err := r.Outline(n)
	if err == nil {
		err = r.block.addWords(s, n)
	}
	if err == nil {
		err = r.block.addMisc(s, n)
	}
	return s, record, err
}

// Covert reports for each word of sentence n whether an annotator supplied it. It costs much less
// than [Reader.Sentence], since it does not put MISC together.
func (r *Reader) Covert(n int) ([]bool, error) {
	templates, err := r.Values(n, misc)
	covert := make([]bool, len(templates))
	for i, template := range templates {
		covert[i] = (&treebank.Word{Misc: template}).Covert()
	}
	return covert, err
}

// Values returns what the words of sentence n have in any column but Head.
func (r *Reader) Values(n int, c Column) ([]string, error) {
	b, err := r.blockOf(n)
	if err != nil {
		return nil, err
	}
	d, err := b.load(c)
	if err != nil {
		return nil, err
	}
	start, end := b.span(n)
	values := make([]string, end-start)
	for i := range values {
		values[i] = d[c].Value(b.codes[c][start+i])
	}
	return values, nil
}

func (b *Block) addWords(s *treebank.Sentence, n int) error {
	d, err := b.load(Form, Lemma, UPOS, XPOS, Feats, Relation)
	if err != nil {
		return err
	}
	heads, err := b.Column(Head)
	if err != nil {
		return err
	}
	start, end := b.span(n)
	s.Words = make([]treebank.Word, end-start)
	for i := start; i < end; i++ {
		value := func(c Column) string { return d[c].Value(b.codes[c][i]) }
		s.Words[i-start] = treebank.Word{
			Form: value(Form), Lemma: value(Lemma), UPOS: value(UPOS), XPOS: value(XPOS), Feats: value(Feats),
			Head: int(heads[i]) - 1, Relation: value(Relation),
		}
	}
	return nil
}

func (b *Block) addMisc(s *treebank.Sentence, n int) error {
	d, err := b.load(deps)
	if err != nil {
		return err
	}
	if err := b.loadMisc(); err != nil {
		return err
	}
	start, end := b.span(n)
	for i := start; i < end; i++ {
		w := &s.Words[i-start]
		w.Deps, w.Misc = d[deps].Value(b.codes[deps][i]), b.miscs[b.miscsOffset[i]:b.miscsOffset[i+1]]
	}
	return nil
}

// Each visits every sentence in order, with its number and its record.
func (c *Corpus) Each(ctx context.Context, visit func(n int, s *treebank.Sentence, record string) error) error {
	r := c.Reader()
	for n := range c.sentences {
		if n%BlockSize == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		s, record, err := r.whole(n)
		if err != nil {
			return err
		}
		if err := visit(n, s, record); err != nil {
			return err
		}
	}
	return nil
}

func fingerprint(h uint64) int { return int(h >> 48) }

// ByID returns the first sentence whose sent_id is id.
func (c *Corpus) ByID(id string) (n int, ok bool, err error) {
	h, r := hash(id), c.Reader()
	bucket, err := c.getOptional(idKey(bucketOf(h, c.idBuckets)))
	for in := varint.NewReader(bucket); in.More(); {
		if mark, n := in.Int(), in.Int(); mark == fingerprint(h) {
			if s, _, err := r.Outline(n); err != nil || s.ID() == id {
				return n, err == nil, err
			}
		}
	}
	return 0, false, err
}
