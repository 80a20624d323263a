package resolvers

import (
	"context"

	"nirukta/internal/grammar/script"
	"nirukta/internal/service"
	"nirukta/resolvers/internal/model"
)

func (r queryResolver) Lookup(ctx context.Context, word string, from *script.Scheme, source *string) (*service.Lookup, error) {
	return pointer(r.svc.Lookup(ctx, word, value(from), value(source)))
}

func (r queryResolver) Suggest(ctx context.Context, typed string, from *script.Scheme, first *int) ([]service.Lexeme, error) {
	return r.svc.Suggest(ctx, typed, value(from), or(first, defaultPage))
}

func (r queryResolver) SearchLexemes(ctx context.Context, mode service.SearchMode, text string, from *script.Scheme, source *string, first *int, after *string) (*model.LexemeConnection, error) {
	search := service.LexemeSearch{Mode: mode, Text: text, From: value(from), Source: value(source)}
	return pointer(r.svc.SearchLexemes(ctx, search, page(first, after)))
}

func (matchResolver) Analyses(_ context.Context, m *service.Match) ([]model.Analysis, error) {
	return each(m.Analyses, analysisOf), nil
}
