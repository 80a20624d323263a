package graph

import (
	"cmp"
	"context"
	"errors"
	"slices"
	"strconv"
	"strings"

	"nirukta/internal/base/kv"
	"nirukta/internal/grammar/script"
	"nirukta/internal/lexicon"
)

// A Hit is an entry that a search found.
type Hit struct {
	Key lexicon.Key
	// Order sorts the hits of one search, also among those of the same search in other graphs.
	Order string
}

// Find returns the entries that have a spelling, compared in canonical form: first those of which it
// is the head, then those that have it as a variant or as the stem of a role, then cross-references.
func (g *Graph) Find(spelling script.Text) ([]lexicon.Key, error) {
	return g.keys(headTable, spelling.Canonical().SortKey()+"\x00")
}

// FindFolded returns the entries whose spelling without diacritics is folded.
func (g *Graph) FindFolded(folded string) ([]lexicon.Key, error) {
	return g.keys(foldTable, folded+"\x00")
}

// FindLemmaID returns the entries that have a [lexicon.Entry.LemmaID].
func (g *Graph) FindLemmaID(id int) ([]lexicon.Key, error) {
	return g.keys(lemmaTable, strconv.Itoa(id)+"\x00")
}

// HasLemmaIDs reports whether any entry has a [lexicon.Entry.LemmaID].
func (g *Graph) HasLemmaIDs() (bool, error) {
	hits, err := g.hits(lemmaTable, "", 1)
	return len(hits) > 0, err
}

func (g *Graph) keys(t table, prefix string) ([]lexicon.Key, error) {
	hits, err := g.hits(t, prefix, -1)
	return Keys(hits), err
}

// Keys returns the key of each hit.
func Keys(hits []Hit) []lexicon.Key {
	keys := make([]lexicon.Key, len(hits))
	for i, hit := range hits {
		keys[i] = hit.Key
	}
	return keys
}

// hits returns the entries with a row that begins with prefix, each once. A negative most is all.
func (g *Graph) hits(t table, prefix string, most int) ([]Hit, error) {
	list := hitList{most: most}
	err := t.scan(g.r, prefix, list.add)
	return list.hits, err
}

type hitList struct {
	hits []Hit
	seen map[lexicon.Key]bool
	most int
}

func (l *hitList) add(row []byte) (more bool) {
	if l.seen == nil {
		l.seen = map[lexicon.Key]bool{}
	}
	if _, key := splitRow(row); !l.seen[key] && len(l.hits) != l.most {
		l.seen[key] = true
		l.hits = append(l.hits, Hit{key, string(row)})
	}
	return len(l.hits) != l.most
}

// WithPrefix returns in alphabetical order at most most entries, or all if most is negative, that
// have a spelling that begins with prefix.
func (g *Graph) WithPrefix(prefix script.Text, most int) ([]Hit, error) {
	// A nasal or a doubled consonant at the end is canonical or not according to what follows it.
	var hits []Hit
	for _, start := range openEnded(prefix) {
		found, err := g.hits(headTable, start.SortKey(), most)
		if err != nil {
			return nil, err
		}
		hits = append(hits, found...)
	}
	slices.SortFunc(hits, func(a, b Hit) int { return cmp.Compare(a.Order, b.Order) })
	seen := map[lexicon.Key]bool{}
	hits = slices.DeleteFunc(hits, func(h Hit) bool {
		again := seen[h.Key]
		seen[h.Key] = true
		return again
	})
	if most >= 0 {
		hits = hits[:min(most, len(hits))]
	}
	return hits, nil
}

// openEnded returns the ways in which the canonical spelling of a word that begins with prefix begins.
func openEnded(prefix script.Text) []script.Text {
	before := func(next rune) string { return script.FromSLP1(prefix.SLP1() + string(next)).Canonical().SLP1() }
	usual := strings.TrimSuffix(before('a'), "a")
	starts := []script.Text{script.FromSLP1(usual)}
	for _, next := range "kKgGcCjJwWqQtTdDnpPbBmSzs" {
		if start := before(next); !strings.HasPrefix(start, usual) {
			starts = append(starts, script.FromSLP1(start))
		}
	}
	return starts
}

