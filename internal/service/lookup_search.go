package service

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"nirukta/internal/base/limit"
	"nirukta/internal/base/paging"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
	"nirukta/internal/lexicon/graph"
)

// A SearchMode says where in an entry a search looks.
type SearchMode string

// The modes of search.
const (
	ByPrefix     SearchMode = "PREFIX"     // the start of a head; in alphabetical order
	BySuffix     SearchMode = "SUFFIX"     // the end of a head; in the order of a rhyming dictionary
	ByDefinition SearchMode = "DEFINITION" // all the words, in the definitions; the most prominent first
)

// A LexemeSearch asks for the lexemes that fit some text.
type LexemeSearch struct {
	Mode   SearchMode
	Text   string
	From   script.Scheme
	Source string // empty for every dictionary
}

// MaxSearchTerms is the most words that a search of definitions takes.
const MaxSearchTerms = 20

// SearchLexemes returns a page of the lexemes that a search finds. Ambiguous ASCII is read in the
// likeliest scheme that finds any; a plain prefix that none finds is taken to lack its diacritics.
func (s *Service) SearchLexemes(ctx context.Context, search LexemeSearch, page paging.Request) (paging.Page[Lexeme], error) {
	v := s.view()
	defer v.close()
	f, err := newFinder(ctx, s, v, search.Text, search.From, search.Source)
	if err != nil {
		return paging.Page[Lexeme]{}, err
	}
	var hits []sourcedHit
	switch search.Mode {
	case ByDefinition:
		return f.byDefinition(ctx, lexicon.Terms(search.Text), page)
	case ByPrefix:
		hits, err = f.firstHits(func(d dictionary, text script.Text) ([]graph.Hit, error) { return d.WithPrefix(text, -1) })
		if err == nil && len(hits) == 0 && f.query.isPlain() {
			hits, err = f.hits(func(d dictionary) ([]graph.Hit, error) { return d.WithFoldedPrefix(f.folded(), -1) })
		}
	case BySuffix:
		hits, err = f.firstHits(dictionary.WithSuffix)
	default:
		err = fmt.Errorf("%q is not a mode of search; the modes are %s, %s and %s", search.Mode, ByPrefix, BySuffix, ByDefinition)
	}
	if err := cmp.Or(err, ctx.Err()); err != nil {
		return paging.Page[Lexeme]{}, err
	}
	return loadPage(hits, page, func(hit sourcedHit) (Lexeme, error) {
		return hit.in.loaded(hit.in.Node(hit.Key))
	})
}

func (d *dictionary) loaded(n *graph.Node, err error) (Lexeme, error) {
	if err != nil {
		return Lexeme{}, err
	}
	return d.lexeme(n), nil
}

type sourcedHit struct {
	graph.Hit
	in *dictionary
}

// hits merges in order what find gives in each dictionary.
func (f *finder) hits(find func(dictionary) ([]graph.Hit, error)) ([]sourcedHit, error) {
	var all []sourcedHit
	for i, d := range f.all {
		hits, err := find(d)
		if err != nil {
			return nil, err
		}
		for _, hit := range hits {
			all = append(all, sourcedHit{hit, &f.all[i]})
		}
	}
	slices.SortStableFunc(all, func(a, b sourcedHit) int { return cmp.Compare(a.Order, b.Order) })
	return all, nil
}

// firstHits returns the hits of the first reading of the query that has any.
func (f *finder) firstHits(find func(dictionary, script.Text) ([]graph.Hit, error)) ([]sourcedHit, error) {
	for _, reading := range f.query.readings {
		if hits, err := f.hits(func(d dictionary) ([]graph.Hit, error) { return find(d, reading.Text) }); err != nil || hits != nil {
			return hits, err
		}
	}
	return nil, nil
}

func (f *finder) byDefinition(ctx context.Context, terms []string, page paging.Request) (paging.Page[Lexeme], error) {
	if err := limit.Check("a search of definitions", len(terms), MaxSearchTerms, "words"); err != nil {
		return paging.Page[Lexeme]{}, err
	}
	type sourced struct {
		graph.Definition
		in *dictionary
	}
	var all []sourced
	for i, d := range f.all {
		found, err := d.Defined(ctx, terms)
		if err != nil {
			return paging.Page[Lexeme]{}, err
		}
		for _, definition := range found {
			all = append(all, sourced{definition, &f.all[i]})
		}
	}
	slices.SortStableFunc(all, func(a, b sourced) int { return a.Depth - b.Depth })
	return loadPage(all, page, func(hit sourced) (Lexeme, error) { return hit.in.loaded(hit.in.NodeAt(hit.Number)) })
}

// completions is how many stems of each dictionary are weighed for one keystroke.
const completions = 60

// Suggest completes a word that is being typed, with or without diacritics: at most first lexemes,
// one for each stem. A stem that is complete comes first, and then the larger entries among the next
// few dozen in the alphabet.
func (s *Service) Suggest(ctx context.Context, typed string, from script.Scheme, first int) ([]Lexeme, error) {
	v := s.view()
	defer v.close()
	f, err := newFinder(ctx, s, v, typed, from, "")
	if err != nil {
		return nil, err
	}
	hits, err := f.firstHits(func(d dictionary, text script.Text) ([]graph.Hit, error) { return d.WithPrefix(text, completions) })
	if err == nil && f.query.isPlain() {
		var plain []sourcedHit
		plain, err = f.hits(func(d dictionary) ([]graph.Hit, error) { return d.WithFoldedPrefix(f.folded(), completions) })
		hits = append(hits, plain...)
	}
	type candidate struct {
		Lexeme
		rank int
	}
	candidates := make([]candidate, len(hits))
	for i := 0; i < len(hits) && err == nil; i++ {
		var n *graph.Node
		if n, err = hits[i].in.Node(hits[i].Key); err == nil {
			candidates[i] = candidate{hits[i].in.lexeme(n), n.Size}
			if n.Head.Fold() == f.folded() {
				candidates[i].rank += 1 << 30
			}
		}
	}
	slices.SortStableFunc(candidates, func(a, b candidate) int { return b.rank - a.rank })
	lexemes, seen := []Lexeme{}, map[script.Text]bool{}
	for _, c := range candidates {
		if stem := c.Stem.Canonical(); len(lexemes) < first && !seen[stem] {
			lexemes, seen[stem] = append(lexemes, c.Lexeme), true
		}
	}
	return lexemes, cmp.Or(err, ctx.Err())
}
