package service

import (
	"context"

	"nirukta/internal/base/paging"
	"nirukta/internal/grammar/morph"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/lookup"
)

// What look-up takes and gives. Package lookup describes these, and the methods of the same names.
type (
	Analysis     = lookup.Analysis
	Lexeme       = lookup.Lexeme
	Entry        = lookup.Entry
	Lookup       = lookup.Lookup
	Match        = lookup.Match
	MatchKind    = lookup.MatchKind
	SearchMode   = lookup.SearchMode
	LexemeSearch = lookup.Search
)

// Lookup finds a word as a stem, as an inflected form and as a spelling without diacritics.
func (s *Service) Lookup(ctx context.Context, word string, from script.Scheme, source string) (Lookup, error) {
	return withLexicon(s, func(x *lookup.Lexicon) (Lookup, error) { return x.Lookup(ctx, word, from, source) })
}

// Identify returns the lexemes that a user means by an ID or a word.
func (s *Service) Identify(ctx context.Context, word string, from script.Scheme, source string) ([]Lexeme, error) {
	return withLexicon(s, func(x *lookup.Lexicon) ([]Lexeme, error) { return x.Identify(ctx, word, from, source) })
}

// Lexemes returns the lexemes whose head is word.
func (s *Service) Lexemes(ctx context.Context, word string, from script.Scheme, source string) ([]Lexeme, error) {
	return withLexicon(s, func(x *lookup.Lexicon) ([]Lexeme, error) { return x.Lexemes(ctx, word, from, source) })
}

// Lexeme returns the lexeme with an ID, or an error that matches [ErrNotFound].
func (s *Service) Lexeme(ctx context.Context, id lexicon.ID) (Lexeme, error) {
	return withEntry(ctx, s, id, func(l lookup.Located) (Lexeme, error) { return l.Lexeme(), nil })
}

// Entry returns the whole entry of a lexeme.
func (s *Service) Entry(ctx context.Context, id lexicon.ID) (Entry, error) {
	return withEntry(ctx, s, id, func(l lookup.Located) (Entry, error) { return l.Whole(ctx) })
}

// SearchLexemes returns a page of the lexemes that a search finds.
func (s *Service) SearchLexemes(ctx context.Context, q LexemeSearch, page paging.Request) (paging.Page[Lexeme], error) {
	return withLexicon(s, func(x *lookup.Lexicon) (paging.Page[Lexeme], error) { return x.Search(ctx, q, page) })
}

// Suggest completes a word that is being typed.
func (s *Service) Suggest(ctx context.Context, typed string, from script.Scheme, first int) ([]Lexeme, error) {
	return withLexicon(s, func(x *lookup.Lexicon) ([]Lexeme, error) { return x.Suggest(ctx, typed, from, first) })
}

// LemmaEntry returns the entry to open for a corpus's lemma.
func (s *Service) LemmaEntry(ctx context.Context, lemma string, from script.Scheme, isVerb bool) (Lexeme, error) {
	return withLexicon(s, func(x *lookup.Lexicon) (Lexeme, error) { return x.LemmaEntry(ctx, lemma, from, isVerb) })
}

// LexemesOfReading returns the entries that the dictionaries have for a word found in a text.
func (s *Service) LexemesOfReading(ctx context.Context, r *Reading) ([]lexicon.ID, error) {
	token := lookup.Token{Lemma: r.Lemma, LemmaID: r.LemmaID, UPOS: r.UPOS, Tag: morph.ParseTag(r.Features)}
	lexemes, err := s.EntriesOf(ctx, token)
	return lookup.IDs(lexemes), err
}

// Analyses returns every reading of one form, likeliest first.
func (s *Service) Analyses(ctx context.Context, form string, from script.Scheme) ([]Analysis, error) {
	return withLexicon(s, func(x *lookup.Lexicon) ([]Analysis, error) { return x.Analyses(ctx, form, from) })
}
