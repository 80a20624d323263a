package service

import (
	"context"
	"slices"

	"nirukta/internal/base/textio"
	"nirukta/internal/trees/annotation"
	"nirukta/internal/trees/grew"
	"nirukta/internal/trees/search"
)

// The parts of a search. Package search describes these.
type (
	SearchQuery = search.Query
	Cluster     = search.Cluster
	Hit         = search.Hit
	HitNode     = search.Node
)

// A SearchRequest is a query, and where to run it.
type SearchRequest struct {
	SearchQuery
	// In is by default every stored source with sentences. The starter sources are left out of that
	// once the user has imported something of the sort, unless Starters is set.
	In       []TreebankInput
	Starters bool
	Warn     func(textio.Problem) // told of faults in files; may be nil
}

// A SearchResult is the matches, and where they were looked for.
type SearchResult struct {
	search.Result
	Sources []Count  `json:"sources"`           // each that was searched, with its matches
	LeftOut []string `json:"leftOut,omitempty"` // the starter sources that the default passed over
}

// Search runs a pattern. A fault in it is a [*textio.Problem] with its line and column.
func (s *Service) Search(ctx context.Context, req SearchRequest) (*SearchResult, error) {
	v := s.view()
	defer v.close()
	if len(req.In) > 0 {
		return req.search(ctx, v, nil)
	}
	kind := Corpus
	if req.Tregex {
		kind = Constituency
	}
	all, err := v.allSources()
	if err != nil {
		return nil, err
	}
	imported := slices.ContainsFunc(all, func(s Source) bool { return s.Is(kind) && !s.Starter && !s.Editable })
	var leftOut []string
	for _, src := range all {
		if src.Is(kind) && src.Starter && imported && !req.Starters {
			leftOut = append(leftOut, src.Name)
		} else if src.Is(kind) {
			req.In = append(req.In, TreebankInput{Name: src.Name})
		}
	}
	return req.search(ctx, v, leftOut)
}

// SearchFiles is [Service.Search] for files, and needs no store.
func SearchFiles(ctx context.Context, req SearchRequest) (*SearchResult, error) {
	return req.search(ctx, nil, nil)
}

func (req SearchRequest) search(ctx context.Context, v *view, leftOut []string) (*SearchResult, error) {
	if len(req.In) == 0 {
		return nil, notFound("there is nothing of this sort to search; import a treebank first")
	}
	sources, err := make([]search.Source, len(req.In)), req.Validate()
	for i := 0; i < len(sources) && err == nil; i++ {
		sources[i], err = req.source(ctx, v, req.In[i])
	}
	if err != nil {
		return nil, err
	}
	found, err := req.Run(ctx, sources)
	if err != nil {
		return nil, err
	}
	result := &SearchResult{Result: found, LeftOut: leftOut}
	for i, count := range found.BySource {
		result.Sources = append(result.Sources, Count{Name: sources[i].Name, Count: count})
	}
	return result, nil
}

func (req SearchRequest) source(ctx context.Context, v *view, in TreebankInput) (found search.Source, err error) {
	src := &source{Source: Source{Kinds: []Kind{Corpus}}}
	if in.File == nil && v != nil {
		src, err = v.sentenceSource(ctx, in.Name)
	} else {
		src.Name, src.data, err = annotation.Loader{Warn: req.Warn}.Corpus(ctx, in.input())
	}
	if err != nil {
		return found, err
	}
	found.Name = src.Name
	found.Corpus, err = src.corpus()
	if err != nil {
		return found, err
	}
	found.Columns, err = cached(&src.cache, "columns", func() (*grew.Corpus, error) {
		return grew.NewCorpus(found.Corpus), nil
	})
	if src.Works > 0 {
		found.Shelf, err = src.shelf()
	}
	return found, err
}