// WithFoldedPrefix is like [Graph.WithPrefix] for a spelling without diacritics.
func (g *Graph) WithFoldedPrefix(prefix string, most int) ([]Hit, error) {
	return g.hits(foldTable, prefix, most)
}

// WithSuffix returns the entries whose head ends in suffix, in the order of a rhyming dictionary.
func (g *Graph) WithSuffix(suffix script.Text) ([]Hit, error) {
	return g.hits(suffixTable, reversed(suffix.Canonical()), -1)
}

// From returns the first most entries that are not before a spelling in alphabetical order.
func (g *Graph) From(spelling script.Text, most int) ([]Hit, error) {
	list := hitList{most: most}
	err := headTable.scanFrom(g.r, spelling.Canonical().SortKey(), list.add)
	return list.hits, err
}

// A Definition is an entry found by the words that define it.
type Definition struct {
	Number int
	// Depth is least when the definition begins with the words and the entry is a large one.
	Depth int
}

// Defined returns the entries whose definitions have all the terms, the least deep first.
func (g *Graph) Defined(ctx context.Context, terms []string) ([]Definition, error) {
	var depths map[int]int
	for i, term := range terms {
		kept := map[int]int{}
		err := wordTable.scan(g.r, term+"\x00", func(row []byte) bool {
			p := postingIn(row)
			if depth, ok := depths[p.number()]; ok || i == 0 {
				kept[p.number()] = depth + p.depth()
			}
			return true
		})
		if err := errors.Join(err, ctx.Err()); err != nil {
			return nil, err
		}
		depths = kept
	}
	found := make([]Definition, 0, len(depths))
	for number, depth := range depths {
		found = append(found, Definition{number, depth})
	}
	slices.SortFunc(found, func(a, b Definition) int { return cmp.Or(a.Depth-b.Depth, a.Number-b.Number) })
	return found, nil
}

// FirstDefined returns the numbers of at most most entries whose definitions have a term, the least
// deep first.
func (g *Graph) FirstDefined(term string, most int) (numbers []int, err error) {
	err = wordTable.scan(g.r, term+"\x00", func(row []byte) bool {
		numbers = append(numbers, postingIn(row).number())
		return len(numbers) < most
	})
	return numbers, err
}

// Bind returns the entry that a reference names, or nil when there is none.
func (g *Graph) Bind(ref lexicon.Ref) (*Node, error) {
	if ref.Key != "" {
		if n, err := g.Node(ref.Key); !errors.Is(err, kv.ErrNotFound) {
			return n, err
		}
	}
	keys, err := g.Find(ref.Head)
	if err != nil {
		return nil, err
	}
	candidates := make([]*Node, len(keys))
	for i, key := range keys {
		if candidates[i], err = g.Node(key); err != nil {
			return nil, err
		}
	}
	return choose(ref, candidates), nil
}

// choose returns the best candidate that agrees with all that the reference says, or nil.
func choose(ref lexicon.Ref, candidates []*Node) *Node {
	var best *Node
	bestScore := 0
	for _, n := range candidates {
		if ref.Homonym != 0 && n.Homonym != ref.Homonym || ref.Root && n.Kind != lexicon.Root {
			continue
		}
		score := 0
		for _, good := range []bool{n.Kind != lexicon.CrossReference, n.Head == ref.Head,
			n.Homonym == ref.Homonym, ref.Root == (n.Kind == lexicon.Root)} {
			if score *= 2; good {
				score++
			}
		}
		if best == nil || score > bestScore || score == bestScore && n.Number < best.Number {
			best, bestScore = n, score
		}
	}
	return best
}
