package resolvers

import (
	"context"

	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/edit"
	"nirukta/internal/service"
	"nirukta/resolvers/internal/model"
)

func (r queryResolver) DictionaryOrder(ctx context.Context) ([]service.Source, error) {
	names, err := r.svc.DictionaryOrder(ctx)
	sources := make([]service.Source, len(names))
	for i := 0; i < len(names) && err == nil; i++ {
		sources[i], err = r.svc.Source(ctx, names[i])
	}
	return sources, err
}

func (r mutationResolver) SetDictionaryOrder(ctx context.Context, names []string) ([]service.Source, error) {
	if err := r.svc.SetDictionaryOrder(ctx, names); err != nil {
		return nil, err
	}
	return queryResolver(r).DictionaryOrder(ctx)
}

func (r lexemeResolver) Word(ctx context.Context, l *service.Lexeme) (*service.Word, error) {
	return r.svc.WordOf(ctx, l.ID)
}

func (r lexemeResolver) Homonyms(ctx context.Context, l *service.Lexeme) ([]service.Word, error) {
	words, err := r.svc.Homonyms(ctx, l.ID)
	return each(words, func(w *service.Word) service.Word { return *w }), err
}

func (r mutationResolver) SetSense(ctx context.Context, id string, sense int, text string, c edit.Change,
) (*edit.Revision, error) {
	return pointer(r.svc.EditLexeme(ctx, lexicon.ID(id), edit.SetSense(sense, text), c))
}

func (r mutationResolver) AddSense(ctx context.Context, id string, meaning int, text string, c edit.Change,
) (*edit.Revision, error) {
	return pointer(r.svc.EditLexeme(ctx, lexicon.ID(id), edit.AddSense(meaning, text), c))
}

func (r mutationResolver) RemoveSense(ctx context.Context, id string, sense int, c edit.Change) (*edit.Revision, error) {
	return pointer(r.svc.EditLexeme(ctx, lexicon.ID(id), edit.RemoveSense(sense), c))
}

func (r mutationResolver) PromoteSense(ctx context.Context, id string, sense int, c edit.Change) (*edit.Revision, error) {
	return pointer(r.svc.EditLexeme(ctx, lexicon.ID(id), edit.PromoteSense(sense), c))
}

func (r mutationResolver) SetGrammar(ctx context.Context, id string, meaning int, labels string, c edit.Change,
) (*edit.Revision, error) {
	return pointer(r.svc.EditLexeme(ctx, lexicon.ID(id), edit.SetGrammar(meaning, labels), c))
}

func (r analysisResolver) Lexeme(ctx context.Context, a *model.Analysis) (*service.Lexeme, error) {
	if a.Reading == nil || a.Reading.Lexeme == "" {
		return nil, nil
	}
	return orNull(pointer(r.svc.Lexeme(ctx, a.Reading.Lexeme)))
}
