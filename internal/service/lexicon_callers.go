package service

import (
	"context"

	"nirukta/internal/corpus"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/edit"
	"nirukta/internal/lexicon/forms"
	"nirukta/internal/lexicon/overlay"
)

// This file has the short names by which other subjects and their tests reach the lexicon.

var sameLemma = corpus.SameLemma

func (v *view) editedForms(ctx context.Context, src *source, _ *overlay.Layer) (*forms.Index, error) {
	d, err := v.storedDictionary(src.Name)
	if err != nil {
		return nil, err
	}
	return d.EditedForms(ctx)
}

// AddCitation is [Service.EditLexeme] with [edit.AddCitation].
func (s *Service) AddCitation(ctx context.Context, id lexicon.ID, sense int, label string, c LexemeChange,
) (LexemeRevision, error) {
	return s.EditLexeme(ctx, id, edit.AddCitation(sense, label), c)
}

// DeleteLexeme is [Service.EditLexeme] with [edit.Delete].
func (s *Service) DeleteLexeme(ctx context.Context, id lexicon.ID, c LexemeChange) (LexemeRevision, error) {
	return s.EditLexeme(ctx, id, edit.Delete(), c)
}

func lexiconError(err error) error { return err }
