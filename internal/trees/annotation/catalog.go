package annotation

import (
	"cmp"
	"context"
	"errors"
	"strconv"
	"strings"

	"nirukta/internal/base/kv"
	"nirukta/internal/base/paging"
	"nirukta/internal/corpus"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
	"nirukta/treebank"
)

// A Catalog is the treebanks of a store at one moment, imported and annotators'. The zero Catalog
// is that of no store, and can only load files.
type Catalog struct {
	Edits kv.Reader
	// Sentences returns the corpus of any source, and its name as it is stored.
	Sentences func(ctx context.Context, name string) (string, *corpus.Corpus, error)
	// Rights returns those of any source, or an error that matches [lexicon.ErrNotFound].
	Rights func(name string) (Rights, error)
}

// own returns an annotator's treebank, or nil if there is none of that name.
func (c Catalog) own(name string) (*Treebank, error) {
	t, err := Open(c.Edits, name)
	if errors.Is(err, lexicon.ErrNotFound) {
		return nil, nil
	}
	return t, err
}

// A Filter picks among the sentences of a treebank.
type Filter struct {
	WithHeads bool  // leave out the sentences of an imported source that have no tree
	State     State // only the sentences of an annotator's treebank that are in this state
}

// Trees pages through a treebank, in the order in which its sentences were added.
func (c Catalog) Trees(ctx context.Context, name string, filter Filter,
	page paging.Request) (none paging.Page[*Tree], err error) {
	start, badPage := page.Start()
	own, err := c.own(name)
	if err := cmp.Or(badPage, filter.State.check(), err); err != nil {
		return none, err
	}
	if own != nil {
		return own.page(filter.State, start, page.First)
	}
	name, sentences, err := c.Sentences(ctx, name)
	if err != nil {
		return none, err
	}
	if filter.State != "" {
		return none, errors.New("the sentences of an import have no state")
	}
	numbers, err := sentences.Trees()
	if err != nil {
		return none, err
	}
	if !filter.WithHeads {
		numbers.AddRange(0, uint64(sentences.Len()))
	}
	total, reader := int(numbers.GetCardinality()), NewCorpusReader(name, sentences)
	trees := make([]*Tree, max(0, min(page.First, total-start)))
	for i := 0; i < len(trees) && err == nil; i++ {
		number, _ := numbers.Select(uint32(start + i)) // it is within the cardinality
		trees[i], err = reader.At(int(number))
	}
	return paging.New(trees, min(start, total), total), err
}

// Tree returns the sentence with an id. Of an annotator's it gives the current revision.
func (c Catalog) Tree(ctx context.Context, name, id string) (*Tree, error) {
	own, err := c.own(name)
	if err != nil {
		return nil, err
	}
	if own != nil {
		return own.Tree(id)
	}
	name, sentences, err := c.Sentences(ctx, name)
	if err != nil {
		return nil, err
	}
	number, found, err := sentences.ByID(cleanID(id))
	if err != nil {
		return nil, err
	}
	if !found {
		digits, numbered := strings.CutPrefix(id, "#")
		number, err = strconv.Atoi(digits)
		if !numbered || err != nil || number < 1 || number > sentences.Len() {
			return nil, lexicon.NotFound("%s has no sentence %q", name, id)
		}
		number--
	}
	return NewCorpusReader(name, sentences).At(number)
}

// History returns every revision of a tree, oldest first. An imported sentence has none.
func (c Catalog) History(name, id string) ([]*Tree, error) {
	own, err := Open(c.Edits, name)
	if err == nil {
		return own.History(id)
	}
	if _, missing := c.Rights(name); missing == nil {
		return nil, nil
	}
	return nil, err
}

// Next returns the id of the sentence in a state that is to be seen after an annotator's tree, or "".
func (c Catalog) Next(state State, after *Tree) (string, error) {
	own, err := Open(c.Edits, after.Treebank)
	if err != nil {
		return "", err
	}
	return own.next(state, after)
}

// Place finds a tree's neighbours. Those of an imported tree are the sentences that have heads.
func (c Catalog) Place(ctx context.Context, tree *Tree) (place Place, err error) {
	own, err := c.own(tree.Treebank)
	if err != nil {
		return place, err
	}
	if own != nil {
		return own.place(tree)
	}
	name, sentences, err := c.Sentences(ctx, tree.Treebank)
	if err != nil {
		return place, err
	}
	numbers, err := sentences.Trees()
	if err != nil {
		return place, err
	}
	numbers.Add(uint32(tree.position))
	place.Number, place.Total = int(numbers.Rank(uint32(tree.position))), int(numbers.GetCardinality())
	reader := NewCorpusReader(name, sentences)
	for rank, id := range map[int]*string{place.Number - 1: &place.Previous, place.Number + 1: &place.Next} {
		if rank < 1 || rank > place.Total {
			continue
		}
		number, _ := numbers.Select(uint32(rank - 1)) // it is within the cardinality
		neighbour, err := reader.At(int(number))
		if err != nil {
			return place, err
		}
		// An id that several sentences share leads to the first of them.
		*id = neighbour.ID
		if first, _, _ := sentences.ByID(neighbour.ID); first != int(number) {
			*id = "#" + strconv.Itoa(int(number)+1)
		}
	}
	return place, nil
}

// Corpus builds in memory the corpus that an import of the treebank would have. States and notes are
// comments in it.
func (t *Treebank) Corpus(ctx context.Context) (kv.Reader, error) {
	return buildCorpus(ctx, func(add func(*treebank.Sentence, string) error) error {
		return t.each("", 0, func(_ int, id string) (bool, error) {
			rev, err := t.trees().Current(t.edits, id)
			if err != nil {
				return false, err
			}
			s, err := rev.Value.sentence()
			if err != nil {
				return false, err
			}
			rev.Value.addMarks(s)
			return true, errors.Join(add(s, rev.Value.Gillon), ctx.Err())
		})
	})
}

func buildCorpus(ctx context.Context, each func(add func(*treebank.Sentence, string) error) error) (kv.Reader, error) {
	data := &kv.Memory{}
	builder := corpus.NewBuilder(data, script.Auto)
	if err := each(builder.Add); err != nil {
		return nil, err
	}
	return data, builder.Finish(ctx)
}
