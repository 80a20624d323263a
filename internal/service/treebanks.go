package service

import (
	"context"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"time"

	"nirukta/internal/base/paging"
	"nirukta/internal/corpus"
	"nirukta/internal/grammar/script"
	"nirukta/internal/trees/agreement"
	"nirukta/internal/trees/treedraw"
	"nirukta/internal/trees/treeio"
	"nirukta/treebank"
)

// A TreebankInfo describes an imported source with trees, or an annotator's treebank.
type TreebankInfo struct {
	Source
	Owner string `json:"owner"` // empty for an import
}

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

	// These are zero for an imported sentence. A deletion has no words.
	Revision int       `json:"revision"`
	Author   string    `json:"author"`
	Time     time.Time `json:"time,omitzero"`
	Comment  string    `json:"comment"`
	Deleted  bool      `json:"deleted"`

	Sentence *treebank.Sentence `json:"-"`
	Record   *treebank.Record   `json:"-"` // nil when Gillon is empty
}

func newTree(name, id string, t agreement.Tree) *Tree {
	s := t.Sentence
	return &Tree{
		Treebank: name, ID: id, Text: treedraw.Form(s.Text()), CoNLLU: s.String(), Gillon: recordText(t.Record),
		Complete: s.Validate() == nil, Decisions: agreement.Decisions(s), Sentence: s, Record: t.Record,
	}
}

// Treebanks lists by name the imported sources that have trees, and the annotators' treebanks.
func (s *Service) Treebanks(context.Context) ([]TreebankInfo, error) {
	v := s.view()
	defer v.close()
	all, err := v.allSources()
	if err != nil {
		return nil, err
	}
	var treebanks []TreebankInfo
	for _, src := range all {
		own, err := openOwnTreebank(v.edits, src.Name)
		switch {
		case err == nil:
			treebanks = append(treebanks, own.info())
		case !errors.Is(err, ErrNotFound):
			return nil, err
		case src.Is(Treebank):
			treebanks = append(treebanks, TreebankInfo{Source: src})
		}
	}
	return treebanks, nil
}

// sentenceSource returns an imported source, or an annotator's treebank as if it were imported.
func (v *view) sentenceSource(ctx context.Context, name string) (*source, error) {
	src, missing := v.source(name)
	if missing == nil {
		return src, nil
	}
	own, err := openOwnTreebank(v.edits, name)
	if errors.Is(err, ErrNotFound) {
		return nil, missing
	} else if err != nil {
		return nil, err
	}
	return recent(v.bySources, "annotators' treebanks", own.stamp(), func() (*source, error) {
		return memorySource(ctx, own.info().Source, func(add func(*treebank.Sentence, string) error) error {
			return own.eachID(func(id string) error {
				rev, err := own.trees().Current(v.edits, id)
				if err != nil {
					return err
				}
				s, err := rev.Value.sentence()
				if err != nil {
					return err
				}
				return errors.Join(add(s, rev.Value.Gillon), ctx.Err())
			})
		})
	})
}

// sentences is sentenceSource for a source that must have sentences.
func (v *view) sentences(ctx context.Context, name string) (*source, *corpus.Corpus, error) {
	src, err := v.sentenceSource(ctx, name)
	if err != nil {
		return nil, nil, err
	}
	if !src.Is(Corpus) {
		return nil, nil, fmt.Errorf("%q has no sentences; `nirukta treebanks` lists the treebanks", src.Name)
	}
	c, err := src.corpus()
	return src, c, err
}

// treebankStamp returns a text that changes whenever the treebank does.
func (v *view) treebankStamp(name string) (string, error) {
	if src, err := v.source(name); err == nil {
		return strconv.FormatUint(src.generation, 10), nil
	}
	own, err := openOwnTreebank(v.edits, name)
	if err != nil {
		return "", err
	}
	return own.stamp(), nil
}

// A treeReader makes trees of a corpus's sentences, and keeps the last.
type treeReader struct {
	name   string
	corpus *corpus.Corpus
	reader *corpus.Reader
	number int
	last   *Tree
}

