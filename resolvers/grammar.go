package resolvers

import (
	"context"

	"nirukta/internal/grammar/script"
	"nirukta/internal/service"
	"nirukta/resolvers/internal/model"
)

func (r queryResolver) Analyses(ctx context.Context, form string, from *script.Scheme) ([]model.Analysis, error) {
	found, err := r.svc.Analyses(ctx, form, value(from))
	return each(found, analysisOf), err
}

func analysisOf(a service.Analysis) model.Analysis {
	return model.Analysis{
		Form: a.Form, Lemma: a.Lemma, Features: a.Features, Description: a.Description,
		AttestedOnly: a.AttestedOnly, LexemeIDs: a.Lexemes, Count: &a.Count,
	}
}

func (r analysisResolver) Lexemes(ctx context.Context, a *model.Analysis) (lexemes []service.Lexeme, err error) {
	ids := a.LexemeIDs
	if a.Reading != nil {
		ids, err = r.svc.LexemesOfReading(ctx, a.Reading)
	}
	lexemes = make([]service.Lexeme, len(ids))
	for i := 0; i < len(ids) && err == nil; i++ {
		lexemes[i], err = r.svc.Lexeme(ctx, ids[i])
	}
	return lexemes, err
}

func (queryResolver) Conjugate(ctx context.Context, root string, from *script.Scheme, options service.ConjugateOptions) ([]service.Conjugation, error) {
	return service.Conjugate(ctx, root, value(from), options)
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

func (r queryResolver) Guess(ctx context.Context, form string, from *script.Scheme) ([]service.StemGuess, error) {
	return r.svc.Guess(ctx, form, value(from))
}

func (stemGuessResolver) Analyses(_ context.Context, g *service.StemGuess) ([]model.Analysis, error) {
	return each(g.Analyses, analysisOf), nil
}
