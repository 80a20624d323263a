package service

import (
	"context"

	"nirukta/internal/base/paging"
	"nirukta/internal/formats/iecor"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/lookup"
)

// What walking the etymologies gives. Package lookup describes these.
type (
	Ancestor   = lookup.Ancestor
	Ancestry   = lookup.Ancestry
	Descendant = lookup.Descendant
	Kinship    = lookup.Kinship
	CognateSet = lookup.CognateSet

	descendantPage = paging.Page[Descendant]
)

// Ancestors returns the lexemes that a word is made from, nearest first and each once.
func (s *Service) Ancestors(ctx context.Context, id lexicon.ID, maxDepth int) ([]Ancestor, error) {
	return withEntry(ctx, s, id, func(l lookup.Located) ([]Ancestor, error) { return l.Ancestors(ctx, maxDepth) })
}

// Ancestry returns the derivation of a lexeme with every edge, as it is drawn.
func (s *Service) Ancestry(ctx context.Context, id lexicon.ID, maxDepth int) (Ancestry, error) {
	return withEntry(ctx, s, id, func(l lookup.Located) (Ancestry, error) { return l.Ancestry(ctx, maxDepth) })
}

// Roots returns the verbal roots in which a word's ancestry ends. The root of a root is itself.
func (s *Service) Roots(ctx context.Context, id lexicon.ID) ([]Lexeme, error) {
	a, err := s.Ancestry(ctx, id, lookup.AllDepths)
	return a.Roots, err
}

// Descendants returns the lexemes that are made from a word, nearest first and each once.
func (s *Service) Descendants(ctx context.Context, id lexicon.ID, depth int, p paging.Request) (descendantPage, error) {
	return withEntry(ctx, s, id, func(l lookup.Located) (descendantPage, error) { return l.Descendants(ctx, depth, p) })
}

// Family returns all that descends from the roots of a word, or from the word if it has no root.
func (s *Service) Family(ctx context.Context, id lexicon.ID, page paging.Request) (descendantPage, error) {
	return withEntry(ctx, s, id, func(l lookup.Located) (descendantPage, error) { return l.Family(ctx, page) })
}

// CommonAncestor returns the nearest lexeme from which two of one dictionary both come, or nil.
func (s *Service) CommonAncestor(ctx context.Context, a, b lexicon.ID) (*Lexeme, error) {
	return withLexicon(s, func(x *lookup.Lexicon) (*Lexeme, error) { return x.CommonAncestor(ctx, a, b) })
}

// Kinships returns the common ancestor of each pair of lexemes that two words name, if it has one.
func (s *Service) Kinships(ctx context.Context, a, b string, from script.Scheme, source string) ([]Kinship, error) {
	return withLexicon(s, func(x *lookup.Lexicon) ([]Kinship, error) { return x.Kinships(ctx, a, b, from, source) })
}

// Cognates returns the cognates that a lexeme's own entry gives, and then those of IE-CoR.
func (s *Service) Cognates(ctx context.Context, id lexicon.ID) ([]CognateSet, error) {
	return withEntry(ctx, s, id, func(l lookup.Located) ([]CognateSet, error) {
		v := s.view()
		defer v.close()
		found, err := l.Cognates()
		for _, src := range v.sourcesOf(Cognates) {
			if err == nil {
				found, err = iecor.AppendCognates(found, src.Name, src.data, l)
			}
		}
		return found, err
	})
}
