package resolvers

import (
	"context"

	"nirukta/internal/script"
	"nirukta/internal/service"
	"nirukta/resolvers/internal/model"
)

func (r queryResolver) Analyses(ctx context.Context, form string, from *script.Scheme) ([]model.Analysis, error) {
	found, err := r.svc.Analyses(ctx, form, value(from))
	return each(found, analysisOf), err
}

func analysisOf(a service.Analysis) model.Analysis {
	return model.Analysis{
		Lemma: a.Lemma, Features: a.Features, Description: a.Description,
		AttestedOnly: a.AttestedOnly, LexemeIDs: a.Lexemes, Count: &a.Count,
	}
}

func (r analysisResolver) Lexemes(ctx context.Context, a *model.Analysis) ([]service.Lexeme, error) {
	return lexemesOf(ctx, r.svc, a.LexemeIDs)
}

func (r queryResolver) Sandhi(ctx context.Context, words []string, from *script.Scheme, options service.SandhiOptions) (*service.Sandhi, error) {
	return r.svc.Sandhi(ctx, words, value(from), options)
}

func (r queryResolver) Decline(ctx context.Context, stem string, from *script.Scheme, options service.DeclineOptions) (*service.Paradigm, error) {
	return r.svc.Decline(ctx, stem, value(from), options)
}

func (r lexemeResolver) Paradigms(ctx context.Context, l *service.Lexeme) ([]service.Paradigm, error) {
	return r.svc.Paradigms(ctx, l.ID)
}
