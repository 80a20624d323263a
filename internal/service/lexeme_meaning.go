package service

import (
	"cmp"
	"context"

	"nirukta/internal/base/kv"
	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/lookup"
	"nirukta/internal/reading/gloss"
	"nirukta/internal/reading/meaning"
)

// A Word is one homonym, with its entries in every dictionary.
type Word = lookup.Word

// glosser returns what glosses text from the dictionaries as edited.
func (v *view) glosser() (*gloss.Glosser, error) {
	return cached(v.byEdits, "glosser", func() (*gloss.Glosser, error) {
		model, modelErr := meaning.Builtin()
		x, err := v.lexicon()
		return &gloss.Glosser{Model: model, Lexicon: x}, cmp.Or(modelErr, err)
	})
}

// SenseOptions returns what a lemma can mean: the senses of one lexeme, and then its homonyms'.
func (s *Service) SenseOptions(_ context.Context, lemma script.Text, tag morph.Tag, id int) ([]gloss.Option, error) {
	v := s.view()
	defer v.close()
	g, err := v.glosser()
	if err != nil {
		return nil, err
	}
	return g.Options(lemma, tag, id)
}

// EntriesOf returns the entries for a word of a text or a tree. With a LemmaID they are one homonym's.
func (s *Service) EntriesOf(_ context.Context, t lookup.Token) ([]Lexeme, error) {
	return withLexicon(s, func(x *lookup.Lexicon) ([]Lexeme, error) { return x.EntriesOf(t) })
}

// WordOf returns the word that an entry belongs to, with its entries in the other dictionaries.
func (s *Service) WordOf(ctx context.Context, id lexicon.ID) (*Word, error) {
	return withLexicon(s, func(x *lookup.Lexicon) (*Word, error) { return x.WordOf(ctx, id) })
}

// Homonyms returns the words that are spelt as an entry is, its own among them, likeliest first.
func (s *Service) Homonyms(ctx context.Context, id lexicon.ID) ([]*Word, error) {
	return withLexicon(s, func(x *lookup.Lexicon) ([]*Word, error) { return x.Homonyms(ctx, id) })
}

// DictionaryOrder returns the names of the dictionaries, in the order in which their entries come.
func (s *Service) DictionaryOrder(context.Context) ([]string, error) {
	return withLexicon(s, func(x *lookup.Lexicon) ([]string, error) { return x.Order(), nil })
}

// SetDictionaryOrder has the named dictionaries come first. No names bring back the default order.
func (s *Service) SetDictionaryOrder(ctx context.Context, names []string) error {
	return s.edit(ctx, func(v *view, edits kv.ReadWriter) error {
		x, err := v.lexicon()
		if err != nil {
			return err
		}
		return x.SaveOrder(edits, names)
	})
}
