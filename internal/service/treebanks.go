package service

import (
	"context"
	"errors"
	"fmt"

	"nirukta/internal/base/paging"
	"nirukta/internal/corpus"
	"nirukta/internal/trees/annotation"
)

// The sentences of treebanks. Package annotation describes these.
type (
	Tree             = annotation.Tree
	TreeFilter       = annotation.Filter
	TreeState        = annotation.State
	TreebankProgress = annotation.Progress
)

// A TreebankInfo describes an imported source with trees, or an annotator's treebank.
type TreebankInfo struct {
	Source
	// These are empty for an import.
	Owner    string            `json:"owner"`
	Labels   []string          `json:"labels,omitempty"` // the relations that it allows; all, if there are none
	Progress *TreebankProgress `json:"progress,omitempty"`
}

func describeTreebank(t *annotation.Treebank, err error) (TreebankInfo, error) {
	if err != nil {
		return TreebankInfo{}, err
	}
	src := Source{
		Name: t.Name, Kinds: []Kind{Corpus, Treebank}, Editable: true, Imported: t.Created,
		Sentences: t.Counts.Sentences, Words: t.Counts.Words, Trees: t.Counts.Trees,
		Title: t.Title, Credit: t.Credit, Licence: t.Licence, ModelLabelled: t.ModelLabelled,
	}
	if t.Counts.Records > 0 {
		src.Kinds = append(src.Kinds, Constituency)
	}
	return TreebankInfo{src, t.Owner, t.Labels, new(t.Progress())}, nil
}

// Treebanks lists by name the imported sources that have trees, and the annotators' treebanks.
func (s *Service) Treebanks(context.Context) (treebanks []TreebankInfo, err error) {
	v := s.view()
	defer v.close()
	all, err := v.allSources()
	for _, src := range all {
		if err == nil && src.Is(Treebank) {
			var info TreebankInfo
			info, err = v.treebank(src.Name)
			treebanks = append(treebanks, info)
		}
	}
	return treebanks, err
}

// viewing calls f with a view, which lasts until f returns.
func viewing[T any](s *Service, f func(*view) (T, error)) (T, error) {
	v := s.view()
	defer v.close()
	return f(v)
}

// Treebank describes a treebank, or any other source.
func (s *Service) Treebank(_ context.Context, name string) (TreebankInfo, error) {
	return viewing(s, func(v *view) (TreebankInfo, error) { return v.treebank(name) })
}

func (v *view) treebank(name string) (TreebankInfo, error) {
	info, err := describeTreebank(annotation.Open(v.edits, name))
	if errors.Is(err, ErrNotFound) {
		info.Source, err = v.describe(name)
	}
	return info, err
}

// Trees pages through a treebank, in the order in which its sentences were added.
func (s *Service) Trees(ctx context.Context, name string, f TreeFilter, p paging.Request) (paging.Page[*Tree], error) {
	return viewing(s, func(v *view) (paging.Page[*Tree], error) { return v.treeCatalog().Trees(ctx, name, f, p) })
}

// Tree returns the sentence with an id. Of an annotator's it gives the current revision.
func (s *Service) Tree(ctx context.Context, name, id string) (*Tree, error) {
	return viewing(s, func(v *view) (*Tree, error) { return v.treeCatalog().Tree(ctx, name, id) })
}

// TreeHistory returns every revision of a tree, oldest first. An imported sentence has none.
func (s *Service) TreeHistory(_ context.Context, name, id string) ([]*Tree, error) {
	return viewing(s, func(v *view) ([]*Tree, error) { return v.treeCatalog().History(name, id) })
}

// NextTree returns the id of the sentence in a state that is to be seen after a tree, or "".
func (s *Service) NextTree(_ context.Context, after *Tree, state TreeState) (string, error) {
	return viewing(s, func(v *view) (string, error) { return v.treeCatalog().Next(state, after) })
}

func (v *view) treeCatalog() annotation.Catalog {
	return annotation.Catalog{
		Edits: v.edits,
		Sentences: func(ctx context.Context, name string) (string, *corpus.Corpus, error) {
			src, err := v.sentenceSource(ctx, name)
			if err != nil {
				return "", nil, err
			}
			c, err := src.corpus()
			return src.Name, c, err
		},
		Rights: func(name string) (annotation.Rights, error) {
			src, err := v.describe(name)
			return annotation.Rights{Credit: src.Credit, Licence: src.Licence, ModelLabelled: src.ModelLabelled}, err
		},
	}
}

// sentenceSource returns an imported source with sentences, or an annotator's treebank as if it were one.
func (v *view) sentenceSource(ctx context.Context, name string) (*source, error) {
	src, missing := v.source(name)
	if missing == nil && !src.Is(Corpus) {
		return nil, fmt.Errorf("%q has no sentences; `nirukta treebanks` lists the treebanks", src.Name)
	}
	own, err := annotation.Open(v.edits, name)
	if missing == nil || errors.Is(err, ErrNotFound) {
		return src, missing
	}
	info, err := describeTreebank(own, err)
	if err != nil {
		return nil, err
	}
	return recent(v.bySources, "annotators' treebanks", own.Stamp(), func() (*source, error) {
		data, err := own.Corpus(ctx)
		return &source{Source: info.Source, data: data}, err
	})
}

func editedTreebanks() editedKind {
	list := func(v *view) (sources []Source, err error) {
		all, err := annotation.All(v.edits)
		for _, t := range all {
			info, _ := describeTreebank(t, nil)
			sources = append(sources, info.Source)
		}
		return sources, err
	}
	return editedKind{list: list, remove: removeTreebank}
}

func checkTreebanks(ctx context.Context, c *checker) error {
	tell := func(name string) (_, _ func(string)) { return c.faults(name), c.notes(name) }
	return annotation.Check(ctx, c.edits, c.only, tell)
}
