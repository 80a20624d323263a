package resolvers

import (
	"context"
	"strings"

	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/lookup"
	"nirukta/internal/lexicon/proofread"
	"nirukta/internal/service"
	"nirukta/resolvers/internal/model"
)

func (r queryResolver) Lexeme(ctx context.Context, id string) (*service.Lexeme, error) {
	return orNull(pointer(r.svc.Lexeme(ctx, lexicon.ID(id))))
}

func (r queryResolver) Lexemes(ctx context.Context, word string, from *script.Scheme, source *string) ([]service.Lexeme, error) {
	return r.svc.Lexemes(ctx, word, value(from), value(source))
}

func (r queryResolver) CommonAncestor(ctx context.Context, a, b string) (*service.Lexeme, error) {
	return r.svc.CommonAncestor(ctx, lexicon.ID(a), lexicon.ID(b))
}

func (r queryResolver) Proofread(ctx context.Context, source string, kind *string, first *int, after *string) (*model.EntryFindingConnection, error) {
	return pointer(r.svc.Proofread(ctx, source, proofread.Kind(value(kind)), page(first, after)))
}

func (r lexemeResolver) Source(ctx context.Context, l *service.Lexeme) (*service.Source, error) {
	return pointer(r.svc.Source(ctx, l.Source))
}

func (lexemeResolver) Homonym(_ context.Context, l *service.Lexeme) (*int, error) {
	if l.Homonym == 0 {
		return nil, nil
	}
	return &l.Homonym, nil
}

func (r lexemeResolver) Entry(ctx context.Context, l *service.Lexeme) (*service.Entry, error) {
	return pointer(r.svc.Entry(ctx, l.ID))
}

func (r lexemeResolver) Ancestors(ctx context.Context, l *service.Lexeme, maxDepth *int) ([]service.Ancestor, error) {
	return r.svc.Ancestors(ctx, l.ID, or(maxDepth, lookup.AllDepths))
}

func (r lexemeResolver) Roots(ctx context.Context, l *service.Lexeme) ([]service.Lexeme, error) {
	return r.svc.Roots(ctx, l.ID)
}

func (r lexemeResolver) AncestrySVG(ctx context.Context, l *service.Lexeme, scheme *script.Scheme) (string, error) {
	ancestry, err := r.svc.Ancestry(ctx, l.ID, lookup.AllDepths)
	if err != nil {
		return "", err
	}
	var svg strings.Builder
	err = lookup.DrawAncestries([]service.Ancestry{ancestry}, value(scheme), nil).WriteSVG(&svg)
	return svg.String(), err
}

func (r lexemeResolver) Cognates(ctx context.Context, l *service.Lexeme) ([]service.CognateSet, error) {
	return r.svc.Cognates(ctx, l.ID)
}

func (r lexemeResolver) Descendants(ctx context.Context, l *service.Lexeme, maxDepth, first *int, after *string) (*model.DescendantConnection, error) {
	return pointer(r.svc.Descendants(ctx, l.ID, or(maxDepth, lookup.AllDepths), page(first, after)))
}

func (r lexemeResolver) Family(ctx context.Context, l *service.Lexeme, first *int, after *string) (*model.DescendantConnection, error) {
	return pointer(r.svc.Family(ctx, l.ID, page(first, after)))
}

func (entryResolver) See(_ context.Context, e *service.Entry) ([]model.Reference, error) {
	return each(e.See, func(ref lexicon.Ref) model.Reference { return model.Reference{Source: e.Source, Ref: ref} }), nil
}

func proseOf(e *service.Entry, prose lexicon.Prose) model.Prose {
	return model.Prose{Source: e.Source, Prose: prose}
}

func (entryResolver) Note(_ context.Context, e *service.Entry) (*model.Prose, error) {
	return new(proseOf(e, e.Note)), nil
}

func (entryResolver) Meanings(_ context.Context, e *service.Entry) ([]model.Meaning, error) {
	sense := func(s lexicon.Sense) model.Sense {
		return model.Sense{Field: s.Field, Name: s.Name, Definition: proseOf(e, s.Text), WordSem: s.WordSem}
	}
	return each(e.Meanings, func(m lexicon.Meaning) model.Meaning {
		return model.Meaning{Role: m.Role, Senses: each(m.Senses, sense)}
	}), nil
}

func (entryResolver) Idioms(_ context.Context, e *service.Entry) ([]model.Idiom, error) {
	return each(e.Idioms, func(i lexicon.Idiom) model.Idiom {
		return model.Idiom{Phrase: i.Phrase, Definition: proseOf(e, i.Text)}
	}), nil
}

func (r referenceResolver) Lexeme(ctx context.Context, ref *model.Reference) (*service.Lexeme, error) {
	if ref.Key == "" {
		return nil, nil
	}
	return orNull(pointer(r.svc.Lexeme(ctx, lexicon.NewID(ref.Source, ref.Key))))
}