func newTreeReader(name string, c *corpus.Corpus) *treeReader {
	return &treeReader{name: name, corpus: c, reader: c.Reader()}
}

func (r *treeReader) at(number int) (*Tree, error) {
	if r.last != nil && r.number == number {
		return r.last, nil
	}
	t, err := storedTreeAt(r.reader, number)
	if err != nil {
		return nil, err
	}
	r.number, r.last = number, newTree(r.name, t.Sentence.ID(), t)
	if r.last.ID == "" {
		r.last.ID = "#" + strconv.Itoa(number+1)
	}
	r.last.Text, r.last.Sentence = r.corpus.Text(t.Sentence.Text()), treeio.FromScript(t.Sentence, r.corpus.Scheme())
	return r.last, nil
}

// A TreeFilter picks among the sentences of a treebank.
type TreeFilter struct {
	WithHeads bool // leave out the sentences of an imported source that have no tree
}

// Trees pages through a treebank, in the order in which its sentences were added.
func (s *Service) Trees(ctx context.Context, name string, filter TreeFilter, page paging.Request) (paging.Page[*Tree], error) {
	v := s.view()
	defer v.close()
	start, err := page.Start()
	if err != nil {
		return paging.Page[*Tree]{}, err
	}
	if own, err := openOwnTreebank(v.edits, name); !errors.Is(err, ErrNotFound) {
		if err != nil {
			return paging.Page[*Tree]{}, err
		}
		return own.page(start, page.First)
	}
	src, c, err := v.sentences(ctx, name)
	if err != nil {
		return paging.Page[*Tree]{}, err
	}
	numbers, err := c.Trees()
	if !filter.WithHeads {
		numbers.AddRange(0, uint64(c.Len()))
	}
	total, reader := int(numbers.GetCardinality()), newTreeReader(src.Name, c)
	trees := make([]*Tree, max(0, min(page.First, total-start)))
	for i := 0; i < len(trees) && err == nil; i++ {
		number, _ := numbers.Select(uint32(start + i)) // it is within the cardinality
		trees[i], err = reader.at(int(number))
	}
	return paging.New(trees, min(start, total), total), err
}

// Tree returns the sentence with an id. Of an annotator's it gives the current revision.
func (s *Service) Tree(ctx context.Context, name, id string) (*Tree, error) {
	v := s.view()
	defer v.close()
	if own, err := openOwnTreebank(v.edits, name); !errors.Is(err, ErrNotFound) {
		if err != nil {
			return nil, err
		}
		return own.live(cleanID(id))
	}
	src, c, err := v.sentences(ctx, name)
	if err != nil {
		return nil, err
	}
	number, found, err := c.ByID(cleanID(id))
	if err != nil {
		return nil, err
	}
	if !found {
		digits, numbered := strings.CutPrefix(id, "#")
		if number, err = strconv.Atoi(digits); !numbered || err != nil || number < 1 || number > c.Len() {
			return nil, notFound("%s has no sentence %q", src.Name, id)
		}
		number--
	}
	return newTreeReader(src.Name, c).at(number)
}

// TreeHistory returns every revision of a tree of an annotator's treebank, oldest first. An imported
// sentence has none.
func (s *Service) TreeHistory(_ context.Context, name, id string) ([]*Tree, error) {
	v := s.view()
	defer v.close()
	if _, err := v.source(name); err == nil {
		return nil, nil
	}
	own, err := openOwnTreebank(v.edits, name)
	if err != nil {
		return nil, err
	}
	id = cleanID(id)
	revisions, err := own.trees().History(v.edits, id)
	if err == nil && len(revisions) == 0 {
		err = notFound("%s has no sentence %q", own.name, id)
	}
	trees := make([]*Tree, len(revisions))
	for i := 0; i < len(trees) && err == nil; i++ {
		trees[i], err = own.tree(id, revisions[i])
	}
	return trees, err
}
