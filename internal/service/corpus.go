package service

import (
	"context"
	"fmt"

	"nirukta/internal/corpus"
	"nirukta/internal/corpus/library"
)

// index returns the part of the source's corpus that counts and finds words, which is quick to open.
func (src *source) index() (*corpus.Index, error) {
	return cached(&src.cache, "corpus index", func() (*corpus.Index, error) {
		if !src.Is(Corpus) {
			return nil, fmt.Errorf("the source %q holds no sentences", src.Name)
		}
		return corpus.OpenIndex(src.data)
	})
}

func (src *source) corpus() (*corpus.Corpus, error) {
	return cached(&src.cache, "corpus", func() (*corpus.Corpus, error) {
		index, err := src.index()
		if err != nil {
			return nil, err
		}
		return index.Corpus()
	})
}

// shelf returns the chapters of the source's corpus.
func (src *source) shelf() (*library.Shelf, error) {
	return cached(&src.cache, "shelf", func() (*library.Shelf, error) {
		shelf, err := library.OpenShelf(src.Name, src.data, src.corpus)
		if err == nil {
			shelf.Starter, shelf.ModelLabelled = src.Starter, src.ModelLabelled
			shelf.MachineAnalysed, shelf.MachineParsed = src.MachineAnalysed, src.MachineParsed
		}
		return shelf, err
	})
}

// library returns the works of every corpus.
func (v *view) library() (*library.Library, error) {
	return cached(v.bySources, "library", func() (*library.Library, error) {
		var shelves []*library.Shelf
		for _, src := range v.sourcesOf(Corpus) {
			shelf, err := src.shelf()
			if err != nil {
				return nil, err
			}
			shelves = append(shelves, shelf)
		}
		return library.New(shelves), nil
	})
}

func checkCorpora(ctx context.Context, c *checker) error {
	for _, src := range c.sourcesOf(Corpus) {
		if c.wants(src.Name) {
			if err := checkCorpus(ctx, src, c.faults(src.Name)); err != nil {
				c.faults(src.Name)(err.Error())
			}
		}
	}
	return nil
}

func checkCorpus(ctx context.Context, src *source, report func(string)) error {
	sentences, err := corpus.Open(src.data) // not the cached one, which would hide later damage
	if err != nil {
		return err
	}
	shelf, err := library.OpenShelf(src.Name, src.data, nil)
	if err != nil {
		return err
	}
	if sentences.Len() != src.Sentences || sentences.WordCount() != src.Words {
		report(fmt.Sprintf("it is described as having %d sentences and %d words, but has %d and %d",
			src.Sentences, src.Words, sentences.Len(), sentences.WordCount()))
	}
	chapters := shelf.Checker()
	if err := sentences.Check(ctx, chapters.Add, report); err != nil {
		return err
	}
	return chapters.Finish(report)
}
