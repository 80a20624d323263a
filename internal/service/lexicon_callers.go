package service

import (
	"context"

	"nirukta/internal/corpus"
	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/edit"
	"nirukta/internal/lexicon/forms"
	"nirukta/internal/lexicon/lookup"
	"nirukta/internal/lexicon/overlay"
)

// This file has the names by which other subjects reach package lookup.

// Names from package lookup.
const (
	AllDepths     = lookup.AllDepths
	MaxWordLength = lookup.MaxWordLength
	MatchHead     = lookup.MatchHead
	MatchForm     = lookup.MatchForm
	MatchNear     = lookup.MatchNear
)

// DrawAncestries is [lookup.DrawAncestries].
var DrawAncestries = lookup.DrawAncestries

var sameLemma = corpus.SameLemma

func (s *Service) storedLexemes(ctx context.Context, word string, from script.Scheme, source string) ([]Lexeme, error) {
	return withLexicon(s, func(x *lookup.Lexicon) ([]Lexeme, error) { return x.Stored(ctx, word, from, source) })
}

func (v *view) gloss(lemma script.Text, isVerb bool) (string, error) {
	x, err := v.lexicon()
	if err != nil {
		return "", err
	}
	var tag morph.Tag
	if isVerb {
		tag.VerbForm = "Inf"
	}
	lexeme, _, err := x.Explain(lookup.Token{Lemma: lemma, Tag: tag})
	return lexeme.Gloss, err
}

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
