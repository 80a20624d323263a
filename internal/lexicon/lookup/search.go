package lookup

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

// A Search asks for the lexemes that fit some text.
type Search struct {
	Mode   SearchMode
	Text   string
	From   script.Scheme
	Source string // empty for every dictionary
}

// MaxSearchTerms is the most words that a search of definitions takes.
const MaxSearchTerms = 20

// Search returns a page of the lexemes that a search finds. Ambiguous ASCII is read in the
// likeliest scheme that finds any; a plain prefix that none finds is taken to lack its diacritics.
func (x *Lexicon) Search(ctx context.Context, search Search, page paging.Request) (paging.Page[Lexeme], error) {
	f, err := x.newFinder(ctx, search.Text, search.From, search.Source)
	if err != nil {
		return paging.Page[Lexeme]{}, err
	}
	var hits []sourcedHit
	switch search.Mode {
	case ByDefinition:
		return f.byDefinition(ctx, lexicon.Terms(search.Text), page)
	case ByPrefix:
		hits, err = f.withPrefix(-1)
		if err == nil && len(hits) == 0 && f.query.isPlain() {
			hits, err = f.withPlainPrefix(-1)
		}
	case BySuffix:
		hits, err = f.firstHits((*Dictionary).WithSuffix)
	default:
		err = fmt.Errorf("%q is not a mode of search; the modes are %s, %s and %s",
			search.Mode, ByPrefix, BySuffix, ByDefinition)
	}
	if err := cmp.Or(err, ctx.Err()); err != nil {
		return paging.Page[Lexeme]{}, err
	}
	return loadPage(hits, page, func(hit sourcedHit) (Lexeme, error) {
		return hit.in.loaded(hit.in.Node(hit.Key))
	})
}

func (d *Dictionary) loaded(n *graph.Node, err error) (Lexeme, error) {
	if err != nil {
		return Lexeme{}, err
	}
	return d.Lexeme(n), nil
}

type sourcedHit struct {
	graph.Hit
	in *Dictionary
}

// hits merges in order what find gives in each dictionary.
func (f *finder) hits(find func(*Dictionary) ([]graph.Hit, error)) ([]sourcedHit, error) {
	var all []sourcedHit
	for _, d := range f.all {
		hits, err := find(d)
		if err != nil {
			return nil, err
		}
		for _, hit := range hits {
			all = append(all, sourcedHit{hit, d})
		}
	}
	slices.SortStableFunc(all, func(a, b sourcedHit) int { return cmp.Compare(a.Order, b.Order) })
	return all, nil
}

func (f *finder) withPrefix(most int) ([]sourcedHit, error) {
	return f.firstHits(func(d *Dictionary, text script.Text) ([]graph.Hit, error) { return d.WithPrefix(text, most) })
}

func (f *finder) withPlainPrefix(most int) ([]sourcedHit, error) {
	return f.hits(func(d *Dictionary) ([]graph.Hit, error) { return d.WithFoldedPrefix(f.folded(), most) })
}

// firstHits returns the hits of the first reading of the query that has any.
func (f *finder) firstHits(find func(*Dictionary, script.Text) ([]graph.Hit, error)) ([]sourcedHit, error) {
	for _, reading := range f.query.readings {
		hits, err := f.hits(func(d *Dictionary) ([]graph.Hit, error) { return find(d, reading.Text) })
		if err != nil || hits != nil {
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
		in *Dictionary
	}
	var all []sourced
	for _, d := range f.all {
		found, err := d.Defined(ctx, terms)
		if err != nil {
			return paging.Page[Lexeme]{}, err
		}
		for _, definition := range found {
			all = append(all, sourced{definition, d})
		}
	}
	slices.SortStableFunc(all, func(a, b sourced) int { return a.Depth - b.Depth })
	return loadPage(all, page, func(hit sourced) (Lexeme, error) { return hit.in.loaded(hit.in.NodeAt(hit.Number)) })
}

// completions is how many stems of each dictionary are weighed for one keystroke.
const completions = 60

// Suggest completes a word that is being typed, with or without diacritics: at most first lexemes,
// one for each stem. A stem that is complete comes first, and then the commoner words among the next
// few dozen in the alphabet.
func (x *Lexicon) Suggest(ctx context.Context, typed string, from script.Scheme, first int) ([]Lexeme, error) {
	f, err := x.newFinder(ctx, typed, from, "")
	if err != nil {
		return nil, err
	}
	hits, err := f.withPrefix(completions)
	if err == nil && f.query.isPlain() {
		var plain []sourcedHit
		plain, err = f.withPlainPrefix(completions)
		hits = append(hits, plain...)
	}
	if err != nil {
		return nil, err
	}
	candidates, merits := make([]Located, len(hits)), map[*graph.Node]int{}
	for i, hit := range hits {
		n, err := hit.in.Node(hit.Key)
		if err != nil {
			return nil, err
		}
		candidates[i], merits[n] = Located{hit.in, n}, n.Size
		if n.LemmaID != 0 {
			merits[n] += x.TrainingCount(n.LemmaID)
		}
		if n.Head.Fold() == f.folded() {
			merits[n] += 1 << 30
		}
	}
	slices.SortStableFunc(candidates, func(a, b Located) int { return merits[b.Node] - merits[a.Node] })
	lexemes, seen := []Lexeme{}, map[script.Text]bool{}
	for _, c := range candidates {
		stem := c.Node.Head.Canonical()
		if len(lexemes) >= first || seen[stem] {
			continue
		}
		seen[stem] = true
		namesakes := slices.DeleteFunc(slices.Clone(candidates), func(l Located) bool {
			return l.Node.Head.Canonical() != stem
		})
		ranked, err := x.rank(namesakes)
		if err != nil {
			return nil, err
		}
		lexemes = append(lexemes, ranked[0])
	}
	return lexemes, ctx.Err()
}
