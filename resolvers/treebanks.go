package resolvers

import (
	"context"
	"time"

	"nirukta/internal/base/paging"
	"nirukta/internal/grammar/script"
	"nirukta/internal/service"
	"nirukta/resolvers/internal/model"
)

func (r queryResolver) Treebanks(ctx context.Context) ([]service.TreebankInfo, error) {
	return r.svc.Treebanks(ctx)
}

func (r queryResolver) Trees(ctx context.Context, treebank string, withHeads bool,
	first *int, after *string, state *service.TreeState) (*model.TreeConnection, error) {
	filter := service.TreeFilter{WithHeads: withHeads, State: value(state)}
	return pointer(r.svc.Trees(ctx, treebank, filter, page(first, after)))
}

func (r queryResolver) Tree(ctx context.Context, treebank, id string) (*service.Tree, error) {
	return orNull(r.svc.Tree(ctx, treebank, id))
}

func (r queryResolver) TreeHistory(ctx context.Context, treebank, id string) ([]service.Tree, error) {
	revisions, err := r.svc.TreeHistory(ctx, treebank, id)
	return each(revisions, value), err
}

func (treeResolver) Time(_ context.Context, t *service.Tree) (*time.Time, error) {
	if t.Time.IsZero() {
		return nil, nil
	}
	return &t.Time, nil
}

func (treeResolver) State(_ context.Context, t *service.Tree) (*service.TreeState, error) {
	if t.State == "" {
		return nil, nil
	}
	return &t.State, nil
}

func (r queryResolver) Search(ctx context.Context, pattern string, from *script.Scheme, options model.SearchOptions,
	first *int, after *string, starters bool) (*service.SearchResult, error) {
	return r.svc.Search(ctx, service.SearchRequest{
		In: service.Stored(options.In...), Starters: starters,
		SearchQuery: service.SearchQuery{
			Pattern: pattern, From: value(from), Page: page(first, after),
			Tregex: options.Tregex, Once: options.Once, Keys: options.Keys, Cluster: options.Cluster,
		},
	})
}

func (searchResultResolver) Clusters(_ context.Context, s *service.SearchResult, first *int,
	after *string) (*model.ClusterConnection, error) {
	return pointer(paging.Slice(s.Clusters, page(first, after)))
}

func (hitResolver) SVG(_ context.Context, h *service.Hit, scheme *script.Scheme) (string, error) {
	return h.SVG(value(scheme)), nil
}
