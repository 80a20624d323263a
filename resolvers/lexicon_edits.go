package resolvers

import (
	"context"

	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/edit"
	"nirukta/internal/service"
	"nirukta/internal/service/access"
)

func (r lexemeResolver) Revision(ctx context.Context, l *service.Lexeme, scheme *script.Scheme) (*service.LexemeRevision, error) {
	return pointer(r.svc.LexemeText(ctx, l.ID, value(scheme)))
}

func (r lexemeResolver) History(ctx context.Context, l *service.Lexeme, scheme *script.Scheme) ([]service.LexemeRevision, error) {
	return r.svc.LexemeHistory(ctx, l.ID, value(scheme))
}

// signAsEditor checks that the sender may make a change, and puts their name to it.
func signAsEditor(ctx context.Context, change *service.LexemeChange) (err error) {
	change.Author, err = access.Editor(ctx, change.Author)
	return err
}

func (r mutationResolver) AddLexeme(ctx context.Context, source, text string, change service.LexemeChange) (*service.LexemeRevision, error) {
	if err := signAsEditor(ctx, &change); err != nil {
		return nil, err
	}
	return pointer(r.svc.AddLexeme(ctx, source, text, change))
}

func (r mutationResolver) SaveLexeme(ctx context.Context, id, text string, change service.LexemeChange) (*service.LexemeRevision, error) {
	if err := signAsEditor(ctx, &change); err != nil {
		return nil, err
	}
	return pointer(r.svc.EditLexeme(ctx, lexicon.ID(id), edit.Replace(text), change))
}

func (r mutationResolver) DeleteLexeme(ctx context.Context, id string, change service.LexemeChange) (*service.LexemeRevision, error) {
	if err := signAsEditor(ctx, &change); err != nil {
		return nil, err
	}
	return pointer(r.svc.EditLexeme(ctx, lexicon.ID(id), edit.Delete(), change))
}

func (r mutationResolver) RestoreLexeme(ctx context.Context, id string, revision int, change service.LexemeChange) (*service.LexemeRevision, error) {
	if err := signAsEditor(ctx, &change); err != nil {
		return nil, err
	}
	return pointer(r.svc.EditLexeme(ctx, lexicon.ID(id), edit.Restore(revision), change))
}

func (r mutationResolver) SetEdge(ctx context.Context, id string, edge service.EdgeChange, change service.LexemeChange) (*service.LexemeRevision, error) {
	if err := signAsEditor(ctx, &change); err != nil {
		return nil, err
	}
	return pointer(r.svc.EditLexeme(ctx, lexicon.ID(id), edit.SetEdge(edge), change))
}

func (r mutationResolver) RemoveEdge(ctx context.Context, id, parent string, change service.LexemeChange) (*service.LexemeRevision, error) {
	if err := signAsEditor(ctx, &change); err != nil {
		return nil, err
	}
	return pointer(r.svc.EditLexeme(ctx, lexicon.ID(id), edit.RemoveEdge(parent), change))
}

func (r mutationResolver) AddCitation(ctx context.Context, id string, sense int, label string, change service.LexemeChange) (*service.LexemeRevision, error) {
	if err := signAsEditor(ctx, &change); err != nil {
		return nil, err
	}
	return pointer(r.svc.EditLexeme(ctx, lexicon.ID(id), edit.AddCitation(sense, label), change))
}

func (r mutationResolver) CorrectCitation(ctx context.Context, id string, index int, label string, change service.LexemeChange) (*service.LexemeRevision, error) {
	if err := signAsEditor(ctx, &change); err != nil {
		return nil, err
	}
	return pointer(r.svc.EditLexeme(ctx, lexicon.ID(id), edit.CorrectCitation(index, label), change))
}
