package resolvers

import (
	"context"

	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/edit"
	"nirukta/internal/service"
)

func (r lexemeResolver) Revision(ctx context.Context, l *service.Lexeme, scheme *script.Scheme) (*service.LexemeRevision, error) {
	return pointer(r.svc.LexemeText(ctx, l.ID, value(scheme)))
}

func (r lexemeResolver) History(ctx context.Context, l *service.Lexeme, scheme *script.Scheme) ([]service.LexemeRevision, error) {
	return r.svc.LexemeHistory(ctx, l.ID, value(scheme))
}

func (r mutationResolver) AddLexeme(ctx context.Context, source, text string, change service.LexemeChange) (*service.LexemeRevision, error) {
	return pointer(r.svc.AddLexeme(ctx, source, text, change))
}

func (r mutationResolver) SaveLexeme(ctx context.Context, id, text string, change service.LexemeChange) (*service.LexemeRevision, error) {
	return pointer(r.svc.EditLexeme(ctx, lexicon.ID(id), edit.Replace(text), change))
}

func (r mutationResolver) DeleteLexeme(ctx context.Context, id string, change service.LexemeChange) (*service.LexemeRevision, error) {
	return pointer(r.svc.EditLexeme(ctx, lexicon.ID(id), edit.Delete(), change))
}

func (r mutationResolver) RestoreLexeme(ctx context.Context, id string, revision int, change service.LexemeChange) (*service.LexemeRevision, error) {
	return pointer(r.svc.EditLexeme(ctx, lexicon.ID(id), edit.Restore(revision), change))
}

func (r mutationResolver) SetEdge(ctx context.Context, id string, edge service.EdgeChange, change service.LexemeChange) (*service.LexemeRevision, error) {
	return pointer(r.svc.EditLexeme(ctx, lexicon.ID(id), edit.SetEdge(edge), change))
}

func (r mutationResolver) RemoveEdge(ctx context.Context, id, parent string, change service.LexemeChange) (*service.LexemeRevision, error) {
	return pointer(r.svc.EditLexeme(ctx, lexicon.ID(id), edit.RemoveEdge(parent), change))
}

func (r mutationResolver) AddCitation(ctx context.Context, id string, sense int, label string, change service.LexemeChange) (*service.LexemeRevision, error) {
	return pointer(r.svc.EditLexeme(ctx, lexicon.ID(id), edit.AddCitation(sense, label), change))
}

func (r mutationResolver) CorrectCitation(ctx context.Context, id string, index int, label string, change service.LexemeChange) (*service.LexemeRevision, error) {
	return pointer(r.svc.EditLexeme(ctx, lexicon.ID(id), edit.CorrectCitation(index, label), change))
}
