package annotation

import (
	"cmp"
	"fmt"
	"strconv"
	"time"

	"nirukta/internal/base/revision"
	"nirukta/internal/corpus"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
	"nirukta/internal/trees/agreement"
	"nirukta/internal/trees/labels"
	"nirukta/internal/trees/treeio"
	"nirukta/treebank"
)

// A Tree is one sentence of a treebank. It may be shared, and must not be changed.
type Tree struct {
	Treebank string `json:"treebank"`
	// ID is the sent_id. An imported sentence with none of its own has # and its number.
	ID       string      `json:"id"`
	Text     script.Text `json:"text"`
	CoNLLU   string      `json:"conllu"`
	Gillon   string      `json:"gillon"`   // empty unless it was given as a constituency tree
	Complete bool        `json:"complete"` // its heads make a tree
	// Decisions say where each arc of an adjudicated tree came from.
	Decisions []agreement.Decision `json:"decisions"`

	// These are zero for an imported sentence. A deletion has no words and no state.
	Revision int       `json:"revision"`
	Author   string    `json:"author"`
	Time     time.Time `json:"time,omitzero"`
	Comment  string    `json:"comment"`
	Deleted  bool      `json:"deleted"`
	State    State     `json:"state,omitempty"`
	Note     string    `json:"note,omitempty"`
	// Warnings name the relations that are missing, or are not in the label set.
	Warnings []string `json:"warnings,omitempty"`

	Sentence *treebank.Sentence `json:"-"`
	Record   *treebank.Record   `json:"-"` // nil when Gillon is empty

	position int
}

func newTree(name, id string, t agreement.Tree) *Tree {
	s := t.Sentence
	return &Tree{
		Treebank: name, ID: id, Text: treeio.Text(s, s.Text()), CoNLLU: s.String(), Gillon: recordText(t.Record),
		Complete: s.Validate() == nil, Decisions: agreement.Decisions(s), Sentence: s, Record: t.Record,
	}
}

// Tree returns the current revision of a tree that exists.
func (t *Treebank) Tree(id string) (*Tree, error) {
	id = cleanID(id)
	rev, err := t.trees().Current(t.edits, id)
	switch {
	case err != nil:
		return nil, err
	case rev.Number == 0:
		return nil, t.noSentence(id)
	case rev.Deleted:
		return nil, lexicon.NotFound("the sentence %q of %s was deleted in revision %d; its history is kept",
			id, t.Name, rev.Number)
	}
	return t.tree(id, rev)
}

func (t *Treebank) noSentence(id string) error {
	return lexicon.NotFound("%s has no sentence %q", t.Name, id)
}

// History returns every revision of a tree, oldest first.
func (t *Treebank) History(id string) ([]*Tree, error) {
	id = cleanID(id)
	revisions, err := t.trees().History(t.edits, id)
	if err == nil && len(revisions) == 0 {
		err = t.noSentence(id)
	}
	trees := make([]*Tree, len(revisions))
	for i := 0; i < len(trees) && err == nil; i++ {
		trees[i], err = t.tree(id, revisions[i])
	}
	return trees, err
}

// Revision returns one revision of a tree, which may be a deletion.
func (t *Treebank) Revision(id string, number int) (*Tree, error) {
	history, err := t.History(id)
	if err != nil {
		return nil, err
	}
	if number < 1 || number > len(history) {
		return nil, lexicon.NotFound("the sentence %q of %s has no revision %d", id, t.Name, number)
	}
	return history[number-1], nil
}

func (t *Treebank) tree(id string, rev revision.Revision[storedTree]) (*Tree, error) {
	tree := &Tree{Treebank: t.Name, ID: id, Deleted: true}
	if !rev.Deleted {
		var parsed agreement.Tree
		var err error
		parsed.Sentence, err = rev.Value.sentence()
		if err == nil && rev.Value.Gillon != "" {
			parsed.Record, err = treebank.ParseGillon(rev.Value.Gillon)
		}
		if err != nil {
			return nil, fmt.Errorf("%s, sentence %q, revision %d: %w", t.Name, id, rev.Number, err)
		}
		tree = newTree(t.Name, id, parsed)
		tree.State, tree.Note = cmp.Or(rev.Value.State, Draft), rev.Value.Note
		for _, fault := range t.LabelsFor(parsed.Sentence).Faults(parsed.Sentence) {
			tree.Warnings = append(tree.Warnings, fault.Message)
		}
	}
	tree.Revision, tree.Author, tree.Time, tree.Comment = rev.Number, rev.Author, rev.Time, rev.Comment
	tree.position = rev.Value.Position
	return tree, nil
}

// LabelsFor returns the treebank's label set, or without one the standard set that fits a sentence best.
func (t *Treebank) LabelsFor(s *treebank.Sentence) labels.Set {
	if len(t.Labels) > 0 {
		return t.Labels
	}
	return labels.Nearest(s)
}

// A CorpusReader makes trees of a corpus's sentences, and keeps the last.
type CorpusReader struct {
	name   string
	corpus *corpus.Corpus
	reader *corpus.Reader
	number int
	last   *Tree
}

// NewCorpusReader returns a reader of the corpus of the source that has a name.
func NewCorpusReader(name string, c *corpus.Corpus) *CorpusReader {
	return &CorpusReader{name: name, corpus: c, reader: c.Reader()}
}

// At returns the sentence with a number, from 0.
func (r *CorpusReader) At(number int) (*Tree, error) {
	if r.last != nil && r.number == number {
		return r.last, nil
	}
	t, err := corpusTree(r.reader, number)
	if err != nil {
		return nil, err
	}
	tree := newTree(r.name, cmp.Or(t.Sentence.ID(), "#"+strconv.Itoa(number+1)), t)
	tree.Text = r.corpus.Text(t.Sentence.Text())
	tree.Sentence = treeio.FromScript(t.Sentence, r.corpus.Scheme())
	tree.position = number
	r.number, r.last = number, tree
	return tree, nil
}

func corpusTree(r *corpus.Reader, number int) (t agreement.Tree, err error) {
	t.Sentence, err = r.Sentence(number)
	if err != nil {
		return t, err
	}
	record, err := r.Record(number)
	if err == nil && record != "" {
		t.Record, err = treebank.ParseGillon(record)
	}
	return t, err
}
